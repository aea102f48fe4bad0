#!/bin/sh
# fetch.sh ARCH DIR PACKAGE...: puts Debian's kernel in DIR/vmlinuz, and unpacks the packages, all
# that they depend on, and Deno into DIR/root. Nothing is installed on the host.
set -eu
arch=$1 dir=$2
shift 2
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

# The cloud kernel has its disk and file system built in, so it needs no initramfs.
kernel=$(apt cache depends "linux-image-cloud-$arch" | awk '$1 == "Depends:" { print $2; exit }')
apt get -qq download "$kernel"
dpkg-deb --fsys-tarfile "$kernel"_*.deb | tar -x --wildcards './boot/*'
mv boot/vmlinuz-* guest/vmlinuz

for top in bin sbin lib lib64; do
  mkdir -p "guest/root/usr/$top"
  ln -s "usr/$top" "guest/root/$top"
done
for deb in apt/archives/*.deb; do
  dpkg-deb --fsys-tarfile "$deb" |
    tar -x -C guest/root --keep-directory-symlink --exclude=./usr/share/doc --exclude=./usr/share/locale
done

version=$(node -p "require('$project/package.json').optionalDependencies.deno")
tar -xzf "$(npm pack --silent "@deno/linux-$(echo "$arch" | sed s/amd64/x64/)-glibc@$version")"
install -m 755 package/deno guest/root/usr/local/bin/deno

# Only a whole fetch gets the name.
mv -T guest "$dir"
