#!/usr/bin/env bash
# Write build/patches: a series that gives a plain tree of the FFmpeg in build/src our sources,
# their registration, the tests and the texi documentation. Nothing is compiled.

. ffbuild/lib.sh
. ffbuild/identity.sh
. ffbuild/series.sh

ffbuild/packages.sh patches
[[ -d build/src ]] || ffbuild/get-ffmpeg.sh "${FFMPEG_SOURCE:-}"

root=$PWD
mapfile -t patches < <(source_patches)
patches=("${patches[@]/#/"$root/"}")
author=$(identity)
address=${author##*<}
export GIT_{AUTHOR,COMMITTER}_NAME="${author% <*}" GIT_{AUTHOR,COMMITTER}_EMAIL="${address%>}"
# The user's hooks, signing and diff settings must not shape the series.
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# put FROM TO
put() {
    mkdir -p "$(dirname "$2")"
    cp -R "$1" "$2"
}

commit() {
    git add -A
    git commit -q -m "$1" -m "$2"
}

# insert_sections FILE BEFORE SOURCE FIRST [NEXT]
# Copy SOURCE, from the line FIRST up to the line NEXT, in front of the line BEFORE of FILE.
insert_sections() {
    local line
    line=$(grep -nxF -m 1 -- "$2" "$1") || die "FFmpeg's $1 has no line '$2'"
    awk -v first="$4" -v next_="${5:-}" '$0 == first { on = 1 } next_ != "" && $0 == next_ { on = 0 }
        on { print; last = $0 } END { if (last != "") print "" }' "$root/$3" >.git/sections
    [[ -s .git/sections ]] || die "$3 has no line '$4'"
    sed -i "$((${line%%:*} - 1))r .git/sections" "$1"
}

# The base holds just those of FFmpeg's files that the series changes.
cd "$work" || exit
git init -q -b main
while IFS= read -r file; do
    original=$root/build/src/.originals/$file
    [[ -f $original ]] || original=$root/build/src/$file
    put "$original" "$file"
done < <(sed -n 's|^+++ b/||p' "${patches[@]}"
    printf 'doc/%s.texi\n' encoders decoders bitstream_filters filters)
commit base "FFmpeg's files"
git tag base

# Files come before their registration, so that every commit builds.
put "$root/libavcodec/depthintra" libavcodec/depthintra
commit "avcodec: add the sources of depthintra" \
    "A codec for depth maps: exact, within a bound, or lossy, with holes kept."
cp -R "$root/libavfilter" .
commit "avfilter: add the sources of the depth filters" \
    "depthtexture, depthformat, depthcompare, depthsynth and depthscene."
cp "$root"/libavcodec/depth_* libavcodec
commit "avcodec: add readers for depth in TIFF and EXR" "They give the numbers of one channel as the file stores them."
cp -R "$root/fftools" .
commit "fftools: add the sources that keep depth unchanged" "A later commit calls them."

# The other suites need this repository's harness.
put "$root/fate" tests/depthintra
rm -rf tests/depthintra/{checkasm,cli,command,delivery,fuzz,harness,python,second_decoder,unit}
cp "$root"/fate/checkasm/* tests/checkasm
commit "tests: add the depthintra FATE and checkasm tests" "Run them with make fate-depth fate-checkasm."

git am -q "${patches[@]}"

codec=doc/depthintra.texi
filters=doc/depth_filters.texi
insert_sections doc/encoders.texi '@section GIF' $codec '@anchor{depthintra encoder}' '@anchor{depthintra decoder}'
insert_sections doc/decoders.texi '@section hevc' $codec '@anchor{depthintra decoder}' '@anchor{depthintra_texture}'
insert_sections doc/bitstream_filters.texi '@section dovi_rpu' $codec '@anchor{depthintra_texture}'
insert_sections doc/filters.texi '@anchor{derain}' $filters '@anchor{depthcompare}' '@section depthscene'
insert_sections doc/filters.texi '@section gradients' $filters '@section depthscene'
commit "doc: describe depthintra and the depth filters" "The encoder, decoder, bitstream filter and five filters."

rm -rf "$root/build/patches"
git format-patch -q --zero-commit --no-signature -o "$root/build/patches" base
say "Wrote $(git rev-list --count base..) patches to build/patches. Apply them to FFmpeg $(<"$root/build/src/RELEASE") with git am."
