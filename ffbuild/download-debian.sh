#!/usr/bin/env bash
# Usage: download-debian.sh TARBALL SERIES
# Fetch a series of FFmpeg from Debian's source package.

. ffbuild/lib.sh
. ffbuild/debian.sh
. ffbuild/series.sh

if ! on_debian; then
    say "This is not Debian, so Debian's source package is not used."
    exit 1
fi

suite=$(series_fact "$2" suite)
say "Getting FFmpeg's source package from Debian $suite"
if ! debian_tarball "$1" ffmpeg "$2"; then
    say "No Debian mirror in this machine's apt sources gave FFmpeg $2."
    exit 1
fi
