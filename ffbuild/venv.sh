#!/usr/bin/env bash
# Usage: venv.sh NAME
# Bring build/venv/NAME, a Python environment with the packages of ffbuild/requirements/NAME.txt, up to date.

. ffbuild/lib.sh

list=ffbuild/requirements/$1.txt
folder=build/venv/$1
# An environment does not survive a move, so its place is part of its state.
state=$(pwd && python_path && cat "$list")
[[ $state != "$(cat "$folder/.state" 2>/dev/null)" ]] || exit 0

ffbuild/packages.sh venv
say "Installing Python packages into $folder"
rm -rf "$folder"
"$(python_path)" -m venv "$folder"
"$folder/bin/python" -m pip install --quiet --no-compile --disable-pip-version-check -r "$list" ||
    die "pip cannot install the packages of $list"
printf '%s\n' "$state" >"$folder/.state"
