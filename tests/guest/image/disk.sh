#!/bin/sh
# disk.sh ROOT: adds the image, and the unpacked tarball, for the guest's architecture.
set -eu
root=$1
arch=amd64
[ ! -d "$root/usr/lib/aarch64-linux-gnu" ] || arch=arm64

deno task --quiet package oci tar --arch $arch --output "$root/opt/packages" >/dev/null
cd "$root/opt/packages"
mv ./*.oci.tar image.tar
mkdir kit
tar -xzf ./*.tar.gz -C kit --strip-components 1
rm ./*.tar.gz

# The guest has no kernel modules, so no overlayfs, and it has no journal.
cat >"$root/etc/containers/storage.conf" <<END
[storage]
driver = "vfs"
runroot = "/run/containers/storage"
graphroot = "/var/lib/containers/storage"
END
cat >"$root/etc/containers/containers.conf" <<END
[engine]
cgroup_manager = "cgroupfs"
events_logger = "none"
END
