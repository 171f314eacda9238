#!/usr/bin/env bash
# Usage: get-ffmpeg.sh [TREE | TARBALL]
# Put a copy of FFmpeg 7.1 in build/src. Without an argument, keep the one
# that is there or download one.

. ffbuild/lib.sh

source=${1:-}
if [[ -z $source ]]; then
    [[ ! -d build/src ]] || exit 0
    source=build/ffmpeg.tar.xz
    mkdir -p build
    [[ -f $source ]] || ffbuild/download-debian.sh "$source" || ffbuild/download-release.sh "$source"
fi

# Fixed metadata makes the digest depend on names and contents alone.
read_source() {
    if [[ -d $source ]]; then
        (cd "$source" && tar -c --exclude=.git --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner .)
    else
        cat <"$source"
    fi
}

if [[ -d $source ]]; then
    [[ -f $source/RELEASE ]] || die "$source is not an FFmpeg tree: it has no RELEASE file"
    [[ ! -e $source/config.h ]] || die "$source has been configured in place; run make distclean there"
fi
digest=$(read_source | sha256sum)
[[ $digest != "$(cat build/src/.digest 2>/dev/null)" ]] || exit 0

new=build/src.new
trap 'rm -rf "$new"' EXIT
rm -rf "$new"
mkdir -p "$new"
if [[ -d $source ]]; then
    read_source | tar -x -m --no-same-owner -C "$new"
else
    tar -x -m --no-same-owner --force-local --strip-components=1 -C "$new" -f "$source" ||
        die "cannot unpack $source as a tarball"
fi
chmod -R u+w "$new"

[[ -f $new/RELEASE && -d $new/libavcodec ]] || die "$source does not hold FFmpeg's source"
version=$(<"$new/RELEASE")
[[ $version =~ ^7\.1(\.[0-9]+)?$ ]] || die "$source is FFmpeg $version; depthintra needs 7.1.x"

echo "$digest" >"$new/.digest"
rm -rf build/src build/obj build/bin
mv "$new" build/src
say "FFmpeg $version is in build/src"
