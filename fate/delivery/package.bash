# The Python package installs in each way into a new environment, and serves a PyTorch DataLoader.

# shellcheck source=fate/delivery/common.bash
. "$ROOT/fate/delivery/common.bash"
needs patches
python=$(cd "$ROOT" && . ffbuild/lib.sh && python_path)

make_here wheel WHEEL_ARCH=
wheel=$(echo "$ROOT"/build/dist/*-cp310-abi3-manylinux_2_28_"$(uname -m)".whl)
(($(stat -c %s "$wheel") < 5000000)) || fail "the wheel has 5 MB or more"

# A repository of the files as they are now, committed or not.
mkdir unpacked
tar -x -C unpacked --strip-components=1 -f "$ROOT"/build/dist/*.tar.gz
git -C unpacked init -q
git -C unpacked add .
git -C unpacked -c user.name=test -c user.email=test@example.invalid commit -qm copy
if [[ -f $ROOT/build/ffmpeg.tar.xz ]]; then export FFMPEG_SOURCE=$ROOT/build/ffmpeg.tar.xz; fi

for source in "$ROOT" "git+file://$PWD/unpacked" "$ROOT"/build/dist/*.tar.gz "$wheel"; do
    "$python" -m venv --clear env
    env/bin/pip install --quiet --no-compile "$source"
    same "$source" "$(env/bin/pip freeze | sed 's/[ =].*//' | xargs)" 'depthintra numpy'
    same "$source" "$(env/bin/python -c 'import depthintra as d; print(d.decode(d.encode([[7, 999]])))')" '[[  7 999]]'
done
env/bin/pip install --quiet --no-compile "${wheel}[all]"
env/bin/python -c 'import depthintra, h5py; depthintra.zarr.Codec()'
ff -v error -f lavfi -i depthscene=size=64x48 -frames:v 1 depth.png
env -u FFMPEG env/bin/depthintra convert -o set depth.png
env/bin/depthintra view set/depth.mp4 -o depth.rrd

(cd "$ROOT" && flock build ffbuild/venv.sh torch)
env/bin/pip install --quiet --no-deps --target package "$wheel"
for first in torch depthintra; do
    PYTHONPATH=package "$ROOT/build/venv/torch/bin/python" -B "$ROOT/fate/delivery/data_loader.py" $first
done
