#!/usr/bin/env bash
# Bad, conflicting and idle options are named.

# shellcheck source=fate/cli/codec.bash
. "${BASH_SOURCE%/*}/codec.bash"

# with CHECK: read lines of "TEXT|OPTIONS".
with() {
    local text line options
    while IFS='|' read -r text line; do
        read -ra options <<<"$line"
        "$1" "$text" -lavfi "$scene" -frames:v 1 -c:v depthintra "${options[@]}" -f null -
    done
}

with stops <<'END'
holes takes auto, none or a value|-holes zero
not a value that 16-bit samples can have|-holes 65536
not a value that 16-bit samples can have|-holes 0.5
not a value that 32-bit samples can have|-pix_fmt grayf32le -holes 1e39
out of range|-qp 100
out of range|-max_error -2
-max_error|-max_error -0.5
max_error|-max_error nan
one per cent is 0.01|-max_relative_error 1
max_relative_error|-max_relative_error nan
-level 1 has no|-max_relative_error 0.01 -level 1
out of range|-views 17
option preset|-preset quick
option tools|-tools -planes
-q:v is another name for -qp|-q:v 30 -qp 30
-q:v is another name for -qp|-q:v 100
give one of them|-qp 30 -b:v 1M
-maxrate and -bufsize go together|-b:v 1M -maxrate 2M
-maxrate and -bufsize go together|-b:v 1M -maxrate 500k -bufsize 1M
-maxrate and -bufsize go together|-maxrate 1M -bufsize 1M
-fast takes had, bayes, skip and gates|-qp 30 -fast +quick
-slices is at most 64|-slices 65
-intrinsics needs fx,fy,cx,cy|-intrinsics 525,525,320
-intrinsics needs fx,fy,cx,cy|-intrinsics 0,525,320,240
-intrinsics needs fx,fy,cx,cy|-intrinsics 525,525,320,240,1
depth_unit|-depth_unit -1/1000
depth_unit|-depth_unit 1/0
-inherit_thresholds needs -inherit|-inherit_thresholds 50
-inherit_thresholds takes one number|-inherit gradientmax -inherit_thresholds 1,2
-inherit_thresholds takes one number|-inherit gradientmax -inherit_thresholds 9000
-vso needs -vso_shift|-qp 30 -vso pixel
vso_shift|-qp 30 -vso pixel -vso_shift nan
-texture off ignores|-qp 30 -vso pixel -vso_shift 1 -texture off
[0][1]depthtexture|-texture guide
[0][1]depthtexture|-qp 30 -vso pixel -vso_shift 1
END

with logs <<'END'
less than a step of the samples|-max_error 0.5
do nothing where -max_error allows no error|-qp 30 -max_error 0
less than a step of the samples|-max_relative_error 1e-6
-only_bins does nothing|-only_bins 1
-texture_qp does nothing|-texture_qp 30
-texture_params does nothing|-texture_params rd=2
-inherit does nothing|-qp 30 -inherit always
-vso_shift does nothing|-qp 30 -vso_shift 1
-fast does nothing|-fast +had
-fast skip does nothing|-qp 30 -fast +skip
-views does nothing|-views 2
-scene_cut does nothing|-scene_cut 0
-tools (except lut, colour, guesses and lockstep) does nothing|-tools -plane
-g does nothing|-preset ultrafast -g 8
END

encode -qp 30 qp.nut
encode -q:v 30 q.nut
expect "-q:v" "$(frames -i qp.nut)" -i q.nut

stops "holds no colour" -layer texture -i qp.nut -f null -
stops "describe the depth" -layer texture -draw 1 -i qp.nut -f null -
stops "holds no colour" -i qp.nut -c copy -bsf:v depthintra_texture -f null -
stops "max pixel count" -max_pixels 1000 -i qp.nut -f null -
