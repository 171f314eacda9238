# shellcheck shell=bash
# Who signs packages and patches. Sourced after lib.sh.

# Print "Name <address>": git's user, or else the author of the first patch.
identity() {
    local name address
    if name=$(git config user.name 2>/dev/null) && address=$(git config user.email); then
        printf '%s <%s>\n' "$name" "$address"
    else
        sed -n '/^From: /,/>/{s/^From: //;p}' ffbuild/patches/7.1/0001-*.patch | tr -d '\n'
        echo
    fi
}
