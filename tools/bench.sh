#!/usr/bin/env bash
# make bench; see doc/benchmark.md.

. ffbuild/lib.sh

ffbuild/packages.sh bench
python=${PYTHON:-build/venv/bench/bin/python}
[[ -n ${PYTHON:-} ]] || ffbuild/venv.sh bench
ffbuild/library.sh library
ffbuild/build.sh release tools/bench-access

options=(--ffmpeg=build/bin/ffmpeg --timer=build/obj/release/tools/bench-access "--output=${OUT:-build/bench}")
for name in CORPUS PARTS ITEMS FRAMES SIZE; do
    [[ -z ${!name:-} ]] || options+=("--${name,,}=${!name}")
done
PYTHONPATH=tools:python exec "$python" -B -m bench "${options[@]}"
