"""encode() and decode()."""
import hashlib
from fractions import Fraction
from pathlib import Path

import depthintra
import numpy as np
import pytest
from commands import ROOT, frames, quiet, stream
from depths import TYPES, clip, same, succeeds, within


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


LAYOUTS = {
    "plain": lambda a: a, "columns": np.asfortranarray, "upside down": lambda a: a[::-1],
    "mirrored": lambda a: a[:, ::-1], "steps": lambda a: a[::2, ::3], "crop": lambda a: a[3:9, 5:12],
    "swapped": lambda a: a.astype(a.dtype.newbyteorder()), "unaligned": unaligned,
    "repeated row": lambda a: np.broadcast_to(a[0], a.shape), "row": lambda a: a[None, 4],
    "column": lambda a: a[:, 4:5], "one": lambda a: a[:1, :1],
}


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout(kind, layout):
    frame = LAYOUTS[layout](clip(1, kind)[0])
    data = depthintra.encode(frame)
    same(depthintra.decode(data), frame)
    out = LAYOUTS[layout](np.zeros_like(clip(1, kind)[0]))
    if out.flags.writeable:
        assert depthintra.decode(memoryview(data), out=out) is out and (out == frame).all()


def test_every_bit_of_a_float():
    bits = np.random.default_rng(0).integers(0, 2 ** 32, (16, 16)).astype("u4")
    bits[0, :6] = 0x80000000, 0x7f800000, 0xff800000, 0x7fc00001, 0x7f800001, 1
    for frame in bits.view("f4"), bits.byteswap().view(">f4"):
        assert (depthintra.decode(depthintra.encode(frame)).view("u4") == bits).all()


def test_result_outlives_its_parent():
    frame = clip(1)[0]
    row = depthintra.decode(depthintra.encode(frame))[3]
    for _ in range(10):
        depthintra.decode(depthintra.encode(frame + 1))
    row += 1
    same(row, frame[3] + 1)


@pytest.mark.parametrize("kind, values, stored", [
    ("?", [0, 1], "u1"), ("i1", [0, 127], "u1"), ("i2", [0, 32767], "u2"), (">i4", [0, 65535], "u2"),
    ("u8", [0, 65535], "u2"), ("f2", [0.1, np.inf], "f4"), ("f8", [0.375, np.nan], "f4"),
])
def test_other_types_that_lose_nothing(kind, values, stored):
    frame = np.array([values], kind)
    same(depthintra.decode(depthintra.encode(frame)), frame.astype(stored))


@pytest.mark.parametrize("kind, value", [
    ("i1", -1), ("i2", -1), ("i4", 65536), ("u4", 70000), ("i8", 2 ** 48), ("f8", 0.1), ("f8", 1e300), ("f8", 1e-300),
])
def test_other_types_that_would_lose(kind, value):
    with pytest.raises(ValueError, match=r"cannot hold .*astype"):
        depthintra.encode(np.array([[1, value]], kind))


@pytest.mark.parametrize("given, error, words", [
    (np.zeros((2, 2), complex), TypeError, "not complex"), ("text", TypeError, "uint16"),
    (np.ma.masked_equal([[1, 2]], 2), TypeError, "filled"), (np.zeros(4, "u2"), ValueError, "height x width"),
    (np.zeros((4, 4, 1), "u2"), ValueError, r"\[\.\.\., 0\]"), (np.zeros((0, 4), "u2"), ValueError, "no samples"),
    (np.zeros((1, 16385), "u2"), ValueError, "16384"),
])
def test_no_frame(given, error, words):
    with pytest.raises(error, match=words):
        depthintra.encode(given)


@pytest.mark.parametrize("kind, bound", [("u2", 2), ("u2", np.uint8(7)), ("f4", 0.01), ("f4", Fraction(1, 64))])
def test_bound(kind, bound):
    frame = clip(1, "u1")[0].astype(kind)
    got = depthintra.decode(depthintra.encode(frame, max_error=bound))
    within(got, frame, float(bound))
    assert (got != frame).any()


@pytest.mark.parametrize("kind", ["u1", "u2", "f4"])
@pytest.mark.parametrize("preset", ["medium", "slow"])
def test_relative_bound(kind, preset):
    frame = clip(1, "u1")[0].astype(kind)
    got = depthintra.decode(depthintra.encode(frame, max_relative_error=0.05, preset=preset))
    errors = np.abs(got - frame.astype("f8"))
    assert (errors <= 0.05 * frame.astype("f8")).all() and errors.max() > 1


@pytest.mark.parametrize("options, words", [
    ({"max_relative_error": -1}, "negative"), ({"max_relative_error": 2}, "below 1"),
    ({"max_eror": 1}, "no option 'max_eror'"), ({"preset": "quick"}, "ultrafast, fast"), ({"qp": 100}, "qp"),
    ({"max_error": -2}, "max_error"), ({"max_error": float("nan")}, "max_error"), ({"fps": 30}, "no option"),
    ({"qp": 30, "b": 1000}, "qp"), ({"holes": 70000}, "hole 70000"), ({"intrinsics": (1, 2)}, "fx, fy"),
    ({"intrinsics": [[5, 1, 2], [0, 5, 2], [0, 0, 1]]}, "skew"), ({"preset": "fast\0"}, "null"),
    ({"preset": "fast:qp=30"}, "preset"), ({"depth_unit": "mm"}, "depth_unit"), ({"depth_unit": -1}, "depth_unit"),
    ({"texture": "embed", "qp": 30}, "x265|depthtexture"), ({"qp": 30.5}, "whole"),
    ({"depth_unit": "1m"}, "without a unit"), ({"max_error": -1}, "negative"), ({"max_error": True}, "max_error"),
])
def test_bad_options(options, words, capfd):
    with pytest.raises(ValueError, match=words):
        depthintra.encode(clip(1)[0], **options)
    assert capfd.readouterr() == ("", "")


def test_warning_is_pythons(capfd):
    with pytest.warns(UserWarning, match="kept exactly") as caught:
        depthintra.encode(clip(1)[0], max_error=0.5)
    assert caught[0].filename == __file__ and capfd.readouterr() == ("", "")


def test_damage(capfd):
    data = depthintra.encode(clip(1, height=5, width=6)[0])
    for bit in range(8 * len(data)):
        changed = bytearray(data)
        changed[bit // 8] ^= 1 << bit % 8
        for bad in changed, data[:bit // 8], data + b"\1":
            with pytest.raises(depthintra.DamagedError):
                depthintra.decode(bad)
    assert capfd.readouterr() == ("", "")


def test_no_call_depends_on_another():
    depthintra.write("a.nut", clip(1).repeat(2, 0), g=2)
    key, predicted = (quiet(f"-i a.nut -c copy -bsf:v noise=drop=n-{n} -f rawvideo -") for n in range(2))
    same(depthintra.decode(key), clip(1)[0])
    with pytest.raises(depthintra.DamagedError):
        depthintra.decode(predicted)


def test_wrong_out():
    data = depthintra.encode(np.ones((2, 3), "u2"))
    for out in np.zeros((3, 2), "u2"), np.zeros((2, 3), "f4"), np.zeros((2, 3), "i2"), np.zeros(6, "u2"), [[0]]:
        with pytest.raises((TypeError, ValueError), match="out must|It has 2 rows of 3 uint16"):
            depthintra.decode(data, out=out)
        assert not np.any(out)


def test_bytes_are_ffmpegs_packet():
    depthintra.write("a.nut", clip(1), preset="fast")
    assert quiet("-i a.nut -c copy -f rawvideo -") == depthintra.encode(clip(1)[0], preset="fast")


SUMS = dict(line.split()[::-1] for line in (ROOT / "fate/conformance/samples.md5").read_text().splitlines())


@pytest.mark.parametrize("name", SUMS)
def test_conformance_stream(name):
    path = ROOT / "fate/conformance/streams" / name
    got, said = list(depthintra.Reader(path)), stream(path)
    if said["pix_fmt"].startswith("gray") or said["codec_name"] == "hevc":
        samples = [frame.byteswap() if said["pix_fmt"].endswith("be") else frame for frame in got]
        assert hashlib.md5(b"".join(samples)).hexdigest() == SUMS[name]
    else:
        same(np.stack(got), frames(path))


@pytest.mark.parametrize("order", ["depthintra, av, cv2", "av, depthintra, cv2", "cv2, av, depthintra"])
def test_beside_other_ffmpegs(order):
    assert succeeds(f"""import ctypes, sys
sys.setdlopenflags(sys.getdlopenflags() | ctypes.RTLD_GLOBAL)
import {order}, numpy
depthintra.write("a.mkv", numpy.full((2, 16, 16), 999, "u2"))
video = cv2.VideoWriter("b.avi", cv2.VideoWriter_fourcc(*"MJPG"), 30, (16, 16))
video.write(numpy.zeros((16, 16, 3), "u1"))
video.release()
print(depthintra.read("a.mkv").min(), len(list(av.open("b.avi").decode())), "depthintra" in av.codecs_available)
""") == "999 1 False\n"


def test_needs_only_numpy():
    assert succeeds("import depthintra, sys; print({'h5py', 'zarr'} & set(sys.modules))") == "set()\n"
    assert Path(depthintra.__file__).with_name("py.typed").exists()


def test_manuals_examples():
    for page in "README.md", "doc/python.md":
        examples = [part.split("```")[0] for part in (ROOT / page).read_text().split("```python\n")[1:]]
        assert examples
        succeeds("\n".join(examples))
