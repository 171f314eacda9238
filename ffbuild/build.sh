#!/usr/bin/env bash
# Usage: build.sh VARIANT [MAKE_ARGUMENT...]
# Bring build/obj/VARIANT's configuration up to date, then run make there if asked.

. ffbuild/lib.sh
. ffbuild/objdir.sh

variant=$1
shift

if [[ ! -f build/options/profile ]]; then
    [[ ! -d build/options ]] || die "the last ./configure did not finish; run it again"
    ./configure
fi
[[ -d build/src ]] || die "build/src is gone; run ./configure again"

case $variant in
release) ;;
aarch64) ffbuild/packages.sh aarch64 ;;
*) ffbuild/packages.sh clang ;;
esac
sync_tree
listed=$(ffbuild/flags.sh "$variant")
mapfile -t flags <<<"$listed"
configure_objdir "build/obj/$variant" "${flags[@]}"
(($# == 0)) || make_in "build/obj/$variant" "$@"
