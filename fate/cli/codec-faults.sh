#!/usr/bin/env bash
# Cut and damaged files, and a full disk.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

source=$(frames -lavfi "$scene")

# A frame whose packet is cut may follow the whole ones, but not without a message.
for container in mp4 mkv nut avi; do
    options=(-g 4)
    [[ $container != mp4 ]] || options+=(-movflags +faststart)
    encode "${options[@]}" "whole.$container"
    "$FFPROBE" -v error -show_entries packet=size,pos -of csv=p=0 "whole.$container" >packets
    for count in 1 6 11; do
        IFS=, read -r size position < <(sed -n "$((count + 1))p" packets)
        head -c $((position + size / 2)) "whole.$container" >"cut.$container"
        got=$(frames -i "cut.$container" 2>log)
        same "$count frames of $container" "$(head -n "$count" <<<"$got")" "$(head -n "$count" <<<"$source")"
        [[ $(wc -l <<<"$got") == "$count" || -s log ]] || fail "a cut frame of $container passed as good"
    done
done

# One changed byte in frame 5 spoils the frames up to the next key frame, and no others.
IFS=, read -r size position < <(sed -n 6p packets)
cp whole.avi damaged.avi
byte=$(od -An -tu1 -j $((position + size / 2)) -N 1 whole.avi)
printf %b "\\0$(printf %o $((byte ^ 4)))" | dd of=damaged.avi bs=1 seek=$((position + size / 2)) conv=notrunc status=none
logs "CRC mismatch" -i damaged.avi -f null -
stops "corrupt decoded frame" -xerror -i damaged.avi -f null -
same "frames around the damage" "$(frames -i damaged.avi 2>log | sed 6,8d)" "$(sed 6,8d <<<"$source")"

if [[ -c /dev/full ]]; then
    for muxer in matroska mp4 nut; do
        stops "No space left on device" -lavfi "$scene" -c:v depthintra -f "$muxer" /dev/full
    done
fi
