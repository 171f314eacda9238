# shellcheck shell=bash
# Downloads from a suite of Debian, through this machine's mirror. apt checks them against
# the signed index; the system's lists stay as they are. Sourced after lib.sh.

suite=trixie # Debian 13, unless the caller sets another
keyring=/usr/share/keyrings/debian-archive-keyring.gpg

on_debian() { have apt-get && [[ -r $keyring ]] && grep -qsx 'ID=debian' /etc/os-release; }

# The label is known only after an apt-get update, the release's name always.
# shellcheck disable=SC2016  # $(REPO_URI) is apt's syntax
mirrors() {
    local codename
    codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    {
        apt-get indextargets --format '$(REPO_URI)' 'Label: Debian'
        apt-get indextargets --format '$(REPO_URI)' --no-release-info "Release: $codename"
    } | awk '!seen[$0]++'
}

# debian_get FOLDER deb|deb-src APT_GET_ARGUMENT...
# Run apt-get in FOLDER, an absolute path, with each mirror until one serves.
debian_get() (
    local work=$1 type=$2 mirror candidates apt
    shift 2
    cd "$work" || exit
    mkdir -p lists/partial cache/archives/partial
    apt=(apt-get -qq -o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=-
        -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache"
        -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
    mapfile -t candidates < <(mirrors)
    for mirror in "${candidates[@]}"; do
        echo "$type [signed-by=$keyring] $mirror $suite main" >sources.list
        if "${apt[@]}" update && "${apt[@]}" "$@"; then exit; fi
    done
    exit 1
)

# debian_tarball FILE PACKAGE SERIES
# Fetch the newest upstream tarball of a series. A suite can hold several, and Debian's own part is not needed.
debian_tarball() (
    local work index mirror name hash folder helper=/usr/lib/apt/apt-helper
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    # shellcheck disable=SC2016  # apt's syntax
    read -r index mirror < <(debian_get "$work" deb-src indextargets --format '$(FILENAME) $(REPO_URI)' 'Identifier: Sources') || exit
    read -r name hash folder < <("$helper" cat-file "$index" | awk -v package="$2" -v start="$2_$3." '
        /^Package:/ { ours = $2 == package; name = "" }
        ours && length($1) == 64 && index($3, start) == 1 && $3 ~ /\.orig\.tar\.[a-z]+$/ { name = $3; hash = $1 }
        ours && /^Directory:/ { folder = $2 }
        ours && name && !NF { print name, hash, folder }' | sort -r -V) || exit
    "$helper" -qq -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3 download-file "$mirror$folder/$name" "$work/$name" "SHA256:$hash" &&
        mv "$work/$name" "$1"
)
