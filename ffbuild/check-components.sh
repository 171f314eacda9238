#!/usr/bin/env bash
# Usage: [ONLY=pattern] check-components.sh
# Configure, compile and link each of our components alone and without assembly.

. ffbuild/lib.sh
. ffbuild/objdir.sh
. fate/harness/report.sh

dir=build/obj/components

# All that differs in config.h from one component to the next is usually the
# command line. Keeping the old file then saves compiling FFmpeg's core again.
configure_alone() {
    local kept=$dir/config.h.kept ignore='FFMPEG_CONFIGURATION'
    [[ ! -f $dir/config.h ]] || cp -p "$dir/config.h" "$kept"
    configure_objdir "$dir" --disable-everything --disable-autodetect --disable-programs --disable-doc \
        --disable-{avdevice,avformat,postproc,swresample,network} \
        --disable-asm --disable-debug --optflags=-O0 "$@"
    if diff -q -I "$ignore" "$kept" "$dir/config.h" &>/dev/null; then cp -p "$kept" "$dir/config.h"; fi
}

# check KIND NAME LIBRARY [LIBRARY_IT_MAY_USE]
check() {
    local kind=$1 name=$2 component=$2_$1
    shift 2
    # shellcheck disable=SC2053  # ONLY is a pattern
    [[ $component == ${ONLY:-*} ]] || return 0
    echo "ALONE   $component"
    configure_alone "--enable-$kind=$name"
    if ! grep -qx "CONFIG_${component^^}=yes" "$dir/ffbuild/config.mak"; then
        fail "$component: configure did not enable it"
    elif ! make_in "$dir" link-alone ALONE_LIBS="$*" >/dev/null; then
        fail "$component: does not build alone"
    elif [[ $kind == decoder && $(make_in "$dir" -n -B libavcodec/libavcodec.a) =~ depthintra/(encode|search|source)/ ]]; then
        fail "$component: holds objects of the encoder"
    else
        pass
    fi
}

ffbuild/build.sh release
check decoder depthintra avcodec
check encoder depthintra avcodec
check bsf depthintra_texture avcodec
check filter depthtexture avfilter swscale
check filter depthsynth avfilter
check filter depthcompare avfilter
check filter depthformat avfilter
check filter depthscene avfilter
((passed + failed)) || die "no component matches $ONLY"
report components
