# shellcheck shell=bash
# SPDX-License-Identifier: GPL-2.0-or-later
# What the commands in this folder share.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
BUILD=${OSPFEXT_BUILD:-$ROOT/build}
# shellcheck disable=SC2034
CACHE=${OSPFEXT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ospfext}
BUILD_PACKAGES=(gcc libc6-dev make cmake pkgconf libglib2.0-dev libwireshark-dev libwiretap-dev libwsutil-dev tshark)
# shellcheck disable=SC2034
TEST_PACKAGES=("${BUILD_PACKAGES[@]}" python3 python3-pytest python3-scapy python3-networkx graphviz jq)
# Debian's own, which has Debian's modules.
PYTHON=/usr/bin/python3
[ -x "$PYTHON" ] || [ -f /etc/debian_version ] || PYTHON=python3
export PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$ROOT/captures:$ROOT/tools

fail() {
    printf '%s: %s\n' "$(basename "$0")" "$*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    elif [ -t 0 ]; then
        echo "This needs root's password: $*" >&2
        su -c "$(printf '%q ' "$@")"
    else
        fail "there is no sudo here; run this as root, then try again: $*"
    fi
}

# Installs those of the Debian packages that are missing. Elsewhere, or with OSPFEXT_NO_APT, they are yours to provide.
need_packages() {
    [ -z "${OSPFEXT_NO_APT:-}" ] && command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || return 0
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}" >&2
    as_root sh -c "apt-get -qq update; DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300 \
--no-install-recommends install ${missing[*]} >/dev/null" || fail "could not install ${missing[*]}"
}

# need_source PACKAGE FOLDER unpacks the source package of this Debian release as FOLDER/PACKAGE. apt gets lists of its
# own for that, so the system's stay as they are.
need_source() (
    [ ! -d "$2/$1" ] || return 0
    need_packages dpkg-dev
    mkdir -p "$2/apt/lists/partial"
    cd "$2/apt"
    # shellcheck disable=SC2016
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Label: Debian' 'Identifier: Packages' |
        grep -v -e '-updates main$' | sort -u >sources.list || fail "apt knows no Debian mirror; run apt-get update"
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)")
    echo "Fetching the source of $1" >&2
    rm -rf unpacked "$1"_*
    { "${apt[@]}" update && "${apt[@]}" source --download-only "$1" && dpkg-source -x "$1"_*.dsc unpacked; } >log 2>&1 ||
        fail "could not get the source of $1:"$'\n'"$(tail log)"
    mv unpacked "../$1"
)

# build FOLDER [CMAKE OPTION...]; prints only what goes wrong.
build() {
    local folder=$1 log
    shift
    echo "Building in $folder" >&2
    log=$({ cmake -S "$ROOT" -B "$folder" "$@" && cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" \
        ${TARGET:+--target "$TARGET"}; } 2>&1) || fail "the build failed:"$'\n'"$log"
}

# Sets PLUGIN and PROFILE to where this user's Wireshark looks, and IMPORTER and MANUAL to where the shell and man do.
# As root, Wireshark reads only the global folders.
# shellcheck disable=SC2034
find_folders() {
    local folders kind=Personal prefix=$HOME/.local
    [ "$(id -u)" != 0 ] || kind=Global prefix=/usr/local
    IMPORTER=$prefix/bin/ospfext-import
    MANUAL=$prefix/share/man/man1/ospfext-import.1
    folders=$(tshark -G folders 2>/dev/null) || fail "tshark does not run"
    PLUGIN=$(sed -n "s/^$kind Plugins:[[:space:]]*//p" <<<"$folders")
    [ -n "$PLUGIN" ] || fail "this tshark was built without support for binary plugins"
    PLUGIN=$PLUGIN/epan/ospfext.so
    PROFILE=$(sed -n "s/^$kind configuration:[[:space:]]*//p" <<<"$folders")/profiles/ospfext
}
