#!/usr/bin/env bash
# Usage: get-ffmpeg.sh [TREE | TARBALL | "" [SERIES]]
# Put a copy of FFmpeg in build/src. Without a source, keep the one that is there
# unless it is of another series, or download one.

. ffbuild/lib.sh
. ffbuild/series.sh

source=${1:-}
wanted=${2:-}
[[ -z $wanted ]] || check_series "$wanted"

# check_release VERSION
check_release() {
    local series least
    series=$(series_of "$1")
    [[ -n $series ]] || die "$source is FFmpeg $1; depthintra needs a release of one of these series: $(series_names | xargs)"
    [[ $series == "${wanted:-$series}" ]] || die "$source is FFmpeg $1, but --ffmpeg-version asks for $wanted"
    least=$(series_fact "$series" least)
    printf '%s\n' "$least" "$1" | sort -C -V || die "$source is FFmpeg $1; of that series, depthintra needs $least or later"
}

if [[ -z $source ]]; then
    [[ ! -d build/src || (-n $wanted && $wanted != "$(source_series)") ]] || exit 0
    wanted=${wanted:-$(default_series)}
    source=build/ffmpeg-$wanted.tar.xz
    [[ $wanted != "$(default_series)" ]] || source=build/ffmpeg.tar.xz
    mkdir -p build
    [[ -f $source ]] || ffbuild/download-debian.sh "$source" "$wanted" || ffbuild/download-release.sh "$source" "$wanted"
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
    check_release "$(<"$source/RELEASE")"
fi
digest=$(read_source | sha256sum)
if [[ $digest == "$(cat build/src/.digest 2>/dev/null)" ]]; then
    check_release "$(<build/src/RELEASE)"
    exit
fi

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
check_release "$version"

echo "$digest" >"$new/.digest"
rm -rf build/src build/obj build/bin
mv "$new" build/src
say "FFmpeg $version is in build/src"
