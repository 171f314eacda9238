# make pyav: PyAV, built against an installation, reads each kind of depth exactly.

# shellcheck source=fate/delivery/common.bash
. "$ROOT/fate/delivery/common.bash"

make_here install PREFIX="$PWD/a prefix"
if ! CFLAGS=-O0 make_here pyav OUT="$PWD/pyav" PREFIX="$PWD/a prefix" &>log; then
    grep '^error: cannot download' log || fail "$(<log)"
    exit 77
fi
python=$(cd "$ROOT" && . ffbuild/lib.sh && python_path)

# An odd width, so that rows are padded.
scene=depthscene=size=67x41:duration=0.1:noise=1:holes=0.05
for formats in gray16le:gray16le gray16be:gray16le gray12le:gray12le gray:gray grayf32le:grayf32le; do
    ff -v error -f lavfi -i "$scene:format=${formats%:*}" -c:v depthintra depth.mp4
    ff -v error -f lavfi -i "$scene:format=${formats#*:}" -f rawvideo want.raw
    PYTHONPATH=pyav "$python" "$ROOT/doc/examples/read_array.py" depth.mp4 depth.npy
    same "$formats" "$("$python" -c 'import numpy; a = numpy.load("depth.npy"); a.tofile("got.raw"); print(a.shape)')" \
        '(3, 41, 67)'
    cmp got.raw want.raw
done

ff -v error -f lavfi -i "$scene" -c:v depthintra damaged.mp4 -c:v depthintra lost.mkv
flip damaged.mp4 1 40 4
flip lost.mkv 1 0 4
PYTHONPATH=pyav fails 'is damaged' "$python" "$ROOT/doc/examples/read_array.py" damaged.mp4 depth.npy
PYTHONPATH=pyav fails 'Invalid data' "$python" "$ROOT/doc/examples/read_array.py" lost.mkv depth.npy
