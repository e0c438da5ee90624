#!/bin/sh
# Runs the tests, without the long sweeps, on other builds of the C code. The
# portability builds leave out those of input, printing and the manual.
# Usage: builds.sh sanitized|portable|fused|inexact|clang
set -eu
library=$(pwd)/build/$1
preload=""
tests='^(?!conseck|input|utils-numbers|plot|published|open-psa|life-fit)'
case $1 in
sanitized)
  tests=""
  checks="-fsanitize=address,undefined,float-cast-overflow"
  sh tools/install.sh "$library" "LDFLAGS += $checks" \
    "CFLAGS = -g -O1 $checks -fno-sanitize-recover=all"
  # R itself is not instrumented, and keeps its memory until it exits.
  preload=$(cc -print-file-name=libasan.so)
  export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1
  ;;
portable)
  sh tools/install.sh "$library" "SHLIB_OPENMP_CFLAGS =" \
    "CFLAGS = -O2 -DCONSECK_NO_SIMD"
  ;;
fused)
  if ! grep -qsw fma /proc/cpuinfo; then
    echo "This processor has no FMA flag, so the fused build is skipped."
    exit 0
  fi
  sh tools/install.sh "$library" "CFLAGS = -O2 -mfma -ffp-contract=fast"
  ;;
inexact)
  sh tools/install.sh "$library" \
    "CFLAGS = -O2 -DCONSECK_NO_SIMD -include $(pwd)/tools/inexact-fma.h"
  ;;
clang)
  # Without OpenMP, as on macOS.
  sh tools/install.sh "$library" "CC = clang" "SHLIB_OPENMP_CFLAGS =" \
    "CFLAGS = -O2 -Wall -Wextra -Wpedantic -Werror"
  ;;
*)
  echo "Usage: builds.sh sanitized|portable|fused|inexact|clang" >&2
  exit 2
  ;;
esac
echo "Testing the $1 build"
LD_PRELOAD=$preload R_LIBS=$library:${R_LIBS:-} NOT_CRAN=false \
  Rscript tools/test.R "$tests"
