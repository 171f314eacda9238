# shellcheck shell=bash
# Downloads from Debian 13, through this machine's mirror. apt checks them against
# the signed index; the system's lists stay as they are. Sourced after lib.sh.

suite=trixie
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

# trixie_get FOLDER deb|deb-src APT_GET_ARGUMENT...
# Run apt-get in FOLDER, an absolute path, with each mirror until one serves.
trixie_get() (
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
