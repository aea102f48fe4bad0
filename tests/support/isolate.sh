#!/bin/sh
# Runs a command in private namespaces, with an empty /dev/shm and /run, and with a fresh build in a
# scratch directory that unprivileged users can reach even when the checkout is closed to them.
set -eu
cd "$(dirname "$0")/../.."

as_user=
if [ "$(id -u)" != 0 ] || ! unshare --ipc --pid --mount true 2>/dev/null; then
  as_user="--user --map-root-user"
  export SHMSCOPE_NOT_ROOT=1
fi
if ! refusal=$(unshare $as_user --ipc --pid --fork --mount-proc true 2>&1); then
  echo "Cannot make the namespaces that keep this away from your own shared memory ($refusal)." \
    "Run it with sudo, or give its container --privileged." >&2
  exit 1
fi

# A directory that cannot be entered would turn "not found" into "permission denied".
PATH=$(IFS=:; for directory in $PATH; do [ ! -x "$directory" ] || printf %s: "$directory"; done)
PATH=${PATH%:}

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
unshare $as_user --ipc --pid --fork --kill-child --mount-proc sh -c \
  'mount -nt tmpfs shm /dev/shm && mount -nt tmpfs -o mode=755 run /run && "$@"; exit $?' sh "$@"
