#!/usr/bin/env bash
# Usage: download-debian.sh TARBALL
# Fetch FFmpeg 7.1.x from Debian 13's source package, through this machine's
# mirror. apt checks it against the signed index; the system's lists stay as they are.

. ffbuild/lib.sh

suite=trixie
keyring=/usr/share/keyrings/debian-archive-keyring.gpg

# The label is known only after an apt-get update, the release's name always.
# shellcheck disable=SC2016  # $(REPO_URI) is apt's syntax
mirrors() {
    local codename
    codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian'
    apt-get indextargets --format '$(REPO_URI)' --no-release-info "Release: $codename"
}

fetch_from() (
    cd "$work" || exit
    echo "deb-src [signed-by=$keyring] $1 $suite main" >sources.list
    apt=(apt-get -qq -o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=-
        -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache"
        -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
    "${apt[@]}" update && "${apt[@]}" source --download-only ffmpeg
)

if ! have apt-get || [[ ! -r $keyring ]] || ! grep -qsx 'ID=debian' /etc/os-release; then
    say "This is not Debian, so Debian's source package is not used."
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/cache/archives/partial"

mapfile -t candidates < <(mirrors | awk '!seen[$0]++')
for mirror in "${candidates[@]}"; do
    say "Getting FFmpeg's source package from Debian $suite"
    fetch_from "$mirror" || continue
    for tarball in "$work"/ffmpeg_7.1{,.*}.orig.tar.xz; do
        [[ -f $tarball ]] || continue
        mv "$tarball" "$1"
        exit
    done
done
say "No Debian mirror in this machine's apt sources gave FFmpeg 7.1."
exit 1
