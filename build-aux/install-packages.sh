#!/bin/sh
# Installs those of the Debian packages named that are missing. Where it cannot, it lists them and
# lets the caller go on: configure then finds out whether they are there in another form.
set -eu

say() {
    echo "bootstrap: $*" >&2
}

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this is not Debian or Ubuntu; you need your system's equivalents of: $*"
    exit 0
fi

missing=
for package in "$@"; do
    if ! dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed; then
        missing="$missing $package"
    fi
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
    sudo=
elif command -v sudo >/dev/null; then
    sudo=sudo
else
    say "not root and no sudo; if the build fails, ask for: apt-get install$missing"
    exit 0
fi

say "installing$missing"
$sudo apt-get update -qq >&2 || say "could not refresh the package lists; trying the old ones"
# The list is split into words by xargs; no package name holds a space.
echo "$missing" | xargs $sudo env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends >/dev/null
