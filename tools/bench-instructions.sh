#!/usr/bin/env bash
# make bench-instructions; see doc/benchmark.md.

. ffbuild/lib.sh

grep -qx HAVE_AVX2_EXTERNAL=yes build/obj/release/ffbuild/config.mak || die "the comparison needs an x86-64 build with assembly"
python=${PYTHON:-build/venv/bench/bin/python}
[[ -n ${PYTHON:-} ]] || ffbuild/venv.sh bench
ffbuild/build.sh aarch64 -s ffmpeg >&2

options=(--neon=build/obj/aarch64/ffmpeg_g --avx2=build/obj/release/ffmpeg_g)
for name in CORPUS ITEMS FRAMES SIZE SETTINGS FUNCTIONS; do
    [[ -z ${!name:-} ]] || options+=("--${name,,}=${!name}")
done
PYTHONPATH=tools exec "$python" -B -m bench.instructions "${options[@]}"
