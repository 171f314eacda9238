#!/usr/bin/env bash
# Run every linter on our files; FFmpeg's own get none.

. ffbuild/lib.sh
. ffbuild/objdir.sh
. fate/harness/report.sh

c_files=() licensed=() shell_files=() python_files=()
while IFS= read -r -d '' file; do
    file=${file#./}
    case $file in
    *_template.c | *.h | *.asm | *.S) licensed+=("$file") ;;
    *.c) licensed+=("$file"); c_files+=("$file") ;;
    *.sh) shell_files+=("$file") ;;
    *.py) python_files+=("$file") ;;
    *)
        [[ -x $file ]] || continue
        case $(head -n 1 "$file") in
        '#!'*python*) python_files+=("$file") ;;
        '#!'*sh) shell_files+=("$file") ;;
        esac
        ;;
    esac
done < <(find . \( -path ./build -o -name .git \) -prune -o -type f -print0 | sort -z)

licence_headers() {
    local file status=0
    for file; do
        grep -q 'GNU Lesser General Public' "$file" || { echo "$file: no LGPL header"; status=1; }
    done
    return "$status"
}

# In C and assembly the line is the second, above the licence. Tests in Python and shell have theirs too.
says_its_job() {
    local file status=0
    for file; do
        case $file in
        *.[chS] | *.asm) sed -n 2p "$file" | grep -v 'This file is part of' | grep -q '[a-z]' ;;
        *) head -n 2 "$file" | grep -qE '^("""|# )[A-Za-z]' ;;
        esac || { echo "$file: no opening line on its job"; status=1; }
    done
    return "$status"
}

# A source and its header count as one. tsort fails on a circle, and names it.
no_include_circles() {
    local file header
    while IFS=: read -r file header; do
        header=${header#*\"}
        header=${header%%\"*}
        [[ ! -f ${file%/*}/$header ]] || header=${file%/*}/$header
        echo "${file%.?} ${header%.?}"
    done < <(grep -r --include='*.[ch]' '^#include "' "$@") | tsort >/dev/null
}

# Each of the codec's folders may include only itself and those above it in the architecture page's table.
folders_depend_one_way() {
    local folders folder above='' status=0
    mapfile -t folders < <(sed -n '/^## Folders/,/^## W/s/^| [^a-z]\([a-z0-9/]*\)[^a-z] |.*/\1/p' "$1")
    for folder in libavcodec/depthintra/{*,*/*}/; do
        folder=${folder#*/*/}
        [[ " ${folders[*]} " == *" ${folder%/} "* ]] || { echo "$folder is not in $1"; status=1; }
    done
    for folder in "${folders[@]}"; do
        above+=${above:+|}$folder
        if grep -HE '^#include "(libavcodec/depthintra|\.\.)/' "libavcodec/depthintra/$folder"/*.[ch] |
            grep -vE "#include \"libavcodec/depthintra/($above)/[^/]*\""; then
            status=1
        fi
    done
    return "$status"
}

compiler_and_tidy() {
    local dir=build/obj/release
    printf '%s\0' "$@" |
        CC=$(compiler_of "$dir") \
        CPPFLAGS="$(make_in "$dir" print-CPPFLAGS) $(pkg-config --cflags criterion)" \
        CFLAGS=$(make_in "$dir" print-CFLAGS) \
            xargs -0 -n 1 -P "$(job_count)" ffbuild/lint-c.sh
}

# One package or script at a time: those in different folders may share a name.
mypy_each() {
    local file status=0
    local -x PATH=$PWD/build/venv/lint/bin:$PATH MYPYPATH=python
    for file; do
        if [[ $file =~ ^fate/(command|delivery|python)/ ]]; then
            continue # tests need no annotations
        elif [[ $file == */__init__.py && ! -f ${file%/*}/../__init__.py ]]; then
            mypy --no-error-summary "${file%/*}" || status=1
        elif [[ ! -f ${file%/*}/__init__.py ]]; then
            mypy --no-error-summary "$file" || status=1
        fi
    done
    return "$status"
}

# check LINTER FILE...
check() {
    (($# > 1)) || return 0
    echo "LINT    $1, $(($# - 1)) files"
    if "$@"; then pass; else fail "$1"; fi
}

ffbuild/packages.sh lint
ffbuild/venv.sh lint
ffbuild/build.sh release libavutil/ffversion.h >/dev/null

check says_its_job "${licensed[@]}" "${shell_files[@]}" "${python_files[@]}"
check no_include_circles libavcodec libavfilter
check licence_headers "${licensed[@]}"
check folders_depend_one_way doc/architecture.md
check compiler_and_tidy "${c_files[@]}"
check shellcheck "${shell_files[@]}"
check flake8 "${python_files[@]}"
check mypy_each "${python_files[@]}"
report lint
