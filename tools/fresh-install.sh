#!/bin/sh
# Installs the tarball of `make check`, and the last commit by its git URL, into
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
R_LIBS=$place/git:${R_LIBS:-} Rscript \
  -e 'remotes::install_git(commandArgs(TRUE), git = "external", lib = "git",
    dependencies = FALSE, force = TRUE)' "file://$root" >log 2>&1 ||
  { cat log; exit 1; }
for library in tarball git; do
  Rscript -e '.libPaths(commandArgs(TRUE)[1], include.site = FALSE)' \
    -e 'source(commandArgs(TRUE)[2])' "$library" "$root/tools/demo.R" >log
  echo "The demo runs from the $library install"
done
