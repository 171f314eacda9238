#!/usr/bin/env bash
# Lay out in build/stage all that is installed. It works from any folder it is
# copied to. The shared libraries are linked from the release build's objects.

. ffbuild/lib.sh
. ffbuild/objdir.sh

dir=build/obj/release
stage=build/stage
# In the libraries' names, so that the loader never takes them for the system's.
suffix=-depthintra

ffbuild/build.sh release all
setting() { make_in "$dir" V=1 "print-$1"; }
read -ra libraries <<<"$(setting BUILT_LIBS)"
read -ra programs <<<"$(setting AVPROGS-yes)"
read -ra strip <<<"$(setting STRIP)"

rm -rf "$stage"
mkdir -p "$stage"/{bin,lib/pkgconfig,share/depthintra,share/doc/depthintra}

targets=("${programs[@]/%/-shared_g}")
for library in "${libraries[@]}"; do targets+=("install-lib$library-"{shared,headers}); done
make_in "$dir" -s CONFIG_SHARED=yes BUILDSUF=$suffix PROGSSUF=-shared RELOCATABLE=yes \
    SHLIBDIR=../../stage/lib INCDIR=../../stage/include "${targets[@]}"

for program in "${programs[@]}"; do
    cp "$dir/$program-shared_g" "$stage/bin/$program"
    "${strip[@]}" "$stage/bin/$program"
    ln -s "$program" "$stage/bin/depthintra-$program"
done

# pc_file NAME DESCRIPTION VERSION LIBRARY [REQUIRES]
pc_file() {
    cat >"$stage/lib/pkgconfig/$1.pc" <<END
prefix=\${pcfiledir}/../..
libdir=\${prefix}/lib
includedir=\${prefix}/include

Name: $1
Description: $2
Version: $3
Requires.private: ${5:-}
Libs: -L\${libdir} -l$4
Cflags: -I\${includedir}
END
}

for library in "${libraries[@]}"; do
    ln -s "lib$library$suffix.so" "$stage/lib/lib$library.so"
    requires=
    [[ $library == avutil ]] || requires=libavutil
    pc_file "lib$library" "FFmpeg's lib$library, with depthintra" "$(setting "lib${library}_VERSION")" \
        "$library$suffix" "$requires"
done

ffbuild/converter.sh
cp -R build/obj/library/lib "$stage"
ln -s libdepthintra.so.1 "$stage/lib/libdepthintra.so"
cp libdepthintra/depthintra.h "$stage/include"
pc_file depthintra 'Depth maps to bytes and files, and back' \
    "$(sed -n 's/^__version__ = "\(.*\)"/\1/p' python/depthintra/__init__.py)" depthintra
ln -s depthintra.pc "$stage/lib/pkgconfig/libdepthintra.pc"

# The command brings its libraries, so that it needs no network, and is the same on every host that sees the folder.
share=$stage/share/depthintra
mkdir "$share/python"
cp tools/{depthintra,depthintra-dataset,launcher.py} "$share"
cp -R python/depthintra "$share/python"
ln -s ../../../../lib "$share/python/depthintra/lib"
ln -s ../share/depthintra/depthintra{,-dataset} "$stage/bin"
if [[ -f build/venv/convert/.state ]]; then
    libraries=(build/venv/convert/lib/python*)
    packages=$share/packages/${libraries[0]##*/}
    mkdir -p "$packages"
    tar -c -C "${libraries[0]}/site-packages" --exclude={tests,'./pip*','./setuptools*',./pkg_resources,'*distutils*'} . |
        tar -x -C "$packages"
fi
find "$share" -name __pycache__ -prune -exec rm -r {} +
# Copying changes the sources' times, so the caches go by their content.
[[ ! -v packages ]] || build/venv/convert/bin/python -m compileall -qq -j "$(job_count)" -s "$stage" \
    --invalidation-mode checked-hash "$share"/{python,packages}
cp -R ./*.md COPYING.LGPLv2.1 doc "$stage/share/doc/depthintra"
cp build/src/COPYING.GPLv2 "$stage/share/doc/depthintra"
chmod -R u+w,go-w,a+rX "$stage"
