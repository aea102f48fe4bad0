#!/bin/bash
# The image has two layers: a few of Debian's packages, and shmscope.
. "$PACKAGING/common.sh"
tree=$1 name=$2
tag=localhost/shmscope:$VERSION
image=(--image "layout:$tag")
created=$(date --date "@$SOURCE_DATE_EPOCH" +%FT%TZ)

bash "$PACKAGING/oci/debian_root.sh" "$ARCH" base \
  libc6 libgcc-s1 dash coreutils libpcre2-8-0 libdw1 libssl3
mkdir -p base/{dev,proc,root,run,sys,tmp}
chmod 1777 base/tmp
echo root:x:0:0:root:/root:/bin/sh >base/etc/passwd
echo root:x:0: >base/etc/group
mkdir shmscope
cp -r "$tree" shmscope/usr

umoci init --layout layout
umoci new "${image[@]}"
for layer in base shmscope; do
  reproducible_tar --file $layer.tar --directory $layer .
  umoci raw add-layer "${image[@]}" --history.created "$created" --history.created_by $layer $layer.tar
done
# A container usually runs once, so a cache would only cost the time to write it.
umoci config "${image[@]}" --no-history --created "$created" --os linux --architecture "$ARCH" \
  --config.entrypoint /usr/bin/shmscope --config.cmd --help \
  --config.env PATH=/usr/bin:/usr/sbin --config.env DENO_DIR=/proc/none \
  --config.label org.opencontainers.image.title=shmscope \
  --config.label "org.opencontainers.image.description=$SUMMARY" \
  --config.label "org.opencontainers.image.version=$VERSION"
umoci gc --layout layout
deno run --no-config --allow-read --allow-write "$PACKAGING/oci/docker_manifest.js" layout "$tag"
chmod -R a+rX layout
reproducible_tar --file "$name" --directory layout blobs index.json manifest.json oci-layout
