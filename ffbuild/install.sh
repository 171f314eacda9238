#!/usr/bin/env bash
# Usage: [PREFIX=folder] [DESTDIR=folder] install.sh install | uninstall
# Copy build/stage to the prefix, or remove the files that were copied there.

. ffbuild/lib.sh

prefix=${PREFIX:-/opt/depthintra}
[[ $prefix != \~/* ]] || prefix=$HOME${prefix#\~}
[[ $prefix == /* ]] || die "PREFIX must be an absolute path, not '$prefix'"
root=${DESTDIR:-}$prefix
manifest=share/depthintra/files.txt

remove_installed() {
    local files
    files=$(<"$root/$manifest")
    (
        cd "$root"
        xargs -rd '\n' rm -f -- <<<"$files"
        xargs -rd '\n' dirname -- <<<"$files" | sort -ru | xargs -rd '\n' rmdir -p --ignore-fail-on-non-empty -- 2>/dev/null || true
    )
}

if [[ $1 == uninstall ]]; then
    [[ -f $root/$manifest ]] || die "depthintra is not installed in $root"
    remove_installed
    exit
fi

ffbuild/stage.sh
touch "build/stage/$manifest"
(cd build/stage && find . ! -type d -printf '%P\n' | sort) >"build/stage/$manifest"
# Those that are not in the list of an earlier installation.
mapfile -t files < <(grep -vxFf <(cat "$root/$manifest" 2>/dev/null) "build/stage/$manifest")

for file in "${files[@]}"; do
    if [[ -e $root/$file || -L $root/$file ]]; then
        die "$root/$file is not ours and would be replaced; choose another PREFIX"
    fi
done
umask 022
if ! mkdir -p -- "$root" || [[ ! -w $root ]]; then
    die "cannot write to $root; choose another PREFIX, or use sudo"
fi

[[ ! -f $root/$manifest ]] || remove_installed
# The list goes first, so that an interrupted installation can be repeated or removed.
mkdir -p -- "$root/${manifest%/*}"
cp -- "build/stage/$manifest" "$root/$manifest"
destination=$(realpath -- "$root")
(cd build/stage && xargs -d '\n' cp -P --parents -t "$destination" -- <"$manifest")
say "Installed in $root. The programs are in bin, also as depthintra-ffmpeg and depthintra-ffprobe."
if [[ -z ${DESTDIR:-} && :$PATH: == *":${prefix%/}/bin:"* ]]; then
    say "warning: $prefix/bin is on PATH, where this ffmpeg may hide another."
fi
