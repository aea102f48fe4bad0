#!/bin/sh
# disk.sh SUITE CPU ROOT WORK WORDS: writes WORK/disk, which is ROOT with shmscope installed and the
# suite beside it.
set -eu
suite=$1 cpu=$2 root=$4/root
here=tests/guest
umask 022
cp -a "$3" "$root"
for path in dev proc sys run tmp root var/tmp opt/guest opt/shmscope/packaging etc/systemd/system; do
  mkdir -p "$root/$path"
done
chmod 1777 "$root/tmp"
ln -sf busybox "$root/usr/bin/sh"
printf '%s\n' root:x:0:0::/root:/bin/sh nobody:x:65534:100::/tmp:/bin/sh >"$root/etc/passwd"
printf '%s\n' root:x:0: users:x:100: >"$root/etc/group"
# With none, systemd takes this for a first boot and asks questions.
printf '%032x\n' 1 >"$root/etc/machine-id"

deno task --quiet build "$root/opt/shmscope/dist"
install packaging/shmscope "$root/opt/shmscope/packaging/"
ln -s /opt/shmscope/packaging/shmscope "$root/usr/local/bin/"

deno bundle --quiet -o "$root/opt/guest/suite.js" "$here/$suite/suite.js"
printf %s "$5" >"$root/opt/guest/only"
"$cpu-linux-gnu-gcc" -static -O1 -Wall -Werror -o "$root/usr/local/bin/actor" $here/actor.c
"$cpu-linux-gnu-gcc" -static -O1 -Wall -Werror -o "$root/usr/local/bin/caller" tests/trace/caller.c
install $here/boot/init $here/boot/checks $here/record.h "$root/opt/guest/"
cp $here/boot/checks.service "$root/etc/systemd/system/"
cp -r docs/examples docs/install.md docs/guides/container-killed.md "$root/opt/shmscope/"
# A suite may put more on the disk.
[ ! -f "$here/$suite/disk.sh" ] || sh "$here/$suite/disk.sh" "$root"

mke2fs -q -t ext4 -O ^has_journal -d "$root" "$4/disk" 3G >/dev/null
