# Shared by the tests of what is delivered. ROOT is the checkout.

# shellcheck source=fate/cli/filters.bash
. "$ROOT/fate/cli/filters.bash"

make_here() { make -s -C "$ROOT" "$@"; }

needs() { (cd "$ROOT" && ffbuild/packages.sh "$@"); }

# flip FILE FRAME OFFSET MASK: change the byte at that offset from where a frame's packet starts.
flip() {
    local at byte
    at=$(($("$FFPROBE" -v error -show_entries packet=pos -of csv=p=0 "$1" | sed -n "$(($2 + 1))p") + $3))
    byte=$(od -An -tu1 -j "$at" -N 1 "$1")
    printf %b "\\0$(printf %o $((byte ^ $4)))" | dd of="$1" bs=1 seek="$at" conv=notrunc status=none
}

# fails TEXT COMMAND...
fails() {
    local text=$1
    shift
    if "$@" &>log; then fail "accepted: $*"; fi
    grep -qF -- "$text" log || fail "$*: no '$text' in $(<log)"
}
