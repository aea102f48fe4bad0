#!/bin/sh
# Runs a Deno task for npm. In a fresh clone, it first installs the Deno that the lock file names.
set -eu
[ -e node_modules/.bin/deno ] || npm ci --silent --ignore-scripts --no-audit --no-fund >&2
for deno in "$PWD"/node_modules/@deno/linux-*-glibc/deno; do
  [ -x "$deno" ] && PATH=${deno%/*}:$PATH exec deno task --quiet "$@"
done
echo "Cannot install Deno from npm: it needs Linux with glibc, on x86-64 or arm64" >&2
exit 1
