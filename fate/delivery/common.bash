# Shared by the tests of what is delivered. ROOT is the checkout.

# shellcheck source=fate/cli/filters.bash
. "$ROOT/fate/cli/filters.bash"

make_here() { make -s -C "$ROOT" "$@"; }

needs() { (cd "$ROOT" && ffbuild/packages.sh "$@"); }

# fails TEXT COMMAND...
fails() {
    local text=$1
    shift
    if "$@" &>log; then fail "accepted: $*"; fi
    grep -qF -- "$text" log || fail "$*: no '$text' in $(<log)"
}
