#!/bin/bash
# Builds the packages that need no Node, in three steps:
#
# 1. stage.sh lays out bin/, lib/ and share/, which are the same in every package.
# 2. fetch_deno.sh adds Deno for one architecture, and its licence.
# 3. FORMAT/build.sh gets that tree and a file name, and runs the format's own tool in an empty
#    directory. It also gets the variables that are exported here.
set -euo pipefail
umask 022

refuse() {
  echo "package: $1" >&2
  exit 2
}

usage="deno task package [deb|rpm|tar|oci ...] [--arch amd64|arm64] [--output DIR]"
declare -A tools=([deb]="dpkg-deb" [rpm]="rpmbuild" [tar]="gzip" [oci]="umoci apt-get dpkg-deb")
declare -A cpus=([amd64]=x86_64 [arm64]=aarch64)
formats=()
architectures=(amd64 arm64)
output=build
while (($#)); do
  case $1 in
    deb | rpm | tar | oci) formats+=("$1") ;;
    --arch)
      [[ ${2-} =~ ^(amd64|arm64)$ ]] || refuse "--arch takes amd64 or arm64"
      architectures=("$2")
      shift
      ;;
    --output)
      [[ -n ${2-} ]] || refuse "--output takes a directory"
      output=$2
      shift
      ;;
    -h | --help) echo "$usage" && exit ;;
    *) refuse "Unknown argument \"$1\"; use $usage" ;;
  esac
  shift
done
((${#formats[@]})) || formats=(deb rpm tar oci)
for format in "${formats[@]}"; do
  for tool in npm ${tools[$format]}; do
    command -v "$tool" >/dev/null ||
      refuse "Building the $format needs $tool; see Packaging in docs/architecture.md"
  done
done

mkdir -p -- "$output"
output=$(realpath -- "$output")
PACKAGING=$(dirname "$(realpath "$0")")
cd "$PACKAGING/.."
release() { deno eval "import { $1 } from './lib/version.ts'; console.log($1)"; }
VERSION=$(release VERSION)
# Every file and archive gets this date, so that building again gives the same bytes.
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(date --utc --date "$(release RELEASE_DATE)" +%s)}
SUMMARY="Inspect, dump and clean up Linux shared memory"
export PACKAGING VERSION SOURCE_DATE_EPOCH SUMMARY ARCH CPU LC_ALL=C TZ=UTC

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
bash "$PACKAGING/stage.sh" "$work/tree"
for ARCH in "${architectures[@]}"; do
  CPU=${cpus[$ARCH]}
  bash "$PACKAGING/fetch_deno.sh" "$work/tree"
  for format in "${formats[@]}"; do
    case $format in
      deb) name=shmscope_${VERSION}_$ARCH.deb ;;
      rpm) name=shmscope-$VERSION-1.$CPU.rpm ;;
      tar) name=shmscope-$VERSION-linux-$CPU.tar.gz ;;
      oci) name=shmscope-$VERSION-linux-$CPU.oci.tar ;;
    esac
    mkdir "$work/scratch"
    env -C "$work/scratch" bash "$PACKAGING/$format/build.sh" "$work/tree" "$name"
    mv "$work/scratch/$name" "$output/"
    rm -rf "$work/scratch"
    echo "$output/$name"
  done
done
