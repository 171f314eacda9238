# shellcheck shell=bash
# Configuring and running FFmpeg's build in a folder of build/obj. Sourced after lib.sh.

# Update build/src from the repository. The variants share it and may be built at once.
sync_tree() {
    flock build/src ffbuild/apply-patches.sh
    flock build/src ffbuild/link-sources.sh
}

# configure_objdir DIR FLAG...
# Run FFmpeg's configure, unless its flags and inputs are the same as last time.
configure_objdir() {
    local dir=$1 state flag flags=()
    shift
    # Only 7.1 has that library, and the later ones refuse the flag.
    for flag; do
        [[ $flag == --disable-postproc && ! -d build/src/libpostproc ]] || flags+=("$flag")
    done
    set -- "${flags[@]}"
    state=$(printf '%s\n' "$@" &&
        cksum build/src/{configure,libav*/all*.c,libavcodec/bitstream_filters.c})
    [[ $state != "$(cat "$dir/.configured" 2>/dev/null)" ]] || return 0

    say "Configuring FFmpeg in $dir"
    mkdir -p "$dir"
    rm -f "$dir/.configured" "$dir"/lib*/lib*.a
    # Through this link FFmpeg uses relative paths only, wherever the checkout is.
    ln -sfn ../../src "$dir/src"
    if ! (cd "$dir" && src/configure "$@") >"$dir/configure.log" 2>&1; then
        sed '/^If you think configure made a mistake/,$d' "$dir/configure.log" >&2
        die "FFmpeg's configure failed; its tests are in $dir/ffbuild/config.log"
    fi
    grep '^WARNING' "$dir/configure.log" >&2 || true
    printf '%s\n' "$state" >"$dir/.configured"
}

# Lets several checkouts share cached objects.
export CCACHE_NOHASHDIR=1

# compiler_of DIR
compiler_of() {
    local cc
    cc=$(sed -n 's/^CC=//p' "$1/ffbuild/config.mak")
    if have ccache && [[ $cc != *ccache* ]]; then cc="ccache $cc"; fi
    printf '%s\n' "$cc"
}

# make_in DIR ARGUMENT...
make_in() {
    local dir=$1
    shift
    MAKEFLAGS='' make --no-print-directory -C "$dir" -j "$(job_count)" \
        -f ../../../ffbuild/tree.mak CC="$(compiler_of "$dir")" "$@"
}
