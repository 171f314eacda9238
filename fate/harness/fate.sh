#!/usr/bin/env bash
# Usage: [ONLY=pattern] [GEN=1] [THREADS=n] fate.sh VARIANT
# Run the tests of fate/*.mak through FFmpeg's FATE.

. ffbuild/lib.sh
. fate/harness/sanitizer.sh
. ffbuild/objdir.sh
. fate/harness/report.sh

dir=build/obj/$1
results=$dir/tests/data/fate
generate=${GEN:-}
unset GEN

ffbuild/build.sh "$1" all
read -ra enabled <<<"$(make_in "$dir" print-FATE_DEPTH)"
read -ra disabled <<<"$(make_in "$dir" print-FATE_DEPTH-)"

# shellcheck disable=SC2053  # ONLY is a pattern
selected() { [[ ${1#fate-} == ${ONLY:-*} ]]; }

tests=()
for test in "${enabled[@]}"; do
    if selected "$test"; then tests+=("$test"); fi
done
((${#tests[@]})) || die "no test in FATE_DEPTH${ONLY:+ matches $ONLY}; see fate/Makefile"

# Failures are counted from the reports, so that one does not hide the next.
run_tests() {
    rm -f "$results"/*.rep
    make_in "$dir" -k THREADS="${THREADS:-1}" "$@" || true
}

# FATE also takes the output of a failed command as a reference; the second run catches that.
if [[ -n $generate && $generate != 0 ]]; then
    mkdir -p fate/ref
    # What the conformance streams decode to never changes.
    mapfile -t changing < <(printf '%s\n' "${tests[@]}" | grep -v '^fate-depthintra-conformance-')
    run_tests GEN=1 all "${changing[@]}"
fi
run_tests "${tests[@]}"

for test in "${tests[@]#fate-}"; do
    if grep -qs "^$test:0:" "$results/$test.rep"; then
        pass
    else
        fail "$test: see $results/$test.err"
        grep -sv -e "^  configuration:" -e "^  lib" "$results/$test.err" | tail -n 20 || true
    fi
done
for test in "${disabled[@]}"; do
    if selected "$test"; then skip "${test#fate-}: this build lacks a component"; fi
done
for ref in fate/ref/*; do
    if selected "${ref##*/}" && [[ " ${enabled[*]} ${disabled[*]} " != *" fate-${ref##*/} "* ]]; then
        fail "$ref belongs to no test in FATE_DEPTH"
    fi
done
report fate
