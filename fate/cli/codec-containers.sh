#!/usr/bin/env bash
# Containers, seeking, cutting, stream copy, concatenation and pipes keep every sample.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

source=$(frames -lavfi "$scene")
for container in mkv mp4 mov nut avi; do
    encode -g 4 "exact.$container"
    expect "$container" "$source" -i "exact.$container"

    encode -g 4 -qp 34 "lossy.$container"
    lossy=${lossy:-$(frames -i "lossy.$container")}
    expect "lossy $container" "$lossy" -i "lossy.$container"
    for frame in 4 7 9; do
        expect "seeking to $frame in $container" "$(tail -n +$((frame + 1)) <<<"$lossy")" \
            -ss "0.$frame" -i "lossy.$container"
    done

    ff -v error -ss 0.4 -i "lossy.$container" -frames:v 6 -c copy cut.mkv
    expect "a cut of $container" "$(sed -n 5,10p <<<"$lossy")" -i cut.mkv
    ff -v error -i exact.mkv -c copy "copy.$container"
    expect "a copy into $container" "$source" -i "copy.$container"
done

expect "key frames alone" "$(sed -n '1p;5p;9p' <<<"$source")" -skip_frame nokey -i exact.mkv
encode -g 100 -force_key_frames 0.5 forced.mkv
expect "a forced key frame" "$(sed -n '1p;6p' <<<"$source")" -skip_frame nokey -i forced.mkv

for muxer in nut matroska; do
    encode -g 4 -f "$muxer" - | expect "a $muxer pipe" "$source" -i -
done

# Parts that were encoded apart, and in different modes.
encode -frames:v 5 -preset ultrafast first.mkv
printf 'file %s\n' first.mkv lossy.mkv exact.mkv >list
ff -v error -f concat -i list -c copy joined.mp4
expect concatenation "$(head -n 5 <<<"$source")"$'\n'"$lossy"$'\n'"$source" -i joined.mp4
