# shellcheck shell=bash
# The series of FFmpeg in series.txt, and the patches of each. Sourced after lib.sh.

series_names() { awk '!/^#/ { print $1 }' ffbuild/series.txt; }

default_series() { series_names | sed -n 1p; }

# series_fact SERIES least|suite|release|sha256
series_fact() {
    local -A columns=([least]=2 [suite]=3 [release]=4 [sha256]=5)
    awk -v series="$1" -v column="${columns[$2]}" '$1 "" == series "" { print $column }' ffbuild/series.txt
}

check_series() {
    series_names | grep -xF -- "$1" >/dev/null || die "there is no FFmpeg series '$1' to build on; take one of: $(series_names | xargs)"
}

# Print the series of a release, or nothing if it has none.
series_of() {
    local series
    [[ $1 =~ ^[0-9]+(\.[0-9]+)+$ ]] || return 0
    for series in $(series_names); do
        [[ $1. != "$series".* ]] || echo "$series"
    done
}

source_series() { series_of "$(<build/src/RELEASE)"; }

# Print the patches for build/src. Where its series has none of a name, that of the series before holds.
source_patches() {
    local -A found
    local series patch last
    last=$(source_series)
    for series in $(series_names); do
        for patch in ffbuild/patches/"$series"/*.patch; do found[${patch##*/}]=$patch; done
        [[ $series != "$last" ]] || break
    done
    printf '%s\n' "${found[@]}" | sort -t / -k 4
}
