#!/usr/bin/env bash
# Usage: run.sh lanes|network|block|trace ROUNDS FOLDER...
# Train one table of starting weights on folders of depth_000.png (or .pfm) and
# color_000.png (or .jpg) files, and write it into the sources. The tables are
# part of the format; see doc/architecture.md.

set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

case ${1:-} in
lanes) table=trained/lanes_priors.c ;;
network) table=trained/network_priors.c ;;
block) table=trained/block_priors.c ;;
trace) table=trained/trace_priors.c ;;
*) echo "Usage: $0 lanes|network|block|trace ROUNDS FOLDER..." >&2; exit 2 ;;
esac

(cd "$root" && ffbuild/build.sh release tools/train)
"$root/build/obj/release/tools/train" "$@" >"$root/build/table.c"
mv "$root/build/table.c" "$root/libavcodec/depthintra/$table"
