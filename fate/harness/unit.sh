#!/usr/bin/env bash
# Usage: [ONLY=suite/test] [DEPTH_ROUNDS=factor] unit.sh VARIANT
# Build and run the Criterion tests in fate/unit.

. ffbuild/lib.sh
. fate/harness/sanitizer.sh

sources=(fate/unit/*.c)
((${#sources[@]})) || die "there are no tests in fate/unit"
[[ ${DEPTH_ROUNDS:-1} =~ ^[0-9]*\.?[0-9]+$ && ${DEPTH_ROUNDS:-1} == *[1-9]* ]] || die "DEPTH_ROUNDS must be a number above 0"

ffbuild/packages.sh unit
ffbuild/build.sh "$1" tests/unit
log=build/obj/$1/tests/unit.log
# For the tests of numbers as text: a locale whose decimal point is a comma.
export LOCPATH=$PWD/build/locale
mkdir -p "$LOCPATH"
flock "$LOCPATH" sh -c '[ -f build/locale/de_DE/LC_NUMERIC ] || localedef -i de_DE -f ISO-8859-1 build/locale/de_DE'

# One limit for the whole run: Criterion's own timeouts leak memory.
timeout 1800 "build/obj/$1/tests/unit" --jobs "$(job_count)" --color=never ${ONLY:+--filter "$ONLY"} 2>&1 | tee "$log"

# Criterion exits with 0 in both cases: a leak is found only after its test has passed.
if grep -q 'ERROR: .*Sanitizer' "$log"; then die "a sanitizer reported a fault; see $log"; fi
if grep -q 'Synthesis: Tested: 0 ' "$log"; then die "no unit test ran${ONLY:+; none matches $ONLY}"; fi
