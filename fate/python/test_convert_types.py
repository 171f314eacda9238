"""Types that the codec lacks come back exactly or within the bound, or are refused."""
import depthintra
import numpy as np
import pytest
import tifffile
from commands import BYTES, METRES, MILLIMETRES, X
from converting import convert, holds, identical, place, plain_png, png, refuses, restore
from PIL import Image

WIDE = MILLIMETRES.astype("i8")
HALVES = np.arange(1 << 16, dtype="u2").view("f2").reshape(256, 256)
NOISE = np.random.default_rng(0).integers(-9, 10, X.shape)


@pytest.mark.parametrize("frames, stored", [
    ([BYTES > 99], "u1"), ([(BYTES // 2).astype("i1")], "u1"), ([BYTES.astype("i1")], "f4"),
    ([WIDE.astype("i2")], "u2"), ([WIDE.astype("i2"), (WIDE - 1000).astype("i2")], "f4"),
    ([WIDE.astype("i4")], "u2"), ([WIDE.astype("u4"), (WIDE * 5000).astype("u4")], "f4"), ([WIDE, -WIDE], "f4"),
    ([WIDE.astype("u8")], "u2"), ([HALVES], "f4"), ([np.where(X > 3, METRES, np.nan).astype("f8")], "f4")],
    ids=lambda value: value if isinstance(value, str) else value[0].dtype.name)
@pytest.mark.parametrize("save, load, ending", [(np.save, np.load, "npy"), (tifffile.imwrite, tifffile.imread, "tif")])
def test_exact(frames, stored, save, load, ending):
    for number, frame in enumerate(frames):
        save(place(f"d/{number}.{ending}"), frame)
    convert()
    assert depthintra.Reader("out/d.mp4").dtype == stored
    holds(np.array(frames, "f8"))
    restore()
    for number, frame in enumerate(frames):
        identical(load(f"back/d/{number}.{ending}"), frame)


@pytest.mark.parametrize("good, bad, cause", [
    (METRES.astype("f8"), WIDE / 1000, "cannot hold 0.7; to accept an error"),
    (WIDE.astype("u4"), (WIDE + (1 << 24)).astype("u4"), "cannot hold 16777916"),
    (WIDE, WIDE + -(1 << 63), "whole numbers up to")])
def test_refused(good, bad, cause):
    np.save(place("d/1.npy"), good)
    np.save("d/2.npy", bad)
    refuses("", "d/2.npy: ", cause)


@pytest.mark.parametrize("frame, bound", [
    (WIDE / 1000, 0.004), ((METRES + NOISE / 500).astype("f2"), 0.003), (NOISE.astype("i2"), 2.7),
    ((WIDE * 99 + NOISE).astype("u4"), 5), (np.where(NOISE > 0, 127, NOISE - 119).astype("i1"), 3)],
    ids=lambda value: getattr(value, "dtype", value))
def test_bounded(frame, bound):
    np.save(place("d/1.npy"), frame)
    convert(f"-- -max_error {bound}")
    assert "bounded and so not exact" in restore()
    back = np.load("back/d/1.npy")
    assert back.dtype == frame.dtype and ((back == 0) == (frame == 0)).all()
    assert 0 < np.abs(back.astype("f8") - frame).max() <= bound


@pytest.mark.parametrize("frame", [WIDE / 1000, (METRES + NOISE / 500).astype("f2"), (WIDE * 99 + NOISE).astype("u4")],
                         ids=lambda value: value.dtype)
def test_relative_bound(frame):
    np.save(place("d/1.npy"), frame)
    convert("-- -max_relative_error 0.01")
    restore()
    errors = np.abs(np.load("back/d/1.npy").astype("f8") - frame)
    assert (errors <= 0.01 * np.abs(frame.astype("f8"))).all() and errors.any()


def test_a_bound_at_the_top_of_24_bits():
    depth = (1 << 24) - 1 - np.abs(NOISE)
    png("d/1.png", np.dstack([depth >> 16, depth >> 8, depth]).astype("u1"))
    convert("--packed rgb -- -max_error 50")
    restore()
    assert np.abs(np.asarray(Image.open("back/d/1.png")) @ [65536, 256, 1] - depth).max() <= 50


def test_values_that_leave_the_palette():
    plain_png("d/1.png", BYTES % 20, 56, 8, 3, (b"PLTE", bytes((7 * np.arange(20)).repeat(3).tolist())))
    convert("-- -qp 30")
    restore()
    holds([np.asarray(Image.open("back/d/1.png").convert("L"))])
