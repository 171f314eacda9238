#!/usr/bin/env bash
# Bring build/src in line with ffbuild/patches. The patches are applied to
# saved originals, and only files that come out different are replaced, so
# make rebuilds no more than it must.

. ffbuild/lib.sh
. ffbuild/series.sh

originals=build/src/.originals
stage=build/src/.stage
mapfile -t patches < <(source_patches)

while IFS= read -r file; do
    [[ ! -f $originals/$file ]] || continue
    [[ -f build/src/$file && ! -L build/src/$file ]] ||
        die "a patch changes $file, which is not one of FFmpeg's files"
    mkdir -p "$(dirname "$originals/$file")"
    cp "build/src/$file" "$originals/$file"
done < <(sed -n 's|^+++ b/||p' "${patches[@]}")

rm -rf "$stage"
cp -R "$originals" "$stage"
for patch in "${patches[@]}"; do
    patch -d "$stage" -p1 --silent --force --fuzz=0 --no-backup-if-mismatch <"$patch" ||
        die "$patch does not apply to FFmpeg $(<build/src/RELEASE)"
done

while IFS= read -r file; do
    cmp -s "$stage/$file" "build/src/$file" || cp "$stage/$file" "build/src/$file"
done < <(cd "$stage" && find . -type f)
rm -rf "$stage"
