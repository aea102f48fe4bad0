#!/bin/bash
. "$PACKAGING/common.sh"
tree=$1 name=$2

install_system_files "$tree" root
mkdir -p root/usr/share/licenses/shmscope
mv root/usr/share/doc/shmscope/LICENSE* root/usr/share/licenses/shmscope/
set_release_date root

rpmbuild --quiet -bb --target "$CPU-linux" "$PACKAGING/rpm/shmscope.spec" \
  --define "_topdir $PWD" --define "_rpmdir $PWD" --define "_build_name_fmt $name" \
  --define "_dbpath $PWD/database" --define "_tmppath $PWD" \
  --define "staged_root $PWD/root" --define "packaging $PACKAGING" \
  --define "release_version $VERSION" --define "release_summary $SUMMARY" \
  --define "release_day $(date --date "@$SOURCE_DATE_EPOCH" '+%a %b %d %Y')" >/dev/null
