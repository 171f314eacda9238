#!/usr/bin/env bash
# depthtexture leaves the depth alone, and pairs it with the right colour.

# shellcheck source=fate/cli/filters.bash
. "${BASH_SOURCE%/*}/filters.bash"

ff -v error -lavfi depthscene=s=64x48:d=1:output=color -f rawvideo bytes

# unchanged PIXEL_FORMAT COLOUR_SOURCE [INPUT_OPTION...]
unchanged() {
    local depth=(-f rawvideo -pix_fmt "$1" -s 33x17 -r 30 -t 0.4 "${@:3}" -i bytes) want
    want=$(sums "${depth[@]}")
    same "$1 with $2" "$(sums "${depth[@]}" -f lavfi -i "$2" -lavfi '[0][1]depthtexture')" "$want"
}

for format in gray gray{9,10,12,14,16,f32}{le,be} yuv420p yuvj420p yuv444p16le rgb24 rgba pal8; do
    unchanged "$format" testsrc2=s=64x48:r=30,setparams=range=full:colorspace=bt709
done
unchanged yuv420p testsrc2=s=64x48:r=30 -color_range pc
for color in r=15:d=1 r=60:d=0.1 r=7 s=2x2 s=640x480,format=rgb48be r=30,setpts=PTS+5; do
    unchanged gray16le "testsrc2=$color"
done

# pairs DEPTH_FILTERS COLOUR_FILTERS: for each depth frame, the number of its
# colour frame, which is drawn as a step of that height, or '-'.
pairs() {
    ff -v error -lavfi "depthscene=s=8x8:$1[d];nullsrc=s=8x8:r=10:d=0.4,format=gray,geq='gt(X,3)*N',$2[c];
                        [d][c]depthtexture,metadata=add:key=end:value=1,metadata=print:file=-" -f null - |
        awk -F= '/^frame/ { n = "-" } /_peak/ { n = $2 / 4 } /^end/ { printf "%s", n }'
}
same "equal rates"      "$(pairs r=10:d=0.6 null)" 0123--
same "slower colour"    "$(pairs r=20:d=0.5 null)" 00112233--
same "faster colour"    "$(pairs r=5:d=0.4 null)" 02
same "late colour"      "$(pairs r=10:d=0.6 setpts=PTS+2)" --0123
same "a lost frame"     "$(pairs r=10:d=0.4 "select='n-2'")" 01-3
same "no colour at all" "$(pairs r=10:d=0.2 select=0)" --
same "jitter"           "$(pairs r=10:d=0.4 "settb=1/1000,setpts='PTS+20-40*mod(N,2)'")" 0123
same "unknown duration" "$(pairs r=20:d=0.5,setpts=PTS setpts=PTS)" 00112233--
same "repeated times"   "$(pairs "r=10:d=0.4,setpts='floor(N/2)'" "setpts='floor(N/2)'")" 0123

says "2 depth frames had no colour" "depthscene=s=8x8:r=10:d=0.4[d];testsrc2=r=10:d=0.2[c];[d][c]depthtexture"
refuses "must be 4, 8, 16, 32 or 64" "testsrc2,depthtexture=inputs=1:block=12"

# Colour that changes its size on the way. The depth is made in the graph, which so is set up for the first
# colour frame; with two inputs it would be set up for the last one to arrive before the first depth.
for i in 1 2 3 4; do ff -v error -lavfi "testsrc2=s=$((i < 3 ? 64 : 16))x48" -frames:v 1 "color$i.png"; done
source=depthscene=s=64x48:r=25:d=0.16
changing=(-reinit_filter 0 -i color%d.png)
want=$(sums -lavfi "$source")
same "changing size" "$(sums "${changing[@]}" -lavfi "${source}[d];[0]scale=64:48[c];[d][c]depthtexture")" "$want"
if ff "${changing[@]}" -lavfi "${source}[d];[d][0]depthtexture" -f null - 2>log; then fail "a change of size was accepted"; fi
# With --assert-level, FFmpeg stops the frame before it reaches the filter.
grep -qE "changed from 64x48 rgb24 to 16x48|Assertion frame->width == link->w" log || fail "$(<log)"
