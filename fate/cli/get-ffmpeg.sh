#!/usr/bin/env bash
# The set-up scripts on miniature sources, in a checkout with an awkward name.

set -euo pipefail

root=$(dirname "$0")/../..
checkout="$PWD/it's a \"checkout\" \$HOME"
mkdir "$checkout"
cp -R "$root"/{configure,ffbuild} "$checkout"
cd "$checkout"

# source_of FOLDER VERSION: make the tree FOLDER and FOLDER.tar.xz.
source_of() {
    mkdir -p "$1/libavcodec"
    echo "$2" >"$1/RELEASE"
    tar -cJ "$1" >"$1.tar.xz"
}

# refused MESSAGE COMMAND...
refused() {
    local message=$1
    shift
    if "$@" 2>said; then echo "accepted: $*"; return 1; fi
    grep -qF -- "$message" said || { echo "expected \"$message\" from: $*"; cat said; return 1; }
}

source_of "a 'tree'" 7.1.2
source_of 'b:tarball' 7.1
source_of newer 7.10

ffbuild/get-ffmpeg.sh "a 'tree'"
grep -x 7.1.2 build/src/RELEASE
touch build/src/kept
ffbuild/get-ffmpeg.sh "a 'tree'"
ffbuild/get-ffmpeg.sh
test -f build/src/kept

ffbuild/get-ffmpeg.sh 'b:tarball.tar.xz'
test ! -f build/src/kept
refused 'is FFmpeg 7.10' ffbuild/get-ffmpeg.sh newer.tar.xz
refused 'cannot unpack' ffbuild/get-ffmpeg.sh configure
refused 'not an FFmpeg tree' ffbuild/get-ffmpeg.sh ffbuild
touch newer/config.h
refused 'configured in place' ffbuild/get-ffmpeg.sh newer
refused 'is not at' ./configure --ffmpeg-source=absent
grep -x 7.1 build/src/RELEASE

command -v curl || { echo "curl is not installed"; exit 77; }
export FFMPEG_URL=file:///proc/self/cwd/newer.tar.xz
refused 'has SHA-256' ffbuild/download-release.sh release
test ! -e release
FFMPEG_SHA256=$(sha256sum <newer.tar.xz | cut -d ' ' -f 1) ffbuild/download-release.sh release
cmp release newer.tar.xz
FFMPEG_URL=$FFMPEG_URL.absent refused 'cannot download' ffbuild/download-release.sh release

echo 'build imaginary-package imaginary-command' >>ffbuild/packages.txt
refused imaginary-package ./configure --no-install
