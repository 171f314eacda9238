#!/usr/bin/env bash
# The unit, kind and intrinsics travel in the stream, and are never guessed.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

camera() { echo "$(field "$1" depth_unit) $(field "$1" depth_kind) $(field "$1" intrinsics)"; }
mode() { echo "$(field "$1" profile) $(field "$1" mode) $(field "$1" max_error) $(field "$1" holes)"; }
given="1/4000 distance 517.306408,-516.469215,318.64304,0"

encode plain.mkv
same "no camera" "$(camera plain.mkv)" "0/1 unknown unknown"
same lossless "$(mode plain.mkv)" "Lossless lossless 0 0"
encode -max_error 2.7 -holes 65535 bounded.mkv
same bounded "$(mode bounded.mkv)" "Bounded bounded 2 65535"
same "no share" "$(field bounded.mkv max_relative_error)" none
encode -max_relative_error 0.01 relative.mkv
same relative "$(mode relative.mkv) $(field relative.mkv max_relative_error)" "Bounded bounded none 0 0.01"
encode -max_relative_error 0.25 -max_error 3 -qp 50 both.mkv
same both "$(mode both.mkv) $(field both.mkv max_relative_error)" "Lossy lossy 3 0 0.25"
encode -q:v 30 -holes none lossy.mkv
same lossy "$(mode lossy.mkv)" "Lossy lossy none none"

encode -g 4 -depth_unit 1/4000 -depth_kind distance -intrinsics "${given##* }" a.mkv
same "the encoder's options" "$(camera a.mkv)" "$given"
same "every frame" "$("$FFPROBE" -v error -show_frames a.mkv | grep -c '^TAG:depth_unit=1/4000$')" 12
for container in mp4 mov nut avi; do
    ff -v error -ss 0.4 -i a.mkv -c copy "cut.$container"
    same "a cut into $container" "$(camera "cut.$container")" "$given"
done

ff -v error -i a.mkv -c:v depthintra -qp 40 again.mp4
same re-encoding "$(camera again.mp4)" "$given"
ff -v error -i a.mkv -c:v depthintra -depth_unit 0.001 changed.mkv
same "a new unit" "$(camera changed.mkv)" "1/1000 ${given#* }"
logs "intrinsics are for another picture size" -i a.mkv -vf crop=50:40 -c:v depthintra cropped.mkv
same cropping "$(camera cropped.mkv)" "1/4000 distance unknown"
