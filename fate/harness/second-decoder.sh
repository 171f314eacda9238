#!/usr/bin/env bash
# Usage: [ONLY=name] second-decoder.sh
# Decode the conformance streams with the decoder that was written from doc/format.md.

. ffbuild/lib.sh

ffbuild/packages.sh decoder
diff <(cut -c 35- fate/conformance/samples.md5 | sort) \
    <(find fate/conformance/streams -type f ! -name '*.colour.gz' -printf '%f\n' | sort) ||
    die "samples.md5 must list every conformance stream once"
"$(python_path)" -B -m fate.second_decoder --verify fate/conformance/samples.md5 ${ONLY:+"$ONLY"}
