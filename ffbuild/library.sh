#!/usr/bin/env bash
# Usage: [FFMPEG_SOURCE=tree or tarball] library.sh library | portable [MACHINE]
# Build libdepthintra and its HDF5 plug-in into build/obj/VARIANT/lib. It needs no ./configure.
# The portable variant runs on any Linux with glibc 2.28. For another machine than this, it is in portable-MACHINE.

. ffbuild/lib.sh
. ffbuild/objdir.sh

dir=build/obj/$1
machine=${2:-$(uname -m)}
mapfile -t flags < <(words ffbuild/components-library.txt && grep -sE -e '^--disable-(x86)?asm$' build/options/flags)
groups=(compiler)
[[ ${flags[*]} == *asm || $machine == aarch64 ]] || groups+=(asm)
# The library is stripped either way. With the flags of a main build, ccache has most of its objects already.
[[ $1 == library && -d build/obj/release ]] || flags+=(--disable-debug)
if [[ $machine != "$(uname -m)" ]]; then
    dir+=-$machine
    flags+=(--enable-cross-compile "--arch=$machine" --target-os=linux)
fi
ffbuild/packages.sh "${groups[@]}"
[[ -d build/src ]] || ffbuild/get-ffmpeg.sh "${FFMPEG_SOURCE:-}"

if [[ $1 == portable ]]; then
    ffbuild/venv.sh wheel
    mkdir -p "$dir"
    # Relative, like all that FFmpeg's build is told.
    ln -sfn "../../../$(echo build/venv/wheel/lib/python*/site-packages/ziglang/zig)" "$dir/zig"
    # That glibc has sysctl(), but zig lacks its header, so configure must not find it.
    flags+=("--cc=./zig cc -target $machine-linux-gnu.2.28" --extra-cflags=-Dsysctl=absent)
    export CCACHE_DISABLE=1 ZIG_GLOBAL_CACHE_DIR=$PWD/$dir/cache ZIG_LOCAL_CACHE_DIR=$PWD/$dir/cache
fi
sync_tree
configure_objdir "$dir" "${flags[@]}"
make_in "$dir" libdepthintra
