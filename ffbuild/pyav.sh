#!/usr/bin/env bash
# Usage: [PREFIX=folder] [PYAV_SOURCE=tarball] [PYTHON=python] [OUT=folder] pyav.sh
# Build PyAV against the libraries installed in PREFIX, into build/pyav.

. ffbuild/lib.sh
. ffbuild/debian.sh

prefix=${PREFIX:-/opt/depthintra}
[[ $prefix != \~/* ]] || prefix=$HOME${prefix#\~}
[[ -f $prefix/lib/libavcodec-depthintra.so ]] || die "depthintra is not installed in $prefix; run make install first"
prefix=$(realpath -- "$prefix")
ffbuild/packages.sh pyav
python=$(python_path)
output=$(realpath -m -- "${OUT:-build/pyav}")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

source=${PYAV_SOURCE:-}
if [[ -z $source ]]; then
    on_debian || die "this is not Debian; name a tarball of PyAV 14 in PYAV_SOURCE"
    say "Getting PyAV's source from Debian $suite"
    debian_get "$work" deb-src source --download-only --tar-only python-av ||
        die "cannot download PyAV's source; name a tarball of PyAV 14 in PYAV_SOURCE"
    source=$(echo "$work"/python-av_*.orig.tar.*)
fi
mkdir "$work/pyav"
tar -x --no-same-owner --force-local --strip-components=1 -C "$work/pyav" -f "$source"

# Debian 12's Cython is too old. Debian 13's also runs, uncompiled, on an older Python.
if ! "$python" -c 'import Cython, sys; sys.exit(Cython.__version__ < "3")' 2>/dev/null; then
    on_debian || die "PyAV needs Cython 3"
    say "Getting Cython from Debian $suite, for this build only"
    debian_get "$work" deb download "cython3/$suite" || die "cannot download Cython 3, which PyAV needs"
    dpkg-deb -x "$work"/cython3_*.deb "$work/cython"
    export PYTHONPATH=$work/cython/usr/lib/python3/dist-packages
fi

say "Building PyAV"
# Through a link, because PyAV splits pkg-config's answer at spaces.
ln -s "$prefix" "$work/prefix"
if ! (cd "$work/pyav" && PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig LD_RUN_PATH=$prefix/lib \
    CFLAGS="-g0 ${CFLAGS:-}" "$python" setup.py build -f -j "$(job_count)" --build-lib "$output") &>"$work/log"; then
    tail -n 30 "$work/log" >&2
    die "PyAV did not build"
fi
say "PyAV is in $output. Put that folder on the PYTHONPATH of $python."
