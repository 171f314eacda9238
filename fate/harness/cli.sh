#!/usr/bin/env bash
# Usage: [ONLY=pattern] cli.sh VARIANT
# Run each fate/cli/*.sh as "bash TEST FFMPEG FFPROBE" in an empty folder.
# Status 0 is a pass and 77 a skip.

. ffbuild/lib.sh
. fate/harness/report.sh

root=$PWD
export FFMPEG=$root/build/obj/$1/ffmpeg FFPROBE=$root/build/obj/$1/ffprobe

for test in fate/cli/*.sh; do
    name=$(basename "$test" .sh)
    # shellcheck disable=SC2053  # ONLY is a pattern
    [[ $name == ${ONLY:-*} ]] || continue
    work=build/obj/$1/tests/cli/$name
    rm -rf "$work"
    mkdir -p "$work"
    echo "TEST    $name"
    status=0
    (cd "$work" && timeout 300 bash "$root/$test" "$FFMPEG" "$FFPROBE") </dev/null &>"$work.log" || status=$?
    case $status in
    0) pass; rm -rf "$work" ;;
    77) skip "$name: $(tail -n 1 "$work.log")" ;;
    *) fail "$name: status $status; its files are in $work"; tail -n 40 "$work.log" ;;
    esac
done
[[ -z ${ONLY:-} ]] || ((passed + failed + skipped)) || die "no test in fate/cli matches $ONLY"
report cli
