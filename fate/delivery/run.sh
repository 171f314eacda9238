#!/usr/bin/env bash
# Usage: run.sh NAME
# Run fate/delivery/NAME.bash in an empty folder outside the checkout.

. ffbuild/lib.sh
. fate/harness/report.sh

work=$(mktemp -d)
export ROOT=$PWD FFMPEG=$PWD/build/bin/ffmpeg
unset PREFIX DESTDIR MAKEFLAGS

echo "TEST    $1"
if (cd "$work" && bash "$ROOT/fate/delivery/$1.bash") </dev/null &>"$work.log"; then
    pass
    rm -rf "$work"
else
    fail "$1: its files are in $work"
    tail -n 40 "$work.log"
fi
rm "$work.log"
report "$1"
