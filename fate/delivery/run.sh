#!/usr/bin/env bash
# Usage: run.sh NAME
# Run fate/delivery/NAME.bash in an empty folder outside the checkout. Status 77 is a skip.

. ffbuild/lib.sh
. fate/harness/report.sh

work=$(mktemp -d)
export ROOT=$PWD FFMPEG=$PWD/build/bin/ffmpeg FFPROBE=$PWD/build/bin/ffprobe
unset PREFIX DESTDIR MAKEFLAGS

echo "TEST    $1"
status=0
(cd "$work" && bash "$ROOT/fate/delivery/$1.bash") </dev/null &>"$work.log" || status=$?
case $status in
0) pass; rm -rf "$work" ;;
77) skip "$1: $(tail -n 1 "$work.log")"; rm -rf "$work" ;;
*) fail "$1: status $status; its files are in $work"; tail -n 40 "$work.log" ;;
esac
rm "$work.log"
report "$1"
