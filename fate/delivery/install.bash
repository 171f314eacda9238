# make install and make deb: the programs run where they land, and the C examples build against them.

# shellcheck source=fate/delivery/common.bash
. "$ROOT/fate/delivery/common.bash"
needs dataset clang

mkdir depth
ff -v error -f lavfi -i depthscene=size=64x48:duration=0.1:noise=1:holes=0.05 depth/%d.png

# works FOLDER: the main job, with no library but the folder's own.
works() {
    "$1/bin/depthintra-ffmpeg" -v error -y -framerate 30 -i depth/%d.png -c:v depthintra job.mp4
    same values "$(FFMPEG=$1/bin/ffmpeg sums -i job.mp4)" "$(sums -framerate 30 -i depth/%d.png)"
    same codec "$("$1/bin/ffprobe" -v error -show_entries stream=codec_name -of csv=p=0 job.mp4)" depthintra
    ldd "$1/bin/ffmpeg" | grep -E '^\s*lib(av|sw)' >libraries
    if grep -vF -- "-depthintra.so" libraries || grep -vF "=> $1/" libraries; then fail "a foreign library"; fi
    rm -rf set
    env -u FFMPEG PIP_NO_INDEX=1 "$1/bin/depthintra-dataset" -o set depth job.mp4 --part-frames 2
    same converted "$(sums -i set/depth.mp4)" "$(sums -framerate 30 -i depth/%d.png)"
    same verified "$("$1/bin/depthintra" verify set | tail -n 1)" '2 verified, 0 failed'
}

prefix="$PWD/it's a \"prefix\" 深"
mkdir -p "$prefix/bin"
echo theirs >"$prefix/bin/ffmpeg"
fails 'is not ours' make_here install PREFIX="$prefix"
same 'after a refusal' "$(find "$prefix" ! -type d -exec cat {} +)" theirs
mv "$prefix"/bin/{ffmpeg,other}
make_here install PREFIX="$prefix"
make_here install PREFIX="$prefix"
works "$prefix"
make_here uninstall PREFIX="$prefix"
same 'after uninstall' "$(find "$prefix" ! -type d -printf %P)" bin/other

make_here deb
package=$(echo "$ROOT"/build/depthintra_*.deb)
dpkg-deb -x "$package" root
[[ $(dpkg-deb -f "$package" Depends) == *libc6* ]] || fail "the package's dependencies lack libc6"
same 'files outside /opt' "$(cd root && find . ! -type d ! -path './opt/depthintra/*' ! -path '*/depthintra[-/]*')" \
    ./usr/bin/depthintra
same link "$(readlink root/usr/bin/depthintra-ffmpeg)" /opt/depthintra/bin/depthintra-ffmpeg
installed=$PWD/root/opt/depthintra
works "$installed"

cp -R "$installed/share/doc/depthintra/doc/examples" .
PKG_CONFIG_PATH=$installed/lib/pkgconfig make -s -C examples CFLAGS='-Wall -Werror'

same example "$(examples/simple)" 'Frame 7 of 30 has 1007 mm in its middle.'
same "FFmpeg's libraries in it" "$(ldd examples/simple | grep -E 'libav|x265' || true)" ''
same 'other symbols' "$(nm -D --defined-only "$installed/lib/libdepthintra.so" | grep -v ' depthintra_' || true)" ''
test -f "$installed/lib/hdf5/libh5depthintra.so"
g++ -fsyntax-only -Wall -Werror -pedantic -x c++ "$installed/include/depthintra.h"

# samples FILE OFFSET COUNT
samples() { od -An -tu2 -j $((2 * $2)) -N $((2 * $3)) "$1" | xargs; }

for container in mp4 mkv; do
    examples/record wall.$container
    examples/read_frame wall.$container 29 >frame.raw 2>said
    same description "$(xargs <said)" \
        '320x240 gray16le depth_unit=1/1000 depth_kind=distance intrinsics=262.5,262.5,159.5,119.5'
    same 'row 2 from column 7' "$(samples frame.raw $((2 * 320 + 7)) 3)" '0 1316 1319'
    fails 'End of file' examples/read_frame wall.$container 30
done
ff -v error -f lavfi -i depthscene=size=64x48:duration=0.4 -vf 'setpts=N*N' -fps_mode passthrough \
    -c:v depthintra -g 5 uneven.mp4
examples/read_frame uneven.mp4 7 >frame.raw
ff -v error -i uneven.mp4 -vf 'select=eq(n\,7)' -fps_mode passthrough -f rawvideo - | cmp - frame.raw
# A damaged frame, and one after a block that names no track.
flip wall.mp4 10 40 4
fails 'Invalid data' examples/read_frame wall.mp4 10
examples/read_frame wall.mp4 11 >frame.raw
flip wall.mkv 10 0 4
fails 'Invalid data' examples/read_frame wall.mkv 10
examples/read_frame wall.mkv 9 >frame.raw
fails 'Stream not found' examples/read_frame depth/1.png 0
fails 'No such file' examples/record absent/wall.mp4

if [[ $(<"$ROOT/build/options/x265") == yes ]]; then
    examples/with_colour board.mp4
    examples/read_frame board.mp4 4 >frame.raw
    read -r board wall <<<"$(samples frame.raw 55 2)"
    ((board >= 996 && board <= 1004 && wall >= 2996 && wall <= 3004)) || fail "the edge is $board, $wall"
    ff -v error -layer texture -i board.mp4 -pix_fmt gray -f rawvideo luma.raw
    same 'colour frames' "$(stat -c %s luma.raw)" $((5 * 160 * 120))
    read -r light < <(od -An -tu1 -N 1 luma.raw)
    ((light > 190 && light < 210)) || fail "the board's luma is $light"
fi
