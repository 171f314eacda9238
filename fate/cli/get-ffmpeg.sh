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

source_of "a 'tree'" 7.1.10
source_of 'b:tarball' 7.1.3
source_of newer 7.10
source_of older 7.1
source_of eight 8.0.1
source_of nine 9.1

ffbuild/get-ffmpeg.sh "a 'tree'"
grep -x 7.1.10 build/src/RELEASE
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
refused 'needs 7.1.3 or later' ffbuild/get-ffmpeg.sh older
refused 'needs 7.1.3 or later' ffbuild/get-ffmpeg.sh older.tar.xz
refused 'needs 8.1.2 or later' ffbuild/get-ffmpeg.sh eight
refused 'asks for 8' ffbuild/get-ffmpeg.sh nine 8
refused 'asks for 9' ffbuild/get-ffmpeg.sh 'b:tarball.tar.xz' 9
refused 'take one of: 7.1 8 9' ./configure --ffmpeg-version=6
refused 'with one of: 7.1 8 9' ./configure --ffmpeg-version
grep -x 7.1.3 build/src/RELEASE

patches() { (. ffbuild/lib.sh && . ffbuild/series.sh && source_patches | cut -d / -f 3- | xargs); }

# A tarball that was fetched before is taken again, and a series inherits the patches of those before it.
[[ $(patches) == 7.1/0001*' 7.1/0004'* && $(patches) != *[89]/* ]]
cp nine.tar.xz build/ffmpeg-9.tar.xz
ffbuild/get-ffmpeg.sh '' 9
ffbuild/get-ffmpeg.sh
grep -x 9.1 build/src/RELEASE
[[ $(patches) == 9/0001*' 7.1/0002'*' 8/0004'* && $(patches) != *7.1/0004* ]]

command -v curl || { echo "curl is not installed"; exit 77; }
export FFMPEG_URL=file:///proc/self/cwd/newer.tar.xz
refused 'has SHA-256' ffbuild/download-release.sh release 7.1
test ! -e release
FFMPEG_SHA256=$(sha256sum <newer.tar.xz | cut -d ' ' -f 1) ffbuild/download-release.sh release 7.1
cmp release newer.tar.xz
FFMPEG_URL=$FFMPEG_URL.absent refused 'cannot download' ffbuild/download-release.sh release 7.1

echo 'build imaginary-package imaginary-command' >>ffbuild/packages.txt
refused imaginary-package ./configure --no-install
