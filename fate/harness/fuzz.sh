#!/usr/bin/env bash
# Usage: [ONLY=target] [MINUTES=n] fuzz.sh VARIANT
# Replay each target's findings, then fuzz it. Without MINUTES that is a short seeded
# run from the seeds; with it, the corpus in build/fuzz/TARGET grows from run to run.

. ffbuild/lib.sh
. fate/harness/sanitizer.sh
. fate/harness/report.sh

declare -A short_runs=([decoder]=1500 [unchecked]=800 [colour]=800 [bsf]=20000 [round_trip]=120 [reader]=1500)
[[ -z ${ONLY:-} || -n ${short_runs[$ONLY]:-} ]] || die "the fuzz targets are: ${!short_runs[*]}"
[[ ${MINUTES:-1} =~ ^[1-9][0-9]*$ ]] || die "MINUTES must be a whole number above 0"

ffbuild/build.sh "$1" tests/fuzzer tests/make-seed tests/write-seeds
programs=build/obj/$1/tests
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p build/fuzz

# make_seeds TARGET FOLDER
make_seeds() {
    local streams=fate/conformance/streams file kind
    mkdir -p "$2"
    case $1 in
    round_trip)
        for kind in {0..63}; do
            printf %b "\\0$(printf %o "$kind")\\0$(printf %o $((kind * 5 % 256)))" "$(sha256sum <<<"$kind")" >"$2/$kind"
        done
        ;;
    reader)
        cp "$streams"/*.{mp4,mov,nut,avi} "$2"
        "$programs/write-seeds" "$2"
        ;;
    colour | bsf) for file in "$streams"/{colour,trace}-*.m?? "$streams"/*-colour.mkv; do "$programs/make-seed" "$file" >"$2/${file##*/}"; done ;;
    *)
        for file in "$streams"/*.mkv; do
            [[ $file == *colour[-.]* || $file == */trace-* || $file == */format-yuv*e.mkv ]] || "$programs/make-seed" "$file" >"$2/${file##*/}"
        done
        ;;
    esac
}

for target in ${ONLY:-decoder unchecked colour bsf round_trip reader}; do
    echo "FUZZ    $target"
    log=build/fuzz/$target.log
    findings=(fate/fuzz/findings/"$target"/*)
    # The limits are far above what the targets' small pictures warrant.
    fuzzer=(env FUZZ_TARGET="$target" "$programs/fuzzer" -timeout=60 -malloc_limit_mb=64 -rss_limit_mb=2048
        -artifact_prefix="build/fuzz/$target-")
    [[ $target != round_trip ]] || fuzzer+=(-max_len=132)
    # FFmpeg's MP4 demuxer asks for a table as long as the file says, up to av_malloc()'s 2 GB.
    [[ $target != reader ]] || fuzzer+=(-malloc_limit_mb=2048)
    if [[ -n ${MINUTES:-} ]]; then
        corpus=build/fuzz/$target
        length=(-max_total_time=$((60 * MINUTES)) -entropic_scale_per_exec_time=1)
    else
        corpus=$work/$target
        length=(-seed=1 -runs="${short_runs[$target]}")
    fi
    mkdir -p "$corpus"
    make_seeds "$target" "$work/seeds/$target"

    if { ((${#findings[@]} == 0)) || "${fuzzer[@]}" "${findings[@]}"; } &>"$log" &&
        "${fuzzer[@]}" "${length[@]}" -print_final_stats=1 "$corpus" "$work/seeds/$target" &>>"$log"; then
        pass
        grep '^Done' "$log"
    else
        fail "$target: see $log"
        tail -n 40 "$log"
    fi
done
report fuzz
