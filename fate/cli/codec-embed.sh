#!/usr/bin/env bash
# Embedded colour: both layers through containers and cuts, and as a plain HEVC track.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

need_libx265
stops '"[0][1]depthtexture" -c:v depthintra -texture embed' -lavfi "$scene" -c:v depthintra -texture embed -f null -

source=$(frames -lavfi "$scene")
scene=$scene:output=both,depthtexture
encode -texture embed -g 4 exact.mkv
expect "exact depth" "$source" -i exact.mkv
same "ffprobe" "$(field exact.mkv embedded_texture)" true

encode -texture embed -g 4 -qp 34 -depth_unit 1/1000 a.mkv
depth=$(frames -i a.mkv)
colour=$(frames -layer texture -i a.mkv)
for container in mp4 mov nut avi; do
    ff -v error -ss 0.4 -i a.mkv -c copy "cut.$container"
    expect "depth cut into $container"  "$(tail -n 8 <<<"$depth")"  -i "cut.$container"
    expect "colour cut into $container" "$(tail -n 8 <<<"$colour")" -layer texture -i "cut.$container"
done
expect "seeking in the depth"  "$(tail -n 5 <<<"$depth")"  -ss 0.7 -i a.mkv
expect "seeking in the colour" "$(tail -n 5 <<<"$colour")" -ss 0.7 -layer texture -i a.mkv

# The container's tags are the depth's, as from PNG, and must not pass for the colour's.
ff -v error -i a.mkv -c copy -color_range pc -colorspace rgb -color_trc linear tagged.mkv
same "the depth's tag" "$(field tagged.mkv color_transfer)" linear
tags() { "$FFPROBE" -v error -layer texture -show_entries "$1=color_range,color_space,color_transfer" -of csv=p=0 "$2"; }
same "the colour stream's tags" "$(tags stream tagged.mkv)" unknown,unknown,unknown
same "the colour frames' tags" "$(tags frame tagged.mkv)" "$(tags frame a.mkv)"

for container in mkv mp4 hevc; do
    ff -v error -i a.mkv -c copy -bsf:v depthintra_texture "plain.$container"
    ff -v error -i a.mkv -c copy -bsf:v depthintra_texture=keep_depth=1 "both.$container"
    same "the codec in $container" "$(field "both.$container" codec_name)" hevc
    expect "plain $container"          "$colour" -i "plain.$container"
    expect "colour of both.$container" "$colour" -i "both.$container"
done

# Only the HEVC parser finds the packets of a raw stream, so its depth needs a container first.
ff -v error -i both.hevc -c copy raw.mp4
expect "depth from a raw stream" "$depth" -c:v depthintra -i raw.mp4

for container in mkv mp4; do
    stops "the frame is lost" -c:v depthintra -i "plain.$container" -f null -
    expect "depth of both.$container" "$depth" -c:v depthintra -i "both.$container"
    expect "seeking in both.$container" "$(tail -n 5 <<<"$depth")" -ss 0.7 -c:v depthintra -i "both.$container"
done
