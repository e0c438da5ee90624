#!/bin/sh
# R CMD check --as-cran on the built tarball. Any ERROR, WARNING or NOTE fails.
# The checks that need the internet or LaTeX are switched off.
#
# With micromamba, it runs on the newest R from conda-forge for which the
# suggested packages exist. Otherwise it runs on the system's R.
set -eu
root=$(pwd)
runner=""
if command -v micromamba >/dev/null; then
  packages=$(Rscript -e 'wanted <- read.dcf("DESCRIPTION", c("Imports", "Suggests"))' \
    -e 'wanted <- sub(" .*", "", trimws(unlist(strsplit(wanted, ","))))' \
    -e 'base <- rownames(installed.packages(priority = "base"))' \
    -e 'cat(paste0("r-", tolower(setdiff(wanted, base))))')
  # shellcheck disable=SC2086
  [ -x build/conda/bin/R ] ||
    micromamba create -q -y -p "$root/build/conda" --override-channels \
      -c conda-forge r-base r-codetools $packages >/dev/null
  runner="micromamba run -p $root/build/conda"
  # Libraries of the system's R do not load in another.
  unset R_LIBS
  export R_LIBS_USER=none R_LIBS_SITE=none
  # These flags are conda's own, not the package's.
  export _R_CHECK_COMPILATION_FLAGS_KNOWN_="-march=nocona -mtune=haswell"
fi
rm -rf build/check
mkdir -p build/check
cd build/check
export MAKEFLAGS=-j2
$runner R CMD build "$root"
_R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
  NOT_CRAN=false $runner R CMD check --as-cran --no-manual conseck_*.tar.gz
grep -qx 'Status: OK' conseck.Rcheck/00check.log
