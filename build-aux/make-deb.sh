#!/bin/sh
# Builds a Debian package in the current folder, a configured source tree's build folder.
# Usage: make-deb.sh SOURCE_DIR VERSION
set -eu

source_dir=$(cd "$1" && pwd)
version=$2
architecture=$(dpkg --print-architecture)
package=$PWD/paretop_${version}_$architecture.deb
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root
umask 022

# A build of its own, because the prefix is compiled in.
cd "$work"
"$source_dir/configure" --quiet --prefix=/usr --disable-tests
make -s -j"$(nproc)" install-strip DESTDIR="$root" >/dev/null
gzip -9n "$root"/usr/share/man/man*/*
install -D -m 644 "$source_dir/LICENSE" "$root/usr/share/doc/paretop/copyright"

# dpkg-shlibdeps names the libraries' packages, but only beside a control file.
mkdir debian "$root/DEBIAN"
printf 'Source: paretop\n' >debian/control
depends=$(dpkg-shlibdeps -O "$root/usr/bin/paretop" | sed 's/^shlibs:Depends=//')

cat >"$root/DEBIAN/control" <<EOF
Package: paretop
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The paretop authors} <${DEBEMAIL:-root@localhost}>
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends
Section: science
Priority: optional
Description: terminal explorer of the trade-off between risk and return
 paretop draws the Pareto front of a portfolio problem or a bi-objective QUBO
 while a CPU emulator of the Digital Annealer searches for it. It saves,
 exports and compares runs.
EOF
dpkg-deb --root-owner-group --build "$root" "$package"
