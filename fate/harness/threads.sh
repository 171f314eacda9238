#!/usr/bin/env bash
# Run all that uses threads under ThreadSanitizer.

. ffbuild/lib.sh
. fate/harness/report.sh

ffbuild/build.sh release threads/ffmpeg threads/library
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export TSAN_OPTIONS="halt_on_error=1:suppressions='$PWD/fate/harness/races.txt':${TSAN_OPTIONS:-}"

# The sanitizer does not see what assembly reads and writes.
ff() { build/obj/release/threads/ffmpeg -cpuflags 0 -nostdin -v error -xerror -filter_complex_threads 4 -y "$@"; }

# filters GRAPH
filters() {
    echo "TEST    $1"
    if ff -lavfi "$1" -f null -; then pass; else fail "$1"; fi
}

# codec GRAPH OPTION...: encode, decode, and decode with statistics and a drawing.
codec() {
    echo "TEST    ${*:2}"
    if ff -lavfi "$1" -c:v depthintra -threads 4 -slices 4 "${@:2}" "$work/a.nut" &&
        ff -threads 4 -i "$work/a.nut" -f null - &&
        ff -threads 4 -syntax_stats 1 -draw 1 -i "$work/a.nut" -f null -; then pass; else fail "${*:2}"; fi
}

# frames GRAPH OPTION...: the same by frames, and a decoder that meets damage and is closed early.
frames() {
    local threads=(-thread_type frame -threads 3)
    echo "TEST    -thread_type frame ${*:2}"
    if ff -lavfi "$1" -c:v depthintra "${threads[@]}" "${@:2}" "$work/a.nut" &&
        ff "${threads[@]}" -syntax_stats 1 -stream_loop 1 -i "$work/a.nut" -f null - &&
        ff -noxerror -v fatal -max_error_rate 1 "${threads[@]}" -bsf:v noise=amount=3000 -i "$work/a.nut" -frames 9 -f null -
    then pass; else fail "-thread_type frame ${*:2}"; fi
}

# library OPTION: write a file with libdepthintra, and read it.
library() {
    echo "TEST    libdepthintra, $1"
    if build/obj/release/threads/library "$work/a.mkv" "$1"; then pass; else fail "libdepthintra, $1"; fi
}

scene=depthscene=s=70x260:r=4:d=1:noise=1:holes=0.03

filters "$scene:output=both,depthtexture"
filters "$scene:output=both,depthsynth=shift=0.002"
filters "$scene:seed=0[a];$scene:seed=1[b];[a][b]depthcompare"

# Pictures of this size are also read by several threads.
codec depthscene=s=512x400:r=2:d=1:format=gray16be -preset ultrafast
codec "$scene" -g 4 -views 2 -max_error 2
codec "$scene:format=grayf32le" -g 4
codec "$scene:s=24x40" -g 4 -preset slow
codec "$scene" -g 4 -qp 40 -max_error 100 -views 2
codec "$scene" -g 4 -qp 52 -bf 2 -holes none
codec "$scene" -g 4 -b:v 100k -preset ultrafast
codec "$scene:output=both:format=gray:d=0.5,depthtexture" -g 2 -qp 28 -preset slow -vso pixel -vso_shift 0.2

short=depthscene=s=70x70:r=16:d=1:noise=1:holes=0.03
frames "$short" -preset ultrafast -depth_unit 1/1000
frames "$short:format=grayf32le" -max_error 0.002
frames "$short:s=24x20" -preset slow
frames "$short:output=both,depthtexture" -qp 40 -flags +recon_frame
frames "$short" -g 4 -slices 2
if [[ $(<build/options/x265) == yes ]]; then
    frames "$short:output=both,depthtexture" -qp 40 -texture embed
    codec "$scene:output=both,depthtexture" -g 4 -qp 40 -texture embed
    codec "$scene:output=both,depthtexture" -g 4 -texture embed
fi
library g=1
library g=5
library g=100
report threads
