#!/bin/sh
# Runs a command in private namespaces, with an empty /dev/shm and /run, and with a fresh build in a
# scratch directory that unprivileged users can reach even when the checkout is closed to them.
set -eu
cd "$(dirname "$0")/../.."

SHMSCOPE_SCRATCH=$(mktemp -d /tmp/shmscope.XXXXXX)
trap 'rm -rf "$SHMSCOPE_SCRATCH"' EXIT
trap 'exit 130' INT TERM
mkdir -p "$SHMSCOPE_SCRATCH/bin" "$SHMSCOPE_SCRATCH/packaging"
deno=$(deno eval 'console.log(Deno.execPath())')
ln "$deno" "$SHMSCOPE_SCRATCH/bin/deno" 2>/dev/null || cp "$deno" "$SHMSCOPE_SCRATCH/bin/deno"
cp tests/support/actor_program.js "$SHMSCOPE_SCRATCH/bin/"
cp packaging/shmscope "$SHMSCOPE_SCRATCH/packaging/"
ln -s ../packaging/shmscope "$SHMSCOPE_SCRATCH/bin/"
deno task --quiet build "$SHMSCOPE_SCRATCH/dist"
chmod -R a+rX "$SHMSCOPE_SCRATCH"
export SHMSCOPE_SCRATCH PATH="$SHMSCOPE_SCRATCH/bin:$PATH:/usr/sbin:/sbin"

# The PID namespace ends whatever is left running; its first process, a shell, reaps orphans.
unset SHMSCOPE_STATE_DIR XDG_RUNTIME_DIR
set -- --ipc --pid --fork --kill-child --mount-proc sh -c \
  'mount -nt tmpfs shm /dev/shm && mount -nt tmpfs -o mode=755 run /run && "$@"; exit $?' sh "$@"
if [ "$(id -u)" = 0 ]; then
  unshare "$@"
else
  SHMSCOPE_NOT_ROOT=1 unshare --user --map-root-user "$@"
fi
