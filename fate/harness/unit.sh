#!/usr/bin/env bash
# Usage: [ONLY=suite/test] unit.sh VARIANT
# Build and run the Criterion tests in fate/unit.

. ffbuild/lib.sh

sources=(fate/unit/*.c)
((${#sources[@]})) || die "there are no tests in fate/unit"

ffbuild/packages.sh unit
ffbuild/build.sh "$1" tests/unit
"build/obj/$1/tests/unit" --jobs "$(job_count)" ${ONLY:+--filter "$ONLY"}
