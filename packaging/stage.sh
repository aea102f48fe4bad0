#!/bin/bash
# stage.sh TREE: lays out a fresh build and the manual, as they go under /usr.
set -euo pipefail
tree=$1
bundles=$tree/lib/shmscope
manual=$tree/share/doc/shmscope

install -D packaging/shmscope "$tree/bin/shmscope"
deno task --quiet build "$bundles"

mkdir -p "$tree/share/man/man1"
gzip -9 --no-name <"$bundles/shmscope.1" >"$tree/share/man/man1/shmscope.1.gz"
rm "$bundles/shmscope.1"

completions() {
  mkdir -p "$tree/share/${2%/*}"
  deno run --no-config --allow-ffi "$bundles/shmscope.js" completions "$1" >"$tree/share/$2"
}
completions bash bash-completion/completions/shmscope
completions zsh zsh/site-functions/_shmscope
completions fish fish/vendor_completions.d/shmscope.fish

mkdir -p "$manual"
cp -r --no-preserve=mode README.md LICENSE docs "$manual/"
{
  echo
  echo "The same terms cover the libraries in the bundle, which:"
  sed -n 's|^// Includes |- includes |p' "$bundles/shmscope.js"
} >>"$manual/LICENSE"
