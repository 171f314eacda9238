#!/usr/bin/env bash
# Usage: [ONLY=pattern] [BENCH=1] [SEED=n] checkasm.sh VARIANT
# Compare our assembly with its C counterpart.

. ffbuild/lib.sh

sources=(fate/checkasm/*.c)
((${#sources[@]})) || die "there are no tests in fate/checkasm"

ffbuild/build.sh "$1" checkasm
"build/obj/$1/tests/checkasm/checkasm" --test="${ONLY:-depth*}" ${BENCH:+--bench} ${SEED:+"$SEED"}
