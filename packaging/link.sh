#!/bin/sh
# Installs a link to the launcher where "deno install" would put a command. A script from "deno
# install" would start Deno directly, with the caller's NODE_OPTIONS and unchecked limits.
set -eu
bin=${DENO_INSTALL_ROOT:-$HOME/.deno}
bin=${bin%/bin}/bin
mkdir -p "$bin"
ln -sf "$PWD/packaging/shmscope" "$bin/shmscope"
echo "Installed $bin/shmscope"
