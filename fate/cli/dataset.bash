# Shared by the tests of depthintra-dataset.

root=$(dirname "$0")/../..
# shellcheck source=fate/cli/filters.bash
. "$root/fate/cli/filters.bash"

tool=$root/tools/depthintra-dataset

# converts SUMMARY ARGUMENT...
converts() {
    local summary=$1
    shift
    "$tool" "$@" &>log || fail "$*: $(<log)"
    same "$*" "$(tail -n 1 log)" "$summary"
}

# rejects TEXT ARGUMENT...
rejects() {
    local text=$1
    shift
    if "$tool" "$@" &>log; then fail "accepted: $*"; fi
    grep -qF -- "$text" log || fail "$*: no '$text' in $(<log)"
    if grep -q Traceback log; then fail "$*: $(<log)"; fi
}

# scene FRAMES SCENE_OPTIONS OUTPUT_ARGUMENT...
scene() { ff -v error -f lavfi -i "depthscene=size=64x48:noise=2:holes=0.05$2" -frames:v "$1" "${@:3}"; }

# values ARGUMENT...: the MD5 of each frame.
values() { sums "$@" | cut -d , -f 6; }

times_of() { "$FFPROBE" -v error -select_streams "${2:-v}" -show_entries packet=pts_time -of csv=p=0 "$1" | sort -n | xargs; }
