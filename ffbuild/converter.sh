#!/usr/bin/env bash
# Bring up to date what tools/depthintra runs on: libdepthintra, GNU parallel, and the libraries that read its sources.
# Each start of the command calls this, so it is quick when nothing has changed.

. ffbuild/lib.sh

# Two commands may be started at once.
exec {lock}<"$0"
flock "$lock"

stamp=build/obj/library/.converter
if [[ ! -e $stamp || -n $(find libdepthintra libavcodec ffbuild -newer "$stamp" -print -quit) ]]; then
    [[ -e $stamp ]] || say "Setting up the depthintra command, which takes a few minutes once."
    mkdir -p build
    ffbuild/library.sh library >build/converter.log 2>&1 || die "libdepthintra did not build: $(tail build/converter.log)"
    ffbuild/packages.sh dataset || say "warning: without GNU parallel, jobs run one after another"
    touch "$stamp"
fi
ffbuild/venv.sh convert || say "warning: only the libraries that python3 already has can be used"
