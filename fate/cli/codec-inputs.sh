#!/usr/bin/env bash
# Depth is taken from RGB, palette and YUV pictures unchanged; colour is refused.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

scene=$scene:format=gray
gray=$(frames -lavfi "$scene")

ff -v error -lavfi "$scene,format=rgb24" rgb%02d.png
ff -v error -i rgb%02d.png -c:v depthintra rgb.mkv
expect "RGB with equal channels" "$gray" -i rgb.mkv

# A raw palette follows its picture. This one reverses the grays.
ff -v error -lavfi "$scene,lut=255-val" -frames:v 1 -f rawvideo indexed
for gray_level in {255..0}; do
    printf -v byte '\\0%o' "$gray_level"
    printf %b "$byte$byte$byte" '\0377'
done >>indexed
ff -v error -f rawvideo -pix_fmt pal8 -s 96x72 -i indexed palette.png
same "the palette's format" "$(field palette.png pix_fmt)" pal8
ff -v error -i palette.png -c:v depthintra palette.mkv
expect "a gray palette" "$(head -n 1 <<<"$gray")" -i palette.mkv

# Any bytes will do as Y. They include those outside the limited range.
ff -v error -lavfi "$scene,noise=alls=100" -f rawvideo bytes
for format in yuv420p yuvj422p nv12 yuv444p16le; do
    raw=(-f rawvideo -pix_fmt "$format" -s 34x18 -t 0.2 -i bytes)
    logs "Only Y is coded" "${raw[@]}" -c:v depthintra yuv.mkv
    expect "Y of $format" "$(frames "${raw[@]}" -vf format="${format/nv12/yuv420p}",extractplanes=y)" \
        -i yuv.mkv -vf extractplanes=y
done

for format in gray{9,10,12,14,16,f32}{le,be}; do
    ff -v error -lavfi "${scene%:*}:format=$format" -frames:v 2 -c:v depthintra deep.mkv
    same "the format" "$(field deep.mkv pix_fmt)" "$format"
    expect "$format" "$(frames -lavfi "${scene%:*}:format=$format" -frames:v 2)" -i deep.mkv
done

for format in rgb24 rgb48be gbrp pal8; do
    stops "is a colour picture" -lavfi testsrc2=d=0.1 -pix_fmt "$format" -c:v depthintra -f null -
done
logs "is not opaque" -lavfi color=gray@0.5:d=0.1,format=rgba -c:v depthintra -f null -
stops "the limit is 16384" -lavfi nullsrc=s=16385x1:d=0.1,format=gray -c:v depthintra -f null -
