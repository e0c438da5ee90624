#!/bin/sh
# Builds a clean copy of the package into a library. With make variables, only
# the C code is built again, beside a copy of the rest from build/library.
# Usage: install.sh LIBRARY ['CFLAGS = ...' ...]
set -eu
library=$1
shift
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
mkdir -p "$library" "$copy/conseck"
cp -R .Rinstignore DESCRIPTION LICENSE NAMESPACE R inst man src "$copy/conseck"
find "$copy" \( -name '*.o' -o -name '*.so' \) -delete
only=""
if [ $# -gt 0 ]; then
  only=--libs-only
  rm -rf "$library/conseck"
  cp -R build/library/conseck "$library"
  rm -r "$library/conseck/libs"
  printf '%s\n' "$@" >"$copy/Makevars"
  export R_MAKEVARS_USER="$copy/Makevars"
fi
MAKEFLAGS=-j2 R CMD INSTALL $only --no-test-load -l "$library" "$copy/conseck" \
  >"$copy/log" 2>&1 || { cat "$copy/log"; exit 1; }
