#!/usr/bin/env bash
# Make the streams of recipes.sh that do not exist yet, and list their checksums.
# A stream that exists is never touched.

. ffbuild/lib.sh

ffbuild/build.sh release all tests/dump-colour
programs=$PWD/build/obj/release
folder=$PWD/fate/conformance
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

ff() { "$programs/ffmpeg" -nostdin -v error -xerror "$@"; }

samples_md5() { ff -c:v depthintra -i "$1" -noautoscale -fps_mode passthrough -f rawvideo - | md5sum | cut -c 1-32; }

# part FILE GRAPH OPTION...: encode, and check exact depth against its source.
part() {
    ff -lavfi "$2" -c:v depthintra "${@:3}" -fps_mode passthrough -bitexact -y "$1"
    [[ " ${*:3} " =~ \ -(qp|max_error|max_relative_error|b:v)\  ]] ||
        [[ $(samples_md5 "$1") == $(ff -lavfi "$2" -fps_mode passthrough -f rawvideo - | md5sum | cut -c 1-32) ]] ||
        die "$1 is not exact"
}

# keep NAME: move it from the work folder to the streams.
keep() {
    local sum
    sum=$(samples_md5 "$work/$1")
    mv "$work/$1" "$folder/streams/$1"
    echo "$sum  $1" >>"$folder/samples.md5"
    say "Added $1"
}

# stream NAME GRAPH OPTION...
stream() {
    [[ ! -e $folder/streams/$1 ]] || return 0
    part "$work/$1" "${@:2}"
    if [[ " ${*:3} " == *" -texture embed "* ]]; then
        "$programs/tests/dump-colour" "$work/$1" | gzip -9n >"$folder/streams/${1%.*}.colour.gz"
    fi
    keep "$1"
}

# copy NAME FROM OPTION...: another stream, remuxed.
copy() {
    local colour=$folder/streams/${2%.*}.colour.gz
    [[ ! -e $folder/streams/$1 ]] || return 0
    ff -i "$folder/streams/$2" -c copy "${@:3}" -bitexact "$work/$1"
    if [[ -f $colour && $1 == *.mkv ]]; then cp "$colour" "$folder/streams/${1%.*}.colour.gz"; fi
    keep "$1"
}

# joined NAME FROM...: other streams, one after the other.
joined() {
    [[ ! -e $folder/streams/$1 ]] || return 0
    (cd "$folder/streams" && cp "${@:2}" "$work")
    printf 'file %s\n' "${@:2}" >"$work/list"
    ff -f concat -i "$work/list" -c copy -bitexact "$work/$1"
    keep "$1"
}

mkdir -p "$folder/streams"
. fate/conformance/recipes.sh
