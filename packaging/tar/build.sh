#!/bin/bash
# The tarball holds no links, so it can be unpacked on a stick that is formatted as FAT or exFAT.
. "$PACKAGING/common.sh"
tree=$1 name=$2

top=${name%.tar.gz}
cp -r "$tree" "$top"
reproducible_tar "$top" | gzip --no-name >"$name"
