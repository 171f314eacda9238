#!/usr/bin/env bash
# depthcompare on maps whose errors are known.

# shellcheck source=fate/cli/filters.bash
. "${BASH_SOURCE%/*}/filters.bash"

# map FORMAT EXPRESSION: two frames of 10x10.
map() { echo "nullsrc=s=10x10:r=2:d=1,format=$1,geq=lum='$2'"; }
# compare MAIN REFERENCE [OPTIONS]
compare() { echo "$1[a];$2[b];[a][b]depthcompare=${3:-peak=0}"; }

# Column 0 is a hole in one map and column 1 in the other; row 0 is off by 10.
main=$(map gray16 'gt(X,0)*(1000+10*eq(Y,0))')
reference=$(map gray16 'not(eq(X,1))*1000')
says "frames:2 psnr:86.3295 mse:10 max_error:10 valid:160 changed_holes:40 max_relative_error:0.01" "$(compare "$main" "$reference")"
says "psnr:50.0000 mse:10 " "$(compare "$main" "$reference,format=gray16be" peak=1000)"
says "max_error:1010 valid:200 changed_holes:0" "$(compare "$main" "$reference" holes=none)"
says "valid:2 changed_holes:54" "$(compare "$main" "$reference" holes=1000)"

# At 8 bits 0 is a value, and Y is taken as it is.
says "psnr:inf mse:0 max_error:0 valid:200" "$(compare "$(map gray X)" "$(map yuv420p X)")"
says "psnr:48.1308 mse:1 " "$(compare "$(map gray X)" "$(map gray X+1)")"

# Floats: 2, NaN, infinity and 0 against 4, 1, NaN and 0.
printf '\0\0\0\x40\0\0\xc0\x7f\0\0\x80\x7f\0\0\0\0' >main
printf '\x40\x80\0\0\x3f\x80\0\0\x7f\xc0\0\0\0\0\0\0' >reference
ff -f rawvideo -s 2x2 -pix_fmt grayf32le -i main -f rawvideo -s 2x2 -pix_fmt grayf32be -i reference \
    -lavfi depthcompare -f rawvideo passed 2>log
grep -qF "psnr:9.0309 mse:2 max_error:2 valid:2 changed_holes:1 max_relative_error:0.5" log || fail "floats: $(<log)"
cmp main passed

# Matroska rounds the times to milliseconds.
ff -v error -lavfi depthscene=s=32x24:d=1 -c:v ffv1 rounded.mkv
ff -i rounded.mkv -f lavfi -i depthscene=s=32x24:d=1 -lavfi depthcompare -f null - 2>log
grep -qF "frames:30 psnr:inf" log || fail "rounded times: $(<log)"

says "1 main and 0 reference frames" "$(compare "$main" "$reference,trim=end_frame=1")"
says "0 main and 1 reference frames" "$(compare "$main,trim=start_frame=1" "$reference")"
refuses "bit depths differ" "$(compare "$main" "$(map gray12 X)")"
refuses "is 8x10 but" "$(compare "$main" "$reference,crop=8:10")"
refuses "not rgb24" "$(compare "$main" "$reference,format=rgb24")"
refuses "not a value that 16-bit samples can have" "$(compare "$main" "$reference" holes=65536)"
refuses "auto, none or a value" "$(compare "$main" "$reference" holes=some)"
