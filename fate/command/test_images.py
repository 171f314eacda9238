"""Images give their stored numbers, or a message that names the cause."""
import re
import struct
import subprocess
import zlib
from pathlib import Path

import imagecodecs
import numpy as np
import OpenEXR
import pytest
import tifffile

from commands import BYTES, COLOUR, METRES, MILLIMETRES, ROOT, X, fails, holds, png, quiet, ramp, run, warns


def stores(path, wanted, options=""):
    quiet(f"{options} -i {path} -c:v depthintra out.mkv")
    holds("out.mkv", wanted)


@pytest.mark.parametrize("maximum", [1, 100, 255, 256, 4095, 10000])
def test_pgm(maximum):
    depth = MILLIMETRES % (maximum + 1)
    Path("raw.pgm").write_bytes(b"P5 56 40 %d\n" % maximum + depth.astype(">u2" if maximum > 255 else "u1").tobytes())
    Path("text.pgm").write_text(f"P2 56 40 {maximum}\n" + " ".join(map(str, depth.flat)) + "\n")
    stores("raw.pgm", depth)
    stores("text.pgm", depth)


def test_pgm_is_compared_as_stored_and_shown_as_before():
    Path("in.pgm").write_bytes(b"P5 56 40 4095\n" + MILLIMETRES.astype(">u2").tobytes())
    stores("in.pgm", MILLIMETRES)
    assert "max_error:0 " in run("-v info -i out.mkv -i in.pgm -lavfi depthcompare -f null -")[1]
    assert np.frombuffer(quiet("-i in.pgm -f rawvideo -"), "u2")[0] == round(700 * 65535 / 4095)


@pytest.mark.parametrize("scale", ["-1", "-0.003922", "2.5"])
def test_pfm(scale):
    order = "<" if scale[0] == "-" else ">"
    Path("in.pfm").write_bytes(f"Pf\n56 40\n{scale}\n".encode() + METRES[::-1].astype(order + "f4").tobytes())
    stores("in.pfm", METRES)


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_with(extra, array):
    plain, header_end = imagecodecs.png_encode(array), 33
    Path("in.png").write_bytes(plain[:header_end] + extra + plain[header_end:])


def test_png_with_a_transparent_value():
    depth = np.where(X < 5, 0, MILLIMETRES).astype("u2")
    png_with(chunk(b"tRNS", b"\0\0"), depth)
    stores("in.png", depth)
    png_with(chunk(b"tRNS", struct.pack(">H", 845)), depth)
    warns("is not opaque", "-i in.png -c:v depthintra out.mkv")
    holds("out.mkv", depth)


@pytest.mark.parametrize("bits", [1, 2, 4])
def test_png_of_few_bits(bits):
    depth = BYTES % (1 << bits)
    rows = np.packbits(np.unpackbits(depth[..., None], axis=2)[..., -bits:].reshape(40, -1), axis=1)
    Path("in.png").write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIB4x", 56, 40, bits)) + chunk(
        b"IDAT", zlib.compress(np.pad(rows, ((0, 0), (1, 0))).tobytes())) + chunk(b"IEND", b""))
    stores("in.png", depth)


@pytest.mark.parametrize("layout", [{}, {"rowsperstrip": 7}, {"tile": (16, 32)}, {"tile": (64, 64), "bigtiff": True}])
@pytest.mark.parametrize("packing", [{}, {"compression": "lzw", "predictor": True}, {"compression": "packbits"},
                                     {"compression": "zlib", "predictor": True, "byteorder": ">"}])
@pytest.mark.parametrize("depth", [BYTES, MILLIMETRES, METRES, METRES.astype("f2")], ids=lambda a: a.dtype.name)
def test_tiff(depth, packing, layout):
    tifffile.imwrite("1.tif", depth, **packing, **layout)
    stores("%d.tif", depth)


@pytest.mark.parametrize("depth, options", [
    (MILLIMETRES, {"photometric": "miniswhite"}), (MILLIMETRES, {"bitspersample": 12}),
    (MILLIMETRES.astype("i2"), {}), (MILLIMETRES.astype("i4") - 1000, {}),
    (MILLIMETRES.astype("u4") * 999, {}), (METRES.astype("f8"), {}), (MILLIMETRES, {"bigtiff": True}),
])
def test_rare_tiff(depth, options):
    tifffile.imwrite("in.tif", depth, **options)
    stores("in.tif", depth)


@pytest.mark.parametrize("depth, options, cause", [
    (MILLIMETRES / 1000, {}, "64-bit floats"), (MILLIMETRES.astype("u4") * 100001, {}, "32-bit integers"),
    (COLOUR, {"tile": (16, 16)}, "tiles and more than one gray channel"),
    (METRES, {"compression": "zstd"}, "a compression other than"),
])
def test_tiff_that_cannot_be_read(depth, options, cause):
    tifffile.imwrite("in.tif", depth, **options)
    fails(cause, "-i in.tif -c:v depthintra out.mkv")


def test_signed_tiff():
    tifffile.imwrite("in.tif", MILLIMETRES.astype("i2") - 1000)
    warns("signed samples, which no pixel format has: -300 is read as 65236", "-i in.tif -c:v depthintra out.mkv")


def test_tiff_of_many_pages():
    tifffile.imwrite("in.tif", np.stack(ramp(5)), photometric="minisblack")
    said = warns("has 5 pages", "-i in.tif -c:v depthintra out.mkv")
    stores("in.tif", MILLIMETRES + 1, re.search(r"put (.*) before -i", said)[1])
    fails("only 5 pages", "-page 6 -i in.tif -c:v depthintra out.mkv")
    with tifffile.TiffWriter("in.tif") as file:
        file.write(MILLIMETRES)
        file.write(BYTES[::4, ::4], subfiletype=1)
    stores("in.tif", MILLIMETRES)


def exr(channels, **header):
    OpenEXR.File({"type": OpenEXR.scanlineimage, **header}, dict(channels)).write("in.exr")


HALF = {name: (COLOUR[..., i % 3] / 255).astype("f2") for i, name in enumerate("RGBA")}
BLENDER = {"ViewLayer.Depth.Z": METRES, **{f"ViewLayer.Combined.{c}": a for c, a in HALF.items()},
           **{f"ViewLayer.Normal.{c}": 0 * METRES for c in "XYZ"}}


@pytest.mark.parametrize("compression", ["NO", "RLE", "ZIP", "PIZ"])
@pytest.mark.parametrize("channels, options", [
    *(({name: METRES}, "") for name in ("Z", "V", "R", "Y", "distance")),
    ({c: METRES for c in "RGB"}, ""), (BLENDER, ""), (BLENDER, "-layer ViewLayer.Depth"),
    (BLENDER, "-layer ViewLayer.Depth.Z"), ({"R": METRES, "G": 0 * METRES, "B": 0 * METRES}, "-layer R"),
    ({"far.V": METRES, "farther.V": 2 * METRES}, "-layer far"),
])
def test_exr(channels, options, compression):
    exr(channels, compression=getattr(OpenEXR, compression + "_COMPRESSION"))
    stores("in.exr", METRES, options)


def test_exr_with_z_beside_the_colour():
    exr({**HALF, "Z": METRES})
    assert run("-i in.exr -c:v depthintra out.mkv")[0] == 0
    holds("out.mkv", METRES)


@pytest.mark.parametrize("depth", [METRES.astype("f2"), MILLIMETRES.astype("u4") * 99])
def test_exr_of_other_types(depth):
    exr({"Z": depth})
    stores("in.exr", depth)


def test_exr_that_is_unclear_or_unreadable():
    exr({"near.V": METRES, "far.V": 2 * METRES})
    said = fails("not clear which channel", "-i in.exr -c:v depthintra out.mkv")
    stores("in.exr", 2 * METRES, "-layer " + re.search(r"one of: ([^,]*)", said)[1])
    exr({"Z": MILLIMETRES.astype("u4") * 100001})
    fails("32-bit integers", "-i in.exr -c:v depthintra out.mkv")
    exr({"Z": METRES}, compression=OpenEXR.DWAA_COMPRESSION)
    fails("DWA", "-i in.exr -c:v depthintra out.mkv")


def test_lossless_jpeg_of_12_bits():
    Path("in.jpg").write_bytes(imagecodecs.jpeg_encode(MILLIMETRES, lossless=True, bitspersample=12))
    warns("multiplies each value by 16", "-i in.jpg -c:v depthintra out.mkv")


@pytest.mark.parametrize("name", ["in.png", "in.tif", "in.exr"])
def test_a_cut_image_is_no_frame(name):
    png("in.png", MILLIMETRES)
    tifffile.imwrite("in.tif", MILLIMETRES, rowsperstrip=8, compression="zlib")
    exr({"Z": METRES})
    whole = Path(name).read_bytes()
    Path(name).write_bytes(whole[:len(whole) * 9 // 10])
    fails("", f"-i {name} -c:v depthintra out.mkv")


@pytest.mark.parametrize("options", [{"tile": (16, 16), "compression": "lzw", "predictor": True}, {"bigtiff": True},
                                     {"rowsperstrip": 9, "compression": "packbits"}, None])
def test_a_damaged_header_does_not_crash(options):
    if options:
        tifffile.imwrite("in.tif", METRES, **options)
    else:
        exr(BLENDER)
    kind, random = "tif" if options else "exr", np.random.default_rng(1)
    whole = np.fromfile("in." + kind, "u1")
    whole.tofile(f"0.{kind}")
    for i in range(1, 400):
        damaged = whole.copy()
        damaged[random.integers(4, 300, 2)] = random.choice([0, 1, 3, 16, 64, 127, 255], 2)
        damaged.tofile(f"{i}.{kind}")
    said = run(f"-flags2 +stored_values -max_pixels 99999 -max_error_rate 1 -i %d.{kind} -v info -f null -")[1]
    assert 20 < int(re.findall(r"frame= *(\d+)", said)[-1]) < 400


def numbered(*names):
    for name, depth in zip(names, ramp(len(names))):
        Path(name).parent.mkdir(exist_ok=True)
        png(name, depth)


def convert_as_advised(said, count):
    assert "depthintra-dataset" in said
    subprocess.run([ROOT / "tools/depthintra-dataset", "-o", "all", "d"], check=True, capture_output=True)
    holds("all/d.mp4", *ramp(count))


def test_a_gap():
    numbered(*(f"d/{i}.png" for i in (1, 2, 13, 20)))
    convert_as_advised(warns("there is no d/3.png. Later files left out: 2", "-i d/%d.png -c:v depthintra out.mkv"), 4)
    warns("there is no d/14.png. Later files left out: 1", "-start_number 13 -i d/%d.png -c:v depthintra out.mkv")
    quiet("-start_number 20 -i d/%d.png -c:v depthintra out.mkv")
    quiet("-i d/%d.png other_%d.png")


@pytest.mark.parametrize("pattern", ["[a] 100%% %03d7.png", "take%02d/0.png"])
def test_a_gap_in_awkward_names(pattern):
    numbered(*(pattern % i for i in (0, 1, 2)))
    quiet(f"-ss 0.04 -i '{pattern}' -c:v depthintra out.mkv")
    numbered(pattern % 9)
    warns(f"there is no {pattern % 3}", f"-i 'file:{pattern}' -c:v depthintra out.mkv")


@pytest.mark.parametrize("source", ["-i d/%d.png", "-pattern_type glob -i d/*.png", "-ts_from_file ns -i d/%d.png"])
@pytest.mark.parametrize("empty", [2, 4])
def test_an_empty_file(source, empty):
    numbered(*(f"d/{i}.png" for i in range(5)))
    Path(f"d/{empty}.png").write_bytes(b"")
    warns(f"ends at d/{empty}.png, which is empty", f"{source} -c:v depthintra out.mkv")
    fails(f"d/{empty}.png", f"-xerror {source} -c:v depthintra out.mkv")


def test_a_glob_out_of_order():
    numbered(*(f"d/{i}.png" for i in (8, 9, 10)))
    convert_as_advised(warns("d/10.png comes before d/8.png", "-pattern_type glob -i d/*.png -c:v depthintra o.mkv"), 3)
    numbered("e/5.25.png", "e/5.3.png")
    quiet("-pattern_type glob -i e/*.png -c:v depthintra out.mkv")


@pytest.mark.parametrize("depth", [BYTES, MILLIMETRES])
def test_colour_among_the_depth(depth):
    png("0_depth.png", depth)
    png("0_rgb.png", COLOUR)
    fails("Frame 1 is a colour picture", "-pattern_type glob -i *.png -c:v depthintra out.mkv")
