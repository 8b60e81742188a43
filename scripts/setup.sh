#!/bin/sh
# Installs those Debian packages of the list $1 that are missing.
set -eu
wanted=$(sed '/^#/d' "$1")

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    printf 'This is not Debian. Install the equivalents of:\n%s\n' "$wanted"
    exit 0
fi

set --
for package in $wanted; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null |
        grep -q 'ok installed' || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

echo "Installing: $*"
as_root apt-get update
as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "$@"
