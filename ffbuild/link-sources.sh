#!/usr/bin/env bash
# Link our files into build/src, and unlink those that are gone.
# The links are relative, so a checkout can be moved or copied.

. ffbuild/lib.sh

# link FILE PATH_IN_FFMPEG
link() {
    local place=build/src/$2
    [[ ! -L $place ]] || return 0
    [[ ! -e $place ]] || die "$1 would replace FFmpeg's own $2; change that with a patch"
    mkdir -p "${place%/*}"
    ln -sr "$1" "$place"
}

while IFS= read -r -d '' gone; do
    stem=${gone#build/src/}
    rm -f "$gone"
    for objects in build/obj/*; do rm -f "$objects/${stem%.*}".{o,d}; done
done < <(find build/src/{libav*,fftools,tests/checkasm} -xtype l -print0)

for folder in libav*/ fftools/; do
    while IFS= read -r -d '' file; do
        link "$file" "$file"
    done < <(find "$folder" -type f -print0)
done
for file in fate/checkasm/*; do link "$file" "tests/${file#fate/}"; done
# As a whole folder, so that FATE writes new references into the repository.
link fate tests/depthintra
