#!/usr/bin/env bash
# depthsynth against plain shifts, and against the view that depthscene casts.

# shellcheck source=fate/cli/filters.bash
. "${BASH_SOURCE%/*}/filters.bash"

# A flat depth of 8 at half a pixel a level moves any format by 4 pixels, exactly.
for format in gray gray16be rgb24 bgra gbrp10le yuv420p yuv422p10le nv12; do
    color="testsrc2=s=64x48:d=0.1,format=$format"
    want=$(sums -lavfi "$color,crop=60:48:4:0")
    same "$format" "$(sums -lavfi "nullsrc=s=64x48:d=0.1,format=gray,geq=6[d];${color}[c];
                                   [d][c]depthsynth=shift=0.5:offset=2,crop=60:48:0:0")" "$want"
done

# The focal length is 256 pixels, and the new camera is 50 mm to the right.
scene=depthscene=s=320x240:r=1:d=2
# reaches DECIBELS GRAPH
reaches() {
    local got
    got=$(ff -lavfi "$2[a];$scene:output=color:offset=50[b];[a][b]psnr" -f null - 2>&1 |
          sed -n 's/.*average:\([0-9]*\).*/\1/p')
    ((got >= $1)) || fail "$2: $got dB"
}
reaches 29 "$scene:output=both:format=gray,depthsynth=shift=0.05:grow=0"
reaches 29 "$scene:output=both,depthsynth=kind=distance:shift=12800:grow=0"
reaches 28 "$scene:output=both:format=grayf32:holes=0.02,depthsynth=kind=distance:shift=12.8:grow=0"
reaches 33 "$scene:output=both[d][c];$scene:output=both:offset=200[e][f];
            [d][c][e][f]depthsynth=views=2:kind=distance:shift=12800:shift2=-38400:grow=0"

says "1 frames lacked an input" "$scene:output=both[d][c];$scene:output=both:d=1[e][f];
                                 [d][c][e][f]depthsynth=views=2:shift=0.001"
refuses "Set shift" "$scene:output=both,depthsynth"
refuses "shift2 needs views=2" "$scene:output=both,depthsynth=shift=1:shift2=1"
refuses "is 64x48 but" "${scene}[d];testsrc2=s=64x48[c];[d][c]depthsynth=1"
refuses "Cannot render colour in grayf32" "${scene}[d];$scene:format=grayf32[c];[d][c]depthsynth=1"
refuses "needs a gray pixel format" "depthscene=format=yuv420p"
