#!/usr/bin/env bash
# Usage: [ONLY=name] [BENCH=1] [SEED=n] checkasm.sh VARIANT
# Compare our assembly with its C counterpart.

. ffbuild/lib.sh

# checkasm itself passes when no test matches.
[[ ${ONLY:-depthintra} =~ ^depth(intra|texture)$ ]] || die "ONLY must be depthintra or depthtexture, not $ONLY"

ffbuild/build.sh "$1" checkasm
"build/obj/$1/tests/checkasm/checkasm" --test="${ONLY:-depth*}" ${BENCH:+--bench} ${SEED:+"$SEED"}
