#!/usr/bin/env bash
# Usage: [ONLY=expression] python.sh VARIANT
# Install the Python package into build/python, and run fate/python on it, with fate/command's helpers and conftest.

. ffbuild/lib.sh

python=build/venv/test/bin/python
ffbuild/build.sh "$1" ffmpeg ffprobe
ffbuild/packages.sh hdf5
ffbuild/venv.sh test
ffbuild/library.sh library
rm -rf build/python
"$python" -m pip install --quiet --disable-pip-version-check --no-build-isolation --no-deps --target build/python .
FFMPEG=$PWD/build/obj/$1/ffmpeg FFPROBE=$PWD/build/obj/$1/ffprobe \
    PYTHONPATH=$PWD/build/python:$PWD/fate/python:$PWD/fate/command PYTHONDONTWRITEBYTECODE=1 \
    "$python" -m pytest -q -p no:cacheprovider -p conftest fate/python ${ONLY:+-k "$ONLY"}
