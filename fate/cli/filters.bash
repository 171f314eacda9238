# Shared by the tests of the filters.

set -euo pipefail

ff() { "$FFMPEG" -nostdin -hide_banner -nostats -y "$@"; }

fail() {
    echo "$*"
    exit 1
}

# same WHAT GOT WANT
same() { [[ $2 == "$3" ]] || fail "$1: got '$2', want '$3'"; }

# says TEXT GRAPH: the graph runs, and logs TEXT.
says() {
    ff -lavfi "$2" -f null - 2>log || fail "$2: $(<log)"
    grep -qF -- "$1" log || fail "$2: no '$1' in $(<log)"
}

# refuses TEXT GRAPH: the graph fails, and logs TEXT.
refuses() {
    if ff -lavfi "$2" -frames:v 1 -f null - 2>log; then fail "$2 was accepted"; fi
    grep -qF -- "$1" log || fail "$2: no '$1' in $(<log)"
}

# sums ARGUMENT...: the time, size and MD5 of each output frame.
sums() { ff -v error "$@" -fps_mode passthrough -f framemd5 - | grep -v '^#'; }
