# make bench on tiny inputs: every part gives its rows and its plot, and the formulas give worked values.

# shellcheck source=fate/delivery/common.bash
. "$ROOT/fate/delivery/common.bash"

python=${PYTHON:-$ROOT/build/venv/bench/bin/python}
row() { grep -qE -- "$2" "$1/results.md" || fail "no row like '$2' in $(<"$1/results.md")"; }
number='-?[0-9.]+'

make_here bench OUT="$PWD/scene" SIZE=96x64 FRAMES=2 ITEMS='*sensor,*float,*disparity'
for codec in 'depthintra slow' PNG FFV1 JPEG-LS 'EXR zip'; do row scene "\| $codec( \| $number){6} \|"; done
row scene "depthintra ultrafast( \| $number){2} \|$"
row scene "depthintra ultrafast( \| $number){6} \|$"
for peer in 'cv2 PNG' 'h5py gzip' 'h5py lzf' 'Zarr zstd' pcodec SZ3 LERC; do row scene "\| $peer( \| $number){3} \|"; done
row scene "the paper's fit( \| $number){2} \|"
row scene "depthintra \+had\+bayes \| $number \|"
row scene "scene-sensor \| depthintra \+skip \| $number \|"
row scene '^\| the paper \|  \| modes and splits \| 0\.60 \| 2\.10 \|'
parts=(lossless access python bounds planes fast-intra fast-skip)
if [[ $(<"$ROOT/build/options/x265") == yes ]]; then
    row scene "LeRobot recipe \| $number \| 1\.000 \| 1\.[0-9] \|"
    row scene "scene-disparity \| x265 \| 0\.0 \| 0\.0 \|"
    row scene "scene-disparity \| depthintra slow( \| $number){5} \|"
    row scene "scene-disparity \| depthintra dominantangle, the paper's tools( \| ($number|-)){2}( \| $number){3} \|"
    parts+=(lerobot lossy inheritance)
fi
for part in "${parts[@]}"; do ff -v error -i "scene/$part.png" -f null -; done

mkdir -p "my corpus/one" "my corpus/two"
ff -v error -f lavfi -i depthscene=size=64x48:duration=0.1 "my corpus/one/depth_%d.png" "my corpus/two/%d.png"
echo '{"class": "lidar"}' >"my corpus/one/meta.json"
corpus=(OUT="$PWD/corpus" CORPUS="$PWD/my corpus")
make_here bench "${corpus[@]}" PARTS=access ITEMS='o*'
row corpus '^\| lidar sequences \| one \| PNG'
if grep -E 'two|FFV1' corpus/results.md; then fail "more was measured than was chosen"; fi
fails 'PARTS takes' make_here bench "${corpus[@]}" PARTS=speed
fails 'no item matches' make_here bench "${corpus[@]}" ITEMS=three

if grep -qx HAVE_AVX2_EXTERNAL=yes "$ROOT/build/obj/release/ffbuild/config.mak"; then
    mkdir counts
    make_here bench-instructions SIZE=128x96 >counts/results.md
    for setting in ultrafast " fast" medium 40; do row counts "$setting.(( \| $number){2} \| [01]\.[0-9]+){2} \|$"; done
fi

PYTHONPATH=$ROOT/tools "$python" -B - <<'END'
import numpy as np
from bench.bdrate import bd_rate
from bench.lerobot import to_levels
from bench.papers import plane_error

anchor = [(1000.0 * 2 ** i, 30.0 + 3 * i) for i in range(4)]
assert abs(bd_rate(anchor, [(0.8 * size, psnr) for size, psnr in anchor]) + 20) < 1e-6
assert abs(bd_rate(anchor, [(size, psnr + 3) for size, psnr in anchor]) + 50) < 1e-6
assert bd_rate(anchor, [(size, psnr + 8) for size, psnr in anchor]) is None
assert to_levels(np.array([0, 0.01, 1, 10, 20])).tolist() == [0, 0, 755, 4095, 4095]

# A flat surface fits exactly either way. A chequerboard of 3 mm on it leaves 9 mm², and a step of a metre is no plane.
y, x = np.indices((8, 12))
surface = 1 / (1e-3 + 2e-6 * x - 1e-6 * y)
assert plane_error(surface, 4, False) < 1e-9 and plane_error(surface, 4, True) < 1e-9
assert abs(plane_error(surface + 3 * (-1) ** (x + y) + 1000 * (x > 9), 4, True) - 9) < 0.01
assert plane_error(surface * (x % 4 > 0), 4, True) is None
END
