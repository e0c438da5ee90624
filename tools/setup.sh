#!/bin/sh
# Installs what is missing: from Debian's packages where there is apt, else from
# CRAN into build/library. Usage: setup.sh build|test|develop
set -eu

programs="Rscript:r-base-dev cc:r-base-dev"
packages=""
if [ "$1" != build ]; then
  packages="testthat withr igraph Matrix MASS survival knitr bit64 data.table
    tibble utf8 units fitdistrplus xml2 readxl openxlsx"
fi
if [ "$1" = develop ]; then
  programs="$programs pandoc:pandoc qpdf:qpdf clang-format:clang-format
    pngquant:pngquant
    cppcheck:cppcheck shellcheck:shellcheck git:git clang:clang"
  packages="$packages roxygen2 pkgload pkgbuild rmarkdown lintr codetools
    remotes covr"
fi

apt_install() {
  command -v apt-get >/dev/null || return 0
  as_root=""
  [ "$(id -u)" = 0 ] || as_root=sudo
  { $as_root apt-get update -qq &&
    $as_root env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "$@" >/dev/null; } ||
    echo "apt could not install: $*" >&2
}

missing_programs() {
  for pair in $programs; do
    command -v "${pair%%:*}" >/dev/null || echo "${pair##*:}"
  done
}

missing_packages() {
  # shellcheck disable=SC2086
  Rscript -e 'for (p in commandArgs(TRUE)) if (system.file(package = p) == "") cat(p, "")' $packages
}

mkdir -p build/library
# shellcheck disable=SC2046
[ -z "$(missing_programs)" ] || apt_install $(missing_programs)
if [ -n "$(missing_programs)" ]; then
  echo "Please install: $(missing_programs)" >&2
  exit 1
fi

if [ "$1" = develop ] && [ ! -f /usr/share/i18n/locales/tr_TR ]; then
  apt_install locales
fi

wanted=$(missing_packages)
# shellcheck disable=SC2046,SC2086
[ -z "$wanted" ] ||
  apt_install $(printf 'r-cran-%s\n' $wanted | tr '[:upper:]' '[:lower:]')
wanted=$(missing_packages)
# shellcheck disable=SC2086
[ -z "$wanted" ] || Rscript -e 'repos <- getOption("repos")' \
  -e 'repos[repos == "@CRAN@"] <- "https://cloud.r-project.org"' \
  -e 'install.packages(commandArgs(TRUE), "build/library", repos)' $wanted
wanted=$(missing_packages)
if [ -n "$wanted" ]; then
  echo "Could not install the R packages: $wanted" >&2
  exit 1
fi
