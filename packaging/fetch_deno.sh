#!/bin/bash
# fetch_deno.sh TREE: adds the Deno that package-lock.json names, for $ARCH, and its licence.
set -euo pipefail
tree=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

locked() {
  node -p "require('./package-lock.json').packages['node_modules/$1'].$2"
}

# extract PACKAGE FILE: prints one file of an npm package.
extract() {
  local archive digest
  archive=$(npm pack --prefer-offline --loglevel error --pack-destination "$work" \
    "$1@$(locked "$1" version)")
  digest=$(sha512sum <"$work/$archive")
  if [[ ${digest%% *} != $(locked "$1" integrity | cut -d- -f2 | base64 -d | od -An -v -tx1 | tr -d ' \n') ]]; then
    echo "package: $1 does not match package-lock.json; clear npm's cache and try again" >&2
    exit 1
  fi
  tar -xzOf "$work/$archive" "package/$2"
}

extract "@deno/linux-${ARCH/amd64/x64}-glibc" deno >"$tree/lib/shmscope/deno"
chmod 755 "$tree/lib/shmscope/deno"
extract deno LICENSE >"$tree/share/doc/shmscope/LICENSE.deno"
