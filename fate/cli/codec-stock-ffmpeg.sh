#!/usr/bin/env bash
# An FFmpeg without this codec plays the extracted colour, and remuxes our files.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

need_libx265
stock=$(command -v ffmpeg) || skip "no ffmpeg is installed"
decoders=$("$stock" -hide_banner -decoders)
[[ $decoders != *depthintra* && $decoders == *" hevc "* ]] || skip "the installed ffmpeg has depthintra, or lacks hevc"

scene=$scene:output=both,depthtexture
encode -texture embed -g 4 -qp 34 a.mkv
depth=$(frames -i a.mkv)
colour=$(frames -layer texture -i a.mkv)

for container in mkv mp4 hevc; do
    for keep in 0 1; do
        ff -v error -i a.mkv -c copy -bsf:v depthintra_texture=keep_depth=$keep "track.$container"
        "$stock" -nostdin -v error -xerror -i "track.$container" -f framemd5 - >played
        same "$container with keep_depth=$keep" "$(awk '!/^#/ { print $NF }' played)" "$colour"
    done
done

"$stock" -nostdin -v error -i track.mkv -c copy remuxed.mp4
expect "a remuxed HEVC track" "$depth" -c:v depthintra -i remuxed.mp4
"$stock" -nostdin -v error -i a.mkv -c copy remuxed.mkv
expect "a remuxed depth track" "$depth" -i remuxed.mkv
