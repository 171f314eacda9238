#!/usr/bin/env bash
# Usage: download-release.sh TARBALL SERIES
# Fetch the FFmpeg project's release and check it against its known checksum.

. ffbuild/lib.sh
. ffbuild/series.sh

url=${FFMPEG_URL:-https://ffmpeg.org/releases/ffmpeg-$(series_fact "$2" release).tar.xz}
expected=${FFMPEG_SHA256:-$(series_fact "$2" sha256)}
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
