# The aarch64 wheel has NEON, and serves Debian's Python for arm64 under qemu-user.

# shellcheck source=fate/delivery/common.bash
. "$ROOT/fate/delivery/common.bash"
# shellcheck source=ffbuild/debian.sh
. "$ROOT/ffbuild/debian.sh"
have() { command -v "$1" >/dev/null; }

on_debian || { echo "this is not Debian"; exit 77; }
needs aarch64
make_here wheel WHEEL_ARCH=aarch64
wheel=$(echo "$ROOT"/build/dist/*-cp310-abi3-manylinux_2_28_aarch64.whl)
(($(stat -c %s "$wheel") < 5000000)) || fail "the wheel has 5 MB or more"

# The packages are only unpacked, into a folder that qemu takes for the root.
printf '%s\n' 'APT::Architecture "arm64";' 'APT::Architectures { "arm64"; };' 'Dir::State::status "/dev/null";' >apt.conf
APT_CONFIG=$PWD/apt.conf debian_get "$PWD" deb install -y --download-only --no-install-recommends python3 libstdc++6
for package in cache/archives/*.deb; do dpkg-deb -x "$package" root; done
ln -s usr/lib root/lib
python=(qemu-aarch64 -cpu cortex-a72 -L root root/usr/bin/python3 -B)

"$ROOT/build/venv/wheel/bin/python" -m pip install --quiet --no-compile --target site --only-binary :all: \
    --platform manylinux_2_28_aarch64 --python-version "$("${python[@]}" -V | cut -d ' ' -f 2)" "$wheel"
same "NEON in the library" "$(aarch64-linux-gnu-objdump -d site/depthintra/lib/libdepthintra.so.1 | grep -c -m 1 usqadd)" 1
mapfile -t objects < <(find "$ROOT/build/obj/portable-aarch64/libavcodec/depthintra" -name '*.o')
aarch64-linux-gnu-objdump -d "${objects[@]}" >code
if grep -Ew 'fn?m(add|sub)|fml[as]' code; then fail "fused operations can change the encoder's bytes"; fi

scene=depthscene=s=131x75:r=10:d=0.4:noise=1:holes=0.02
ff -v error -lavfi $scene -f rawvideo depth.raw
PYTHONPATH=site "${python[@]}" - <<'END'
import platform
import numpy as np
import depthintra

assert platform.machine() == "aarch64"
frames = np.fromfile("depth.raw", "<u2").reshape(4, 75, 131)
for preset in "ultrafast", "medium", "slow", "placebo":
    assert np.array_equal(depthintra.decode(depthintra.encode(frames[0], preset=preset)), frames[0])
depthintra.write("exact.mp4", frames, g=4)
assert np.array_equal(depthintra.read("exact.mp4"), frames)
depthintra.write("lossy.mp4", frames, fps=10, qp=40, g=4)
depthintra.read("lossy.mp4").tofile("lossy.raw")
END
ff -v error -i exact.mp4 -f rawvideo - | cmp - depth.raw
ff -v error -lavfi $scene -c:v depthintra -qp 40 -g 4 here.mp4
ff -v error -i here.mp4 -f rawvideo - | cmp - lossy.raw
