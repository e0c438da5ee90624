#!/bin/sh
# R CMD check --as-cran on the built tarball. Any ERROR, WARNING or NOTE fails.
# The checks that need the internet or LaTeX are switched off.
#
# Usage: check.sh system|newest
# The newest R is conda-forge's newest for which the suggested packages exist,
# and needs micromamba.
set -eu
root=$(pwd)
runner=""
if [ "$1" = newest ]; then
  if ! command -v micromamba >/dev/null; then
    echo "There is no micromamba, so the check on the newest R is skipped."
    exit 0
  fi
  packages=$(Rscript -e 'wanted <- read.dcf("DESCRIPTION", c("Imports", "Suggests"))' \
    -e 'wanted <- sub(" .*", "", trimws(unlist(strsplit(wanted, ","))))' \
    -e 'base <- rownames(installed.packages(priority = "base"))' \
    -e 'cat(paste0("r-", tolower(setdiff(wanted, base))))')
  # shellcheck disable=SC2086
  [ "$(cat build/conda/wanted 2>/dev/null)" = "$packages" ] ||
    micromamba create -q -y -p "$root/build/conda" --override-channels \
      -c conda-forge r-base r-codetools $packages >/dev/null
  echo "$packages" >build/conda/wanted
  runner="micromamba run -p $root/build/conda"
  # Libraries of the system's R do not load in another.
  unset R_LIBS
  export R_LIBS_USER=none R_LIBS_SITE=none
  # These flags are conda's own, not the package's.
  export _R_CHECK_COMPILATION_FLAGS_KNOWN_="-march=nocona -mtune=haswell"
fi
rm -rf "build/check/$1"
mkdir -p "build/check/$1"
cd "build/check/$1"
export MAKEFLAGS=-j2
# R CMD build would first copy all of build/, which other steps are changing.
mkdir conseck
tar -C "$root" -c --exclude=./build --exclude=./.git . | tar -C conseck -x
$runner R CMD build conseck
_R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
  NOT_CRAN=false $runner R CMD check --as-cran --no-manual conseck_*.tar.gz
grep -qx 'Status: OK' conseck.Rcheck/00check.log
