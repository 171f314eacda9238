#!/usr/bin/env bash
# Usage: download-release.sh TARBALL
# Fetch the FFmpeg project's release and check it against its known checksum.

. ffbuild/lib.sh

url=${FFMPEG_URL:-https://ffmpeg.org/releases/ffmpeg-7.1.5.tar.xz}
expected=${FFMPEG_SHA256:-de668509caf9e35e3cd162473441fdb29538c6d96ed080292b3cf9e6fc5d558f}
partial=$1.part
trap 'rm -f "$partial"' EXIT

ffbuild/packages.sh download
say "Getting $url"
curl --fail --location --silent --show-error --globoff --output "$partial" --url "$url" ||
    die "cannot download $url; give the source with ./configure --ffmpeg-source=PATH"
actual=$(sha256sum <"$partial")
actual=${actual%% *}
[[ $actual == "$expected" ]] || die "$url has SHA-256 $actual, not $expected"
mv "$partial" "$1"
