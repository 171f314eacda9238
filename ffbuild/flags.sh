#!/usr/bin/env bash
# Usage: flags.sh VARIANT
# Print the flags for FFmpeg's configure, one a line.

. ffbuild/lib.sh

# Keeps the checkout's path, which may hold spaces, out of FATE's commands.
echo --target-path=.

x265_flags() {
    if [[ $(<build/options/x265) == yes ]]; then
        printf '%s\n' --enable-gpl --enable-libx265 --enable-encoder=libx265
    fi
}

# instrumented FLAG...
instrumented() {
    words ffbuild/components-core.txt
    x265_flags
    printf '%s\n' --cc=clang --optflags=-O1 --enable-debug=1 --assert-level=2 --disable-stripping "$@"
    grep -E -e '^--disable-(x86)?asm$' build/options/flags || true
}

case $1 in
release)
    # make install links these same objects into shared libraries.
    echo --enable-pic
    if [[ $(<build/options/profile) == lean ]]; then
        words ffbuild/components-{core,lean}.txt
    fi
    x265_flags
    cat build/options/flags
    ;;
sanitize)
    # tree.mak adds UBSan to our objects; FFmpeg's own are not clean under it.
    instrumented '--extra-cflags=-fsanitize=address -fno-omit-frame-pointer' \
        --extra-ldflags=-fsanitize=address,undefined
    ;;
coverage) instrumented --extra-ldflags=-fprofile-instr-generate ;;
aarch64)
    words ffbuild/components-aarch64.txt
    # Linked statically, so that qemu needs no path to libraries.
    printf '%s\n' --arch=aarch64 --target-os=linux --cross-prefix=aarch64-linux-gnu- --enable-pic --extra-ldexeflags=-static
    ;;
*) die "unknown build variant: $1" ;;
esac
