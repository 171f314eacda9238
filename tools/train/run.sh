#!/usr/bin/env bash
# Usage: run.sh lanes|guesses|lockstep|network|mixture|block|smooth|polish|outline|trace|gates ROUNDS FOLDER...
# Train one table of starting weights on folders of depth_000.png (or .pfm) and
# color_000.png (or .jpg) files, and write it into the sources. All but the gates are
# part of the format; see doc/architecture.md.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

case ${1:-} in
lanes | guesses | lockstep | network | mixture | block | smooth | polish | outline | trace | gates) ;;
*) echo "Usage: $0 lanes|guesses|lockstep|network|mixture|block|smooth|polish|outline|trace|gates ROUNDS FOLDER..." >&2; exit 2 ;;
esac

(cd "$root" && ffbuild/build.sh release tools/train)
train=$root/build/obj/release/tools/train
if [[ $1 == mixture ]]; then
    [[ ${2:-} =~ ^[0-9]+$ ]] || { echo "ROUNDS is a number." >&2; exit 2; }
    (cd "$root" && ffbuild/venv.sh torch)
    trap 'rm -f "$root/build/records"' EXIT
    "$train" records $((220 * 10#$2)) "${@:3}" >"$root/build/records"
    "$root/build/venv/torch/bin/python" "$root/tools/train/mixture.py" "$root/build/records" "$2" |
        "$train" mixture >"$root/build/table.c"
else
    "$train" "$@" >"$root/build/table.c"
fi
table=trained/$1_priors.c
[[ $1 != gates ]] || table=search/block/gate_nets.c
mv "$root/build/table.c" "$root/libavcodec/depthintra/$table"
