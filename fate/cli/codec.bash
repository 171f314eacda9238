# shellcheck shell=bash
# Shared by the tests of the codec.

# shellcheck source=fate/cli/filters.bash
. "${BASH_SOURCE%/*}/filters.bash"

# Twelve frames at 10 a second.
scene=depthscene=s=96x72:r=10:d=1.2:noise=1:holes=0.02

# encode OPTION... OUTPUT: the scene, without a word from the encoder.
encode() {
    ff -v warning -lavfi "$scene" -c:v depthintra "$@" 2>log || fail "$*: $(<log)"
    [[ ! -s log ]] || fail "$*: $(<log)"
}

# frames ARGUMENT...: the MD5 of each output frame; there must be one.
frames() { sums "$@" | awk '{ print $NF } END { exit !NR }'; }

# expect WHAT WANT ARGUMENT...: these give the frames WANT.
expect() {
    local got
    got=$(frames "${@:3}") || fail "$1: decoding failed"
    same "$1" "$got" "$2"
}

# field FILE NAME: what ffprobe says of the stream.
field() { "$FFPROBE" -v error -show_streams "$1" | sed -n "s/^$2=//p"; }

# logs TEXT ARGUMENT...: ffmpeg succeeds, and logs TEXT.
logs() {
    ff -v warning "${@:2}" 2>log || fail "${*:2}: $(<log)"
    grep -qF -- "$1" log || fail "${*:2}: no '$1' in $(<log)"
}

# stops TEXT ARGUMENT...: ffmpeg fails, and logs TEXT.
stops() {
    if ff -v warning "${@:2}" 2>log; then fail "${*:2} was accepted"; fi
    grep -qF -- "$1" log || fail "${*:2}: no '$1' in $(<log)"
}

skip() {
    echo "$*"
    exit 77
}

need_libx265() { [[ $(ff -encoders) == *libx265* ]] || skip "this build lacks libx265"; }
