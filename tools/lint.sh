#!/bin/sh
# Style, strict compilation and static analysis. Any finding fails.
set -eu
sources=$(find src -name '*.c')
r_include=$(Rscript -e 'cat(R.home("include"))')

echo "roxygen"
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -R DESCRIPTION NAMESPACE R inst man src "$copy"
Rscript -e 'roxygen2::roxygenise(commandArgs(TRUE), load_code = "installed")' \
  "$copy" >/dev/null
diff -r man "$copy/man"
diff NAMESPACE "$copy/NAMESPACE"

# roxygen2 runs `r ...` as code, and puts its value in the page.
if grep -n "^#'.*\`r[ #]" R/*.R; then
  echo "Write such text with \\code{}, or without the space after r." >&2
  exit 1
fi

echo "README"
Rscript tools/readme.R

echo "layers"
Rscript tools/layers.R

echo "lintr"
Rscript tools/lint.R

echo "shellcheck"
shellcheck tools/*.sh .ci/run

echo "clang-format"
find src -name '*.[ch]' -exec clang-format --dry-run --Werror {} +

echo "compiler"
# The optimiser finds some faults, and need not run for both standards.
for mode in "-std=c99 -O2 -c -o /dev/null" "-std=c2x -fsyntax-only"; do
  # shellcheck disable=SC2086
  echo "$sources" | xargs -P 2 -n 1 cc $mode -fopenmp -isystem "$r_include" \
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Werror
done

echo "cppcheck"
cppcheck --quiet --error-exitcode=1 --std=c99 -j 2 -D__GNUC__=12 -D_OPENMP \
  --enable=warning,performance,portability src
