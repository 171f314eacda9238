# Usage: exchange.bash FFMPEG...
# A file that any of these builds writes gives the same frames and description in all of them.

set -euo pipefail

programs=("$@")
scene=depthscene=s=131x75:r=10:d=0.5:noise=1:holes=0.02
pair=$scene:output=both,depthtexture

# samples FFMPEG INPUT_OPTION...
samples() { "$1" -nostdin -v error -xerror "${@:2}" -f rawvideo - | md5sum; }

description() {
    "${1%ffmpeg}ffprobe" -v error -show_entries stream=profile,pix_fmt,width,height:frame=pts_time,key_frame:frame_tags=depth_unit,intrinsics \
        -of flat "$2" | grep -v side_data
}

reading() {
    samples "$1" -i "$2"
    description "$1" "$2"
    [[ $2 != colour* ]] || samples "$1" -layer texture -i "$2"
}

# exchange FILE SOURCE OPTION...
exchange() {
    local writer reader wanted
    for writer in "${programs[@]}"; do
        [[ $1 != colour* || $("$writer" -v error -encoders) == *libx265* ]] || continue
        "$writer" -nostdin -v error -y -lavfi "$2" -c:v depthintra -depth_unit 1/1000 -intrinsics 100,100,65,37 "${@:3}" "$1"
        wanted=$(reading "$writer" "$1")
        for reader in "${programs[@]}"; do
            diff <(echo "$wanted") <(reading "$reader" "$1") || { echo "$reader misreads $1 of $writer"; return 1; }
            [[ $1 != *exact* || $(samples "$reader" -i "$1") == "$(samples "$writer" -lavfi "$2")" ]] ||
                { echo "$1 of $writer is not exact in $reader"; return 1; }
        done
    done
}

for container in mkv mp4 mov nut avi; do
    exchange exact.$container $scene -g 3
    exchange colour-lossy.$container $pair -g 3 -qp 34 -texture embed
done
exchange colour-exact.mkv $pair -g 3 -texture embed
exchange exact-floats.mkv $scene:format=grayf32le -preset slow
exchange bounded.mp4 $scene -max_error 3 -preset fast
exchange ahead.mp4 $scene -g 5 -qp 46 -bf 2 -holes none
