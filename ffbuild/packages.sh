#!/usr/bin/env bash
# Usage: [NO_INSTALL=1] packages.sh GROUP...
# Install the missing packages of these groups in packages.txt, or name them.

. ffbuild/lib.sh

present() {
    case $1 in
    pc:*) have pkg-config && pkg-config --exists "${1#pc:}" ;;
    header:*) have gcc && gcc -E -include "${1#header:}" - </dev/null &>/dev/null ;;
    clang:*) have clang && [[ -f $(clang -print-file-name="libclang_rt.${1#clang:}-$(uname -m).a") ]] ;;
    file:*) [[ -e ${1#file:} ]] ;;
    py:*) "$(python_path)" -c "import ${1#py:}" &>/dev/null ;;
    nasm) have nasm || [[ ! $(uname -m) =~ ^(x86_64|amd64|i.86)$ ]] ;;
    *) have "$1" ;;
    esac
}

find_missing() {
    local group package probe
    while read -r group package probe; do
        if [[ " $* " == *" $group "* ]] && ! present "$probe"; then
            echo "$package"
        fi
    done <ffbuild/packages.txt | sort -u
}

mapfile -t missing < <(find_missing "$@")
((${#missing[@]})) || exit 0

advice="install these (Debian's names) and try again: ${missing[*]}"
if [[ -n ${NO_INSTALL:-} ]] || grep -qsx no build/options/install || ! have apt-get; then
    die "packages are missing; $advice"
fi
as_root=()
if ((EUID != 0)); then
    have sudo || die "packages are missing and there is no sudo; as root, $advice"
    as_root=(sudo)
fi

say "Installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}"
apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
# One unreachable third-party source must not stop the installation.
"${apt[@]}" update || say "warning: apt-get update failed; using the lists at hand"
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" || die "apt-get failed; $advice"

mapfile -t missing < <(find_missing "$@")
((${#missing[@]} == 0)) || die "installed but not found; check PATH and PKG_CONFIG_PATH: ${missing[*]}"
