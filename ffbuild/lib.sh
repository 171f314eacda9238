# shellcheck shell=bash
# Sourced by the build's scripts, which all work from the repository's root.

set -euo pipefail
shopt -s nullglob inherit_errexit

say() { printf '%s\n' "$*" >&2; }

die() {
    say "error: $*"
    exit 1
}

have() { command -v "$1" >/dev/null; }

job_count() { printf '%s\n' "${JOBS:-$(getconf _NPROCESSORS_ONLN)}"; }

# Print the words of the given files, one a line, without "#" comments.
words() { sed 's/#.*//' "$@" | tr -s ' \n' '\n' | sed '/^$/d'; }

# The Python that sees the system's packages, unless PYTHON names another.
python_path() {
    if [[ -z ${PYTHON:-} ]] && have apt-get; then echo /usr/bin/python3; else printf '%s\n' "${PYTHON:-python3}"; fi
}
