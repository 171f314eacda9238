# shellcheck shell=bash
# How each conformance stream was made. Sourced by add.sh.

# scene SIZE FRAMES FORMAT [MORE_OPTIONS]
scene() { echo "depthscene=s=$1:r=10:d=$(($2 * 100))ms:format=$3${4:+:$4}"; }

# cameras SIZE FRAMES FORMAT [MORE_OPTIONS]: two of them, interleaved.
cameras() {
    echo "$(scene "$@"),setpts=2*N[l];$(scene "$@"):offset=80,setpts=2*N+1[r];[l][r]interleave"
}

sensor=noise=1:holes=0.03
coarse=",lut=y=val-mod(val\,40)"

# Every pixel format.
formats=(gray {gray{16,f32,9,10,12,14},yuv4{20,22,44}p{9,10,12,14,16},yuv440p{10,12}}{le,be}
    yuv4{20,22,44,40,11,10}p yuvj4{20,22,44,40,11}p)
for format in "${formats[@]}"; do
    if [[ $format == gray* ]]; then
        stream "format-$format.mkv" "$(scene 13x7 1 "$format" "$sensor")"
    else
        stream "format-$format.mkv" "$(scene 13x7 1 gray16le "$sensor"),scale=flags=bitexact+accurate_rnd:sws_dither=none,format=$format"
    fi
done

# Every preset in every mode.
for preset in ultrafast fast medium slow placebo; do
    size=77x45
    [[ $preset != slow && $preset != placebo ]] || size=43x19
    stream "lossless-$preset.mkv" "$(scene $size 2 gray16le "$sensor")" -preset $preset -g 2
    stream "lossless-$preset-8.mkv" "$(scene $size 2 gray)" -preset $preset -g 2
    stream "bounded-$preset.mkv" "$(scene $size 2 gray16le "$sensor")" -preset $preset -g 2 -max_error 12
    stream "lossy-$preset.mkv" "$(scene 131x75 2 gray16le "$sensor")" -preset $preset -g 2 -qp 40
    stream "capped-$preset.mkv" "$(scene 99x70 2 gray16le "$sensor")" -preset $preset -g 2 -qp 58 -max_error 150
done

# The line engine.
stream line-raw.mkv "$(scene 3x2 1 gray16le noise=50)" -tools -lut
stream line-raw-float.mkv "$(scene 3x2 1 grayf32le noise=50)" -tools -lut
stream line-still.mkv "$(scene 40x24 3 gray16le speed=0)" -g 3
stream line-1x1.mkv "$(scene 1x1 2 gray16le)" -g 2
stream line-1x70.mkv "$(scene 1x70 2 gray16le)" -g 2
stream line-70x1.mkv "$(scene 70x1 2 gray16le)" -g 2
stream line-packed-wide.mkv "$(scene 300x20 1 gray16le "$sensor")" -preset ultrafast -tools -lut -slices 2
stream line-slices.mkv "$(scene 70x90 3 gray16le holes=0.4)" -g 3 -slices 4
stream line-no-holes.mkv "$(scene 60x40 2 gray16le "$sensor")" -g 2 -holes none -tools -lut
stream line-hole-value.mkv "$(scene 60x40 2 gray16le "$sensor"),lut=y=if(val\,val\,3000)" -g 2 -holes 3000
stream line-table.mkv "$(scene 60x40 2 gray16le "$sensor"),lut=y=val-mod(val\,4+floor(val/400))" -g 2
stream line-steps.mkv "$(scene 100x70 2 gray16le "$sensor")$coarse" -g 2 -tools -lut
stream line-steps-slow.mkv "$(scene 64x28 2 gray16le holes=0.2),lut=y=val-mod(val\,200)" -g 2 -tools -lut -preset slow
stream line-holes-slow.mkv "$(scene 64x28 2 gray16le holes=0.6)" -g 2 -preset slow
stream line-no-holes-slow.mkv "$(scene 43x19 2 gray16le)" -g 2 -preset slow
stream line-views.mkv "$(cameras 140x36 3 gray16le holes=0.02)" -g 6 -views 2
stream line-camera.mkv "$(scene 13x7 1 gray16le)" -depth_unit 1/1000 -depth_kind distance -intrinsics 10.4,-10.4,6,3

# Floats. Some holes become infinities of either sign.
infinities=",geq=lum=if(isnan(p(X\,Y))*lt(mod(Y\,3)\,2)\,(1-2*mod(Y\,3))/0\,p(X\,Y)):i=n"
stream float-wide.mkv "$(scene 60x30 2 grayf32le "$sensor")" -g 2
stream float-wide-slow.mkv "$(scene 40x20 2 grayf32le "$sensor")" -g 2 -preset slow
stream float-wide-steps.mkv "$(scene 64x30 2 grayf32le holes=0.05),geq=lum=floor(4*p(X\,Y))/4-3:i=n" -g 2 -tools -lut
stream float-table.mkv "$(scene 64x30 2 grayf32le holes=0.05),geq=lum=floor(30*p(X\,Y))/30-3:i=n" -g 2 -holes 0
stream float-infinities.mkv "$(scene 40x30 1 grayf32le holes=0.1)$infinities"
stream float-bounded.mkv "$(scene 60x30 2 grayf32le "$sensor")" -g 2 -max_error 0.004
stream float-bounded-zero.mkv "$(scene 60x30 2 grayf32le),geq=lum=p(X\,Y)-4:i=n" -g 2 -max_error 0.1 -holes 0
stream float-lossy.mkv "$(scene 99x70 2 grayf32le "$sensor")" -g 2 -qp 40
stream float-lossy-far.mkv "$(scene 99x70 2 grayf32le holes=0.02),geq=lum=exp(2*p(X\,Y)):i=n" -g 2 -qp 50
stream float-capped.mkv "$(scene 99x70 2 grayf32le "$sensor")" -g 2 -qp 58 -max_error 0.15

# The block engine, and each tool off.
for tool in lut mtt angular67 wedge sdc plane palette copy dst tskip deblock wiener edges nudge; do
    stream "without-$tool.mkv" "$(scene 99x67 2 gray16le noise=0.5:seed=3)" -preset slow -g 2 -qp 40 -tools -$tool
done
stream without-any.mkv "$(scene 99x67 2 gray16le noise=0.5)" -preset slow -g 2 -qp 52 -tools 0
stream block-fine.mkv "$(scene 70x66 1 gray16le noise=3)" -preset placebo -qp 22
stream block-coarse.mkv "$(scene 260x140 3 gray16le)" -preset placebo -qp 64 -g 3
stream block-disparity.mkv "$(scene 200x130 3 gray)" -preset placebo -qp 22 -g 3
stream block-zeros.mkv "$(scene 131x75 2 gray holes=0.1)" -qp 22 -g 2
stream block-floor.mkv "$(scene 131x75 1 gray16le holes=0.1)" -qp 46 -holes none -tools -palette -preset slow
stream block-holes.mkv "$(scene 300x140 3 gray16le holes=0.003),pad=400:210:70:0" -qp 46 -g 3 -slices 3
stream block-table.mkv "$(scene 131x75 2 gray noise=2),lut=y=val-mod(val\,12)" -qp 28 -g 2
stream block-table-holes.mkv "$(scene 131x75 2 gray16le "$sensor"),lut=y=val-mod(val\,250)" -qp 52 -g 2
stream block-hole-value.mkv "$(scene 99x67 2 gray16le "$sensor"),lut=y=if(val\,val\,3000)" -qp 46 -g 2 -holes 3000
stream block-region.mkv "$(scene 131x75 2 gray16le),addroi=64:0:64:64:-0.3" -qp 46 -g 2
stream block-rate.mkv "$(scene 99x67 4 gray16le noise=1)" -b:v 30k -g 4
stream block-views.mkv "$(cameras 131x75 3 gray16le holes=0.02)" -qp 40 -g 6 -views 2
stream block-smooth.mkv "$(scene 33x19 1 gray16le noise=2),scale=198:114:flags=bicubic+bitexact" -qp 40 -preset placebo

# Embedded colour.
pair() { echo "$(scene "$@"):output=both,depthtexture"; }
embed=(-level 1 -texture embed -texture_qp 34 -g 3)
for inherit in off always gradientmax dominantangle adaptive; do
    stream "colour-$inherit.mkv" "$(pair 131x75 2 gray noise=2)" "${embed[@]}" -preset slow -qp 16 -inherit $inherit
done
stream colour-thresholds.mkv "$(pair 131x75 2 gray noise=2)" "${embed[@]}" -qp 16 -inherit dominantangle -inherit_thresholds 1,2,4,8,16
stream colour-holes.mkv "$(pair 131x75 2 gray16le "$sensor")" "${embed[@]}" -qp 40 -slices 2
stream colour-vso.mkv "$(pair 131x75 2 gray)" "${embed[@]}" -qp 22 -vso pixel -vso_shift 0.3
stream colour-contours.mkv "$(pair 131x75 2 gray)" "${embed[@]}" -qp 22 -preset slow -tools -palette-wedge
stream colour-views.mkv "$(cameras 131x75 3 gray speed=4)[d];$(cameras 131x75 3 gray speed=4:output=color)[c];[d][c]depthtexture" \
    "${embed[@]}" -g 6 -views 2 -qp 22 -preset slow
stream without-contour.mkv "$(pair 131x75 2 gray16le "$sensor")" "${embed[@]}" -qp 40 -tools -contour
stream without-colour.mkv "$(pair 50x34 2 gray16le)" "${embed[@]}" -tools -colour
for preset in ultrafast medium slow; do
    stream "colour-lossless-$preset.mkv" "$(pair 50x34 2 gray16le "$sensor")" "${embed[@]}" -preset $preset
done
stream colour-lossless-8.mkv "$(pair 50x34 2 gray)" "${embed[@]}"
stream colour-lossless-8-slow.mkv "$(pair 50x34 2 gray)" "${embed[@]}" -preset slow
stream colour-lossless-float.mkv "$(pair 50x34 2 grayf32le "$sensor")" "${embed[@]}"
copy colour-hevc-track.mkv colour-lossless-medium.mkv -bsf depthintra_texture=keep_depth=1
copy colour-hevc-track.mp4 colour-lossless-medium.mkv -bsf depthintra_texture=keep_depth=1

# Containers, and a stream whose size and mode change.
for container in mp4 mov nut avi; do
    copy "container.$container" line-no-holes.mkv
done
joined changes.mkv line-still.mkv lossy-fast.mkv bounded-ultrafast.mkv

# Tracing. moved X Y SIZE FRAMES FORMAT [MORE_OPTIONS]: the colour lies so far from the depth.
moved() {
    echo "$(scene "${@:3}")[d];$(scene "${@:3}"):output=color,crop=iw-4:ih-4:$((2 - $1)):$((2 - $2)),pad=iw+4:ih+4:2:2[c];[d][c]depthtexture"
}
traced=(-texture embed -texture_qp 30)
stream trace-shapes.mkv "$(pair 131x75 2 gray)" "${traced[@]}" -qp 22 -preset slow -g 2
stream trace-noisy.mkv "$(pair 67x45 1 gray noise=6)" "${traced[@]}" -qp 10 -preset placebo -tools -lut
stream trace-holes.mkv "$(pair 131x75 3 gray16le "$sensor")" "${traced[@]}" -qp 46 -slices 2 -g 3
stream trace-without-gradients.mkv "$(pair 131x75 2 gray16le noise=1:holes=0.3)" "${traced[@]}" -qp 46 -g 2 -inherit off
stream trace-contours.mkv "$(pair 131x75 1 gray)" "${traced[@]}" -qp 28 -preset slow -tools -palette-wedge -inherit dominantangle
stream trace-offset.mkv "$(moved 2 -1 131x75 1 gray)" "${traced[@]}" -qp 22 -slices 2
stream trace-capped.mkv "$(pair 67x45 2 grayf32le "$sensor")" "${traced[@]}" -qp 52 -max_error 0.03 -g 2 -preset ultrafast
stream trace-wide.mkv "$(moved -2 1 701x37 2 gray16le speed=8:holes=0.01)" "${traced[@]}" -qp 52 -g 2
stream trace-chroma.mkv "$(scene 131x75 2 gray16le holes=0.01)[d];$(scene 131x75 1 gray output=color),format=yuv420p,lut=c0=128:c1=128[c];[d][c]depthtexture" \
    "${traced[@]}" -qp 70 -g 2 -tools -palette-wedge

# The tool guesses: lanes, the background, and floats.
stream guesses-smooth.mkv "$(scene 77x45 3 gray16le "$sensor")" -g 3 -tools -lut
stream guesses-steps.mkv "$(scene 100x70 3 gray16le "$sensor")$coarse" -g 3 -tools -lut -slices 2
stream guesses-8.mkv "$(scene 77x45 3 gray holes=0.1)" -g 3 -preset fast
stream guesses-noise.mkv "$(scene 40x36 2 gray16le noise=40:holes=0.3)" -g 2 -tools -lut
stream guesses-still.mkv "$(scene 33x20 11 gray16le "$sensor:speed=0")" -g 11
stream guesses-held.mkv "$(scene 60x40 6 gray16le noise=0.3:speed=0)" -g 6 -max_error 40
stream guesses-views.mkv "$(cameras 70x20 3 gray16le "$sensor")" -g 6 -views 2
stream guesses-narrow.mkv "$(scene 2x70 2 gray16le noise=1)" -g 2 -tools -lut
stream guesses-colour.mkv "$(pair 50x34 2 gray16le "$sensor")" "${traced[@]}" -g 2
stream guesses-lattice.mkv "$(scene 96x40 2 grayf32le holes=0.02),geq=lum=3000/floor(3000/p(X\,Y)):i=n" -g 2
stream guesses-mark.mkv "$(scene 64x60 2 grayf32le holes=0.3),geq=lum=if(gt(p(X\,Y)\,0)\,p(X\,Y)\,1e10):i=n" -g 2 -max_error 0.004
stream guesses-engines.mkv "$(scene 50x34 6 gray16le noise=2),geq=lum=if(eq(N\,2)\,p(X\,Y)\,p(X\,Y)-mod(p(X\,Y)\,300)):i=n" \
    -g 6 -qp 22 -scene_cut 0
stream guesses-jumps.mkv "$(scene 40x20 2 gray16le noise=3),lut=y=mod(val*97\,65536)" -g 2 -tools -lut -scene_cut 0

# Its mixture method, alone and for corrections.
stream mixture-smooth.mkv "$(scene 70x9 2 gray16le "$sensor")" -g 2 -preset placebo -tools -lut
stream mixture-even.mkv "$(scene 32x12 3 gray16le holes=0.05:speed=3),lut=y=val-mod(val\,2000),pad=72:24:24:8" -g 3 -preset placebo
stream mixture-long.mkv "$(scene 5x16 11 gray16le "$sensor")" -g 11 -preset placebo -slices 2 -scene_cut 0
stream mixture-floats.mkv "$(scene 24x12 2 grayf32le "$sensor"),geq=lum=max(p(X\,Y)-3\,0):i=n" -g 2 -preset placebo -holes none -tools -lut
stream mixture-grid.mkv "$(scene 16x10 1 grayf32le "$sensor")" -preset placebo -max_error 1e-6 -tools -lut
stream mixture-colour.mkv "$(pair 24x14 2 gray16le noise=20)" "${traced[@]}" -g 2 -preset placebo -tools -lut
stream mixture-corrections.mkv "$(scene 200x120 2 gray16le noise=0.2),crop=32:20:8:96,pad=40:24:3:2" -g 2 -preset slow -max_error 6
stream mixture-capped.mkv "$(scene 200x120 1 gray16le noise=1),crop=32:20:8:96" -preset slow -qp 58 -max_error 25

# Relative bounds.
stream relative-bins.mkv "$(scene 60x30 2 gray16le "$sensor")" -g 2 -max_relative_error 0.01
stream relative-floats.mkv "$(scene 60x30 2 grayf32le "$sensor"),geq=lum=p(X\,Y)-4:i=n" -g 2 -max_relative_error 0.002 -max_error 0.001
stream relative-warped.mkv "$(scene 40x24 2 gray16le noise=0.2:holes=0.01)" -g 2 -preset slow -max_relative_error 0.01
stream relative-warped-8.mkv "$(scene 300x200 2 gray noise=0.5),crop=64:40:8:150" -g 2 -preset slow -max_relative_error 0.05 -max_error 2 -tools -guesses
stream relative-float-blocks.mkv "$(scene 64x40 2 grayf32le noise=0.2)" -g 2 -preset slow -max_relative_error 0.02 -tools -guesses
stream relative-capped.mkv "$(scene 99x70 2 gray16le "$sensor")" -g 2 -qp 58 -max_relative_error 0.04

# The tool smooth alone.
alone=(-tools -video-outline)
stream smooth-curved.mkv "$(scene 100x70 2 gray16le),geq=lum=3000+400*sin(X/9+N/3)*cos(Y/13)+p(X\,Y)/20" "${alone[@]}" -g 2 -qp 40 -preset slow
stream smooth-holes.mkv "$(scene 131x75 2 gray16le "$sensor")" "${alone[@]}" -g 2 -qp 46 -slices 2
stream smooth-8.mkv "$(scene 77x45 1 gray),geq=lum=128+120*sin(X/9)*cos(Y/13)" -qp 7 -tools -lut-outline
stream smooth-coarse.mkv "$(scene 77x45 1 gray16le noise=9),lut=y=mod(val*19\,65536)" "${alone[@]}" -qp 88 -preset ultrafast

# The tool outline.
stream outline-shapes.mkv "$(scene 131x75 2 gray noise=1)" -g 2 -qp 22 -preset slow -tools -smooth-video
stream outline-holes.mkv "$(scene 131x75 3 gray16le "$sensor:speed=6")" -g 3 -qp 52 -slices 2 -tools -video
stream outline-specks.mkv "$(scene 70x30 5 gray16le noise=1:holes=0.3:speed=0)" -g 5 -qp 58 -scene_cut 0
stream outline-narrow.mkv "$(scene 3x70 2 gray16le noise=2:holes=0.2)" -g 2 -qp 76 -scene_cut 0

# The tool video. flight SIZE FRAMES FORMAT UNIT: the camera rolls and nears some hills, and the corners are holes.
flight() {
    local u='(X-W/2)*cos(N/25)-(Y-H/2)*sin(N/25)' v='(X-W/2)*sin(N/25)+(Y-H/2)*cos(N/25)'
    local hills="900*sin(($u)*(1-N/60)/11)*cos(($v)*(1-N/60)/14)"
    echo "$(scene "${@:1:3}"),geq=lum=if(gt(hypot(X-W/2\,Y-H/2)\,105+N)\,0\,(3000-50*N+$hills)*$4):i=n"
}
moving=(-g 99 -scene_cut 0)
stream video-fine.mkv "$(scene 100x70 3 gray16le speed=2)" "${moving[@]}" -qp 40 -tools -smooth-outline
stream video-pose.mkv "$(flight 200x140 3 gray16le 1)" "${moving[@]}" -qp 28 -slices 2
stream video-pose-disparity.mkv "$(flight 200x140 2 gray16le 1)" "${moving[@]}" -qp 28 -depth_kind disparity
stream video-pose-ahead.mkv "$(flight 200x140 4 grayf32le 0.001)" "${moving[@]}" -qp 40 -bf 2
stream video-still.mkv "$(scene 48x32 18 gray16le noise=1:holes=0.002:speed=0.3)" "${moving[@]}" -qp 52
stream video-ahead.mkv "$(scene 70x45 19 gray speed=2)" -g 18 -scene_cut 0 -qp 28 -bf 16
stream video-ahead-lines.mkv "$(scene 50x34 7 gray16le noise=2),geq=lum=if(mod(N\,3)\,p(X\,Y)\,p(X\,Y)-mod(p(X\,Y)\,900)):i=n" \
    "${moving[@]}" -qp 34 -bf 3 -holes none
stream video-ahead-exact.mkv "$(scene 40x24 6 gray16le noise=1:speed=0)" "${moving[@]}" -qp 0 -bf 3
stream video-ahead-holes.mkv "$(scene 140x130 5 gray16le),geq=lum=if(lt(hypot(X-24-2*N\,(Y-64)/2)\,16)\,0\,3000+300*sin(X/9)*cos(Y/7)+p(X\,Y)/9):i=n" \
    "${moving[@]}" -qp 52 -bf 3 -slices 2
stream video-ahead-field.mkv "$(scene 140x130 5 gray16le),geq=lum=if(lt(X\,60)*gt(sin((X-5*min(N\,3))/4)*cos((Y-2*min(N\,3))/5)\,0.4)\,0\,3000+300*sin(X/9)):i=n" \
    "${moving[@]}" -qp 52 -bf 3 -slices 2
stream video-pose-tall.mkv "$(flight 140x200 3 gray16le 10),addroi=0:0:64:64:-1/9" "${moving[@]}" -qp 46 -bf 1
stream video-scales.mkv "$(scene 60x40 4 grayf32le noise=0.1),geq=lum=p(X\,Y)+if(eq(N\,2)*lt(X\,9)\,900):i=n" "${moving[@]}" -qp 46
stream video-table.mkv "$(scene 100x70 3 gray speed=2),lut=y=val-mod(val\,24)" "${moving[@]}" -qp 34
stream video-sceneless.mkv "$(scene 100x70 3 gray16le speed=2)" "${moving[@]}" -qp 46 -preset ultrafast
stream video-views.mkv "$(cameras 70x40 3 gray16le "$sensor")" "${moving[@]}" -qp 52 -views 2
stream video-colour.mkv "$(pair 67x45 3 gray16le "$sensor:speed=3")" "${traced[@]}" "${moving[@]}" -qp 52
stream video-capped.mkv "$(scene 70x45 4 gray16le noise=1)" "${moving[@]}" -qp 58 -bf 2 -max_error 150
stream video-bounded.mkv "$(scene 200x120 3 gray16le noise=0.2),crop=32:20:8:96" "${moving[@]}" -preset slow -max_relative_error 0.002

# The tool lockstep. medium takes the summed method, and fast the direct one.
# cliffs is not smooth, and specks is. Both have a corner of 16-bit noise, for the largest `low`.
cliffs='mod(if(lt(X\,16)*lt(Y\,40)\,4099*X*X*Y*Y\,61*(p(X\,Y)-mod(p(X\,Y)\,200)))\,65536)'
specks='if(between(X\,44\,50)*between(Y\,3\,6)*mod(X+Y\,3)\,0\,1+65534*eq(Y\,31)*not(mod(sqrt(8*X+1)\,1)*mod(X\,7)))'
specks="if(lt(X\,40)*lt(Y\,16)\,if(lt(X\,12)\,mod(4099*X*X*Y*Y\,65536)\,p(X\,Y))\,$specks)"
for kind in summed:medium direct:fast; do
    method=${kind%:*} alone=(-preset "${kind#*:}" -tools -lut)
    stream "$method-smooth.mkv" "$(scene 131x75 1 gray16le "$sensor")" "${alone[@]}"
    stream "$method-steps.mkv" "$(scene 100x70 1 gray16le "$sensor")$coarse" "${alone[@]}" -slices 2
    stream "$method-8.mkv" "$(scene 77x45 2 gray noise=1:holes=0.1)" -preset "${kind#*:}"
    stream "$method-noise.mkv" "$(scene 40x36 1 gray16le noise=40:holes=0.3)" "${alone[@]}"
    stream "$method-jumps.mkv" "$(scene 40x33 1 gray16le noise=0.2),lut=y=mod(val*61\,65536)" "${alone[@]}"
    stream "$method-narrow.mkv" "$(scene 2x200 1 gray16le noise=1)" "${alone[@]}"
    stream "$method-low.mkv" "$(scene 200x5 1 gray16le "$sensor")" "${alone[@]}"
    stream "$method-calm.mkv" "$(scene 260x40 1 gray16le noise=1),geq=lum=if(lt(X\,90)\,p(X\,Y)\,eq(X\,230)*eq(Y\,9)+900*gt(Y\,19)):i=n" "${alone[@]}"
    stream "$method-bounded.mkv" "$(scene 97x65 1 gray16le noise=2:holes=0.03)" -preset "${kind#*:}" -max_error 9
    stream "$method-cliffs.mkv" "$(scene 100x70 1 gray16le holes=0.03),geq=lum=$cliffs:i=n" -preset "${kind#*:}" -tools -lut-guesses
    stream "$method-specks.mkv" "$(scene 90x32 1 gray16le noise=1),geq=lum=$specks:i=n" "${alone[@]}"
done
