#!/usr/bin/env bash
# Report which of our lines the conformance streams, the fuzz corpus and all tests reach.
# Each run leaves a table by file and annotated sources in build/coverage.

. ffbuild/lib.sh

ffbuild/packages.sh coverage unit
ffbuild/build.sh coverage all tests/unit tests/fuzzer checkasm
programs=build/obj/coverage
out=$PWD/build/coverage
rm -rf "$out"
mkdir -p "$out"

# measure NAME COMMAND...
measure() {
    LLVM_PROFILE_FILE=$out/$1/%m.profraw "${@:2}" &>"$out/$1.log" || die "$1 failed; see $out/$1.log"
}

# show NAME FILES_TO_LEAVE_OUT RUN...
show() {
    local profiles=() run options
    for run in "${@:3}"; do profiles+=("$out/$run"/*.profraw); done
    llvm-profdata merge -o "$out/$1.profdata" "${profiles[@]}"
    options=("$programs/ffmpeg_g" -instr-profile="$out/$1.profdata" -ignore-filename-regex="$2")
    llvm-cov show "${options[@]}" >"$out/$1.lines" 2>/dev/null
    llvm-cov report "${options[@]}" 2>/dev/null | tee "$out/$1.txt" |
        awk -v name="$1" '$1 == "TOTAL" { print name ": " $10 " of " $8 " lines" }'
}

corpus() {
    local folder
    for folder in build/fuzz/*/; do
        FUZZ_TARGET=$(basename "$folder") "$programs/tests/fuzzer" -runs=0 "$folder" || return
    done
}

suites() {
    local suite
    for suite in unit fate checkasm; do "fate/harness/$suite.sh" coverage || return; done
}

# FFmpeg's headers have inline functions, which are not ours.
not_ours='libavutil/|libavcodec/(x86/)?[^/]*$|fftools/|libavcodec/hevc/|libavfilter/(avfilter|filters|formats|video)|/usr/|config'

runs=(suites)
if compgen -G 'build/fuzz/*/' >/dev/null; then
    measure fuzz corpus
    show fuzz "$not_ours|libavfilter/" fuzz
    runs+=(fuzz)
fi
measure suites suites
show all "$not_ours" "${runs[@]}"

# The second decoder holds nothing but the format, so this is how much of the format the streams use.
python=("$(python_path)" -B -m coverage)
export COVERAGE_FILE=$out/second_decoder.data
for file in fate/conformance/streams/*.mkv; do
    "${python[@]}" run --append --branch --source=fate/second_decoder -m fate.second_decoder "$file" >/dev/null
done
"${python[@]}" report --show-missing | tee "$out/second_decoder.txt" |
    awk '$1 == "TOTAL" { print "second decoder: " $2 - $3 " of " $2 " statements" }'
