#!/usr/bin/env bash
# Frame threads change neither bytes nor frames, and the command loses nothing to its delay.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

parallel=(-thread_type frame -threads 3)
packets() { frames -i "$1" -c copy; }

for options in "-preset ultrafast" "-max_error 2" "-qp 40" "-b:v 50k" "-g 4" "-g 6 -bf 2 -qp 50"; do
    read -ra words <<<"$options"
    encode -threads 1 "${words[@]}" one.mp4
    encode "${parallel[@]}" "${words[@]}" many.mp4
    same "packets with $options" "$(packets many.mp4)" "$(packets one.mp4)"
    same "frames and times with $options" "$(sums "${parallel[@]}" -i one.mp4)" "$(sums -threads 1 -i one.mp4)"
done
encode -thread_type frame auto.mp4
encode one.mp4
same "packets with a thread for each core" "$(packets auto.mp4)" "$(packets one.mp4)"
same "a seek" "$(sums "${parallel[@]}" -ss 0.5 -i one.mp4)" "$(sums -ss 0.5 -i one.mp4)"
same "a loop" "$(sums "${parallel[@]}" -stream_loop 2 -i one.mp4)" "$(sums -stream_loop 2 -i one.mp4)"
same "ffprobe" "$("$FFPROBE" -v error "${parallel[@]}" -show_frames one.mp4)" "$("$FFPROBE" -v error -show_frames one.mp4)"

encode -frames 1 "${parallel[@]}" still.mp4
expect "a single frame" "$(frames -i one.mp4 -frames 1)" "${parallel[@]}" -i still.mp4

# With damage in frames 2 and 11, one error comes while packets are still sent, and one after the last.
cp one.mp4 damaged.mp4
for line in 3 12; do
    IFS=, read -r size position < <("$FFPROBE" -v error -show_entries packet=size,pos -of csv=p=0 one.mp4 | sed -n "${line}p")
    printf damage | dd of=damaged.mp4 bs=1 seek=$((position + size / 2)) conv=notrunc status=none
done
expect "frames around errors" "$(frames -i one.mp4 | sed '3d;12d')" \
    "${parallel[@]}" -err_detect explode -i damaged.mp4 -fps_mode passthrough 2>log
same "messages" "$(grep -c 'CRC mismatch' log)" 2
