# shellcheck shell=bash
# The count that ends each suite. Sourced after ffbuild/lib.sh.

passed=0
failed=0
skipped=0

pass() { passed=$((passed + 1)); }

fail() {
    failed=$((failed + 1))
    echo "FAIL    $*"
}

skip() {
    skipped=$((skipped + 1))
    echo "SKIP    $*"
}

# report SUITE: print the count; the status is 0 if nothing failed.
report() {
    echo "$1: $passed passed, $failed failed, $skipped skipped"
    ((failed == 0))
}
