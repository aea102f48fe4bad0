#!/bin/bash
. "$PACKAGING/common.sh"
tree=$1 name=$2
# Debian's format insists on an address, and the project has none.
maintainer="${DEBFULLNAME:-The shmscope authors} <${DEBEMAIL:-root@localhost}>"

install_system_files "$tree" root
mv root/usr/share/zsh/{site-functions,vendor-completions}

manual=root/usr/share/doc/shmscope
{
  cat $manual/LICENSE
  printf '\n/usr/lib/shmscope/deno is the Deno runtime, under this licence:\n\n'
  cat $manual/LICENSE.deno
} >$manual/copyright
rm $manual/LICENSE $manual/LICENSE.deno
gzip -9 --no-name >$manual/changelog.gz <<END
shmscope ($VERSION) unstable; urgency=medium

  * Release $VERSION.

 -- $maintainer  $(date --rfc-email --date "@$SOURCE_DATE_EPOCH")
END

mkdir root/DEBIAN
(cd root && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
# glibc and libgcc are Deno's needs, and coreutils has the launcher's od. The rest load on demand.
cat >root/DEBIAN/control <<END
Package: shmscope
Version: $VERSION
Architecture: $ARCH
Maintainer: $maintainer
Installed-Size: $(find root/usr -type f -printf '%s\n' | awk '{ kib += int($1 / 1024) + 1 } END { print kib }')
Depends: libc6 (>= 2.27), libgcc-s1 | libgcc1, coreutils (>= 8.28)
Recommends: libpcre2-8-0, libdw1 | libdw1t64
Suggests: libssl3 | libssl3t64 | libssl1.1
Section: admin
Priority: optional
Description: $SUMMARY
$(sed 's/^$/./; s/^/ /' "$PACKAGING/description.txt")
END
cat >root/DEBIAN/prerm <<END
#!/bin/sh
set -e
[ "\$1" = remove ] || exit 0
$(cat "$PACKAGING/before_removal.sh")
END
chmod 755 root/DEBIAN/prerm

set_release_date root
# Older releases of Debian cannot read zstd. xz's default level saves 5 MB, and takes 6 times as long.
dpkg-deb --root-owner-group -Zxz -z0 --build root "$name" >/dev/null
