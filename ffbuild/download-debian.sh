#!/usr/bin/env bash
# Usage: download-debian.sh TARBALL
# Fetch FFmpeg 7.1.x from Debian 13's source package.

. ffbuild/lib.sh
. ffbuild/trixie.sh

if ! on_debian; then
    say "This is not Debian, so Debian's source package is not used."
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

say "Getting FFmpeg's source package from Debian $suite"
if trixie_get "$work" deb-src source --download-only ffmpeg; then
    for tarball in "$work"/ffmpeg_7.1{,.*}.orig.tar.xz; do
        [[ -f $tarball ]] || continue
        mv "$tarball" "$1"
        exit
    done
fi
say "No Debian mirror in this machine's apt sources gave FFmpeg 7.1."
exit 1
