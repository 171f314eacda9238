#!/usr/bin/env bash
# depthintra-dataset on folders of images.

# shellcheck source=fate/cli/dataset.bash
. "$(dirname "$0")/dataset.bash"

mkdir plain
scene 11 '' plain/%d.png
want=$(values -i plain/%d.png)

# Awkward names stay text, 10 follows 9, and the sources are left as they were.
odd=$'it\'s "深度" $(touch ran) {} %d: a\nb\xff'
mkdir -p "set/$odd"
for i in {1..11}; do cp "plain/$i.png" "set/$odd/$odd $i.png"; done
before=$(tar -c set | cksum)
converts '1 converted, 0 done before, 0 failed' -o 'out {1} #?' set --part-frames 4 --rate 30000/1001 -- -depth_unit 1/1000
cp "out {1} #?/set/$odd.mp4" odd.mp4
same values "$(values -i odd.mp4)" "$want"
same 'the last time' "$(times_of odd.mp4 | cut -d ' ' -f 11)" 0.333667
same unit "$("$FFPROBE" -v error -show_entries stream=depth_unit -of csv=p=0 odd.mp4)" 1/1000
same sources "$(tar -c set | cksum)" "$before"
[[ ! -e ran ]] || fail "a file name was run"

# TUM's layout: the times are kept, and the colour is one line.
mkdir -p tum/{depth,rgb}
i=0
for time in 1305031102.160407 1305031102.194330 1305031102.194331 1305031102.5 1305031110.000001; do
    cp "plain/$((++i)).png" "tum/depth/$time.png"
done
scene 1 :output=color tum/rgb/1305031102.175304.png
converts '1 converted, 0 done before, 0 failed' -o out tum --part-frames 2
same 'lines on the colour' "$(grep -c 'tum/rgb.*is a colour picture' log)" 1
[[ ! -e out/tum/rgb.mp4 ]] || fail "the colour has a result"
converts '0 converted, 1 done before, 0 failed' -o out tum --part-frames 2 --match 'depth/*'
same times "$(times_of out/tum/depth.mp4)" '0.000000 0.033923 0.033924 0.339593 7.839594'
same origin "$("$FFPROBE" -v error -show_entries format_tags=time_origin -of csv=p=0 out/tum/depth.mp4)" 1305031102.160407
same values "$(values -i out/tum/depth.mp4 -enc_time_base demux)" "$(head -n 5 <<<"$want")"
grep -qF 1305031102.5.png out/tum/depth.mp4.json || fail "the record lacks a name"

# Floats, depth saved as RGB, and two sequences in a folder; exact, then within a bound.
mkdir kinds
scene 2 :format=grayf32le kinds/far_%d.pfm
scene 2 :format=gray -pix_fmt rgb24 kinds/%d.near.png
converts '2 converted, 0 done before, 0 failed' -o out kinds --container nut
same floats "$(values -i out/kinds/far.nut)" "$(values -i kinds/far_%d.pfm)"
same RGB "$(values -i out/kinds/near.nut)" "$(values -i kinds/%d.near.png -vf extractplanes=r)"
converts '2 converted, 0 done before, 0 failed' -o bounded kinds -- -max_error 1.5
scene 1 '' -update 1 still.tiff
converts '1 converted, 0 done before, 0 failed' -o out still.tiff -- -texture_qp 20
grep -q '^warning: .*-texture_qp does nothing' log || fail "the encoder's warning is lost: $(<log)"
mkdir ns
cp plain/1.png ns/1403636579763555584.png
cp plain/2.png ns/1403636579813555456.png
converts '1 converted, 0 done before, 0 failed' -o out ns --timestamps ns -- -qp 30
same nanoseconds "$(times_of out/ns.mp4)" '0.000000 0.050000'

# Nothing is converted on the quiet, within a part or between two.
cp -R plain mixed
scene 1 :format=gray -update 1 mixed/7.png
rejects 'mixed/7.png: the size or pixel format' -o out mixed
scene 1 :size=32x32 -update 1 mixed/7.png
rejects 'size or pixel format' -o out mixed
rm mixed/{8..11}.png
rejects 'mixed/7.png: the size' -o out mixed --part-frames 6
head -c 900 plain/7.png >mixed/7.png
rejects 'mixed/7.png: the PNG is cut short' -o out mixed
cp plain/7.png mixed/7.png
printf damage | dd of=mixed/7.png bs=1 seek=500 conv=notrunc status=none
rejects 'CRC mismatch' -o out mixed
[[ ! -e out/mixed.mp4 ]] || fail "a failed source has a result"
printf 'P5 2 1 1000\n\0\1\0\2' >scaled.pgm
printf 'Pf\n1 1\n-0.5\n\0\0\200\77' >stored.pfm
converts '2 converted, 0 done before, 0 failed' -o out scaled.pgm stored.pfm
same 'a PGM with a maximum' "$(ff -v error -i out/scaled.mp4 -f rawvideo - | od -An -tu2 | xargs)" '1 2'
same 'a PFM with a scale' "$(ff -v error -i out/stored.mp4 -f rawvideo - | od -An -tf4 | xargs)" 1

# The check finds values, holes and frames that were changed on the way.
rejects 'frame 0 does not decode' -o out plain -- -vf hflip
rejects 'between hole and valid' -o out plain -- -max_error 2 -vf hflip
rejects 'more than the bound 2' -o out plain -- -max_error 2 -holes none -vf hflip
rejects 'more than the bound 0.1 % of the value' -o out plain -- -max_relative_error 0.001 -holes none -vf hflip
rejects '3 of 11 frames' -o out plain -- -frames:v 3

mkdir empty
rejects 'holds no images' -o out empty
rejects 'no file or folder' -o out absent
rejects 'would both become' -o out plain/1.png mixed/1.png
rejects 'is not a rate' -o out plain --rate 1/0
