#!/usr/bin/env bash
# Usage: demo.sh FFMPEG FOLDER [SIZE [SECONDS]]
# Code a synthetic depth clip, verify each result, and print sizes and speeds
# beside PNG and FFV1. The files and a picture are left in FOLDER.

set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

die() {
    echo "error: $*" >&2
    exit 1
}

(($# >= 2 && $# <= 4)) || die "usage: demo.sh FFMPEG FOLDER [SIZE [SECONDS]]"
size=${3:-640x480}
seconds=${4:-2}
bound=10
[[ -x $1 ]] || die "$1 is not a program; run make first"
[[ $size =~ ^[1-9][0-9]*x[1-9][0-9]*$ ]] || die "the size must be like 640x480, not $size"
[[ $seconds =~ ^[1-9][0-9]*$ ]] || die "the length must be a whole number of seconds, not $seconds"
frames=$((seconds * 30))
raw_bytes=$((${size%x*} * ${size#*x} * 2 * frames))

# Inside the folder, FFmpeg sees only the plain names below.
program=$(realpath -- "$1")
folder=$2
mkdir -p -- "$folder"
cd -- "$folder"

ffmpeg() { "$program" -nostdin -hide_banner -v error -y "$@"; }

frames_per_second() {
    local start=${EPOCHREALTIME/./}
    ffmpeg "$@"
    echo $((frames * 1000000 / (${EPOCHREALTIME/./} - start)))
}

# verify FILE BOUND: print the largest error; fail if a frame, a hole or the bound is lost.
verify() {
    local log pattern='frames:([0-9]+) .*max_error:([0-9]+) .*changed_holes:([0-9]+)'
    log=$(ffmpeg -v info -nostats -i "$1" -i source.nut -lavfi depthcompare -f null - 2>&1) ||
        die "cannot compare $1 with the source: $log"
    [[ $log =~ $pattern ]] || die "depthcompare gave no summary for $1: $log"
    ((BASH_REMATCH[1] == frames)) || die "$1 has ${BASH_REMATCH[1]} frames, not $frames"
    ((BASH_REMATCH[2] <= $2)) || die "$1 is off by ${BASH_REMATCH[2]}; $2 is allowed"
    ((BASH_REMATCH[3] == 0)) || die "$1 has ${BASH_REMATCH[3]} changed holes"
    echo "${BASH_REMATCH[2]}"
}

row() { printf '%-30s %10s %7s %11s %11s %10s\n' "$@"; }

# measure LABEL FILE BOUND ENCODER_OPTION...
measure() {
    local label=$1 file=$2 allowed=$3 encode decode error bytes tenths
    shift 3
    encode=$(frames_per_second -i source.nut -threads 1 "$@" "$file")
    decode=$(frames_per_second -threads 1 -i "$file" -f null -)
    error=$(verify "$file" "$allowed")
    bytes=$(wc -c <"$file")
    tenths=$((raw_bytes * 10 / bytes))
    row "$label" "$bytes" "$((tenths / 10)).$((tenths % 10))" "$encode" "$decode" "$error"
}

echo "depthscene: $frames frames of $size, 16-bit millimetres, with noise and holes,"
echo "in the steps of a sensor that measures disparity. One thread."
ffmpeg -f lavfi -i "depthscene=size=$size:rate=30:duration=$seconds:noise=0.5:holes=0.02" \
    -vf "lut=c0='if(val,round(350000/round(350000/val)),0)'" -c:v rawvideo source.nut

echo
row codec bytes ratio 'encode fps' 'decode fps' 'max error'
measure PNG png.nut 0 -c:v png -pred mixed
measure FFV1 ffv1.nut 0 -c:v ffv1 -level 3 -coder 1 -g 1
measure 'depthintra -preset ultrafast' ultrafast.nut 0 -c:v depthintra -preset ultrafast
measure depthintra lossless.nut 0 -c:v depthintra
measure "depthintra -max_error $bound" bounded.nut "$bound" -c:v depthintra -max_error "$bound"

# 0 to 8 m fill the colour scale; holes take its darkest end.
ffmpeg -i source.nut -i bounded.nut -frames:v 1 -update 1 -lavfi \
    "hstack,lut=c0='min(val*8,65535)',format=gray,format=gbrp,pseudocolor=preset=turbo,format=rgb24" demo.png
rm source.nut

echo
echo "Every file was decoded and compared with the source: no hole changed and no bound was passed."
echo "Picture (source left, -max_error $bound right): $folder/demo.png"
