#!/usr/bin/env bash
# Usage: [QUICK=1] series.sh SERIES...
# Build these series of FFmpeg, each in a copy of the sources under build/series, and run their tests.
# Then each of them and the main build read what the others wrote.
# With QUICK, they are hardly optimized, and only FATE and checkasm run.

. ffbuild/lib.sh
. ffbuild/debian.sh
. ffbuild/series.sh
. fate/harness/report.sh

root=$PWD
unset FFMPEG_SOURCE FFMPEG_URL FFMPEG_SHA256 MAKEFLAGS
export LD_LIBRARY_PATH=$root/build/series/x265/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}

# x265 4 has another interface than 3, and is what machines with a later FFmpeg have.
# It is a shared library here as there: the unit tests make allocations fail in all that is linked statically.
build_x265() {
    local dir=build/series/x265
    [[ ! -f $dir/x265.pc ]] || return 0
    ffbuild/packages.sh cmake
    mkdir -p "$dir/src"
    debian_tarball "$dir/source" x265 4 || die "no Debian mirror gave x265 4"
    tar -x --no-same-owner --strip-components=1 -C "$dir/src" -f "$dir/source"
    say "Building x265 4"
    {
        cmake -S "$dir/src/source" -B "$dir/obj" -DCMAKE_INSTALL_PREFIX="$root/$dir" -DCMAKE_CXX_FLAGS_RELEASE=-O1 \
            -DENABLE_{ASSEMBLY,CLI,LIBNUMA}=OFF &&
            cmake --build "$dir/obj" -j "$(job_count)" --target install
    } &>"$dir/log" || die "x265 did not build; see $dir/log"
    # Its paths start from a copy's build/obj/release, since FFmpeg's configure cannot take spaces.
    sed 's|^prefix=.*|prefix=../../../../x265|' "$dir/lib/pkgconfig/x265.pc" >"$dir/x265.pc"
}

# test_series SERIES
test_series() (
    local dir=build/series/$1 flags=(--disable-debug) name
    mkdir -p "$dir"
    # The copies keep their times, so only what has changed is built again.
    for name in *; do
        [[ $name == build ]] || { rm -rf "${dir:?}/$name" && cp -a "$name" "$dir"; }
    done
    if [[ -n ${QUICK:-} ]]; then
        flags+=(--optflags=-O1)
    elif [[ $1 != "$(default_series)" ]]; then
        build_x265 || exit
        export PKG_CONFIG_PATH=$root/build/series/x265
    fi
    "$dir/configure" "--ffmpeg-version=$1" "${flags[@]}" && make --no-print-directory -C "$dir" all fate checkasm || exit
    [[ -z ${QUICK:-} ]] || exit 0
    make --no-print-directory -C "$dir" unit check-patches && ffbuild/venv.sh test &&
        FFMPEG=$root/$dir/build/bin/ffmpeg FFPROBE=$root/$dir/build/bin/ffprobe \
            build/venv/test/bin/python -B -m pytest -q -p no:cacheprovider fate/command
)

programs=("$root/build/bin/ffmpeg")
for series; do
    check_series "$series"
    echo "TEST    FFmpeg $series"
    if test_series "$series"; then
        pass
        programs+=("$root/build/series/$series/build/bin/ffmpeg")
    else
        fail "FFmpeg $series"
    fi
done

echo "TEST    files from one to another"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if (cd "$work" && bash "$root/fate/delivery/exchange.bash" "${programs[@]}"); then pass; else fail exchange; fi
report series
