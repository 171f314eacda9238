#!/usr/bin/env bash
# depthintra-dataset on recordings: splitting, resuming, and other hosts.

# shellcheck source=fate/cli/dataset.bash
. "$(dirname "$0")/dataset.bash"

# Uneven times from 5 s on, and a key frame at every fifth.
scene 14 '' -vf 'settb=1/1000,setpts=5000+N*33+N*N' -fps_mode passthrough -enc_time_base 1/1000 -c:v ffv1 -g 5 take.mkv
want=$(values -i take.mkv -enc_time_base demux)
for container in mp4 nut mkv; do
    converts '1 converted, 0 done before, 0 failed' -o out take.mkv --part-frames 3 --container $container -- -g 3
    same 'parts' "$(head -n 1 log)" '1 to convert, 3 parts to encode'
    same "$container values" "$(values -i out/take.$container -enc_time_base demux)" "$want"
    same "$container times" "$(times_of out/take.$container | cut -d ' ' -f 1,6,14)" '0.000000 0.190000 0.598000'
done
grep -qF '"time_origin": "5"' out/take.mp4.json || fail "the origin is not 5: $(<out/take.mp4.json)"
converts '1 converted, 0 done before, 0 failed' -o bounded take.mkv --part-frames 3 -- -max_error 3

# A result is replaced only on request, and a source never.
rejects '--overwrite replaces it' -o out take.mkv
converts '1 converted, 0 done before, 0 failed' -o out take.mkv --overwrite
truncate -s -1 out/take.mp4
rejects '--overwrite replaces it' -o out take.mkv
rejects 'would replace a source' -o . take.mkv --container mkv --overwrite
head -c 20000 take.mkv >cut.mkv
rejects 'ended prematurely' -o out cut.mkv
# FFV1 would fill a damaged slice from the frame before.
ff -v error -i take.mkv -c:v ffv1 -level 3 -slicecrc 1 damaged.avi
printf damage | dd of=damaged.avi bs=1 seek=20000 conv=notrunc status=none
rejects 'CRC mismatch' -o out damaged.avi

# The depth among several streams.
ff -v error -f lavfi -i testsrc2=size=64x48:duration=0.2 -i take.mkv -map 0 -map 1 -c:v ffv1 -fps_mode passthrough \
    -enc_time_base 1/1000 two.mkv
rejects '0 (yuv420p), 1 (gray16le)' -o out two.mkv
rejects 'a colour video' -o out two.mkv --stream 0
ff -v error -i two.mkv -map 0 -c copy -metadata:s:1 title=DEPTH kinect.mkv
converts '1 converted, 0 done before, 0 failed' -o out kinect.mkv --part-frames 3
same 'the titled stream' "$(values -i out/kinect.mp4 -enc_time_base demux)" "$want"

# Resuming: an ffmpeg that fails on the last part, as long as the file "broken" is there.
mkdir flaky
ln -s "$FFPROBE" flaky/ffprobe
cat >flaky/ffmpeg <<'END'
#!/bin/sh
case $* in *start_pts=5430*) [ ! -e broken ] || exit 1 ;; esac
exec "$FFMPEG" "$@"
END
chmod +x flaky/ffmpeg
touch broken
resumed=(-o resumed take.mkv --part-frames 3 --ffmpeg flaky/ffmpeg)
rejects '0 converted, 0 done before, 1 failed' "${resumed[@]}"
[[ ! -e resumed/take.mp4 ]] || fail "an unfinished source has a result"
rm broken
cp -R resumed unfinished
converts '1 converted, 0 done before, 0 failed' "${resumed[@]}"
same 'parts left' "$(head -n 1 log)" '1 to convert, 1 parts to encode'
same 'resumed values' "$(values -i resumed/take.mp4 -enc_time_base demux)" "$want"
converts '0 converted, 1 done before, 0 failed' "${resumed[@]}"

# A part that was damaged while it waited is encoded again.
printf damage | dd of="$(echo unfinished/.depthintra/*/0.nut)" bs=1 seek=1000 conv=notrunc status=none
converts '1 converted, 0 done before, 0 failed' -o unfinished take.mkv --part-frames 3
same 'parts left' "$(head -n 1 log)" '1 to convert, 2 parts to encode'
same 'repaired values' "$(values -i unfinished/take.mp4 -enc_time_base demux)" "$want"

exec {lock}>resumed/.depthintra/lock
flock "$lock"
rejects 'another conversion' "${resumed[@]}"

# Other hosts: an ssh that notes the host and runs the command here, from another folder.
mkdir mock
cat >mock/ssh <<'END'
#!/bin/sh
while [ "$1" != -- ]; do host=$1; shift; done
shift
echo "$host" >>"$(dirname "$0")/hosts"
cd / && exec sh -c "$*"
END
chmod +x mock/ssh
printf '\xef\xbb\xbf1/a.invalid\r\n# a comment\r\n\r\n1/b.invalid\r\n' >logins
PATH=$PWD/mock:$PATH converts '1 converted, 0 done before, 0 failed' -o "far 'away'" take.mkv --part-frames 3 --sshloginfile logins
same hosts "$(sort -u mock/hosts | xargs)" 'a.invalid b.invalid'
same 'remote values' "$(values -i "far 'away'/take.mp4" -enc_time_base demux)" "$want"
echo '# nobody' >logins
rejects 'names no host' -o out take.mkv --sshloginfile logins
