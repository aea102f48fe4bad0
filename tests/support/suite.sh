#!/bin/sh
# suite.sh quick|slow [FLAG...]: runs one part of the tests, and passes the flags to "deno test".
set -eu
cd "$(dirname "$0")/../.."

# The core of each job, in about two minutes on two cores. Every other file is in the slow part.
quick=$(
  cd tests
  printf 'tests/%s\n' layers_test.js released_test.js \
    cleanup/clean_test.js cleanup/descendant_rules_test.js cleanup/promises_test.js cleanup/rm_test.js \
    cli/changing_test.js cli/habits_test.js cli/list_test.js cli/metrics_test.js cli/printers_test.js \
    cli/values_test.js cli/watch_test.js dump/manifest_test.js dump/restore_test.js dump/verify_test.js \
    memfile/holders_test.js proc/*_test.js run/report_test.js scan/diff_test.js scan/hexdump_test.js \
    scan/search_test.js scan/strings_test.js semaphore/*_test.js source/harmless_test.js \
    struct/peek_test.js sysv/attachment_test.js trace/reasons_test.js usage/usage_test.js
)
if [ "$1" = quick ]; then
  chosen=$quick
else
  chosen=$(find tests -name '*_test.js' | grep -vxF "$quick" | sort)
fi
shift
exec sh tests/support/isolate.sh deno test --allow-all --no-check --parallel "$@" $chosen
