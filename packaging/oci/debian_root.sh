#!/bin/bash
# debian_root.sh ARCH ROOT PACKAGE...: unpacks the packages and all that they depend on into ROOT,
# from this machine's apt sources. It runs none of their scripts, so any architecture will do.
set -euo pipefail
arch=$1 root=$2
shift 2
apt=$(mktemp -d)
trap 'rm -rf "$apt"' EXIT

# apt gets a state of its own, in which nothing is installed.
mkdir -p "$apt"/{lists,archives}/partial
: >"$apt/status"
cat >"$apt/conf" <<END
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT { Architecture "$arch"; Architectures { "$arch"; }; Sandbox::User "$(id -un)"; };
Dir { State "$apt"; State::status "$apt/status"; Cache "$apt"; Cache::pkgcache "pkgcache.bin"; };
Acquire { Retries "3"; Languages "none"; GzipIndexes "false"; };
END
apt-get -c "$apt/conf" -qq --error-on=any update
apt-get -c "$apt/conf" -qq --download-only --no-install-recommends install "$@" >/dev/null

mkdir -p "$root"/var/lib/dpkg/info
for top in bin sbin lib lib64; do
  mkdir -p "$root/usr/$top"
  ln -s "usr/$top" "$root/$top"
done
for deb in "$apt"/archives/*.deb; do
  dpkg-deb --fsys-tarfile "$deb" |
    tar -x -C "$root" --keep-directory-symlink --exclude='./usr/share/'{info,locale,man}/'*'
  # Vulnerability scanners read this to learn what an image holds.
  {
    dpkg-deb --field "$deb"
    printf 'Status: install ok installed\n\n'
  } >>"$root/var/lib/dpkg/status"
done
# Each package's copyright file stays.
find "$root/usr/share/doc" -type f ! -name copyright -delete
