#!/bin/sh
# Runs tests in two processes, each of which takes the next file that is free.
# Usage: test.sh [filter]
set -eu
CONSECK_TEST_CLAIMS=$(mktemp -d)
export CONSECK_TEST_CLAIMS
trap 'rm -rf "$CONSECK_TEST_CLAIMS"' EXIT
status=0
Rscript tools/test.R "$@" &
Rscript tools/test.R "$@" || status=1
wait $! || status=1
exit $status
