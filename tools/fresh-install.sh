#!/bin/sh
# Installs the tarball of `make check`, and the last commit as the README says, into
# empty libraries outside the checkout. Runs the demo without the Suggests.
set -eu
root=$(pwd)
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
cd "$place"
mkdir tarball git
export MAKEFLAGS=-j2
R CMD INSTALL -l tarball "$root"/build/check/conseck_*.tar.gz >log 2>&1 ||
  { cat log; exit 1; }
# The README's own line, with this clone for its placeholder.
line=$(grep '^remotes::install_git' "$root/README.md" |
  sed "s|/path/to/conseck|$root|")
R_LIBS=$place/git:${R_LIBS:-} R_REMOTES_UPGRADE=never Rscript \
  -e 'options(repos = character())' -e "$line" >log 2>&1 || { cat log; exit 1; }
[ -f git/conseck/doc/conseck.html ] || { cat log; exit 1; }
for library in tarball git; do
  Rscript -e '.libPaths(commandArgs(TRUE)[1], include.site = FALSE)' \
    -e 'source(commandArgs(TRUE)[2])' "$library" "$root/tools/demo.R" >log
  echo "The demo runs from the $library install"
done
