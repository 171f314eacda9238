#!/usr/bin/env bash
# Run the commands of doc/recipes.md on made-up inputs, and check what they wrote.

# shellcheck source=fate/cli/filters.bash
. "$(dirname "$0")/filters.bash"

if [[ $(ff -v error -encoders) != *' libx265 '* ]]; then
    echo "the recipes need libx265"
    exit 77
fi

scene() { ff -v error -f lavfi -i "depthscene=duration=0.1:size=$1" "${@:2}"; }
values() { sums "$@" -enc_time_base demux | cut -d , -f 6; }
probe() { "$FFPROBE" -v error -of csv=p=0 "$@"; }

# equal WHAT ARGUMENTS ARGUMENTS: both inputs have the same three frames.
equal() {
    local a b
    read -ra a <<<"$2"
    read -ra b <<<"$3"
    same "$1" "$(values "${a[@]}")" "$(values "${b[@]}")"
    same "$1, frames" "$(values "${a[@]}" | wc -l)" 3
}

# near BOUND CODED SOURCE
near() {
    ff -i "$2" -framerate 30 -i "$3" -lavfi depthcompare -f null - 2>log
    [[ $(grep -o 'frames:.*' log | tail -n 1) =~ ^frames:3\ .*max_error:([^ ]+).*changed_holes:0\  ]] || fail "$2: $(<log)"
    awk -v error="${BASH_REMATCH[1]}" -v bound="$1" 'BEGIN { exit !(error <= bound) }' || fail "$2: $(<log)"
}

sensor=noise=1:holes=0.03
mkdir depth color render bin
scene 96x64:$sensor depth/%04d.png
scene 96x64:output=color color/%04d.png
scene 96x64:$sensor:format=grayf32le render/%04d.exr render/%04d.pfm
scene 848x480:$sensor -f rawvideo realsense.raw
scene 640x480:$sensor -f rawvideo camera.raw
scene 1024x768:format=gray -vf scale=in_range=full:out_range=full,format=yuv420p -f rawvideo mpeg_depth.yuv
echo '{}' >calibration.json
# With a gap in time, which a constant rate would fill.
ff -v error -framerate 30 -i color/%04d.png -framerate 30 -i depth/%04d.png -map 0 -map 1 -map 1 \
    -filter:v:1 'setpts=N*N' -filter:v:2 hflip -fps_mode passthrough -c:v rawvideo -c:v:0 mjpeg \
    -metadata:s:0 title=COLOR -metadata:s:1 title=DEPTH -metadata:s:2 title=IR -allow_raw_vfw 1 -write_crc32 0 \
    -attach calibration.json -metadata:s:t mimetype=application/octet-stream kinect.mkv
# The recorder's FourCC, which FFmpeg does not write, goes after the height, planes and bits in each bitmap header.
LC_ALL=C sed -Ei 's/(\xc0\xff{3}\x01\x00\x10\x00)\x00{4}/\1b16g/g' kinect.mkv

ln -s "$FFMPEG" "$FFPROBE" bin
{
    echo 'camera() { cat camera.raw; }; consumer() { cat >consumed.raw; }'
    # shellcheck disable=SC2016  # Markdown's fences
    sed -n '/^```sh$/,/^```$/{/^```/!p}' "$(dirname "$0")/../../doc/recipes.md"
} >page.sh
PATH=$PWD/bin:$PATH bash -euxo pipefail page.sh

png='-i depth/%04d.png'
realsense='-f rawvideo -pixel_format gray16le -video_size 848x480 -i realsense.raw'
equal PNG '-i depth.mp4' "$png"
near 2 bounded.mp4 depth/%04d.png
equal RealSense '-i realsense.mp4' "$realsense"
same intrinsics "$(probe -show_entries stream=intrinsics realsense.mp4)" '"421.3,421.3,424.1,238.6"'
equal Kinect '-i kinect_small.mkv -map 0:0' "$png"
same 'Kinect streams' "$(probe -show_entries stream=codec_name kinect_small.mkv | xargs)" 'depthintra mjpeg unknown'
same 'Kinect times' "$(probe -select_streams 0 -show_entries packet=pts kinect_small.mkv | xargs)" '0 33 133'
equal 'Kinect depth' '-i kinect_depth.mkv' "$png"
equal EXR '-i exr.mp4' '-i render/%04d.pfm'
near 0.001 pfm.mp4 render/%04d.pfm
cmp mpeg_back.yuv mpeg_depth.yuv
cmp -n $((1024 * 768)) mpeg_y.raw mpeg_depth.yuv
cmp consumed.raw camera.raw
equal live '-i live.nut' '-f rawvideo -pixel_format gray16le -video_size 640x480 -i camera.raw'
colours=$(ff -v error -i view_0003.png -pix_fmt rgb24 -f rawvideo - | od -An -v -tu1 -w3 | awk '$1 != $3' | sort -u | wc -l)
((colours > 50)) || fail "the false-colour view has $colours colours"
equal 'back to PNG' '-i back_%04d.png' "$png"
equal 'swapped to PNG' '-i realsense_%04d.png -pix_fmt gray16le' "$realsense"
equal 'swapped to FFV1' '-i depth_ffv1.mkv -pix_fmt gray16be' "$png"
same 'widened Y' "$(ff -v error -i wide_0001.png -f rawvideo - | od -An -tu2 --endian=big -N 8 | xargs)" \
    "$(od -An -tu1 -N 4 mpeg_depth.yuv | xargs)"
read -r red green blue < <(ff -v error -i color/0001.png -f rawvideo -pix_fmt rgb24 - | od -An -tu1 -N 3)
same packed "$(ff -v error -i packed.mp4 -f rawvideo - | od -An -tf4 -N 4 | awk '{ printf "%d", $1 }')" \
    $((red + 256 * green + 65536 * blue))
equal 'back to PFM' '-i back_%04d.pfm' '-i render/%04d.pfm'
near 500 guided.mp4 depth/%04d.png
equal embedded '-i both.mp4' "$png"
equal colour '-i colour.mkv' '-layer texture -i both.mp4'
equal 'colour as PNG' '-i colour_%04d.png' '-i colour.mkv -pix_fmt rgb24'
equal playable '-i playable.mkv' '-i colour.mkv'
equal 'kept depth' '-i kept_%04d.png' "$png"
