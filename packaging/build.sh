#!/bin/sh
# Builds dist/ for the npm package. npm runs this as "prepare", in a checkout or in its own clone
# of a git URL.
set -eu
cd "$(dirname "$0")/.."

find_deno() {
  for deno in node_modules/@deno/linux-*-glibc/deno; do [ -x "$deno" ] && return; done
  deno=$(command -v deno)
}

if ! find_deno; then
  # For "npm install -g git+...", npm passes --global down, and so leaves its clone without them.
  npm ci --global=false --prefix . --ignore-scripts --include=optional >&2
  find_deno
fi
"$deno" task --quiet build >&2
