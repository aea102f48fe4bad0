#!/bin/sh
# run.sh SUITE ARCH [WORDS]: boots a guest with a fresh build, and runs the suite's checks there, or
# only those with WORDS in their names.
set -eu
suite=$1 arch=$2 only=${3:-}
cd "$(dirname "$0")/../.."
here=tests/guest
PATH=$PATH:/usr/sbin:/sbin

packages="busybox-static libc6 libgcc-s1 libpcre2-8-0 util-linux"
[ -f "$here/$suite/guest.sh" ] || { echo "guest: no suite $suite" >&2 && exit 2; }
flavour=cloud
# It sets init, and may add to packages or choose the generic flavour of kernel.
. "./$here/$suite/guest.sh"
case $arch in
  amd64) cpu=x86_64 board="-machine q35 -cpu max" console=ttyS0 ;;
  # Not -cpu max: pointer authentication is very slow to emulate.
  arm64) cpu=aarch64 board="-machine virt -cpu neoverse-n1" console=ttyAMA0 ;;
  *) echo "guest: no architecture $arch" >&2 && exit 2 ;;
esac
for tool in "qemu-system-$cpu" "$cpu-linux-gnu-gcc" mke2fs apt-get dpkg-deb npm; do
  command -v "$tool" >/dev/null || { echo "guest: needs $tool; see docs/guests.md" >&2 && exit 1; }
done

cache=${XDG_CACHE_HOME:-$HOME/.cache}/shmscope-guests
recipe=$({ echo "$flavour $packages" && grep '"deno":' package.json && cat $here/fetch.sh $here/boot/initramfs; } | sha256sum)
base=$cache/$arch-$(echo "$recipe" | cut -c-12)
mkdir -p "$cache"
[ -d "$base" ] || sh $here/fetch.sh "$arch" "$flavour" "$base" $packages

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
sh $here/disk.sh "$suite" "$cpu" "$base/root" "$work" "$only"

# boot/init heeds this too.
[ "${SHMSCOPE_GUEST_CGROUPS:-2}" = 2 ] || init="$init systemd.unified_cgroup_hierarchy=0"

initrd=
[ ! -f "$base/initrd" ] || initrd=$base/initrd

# Always emulated, so that a run is the same with and without KVM.
timeout --foreground --kill-after=10 "${SHMSCOPE_GUEST_SECONDS:-900}" "qemu-system-$cpu" $board \
  -accel tcg -smp 1 -m 2G -nic none -nodefaults -display none -serial stdio -no-reboot \
  -drive "file=$work/disk,format=raw,if=none,id=disk,cache=unsafe" -device nvme,drive=disk,serial=1 \
  -kernel "$base/vmlinuz" ${initrd:+-initrd "$initrd"} \
  -append "console=$console root=/dev/nvme0n1 rootwait rw quiet panic=-1 shmscope.guest $init" \
  </dev/null | deno run --no-config $here/verdict.js
