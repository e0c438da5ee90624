#!/bin/sh
# R CMD check --as-cran on the built tarball. Any ERROR, WARNING or NOTE fails.
# The checks that need the internet or LaTeX are switched off.
set -eu
root=$(pwd)
rm -rf build/check
mkdir -p build/check
cd build/check
R CMD build "$root"
_R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
  NOT_CRAN=false R CMD check --as-cran --no-manual conseck_*.tar.gz
grep -qx 'Status: OK' conseck.Rcheck/00check.log
