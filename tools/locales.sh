#!/bin/sh
# Runs the tests of input and printing in Turkish, in the C locale, and with a
# decimal comma. The Turkish locale is compiled into build/.
set -eu
tests='^(input|utils-numbers|system-(block|fault|consec)|importance-summary|published)'
export NOT_CRAN=false
mkdir -p build/locales
[ -d build/locales/tr_TR.UTF-8 ] ||
  localedef -i tr_TR -f UTF-8 build/locales/tr_TR.UTF-8
export LOCPATH="$PWD/build/locales:/usr/lib/locale"
LC_ALL=tr_TR.UTF-8 Rscript -e 'stopifnot(tolower("I") != "i")'
for setting in LC_ALL=tr_TR.UTF-8 LC_ALL=C "CONSECK_TEST_OUTDEC=,"; do
  echo "Testing with $setting"
  env "$setting" Rscript tools/test.R "$tests"
done
