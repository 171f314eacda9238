#!/usr/bin/env bash
# Usage: CC=… CPPFLAGS=… CFLAGS=… lint-c.sh FILE
# Compile one of our C files with warnings as errors, then run clang-tidy on it.

. ffbuild/lib.sh

root=../../..
read -ra cc <<<"${CC:?}"
read -ra cppflags <<<"${CPPFLAGS:?}"
read -ra cflags <<<"${CFLAGS:?}"

# Each file is seen where the build sees it, with the build's definitions.
case $1 in
libav*)
    path=src/$1
    library=${1%%/*}
    cppflags+=(-DHAVE_AV_CONFIG_H "-DBUILDING_${library#lib}")
    ;;
fftools/*) path=src/$1 ;;
libdepthintra/*)
    path=$root/$1
    cppflags+=(-U_XOPEN_SOURCE -D_XOPEN_SOURCE=700) # as in its Makefile
    ;;
doc/examples/*)
    path=$root/$1
    cppflags+=("-I$root/libdepthintra")
    ;;
fate/checkasm/*) path=src/tests/${1#fate/} ;;
fate/*)
    path=src/tests/depthintra/${1#fate/}
    cppflags+=(-DHAVE_AV_CONFIG_H "-I$root/libdepthintra")
    cflags+=(-Wno-declaration-after-statement -O1) # as in tree.mak
    ;;
tools/train/* | tools/bench/limits.c)
    path=$root/$1
    cppflags+=(-DHAVE_AV_CONFIG_H)
    ;;
*) path=$root/$1 ;;
esac

cd build/obj/release || exit
status=0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Any word from the compiler fails. Without -Werror these are the build's flags, and ccache repeats what was said then.
output=$("${cc[@]}" "${cppflags[@]}" "${cflags[@]}" -c -o "$work/lint.o" "$path" 2>&1) && [[ -z $output ]] || status=1
if ((status == 0)); then
    output=$(clang-tidy --quiet --config-file="$root/.clang-tidy" "$path" -- \
        "${cppflags[@]}" -std=c17 -w 2>&1) || status=1
fi
# Printed in one piece, because several files are checked at once.
((status == 0)) || printf '%s:\n%s\n' "$1" "$output"
exit "$status"
