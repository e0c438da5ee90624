#!/bin/sh
# Installs the last commit as the README says, through a tarball, into an empty
# library outside the checkout. Checks its size, and runs the demo without the
# Suggests.
set -eu
root=$(pwd)
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
cd "$place"
mkdir library
export MAKEFLAGS=-j2
# The README's own line, with this clone for its placeholder.
line=$(grep '^remotes::install_git' "$root/README.md" |
  sed "s|/path/to/conseck|$root|")
R_LIBS=$place/library:${R_LIBS:-} R_REMOTES_UPGRADE=never Rscript \
  -e 'options(repos = character())' -e "$line" >log 2>&1 || { cat log; exit 1; }
[ -f library/conseck/doc/conseck.html ] || { cat log; exit 1; }
Rscript -e '.libPaths("library", include.site = FALSE)' \
  -e 'source(commandArgs(TRUE))' "$root/tools/demo.R" >log
size=$(du -sk library/conseck | cut -f1)
echo "The demo runs from a fresh install of $size kB"
[ "$size" -le 5120 ] || { du -sk library/conseck/*; exit 1; }
