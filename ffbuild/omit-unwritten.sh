#!/usr/bin/env bash
# Usage: omit-unwritten.sh PATCHED_FILES
# Take back the registration of each component whose entry file does not exist.
# Once all of them do, delete this script and its call in apply-patches.sh.

. ffbuild/lib.sh

while read -r entry registry pattern; do
    [[ -f $entry ]] || sed -i "\\|$pattern|d" "$1/$registry"
done <<'END'
libavcodec/depthintra/Makefile   libavcodec/Makefile             depthintra/Makefile
libavcodec/depthintra/encoder.c  libavcodec/allcodecs.c          ff_depthintra_encoder
libavcodec/depthintra/decoder.c  libavcodec/allcodecs.c          ff_depthintra_decoder
libavcodec/depthintra/bsf.c      libavcodec/bitstream_filters.c  ff_depthintra_texture_bsf
libavfilter/depth.mak            libavfilter/Makefile            depth.mak
libavfilter/vf_depthtexture.c    libavfilter/allfilters.c        ff_vf_depthtexture
libavfilter/vf_depthsynth.c      libavfilter/allfilters.c        ff_vf_depthsynth
libavfilter/vf_depthcompare.c    libavfilter/allfilters.c        ff_vf_depthcompare
libavfilter/vsrc_depthscene.c    libavfilter/allfilters.c        ff_vsrc_depthscene
fate/checkasm/depthintra.c       tests/checkasm/checkasm.c       checkasm_check_depthintra
fate/checkasm/depthtexture.c     tests/checkasm/checkasm.c       checkasm_check_depthtexture
END
