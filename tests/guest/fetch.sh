#!/bin/sh
# fetch.sh ARCH FLAVOUR DIR PACKAGE...: puts Debian's kernel in DIR/vmlinuz, and unpacks the packages,
# all that they depend on, and Deno into DIR/root. Nothing is installed on the host.
set -eu
arch=$1 flavour=$2 dir=$3
shift 3
project=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d "$dir.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
cd "$work"
mkdir -p apt/lists/partial apt/archives/partial guest/root/usr/local/bin
: >apt/status

# The host's sources, with a state of our own in which nothing is installed.
{
  echo '#clear APT::Architectures; #clear APT::Update::Post-Invoke-Success;'
  echo "APT { Architecture \"$arch\"; Architectures { \"$arch\"; }; Sandbox::User \"$(id -un)\"; };"
  echo "Dir::State \"$work/apt\"; Dir::State::status \"$work/apt/status\"; Dir::Cache \"$work/apt\";"
  echo 'Dir::Cache::pkgcache "pkgcache.bin"; Acquire::Retries "3";'
} >apt/conf
apt() {
  tool=$1
  shift
  "apt-$tool" -c "$work/apt/conf" "$@"
}
apt get -qq --error-on=any update
apt get -qq --download-only --no-install-recommends install "$@" >/dev/null

[ "$flavour" = generic ] && image=linux-image-$arch || image=linux-image-$flavour-$arch
kernel=$(apt cache depends "$image" | awk '$1 == "Depends:" { print $2; exit }')
apt get -qq download "$kernel"
dpkg-deb -x "$kernel"_*.deb kernel
mv kernel/boot/vmlinuz-* guest/vmlinuz

for top in bin sbin lib lib64; do
  mkdir -p "guest/root/usr/$top"
  ln -s "usr/$top" "guest/root/$top"
done
for deb in apt/archives/*.deb; do
  dpkg-deb --fsys-tarfile "$deb" |
    tar -x -C guest/root --keep-directory-symlink --exclude=./usr/share/doc --exclude=./usr/share/locale
done

# The cloud kernel has its disk and file system built in. The generic one needs modules for them.
if [ "$flavour" = generic ]; then
  mkdir -p initramfs/bin initramfs/dev initramfs/disk
  cp guest/root/usr/bin/busybox initramfs/bin/
  install "$project/tests/guest/boot/initramfs" initramfs/init
  for module in $(sed -n 's/^modules="\(.*\)"$/\1/p' initramfs/init); do
    find kernel -name "$module.ko" -exec cp {} initramfs/ \;
  done
  (cd initramfs && find . | cpio --quiet -o -H newc) >guest/initrd
fi

version=$(node -p "require('$project/package.json').optionalDependencies.deno")
tar -xzf "$(npm pack --silent "@deno/linux-$(echo "$arch" | sed s/amd64/x64/)-glibc@$version")"
install -m 755 package/deno guest/root/usr/local/bin/deno

# Only a whole fetch gets the name.
mv -T guest "$dir"
