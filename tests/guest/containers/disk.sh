#!/bin/sh
# disk.sh ROOT: makes systemd the first process, with the bus that crun asks it for cgroups on.
set -eu
ln -sf ../../lib/systemd/systemd "$1/opt/guest/init"
echo messagebus:x:101:101::/:/bin/false >>"$1/etc/passwd"
echo messagebus:x:101: >>"$1/etc/group"
