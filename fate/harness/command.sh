#!/usr/bin/env bash
# Usage: [ONLY=expression] command.sh VARIANT
# Run fate/command: plain ffmpeg commands on files that other libraries wrote.

. ffbuild/lib.sh
. fate/harness/sanitizer.sh

ffbuild/build.sh "$1" ffmpeg ffprobe
ffbuild/venv.sh test
FFMPEG=$PWD/build/obj/$1/ffmpeg FFPROBE=$PWD/build/obj/$1/ffprobe \
    build/venv/test/bin/python -B -m pytest -q -p no:cacheprovider fate/command ${ONLY:+-k "$ONLY"}
