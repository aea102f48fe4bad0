# What the formats' build.sh scripts share.
set -euo pipefail

# install_system_files TREE ROOT: what the .deb and the .rpm both put on a machine.
install_system_files() {
  local examples=$2/usr/share/doc/shmscope/docs/examples
  mkdir -p "$2/var/cache/shmscope"
  cp -r "$1" "$2/usr"
  sed -i 's|/usr/local/bin/shmscope|/usr/bin/shmscope|g' "$examples"/shmscope*
  install -D -m 644 -t "$2/usr/lib/systemd/system" "$examples"/shmscope-clean.{service,timer}
}

set_release_date() {
  find "$1" -exec touch --no-dereference --date "@$SOURCE_DATE_EPOCH" {} +
}

# Nothing in the archive tells of who built it, or when.
reproducible_tar() {
  tar --create --format=gnu --sort=name --owner=0 --group=0 --numeric-owner \
    --mtime "@$SOURCE_DATE_EPOCH" "$@"
}
