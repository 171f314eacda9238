#!/usr/bin/env bash
# Run the README's commands, and check what they wrote.

# shellcheck source=fate/cli/filters.bash
. "$(dirname "$0")/filters.bash"

if [[ $(ff -v error -encoders) != *' libx265 '* ]]; then
    echo "the README needs libx265"
    exit 77
fi

root=$(dirname "$0")/../..
# shellcheck disable=SC2016 # Markdown's backquotes
sed -n '/^```sh/,/^```/p' "$root/README.md" | grep -Ev '^(```|make |export )' >commands
PATH=${FFMPEG%/*}:$root/tools:$PATH bash -e commands &>log || fail "$(tail log)"
grep -q 'lavc.depthintra.bits' log || fail "no statistics: $(tail log)"
same restored "$(sums -i try/again/take/depth_%03d.png)" "$(sums -i try/take/depth_%03d.png)"
same views "$(sums -i try/view_%03d.png | wc -l)" 30
