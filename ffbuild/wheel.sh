#!/usr/bin/env bash
# Usage: [WHEEL_ARCH=aarch64] wheel.sh
# Write the Python package's sdist, and a wheel for any Linux with glibc 2.28, to build/dist.

. ffbuild/lib.sh

bin=build/venv/wheel/bin
machine=${WHEEL_ARCH:-$(uname -m)}
[[ $machine == "$(uname -m)" || $machine == aarch64 ]] || die "WHEEL_ARCH is aarch64 or this machine's $(uname -m), not $machine"

# Before the package's build, which may not install what is missing.
ffbuild/library.sh portable "$machine"
# A wheel for another machine stays.
rm -f build/dist/*.tar.gz build/dist/*_"$machine".whl
DEPTHINTRA_PORTABLE=$machine "$bin/python" -m build --sdist --wheel --outdir build/dist . >build/wheel.log 2>&1 ||
    die "the package did not build: $(tail -n 20 build/wheel.log)"

# It names the oldest glibc that would do, or else plain linux.
audit=$("$bin/python" -m auditwheel show build/dist/*_"$machine".whl | tr '\n' ' ')
if [[ ! $audit =~ platform\ +tag:\ +\"manylinux_2_([0-9]+)_$machine\" ]] || ((BASH_REMATCH[1] > 28)); then
    die "the wheel is not fit for manylinux_2_28: $audit"
fi
say "Wrote $(echo build/dist/*.tar.gz build/dist/*_"$machine".whl)"
