#!/usr/bin/env bash
# Pack an installation in /opt/depthintra as build/depthintra_VERSION_ARCH.deb.

. ffbuild/lib.sh
. ffbuild/identity.sh

ffbuild/packages.sh deb
umask 022
work=build/deb
root=$work/debian/depthintra
rm -rf "$work"
DESTDIR=$root PREFIX=/opt/depthintra ffbuild/install.sh install
# dpkg keeps the list of files.
rm "$root/opt/depthintra/share/depthintra/files.txt"

mkdir -p "$root"/{DEBIAN,usr/bin,usr/share/doc/depthintra}
for program in "$root"/opt/depthintra/bin/depthintra*; do ln -s "${program#"$root"}" "$root/usr/bin"; done
cp LICENSE.md "$root/usr/share/doc/depthintra/copyright"

# dpkg-shlibdeps wants a source package around it.
printf 'Source: depthintra\n\nPackage: depthintra\nArchitecture: any\n' >"$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps -O --warnings=0 --ignore-missing-info \
    debian/depthintra/opt/depthintra/{bin/ff*,lib/*.so.*.*.*,lib/libdepthintra.so.1})

# Later commits give higher versions.
date=$(TZ=UTC git log -1 --format=%cd --date=format-local:%Y%m%d.%H%M%S 2>/dev/null) || date=0
version=$(<build/src/RELEASE)+$date
# The command's libraries are for this one.
python=$(ls "$root/opt/depthintra/share/depthintra/packages" 2>/dev/null) || python=
architecture=$(dpkg --print-architecture)
cat >"$root/DEBIAN/control" <<END
Package: depthintra
Version: $version
Architecture: $architecture
Maintainer: $(identity)
Installed-Size: $(du -sk "$root" | cut -f 1)
Depends: ${depends#shlibs:Depends=}
Recommends: python3 (>= 3.10), ${python:+$python, }parallel
Section: video
Priority: optional
Description: FFmpeg with the depthintra codec for depth maps
 The programs, libdepthintra, FFmpeg's libraries and their headers are in
 /opt/depthintra, apart from the system's FFmpeg. The commands are
 depthintra, depthintra-ffmpeg, depthintra-ffprobe and depthintra-dataset.
END

package=build/depthintra_${version}_$architecture.deb
rm -f build/depthintra_*.deb
dpkg-deb --root-owner-group -Zgzip -z3 --build "$root" "$package" >/dev/null
rm -rf "$work"
say "Wrote $package. Install it with: sudo apt install ./$package"
