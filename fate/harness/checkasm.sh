#!/usr/bin/env bash
# Usage: [ONLY=pattern] [BENCH=1] [SEED=n] checkasm.sh VARIANT
# Compare our assembly with its C counterpart.

. ffbuild/lib.sh

compgen -G "fate/checkasm/${ONLY:-*}.c" >/dev/null || die "no test in fate/checkasm${ONLY:+ matches $ONLY}"

ffbuild/build.sh "$1" checkasm
"build/obj/$1/tests/checkasm/checkasm" --test="${ONLY:-depth*}" ${BENCH:+--bench} ${SEED:+"$SEED"}
