"""Each format of picture gives its stored numbers, and comes back as it was."""
import os
from pathlib import Path

import imagecodecs
import numpy as np
import OpenEXR
import pytest
import tifffile
from commands import BYTES, COLOUR, METRES, MILLIMETRES, X, Y, quiet, ramp, raw_input, stream
from converting import convert, damage, holds, identical, place, plain_png, png, refuses, restore
from PIL import Image

STACK = np.stack(ramp(5))


def read_png(path):
    return imagecodecs.png_decode(Path(path).read_bytes())


@pytest.mark.parametrize("picture", [
    MILLIMETRES, BYTES, np.dstack([MILLIMETRES] * 3), np.dstack([BYTES] * 3 + [0 * BYTES + 255]),
    np.dstack([MILLIMETRES, 0 * MILLIMETRES + 65535])], ids=lambda a: f"{a.dtype}{a.shape}")
def test_png(picture):
    png("d/1.png", picture)
    assert "warning" not in convert()
    holds([np.atleast_3d(picture)[..., 0]])
    assert stream("out/d.mp4")["pix_fmt"] == ("gray16be" if picture.itemsize == 2 else "gray")
    restore()
    identical(read_png("back/d/1.png"), picture)


@pytest.mark.parametrize("bits", [1, 2, 4])
def test_png_of_few_bits(bits):
    values = (BYTES % (1 << bits))[:, :53]
    texts = ["".join(f"{value:0{bits}b}" for value in row).ljust(56 * bits, "0") for row in values]
    rows = [int(text, 2).to_bytes(7 * bits, "big") for text in texts]
    plain_png("d/1.png", [row[:(53 * bits + 7) // 8] for row in rows], 53, bits, 0)
    convert()
    holds([values])
    restore()
    assert Path("back/d/1.png").read_bytes()[:33] == Path("d/1.png").read_bytes()[:33]
    identical(read_png("back/d/1.png"), read_png("d/1.png"))


def test_png_chunks_that_change_the_display():
    chunks = (b"gAMA", (45455).to_bytes(4, "big")), (b"sBIT", b"\x0c"), (b"tRNS", b"\x02\xbc"), (b"tEXt", b"scale\0001")
    plain_png("d/1.png", [row.astype(">u2").tobytes() for row in MILLIMETRES], 56, 16, 0, *chunks)
    convert()
    holds([MILLIMETRES])
    restore()
    assert Image.open("back/d/1.png").info == Image.open("d/1.png").info


def test_interlaced_png():
    place("d/1.png")
    quiet(f"{raw_input('gray16le', MILLIMETRES)} -flags +ildct -update 1 d/1.png")
    assert Path("d/1.png").read_bytes()[28] == 1
    convert()
    holds([MILLIMETRES])


@pytest.mark.parametrize("palette, options, wanted, said", [
    (np.arange(256).repeat(3), "", BYTES, ""), (np.arange(768) % 251, "", BYTES, "indices of a colour palette"),
    (np.arange(256)[::-1].repeat(3), "", 255 - BYTES, "--channel index"),
    (np.arange(256)[::-1].repeat(3), "--channel index", BYTES, "")])
def test_png_with_a_palette(palette, options, wanted, said):
    plain_png("d/1.png", BYTES, 56, 8, 3, (b"PLTE", palette.astype("u1").tobytes()))
    assert ("warning" in convert(options, said)) == bool(said)
    holds([wanted])
    restore()
    back = Image.open("back/d/1.png")
    assert back.getpalette() == palette.tolist() and (np.asarray(back) == BYTES).all()


def test_alpha_that_is_lost_is_named():
    png("d/1.png", np.dstack([MILLIMETRES, 70 * X.astype("u2")]))
    convert("", "warning", "not in the result: the channel A")
    assert "the channel A" in restore()
    identical(read_png("back/d/1.png"), MILLIMETRES)


def test_animated_png():
    place("d/1.png").write_bytes(imagecodecs.apng_encode(np.stack([BYTES, BYTES + 1])))
    refuses("", "d/1.png: it is an animated PNG")


@pytest.mark.parametrize("scale", [1, 17, 4099])
@pytest.mark.parametrize("order", ["rgb", "bgr"])
def test_depth_packed_in_rgb(order, scale):
    depth = [np.full(X.shape, (1 << 24) - 1)] + [scale * frame.astype("u4") + 70000 for frame in ramp(4)]
    for number, values in enumerate(depth):
        high_first = np.dstack([values >> 16, values >> 8, values]).astype("u1")
        png(f"d/{number}.png", high_first if order == "rgb" else high_first[..., ::-1])
    convert("" if scale < 4000 else f"--packed {order}", f"with {order[0].upper()} as the high byte")
    holds(depth)
    restore()
    identical(read_png("back/d/3.png"), read_png("d/3.png"))


@pytest.mark.parametrize("picture", [COLOUR, np.random.default_rng(1).integers(0, 256, (40, 56, 3), "u1"),
                                     np.dstack([9 * X, 11 * Y, 7 * X + 5 * Y]).astype("u1")])
def test_colour_is_one_line(picture):
    png("d/depth/1.png", MILLIMETRES)
    for number in range(7):
        png(f"d/rgb/{number}.png", picture * bool(number))
    said = convert("", "not taken: 7 colour", "1 converted, 0 done before, 0 failed")
    assert said.count("d/rgb") == 1 and not Path("out/d/rgb.mp4").exists()


def test_colour_alone_is_no_success():
    png("d/1.png", COLOUR)
    refuses("", "no source holds depth")
    convert("--channel G", "the channel R, the channel B")
    holds([COLOUR[..., 1]])


@pytest.mark.parametrize("odd", [0, 2, 5])
def test_one_colour_picture_among_depth(odd):
    for number in range(6):
        png(f"d/{number}.png", COLOUR if number == odd else BYTES)
    refuses("", f"d/{odd}.png: it is a colour picture", "1 failed")


@pytest.mark.parametrize("layout", [
    {}, {"tile": (16, 32)}, {"compression": "lzw", "predictor": True}, {"compression": "zstd"}, {"byteorder": ">"},
    {"bigtiff": True, "rowsperstrip": 3}, {"photometric": "miniswhite"}, {"imagej": True}, {"truncate": True},
    {"volumetric": True, "tile": (16, 16, 16)}, {"compression": "jpeg2000", "compressionargs": {"reversible": True}}],
    ids=str)
@pytest.mark.parametrize("kind", ["u2", "f4"])
def test_tiff_layouts(layout, kind):
    if kind == "f4" and "compressionargs" in layout:
        layout = {"compression": "lzma"}
    tifffile.imwrite(place("d/stack.tif"), STACK.astype(kind), **{"photometric": "minisblack", **layout})
    convert()
    holds(STACK)
    restore()
    identical(tifffile.imread("back/d/stack.tif"), STACK.astype(kind))


@pytest.mark.parametrize("planar", ["contig", "separate"])
def test_tiff_with_channels_and_tags(planar):
    picture = np.stack([METRES] * 3, axis=2 * (planar == "contig"))
    tags = [(42113, "s", 0, "-9999"), (33550, "d", 3, (.5, .5, 0))]
    tifffile.imwrite(place("d/1.TIFF"), picture, photometric="rgb", planarconfig=planar, extratags=tags,
                     description="mm", metadata=None)
    convert()
    holds([METRES])
    restore()
    with tifffile.TiffFile("back/d/1.TIFF") as file:
        identical(file.asarray(), picture)
        assert [file.pages[0].tags[code].value for code in (270, 42113, 33550)] == ["mm", "-9999", (.5, .5, 0)]


def test_tiff_with_its_picture_below_a_preview():
    with tifffile.TiffWriter(place("d/1.tif")) as file:
        file.write(BYTES[::4, ::4], subfiletype=1, subifds=2, metadata=None)
        for frame in STACK[:2]:
            file.write(frame, metadata=None)
        file.write(BYTES > 9, subfiletype=4, photometric="mask", metadata=None)
    convert("", "not in the result: the mask")
    holds(STACK[:2])


@pytest.mark.parametrize("truncate", [False, True])
def test_tiff_metadata(truncate):
    tifffile.imwrite(place("d/1.tif"), STACK, metadata={"scale": .25}, resolution=(3, 4), truncate=truncate,
                     extratags=[(65000, "s", 0, "private")])
    convert("", "not in the result: the tag 65000")
    restore()
    with tifffile.TiffFile("back/d/1.tif") as file:
        assert file.shaped_metadata[0]["scale"] == .25 and file.pages[0].resolution == (3, 4)


@pytest.mark.parametrize("ending, cause", [("png", "several PNGs"), ("npy", "more follows its array")])
def test_a_second_picture_in_the_file(ending, cause):
    WRITERS[ending](place(f"d/1.{ending}"), MILLIMETRES)
    Path(f"d/1.{ending}").write_bytes(2 * Path(f"d/1.{ending}").read_bytes())
    refuses("", cause)


def test_what_a_png_holds_besides():
    plain_png("d/1.png", BYTES, 56, 8, 0, (b"tEXt", b"long\0" + 2000 * b"x"))
    Path("d/1.png").write_bytes(Path("d/1.png").read_bytes() + b"scale=2")
    convert("", "not in the result: the chunk tEXt, what follows the picture")


def test_two_bytes_packed_in_rgb():
    png("d/1.png", np.dstack([MILLIMETRES >> 8, MILLIMETRES, 0 * BYTES]).astype("u1"))
    convert("", "16 bits are packed")
    holds([MILLIMETRES])
    restore()
    identical(read_png("back/d/1.png"), read_png("d/1.png"))


def test_an_array_of_many_channels():
    np.save(place("d/1.npy"), np.dstack(ramp(6)))
    refuses("", "--channel from 0, 1, 2, 3, 4, 5")
    convert("--channel 5")
    holds([MILLIMETRES + 5])


def test_exr_attributes_and_pgm_comments():
    exr("d/a1.exr", {"Z": METRES}, worldToCamera=np.eye(4, dtype="f4") * 2, owner="lab", frame=7)
    Path("d/b1.pgm").write_bytes(b"P5\n# scale 0.25\n1 1\n255\n\7")
    assert "warning" not in convert()
    restore()
    file = OpenEXR.File("back/d/a1.exr")
    header = file.header()
    assert (header["worldToCamera"] == 2 * np.eye(4)).all() and (header["owner"], header["frame"]) == ("lab", 7)
    assert Path("back/d/b1.pgm").read_bytes() == Path("d/b1.pgm").read_bytes()


def test_tiff_with_bands():
    tifffile.imwrite(place("d/1.tif"), np.dstack([BYTES + 1, BYTES]), photometric="minisblack", planarconfig="contig")
    refuses("", "--channel from 0, 1")
    convert("--channel 1")
    holds([BYTES])
    restore()


def test_stacks_follow_each_other_in_parts():
    tifffile.imwrite(place("d/2.tif"), STACK[:2], photometric="minisblack")
    tifffile.imwrite("d/10.tif", STACK[2:], photometric="minisblack")
    convert("--part-frames 3")
    holds(STACK)
    restore()
    identical(tifffile.imread("back/d/10.tif"), STACK[2:])


def exr(path, channels, **header):
    OpenEXR.File({"type": OpenEXR.scanlineimage, **header}, dict(channels)).write(str(place(path)))


def read_exr(path):
    return {name: c.pixels for name, c in OpenEXR.File(path, separate_channels=True).channels().items()}


NOISE = np.random.default_rng(2).random((3, *X.shape), "f4")


@pytest.mark.parametrize("channels, options, kept", [
    ({"Z": METRES}, "", ["Z"]), ({"Y": METRES}, "", ["Y"]),
    ({"R": METRES, "G": METRES, "B": METRES, "A": 0 * METRES + 1}, "", list("ABGR")),
    ({"R": NOISE[0], "G": NOISE[1], "B": NOISE[2], "Z": METRES}, "", ["Z"]),
    ({"View.Normal.Z": NOISE[0], "View.Depth.Z": METRES, "View.Combined.R": NOISE[1]}, "", ["View.Depth.Z"]),
    ({"View.Mist.Z": METRES, "View.Depth.Z": NOISE[0]}, "--channel Mist", ["View.Mist.Z"]),
    ({"R": METRES, "G": (0 * METRES).astype("f2"), "B": 0 * METRES}, "--channel R", list("BGR"))])
def test_exr_channels(channels, options, kept):
    exr("d/1.exr", channels)
    assert ("not in the result" in convert(options)) == (len(kept) < len(channels))
    holds([METRES])
    restore()
    back = read_exr("back/d/1.exr")
    assert list(back) == kept
    for name in kept:
        identical(back[name], channels[name])


def test_exr_whose_depth_is_unclear():
    exr("d/1.exr", {"near": METRES, "far": METRES + 1})
    refuses("", "d/1.exr: it is unclear", "--channel from far, near")
    refuses("--channel Z", "Z names none of its channels")


def test_exr_parts_and_windows():
    window = np.array([[5, 7], [60, 46]], "i4")
    header = {"type": OpenEXR.scanlineimage, "dataWindow": tuple(window), "displayWindow": tuple(window + 1)}
    OpenEXR.File([OpenEXR.Part(dict(header), {"R": NOISE[0]}, "colour"),
                  OpenEXR.Part(dict(header), {"Z": METRES}, "depth")]).write(str(place("d/1.exr")))
    os.rename("d/1.exr", b"d/\xff1.exr")
    convert()
    holds([METRES])
    restore()
    os.rename(b"back/d/\xff1.exr", "back.exr")
    assert np.array_equal(OpenEXR.File("back.exr").header()["dataWindow"], window)


@pytest.mark.parametrize("name, data, wanted", [
    ("1.pgm", b"P5\n2 1\n4095\n\x01\x02\x0f\xff", [[[258, 4095]]]),
    ("1.pgm", b"P5 # a camera\n#\n2 1 100\n\x0a\x20", [[[10, 32]]]),
    ("1.pgm", b"P5\r\n2 1\r\n255\r\n\x07\x0a", [[[7, 10]]]),
    ("1.pgm", b"P5 1 1 255\n\x01P5 1 1 255\n\x02\n", [[[1]], [[2]]]),
    ("1.pgm", b"\xef\xbb\xbfP2\r\n2 2\r\n1000\r\n1 2 # one\r\n999\t1000", [[[1, 2], [999, 1000]]]),
    ("1.ppm", b"P6 1 1 300\n" + b"\x01\x02" * 3, [[[258]]]),
    ("1.pfm", b"Pf\n1 2\n-0.5\n\0\0\x80\x3f\0\0\0\x40", [[[2], [1]]]),
    ("1.pfm", b"PF\n1 1\n1.0\n" + b"\x3f\x80\0\0" * 3, [[[1]]])])
def test_netpbm(name, data, wanted):
    place(f"d/{name}").write_bytes(data)
    convert()
    holds(wanted)
    restore()
    if data.count(b"\n") == 3 and b"#" not in data and b"\r" not in data and b"P" not in data[1:]:
        assert Path("back/d", name).read_bytes() == data


@pytest.mark.parametrize("data, cause", [
    (b"P5 2 2 255\n123", "cut short"), (b"P5 1 1 255\n1junk", "is not another"), (b"P2 2 1 9\n1 2 3", "holds 3"),
    (b"P2 2 1 9\n1 2.5", "not a whole number"), (b"P5 1 1 70000\n12", "maximum"), (b"", "header")])
def test_bad_netpbm(data, cause):
    place("d/1.pgm").write_bytes(data)
    refuses("", "d/1.pgm", cause)


@pytest.mark.parametrize("array", [
    STACK[0], STACK, STACK[..., None], STACK[:1], STACK[:, None], STACK.astype(">u2"), np.asfortranarray(STACK),
    np.asfortranarray(STACK[0]), np.asfortranarray(STACK[:4].reshape(2, 2, 40, 56)), np.stack([STACK] * 3, axis=3)],
    ids=lambda a: f"{a.dtype.str}{a.shape}{a.flags.c_contiguous}")
def test_npy(array):
    np.save(place("d/1.npy"), array)
    convert()
    holds((array[..., 0] if array.shape[-1] < 4 else array).reshape(-1, 40, 56))
    restore()
    identical(np.load("back/d/1.npy"), array)


def test_arrays_that_are_no_depth():
    np.save(place("d/depth_1.npy"), METRES)
    np.save("d/pose_1.npy", np.eye(4))
    np.save("d/meta.npy", {"run": 1})
    convert("", "not taken: 2 other arrays", "1 converted")


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
def test_npz(save):
    save(place("d/take.npz"), rgb=COLOUR, depth=STACK, K=np.eye(3), mask=BYTES)
    convert("", "the depth is depth", "not in the result: the array rgb, the array mask")
    holds(STACK)
    restore()
    with np.load("back/d/take.npz") as back:
        assert sorted(back) == ["K", "depth"]
        identical(back["depth"], STACK)
        identical(back["K"], np.eye(3))
    convert("--channel mask --overwrite")
    holds([BYTES])


def test_npz_whose_depth_is_unclear():
    np.savez(place("d/1.npz"), METRES, METRES + 1)
    refuses("", "--channel from arr_0, arr_1")


@pytest.mark.parametrize("kind, option", [("<u2", ""), (">u2", "--type '>u2'"), ("<f4", "--type float32")])
def test_raw(kind, option):
    for number, frame in enumerate(STACK):
        frame.astype(kind).tofile(place(f"d/{number}.raw"))
    refuses("", "5 .raw (--size reads them)")
    refuses(f"--size 56x41 {option}", "d/0.raw: its", "not whole frames")
    convert(f"--size 56x40 {option}")
    holds(STACK)
    restore()
    assert Path("back/d/4.raw").read_bytes() == Path("d/4.raw").read_bytes()


def test_raw_of_an_unclear_type():
    METRES.tofile(place("d/1.bin"))
    refuses("--size 56x40", "give --type")


WRITERS = {"png": png, "tif": lambda path, a: tifffile.imwrite(path, a, compression="zlib"), "npy": np.save,
           "exr": lambda path, a: exr(path, {"Z": a.astype("f4")}), "npz": np.savez}


@pytest.mark.parametrize("ending", WRITERS)
@pytest.mark.parametrize("harm", ["cut", "empty", "flip"])
def test_an_error_names_the_one_file(ending, harm):
    for number, frame in enumerate(STACK):
        WRITERS[ending](place(f"d/{number}.{ending}"), frame)
    size = Path(f"d/3.{ending}").stat().st_size
    if harm == "flip":
        # A bare array has no check but its header.
        damage(f"d/3.{ending}", 20 if ending == "npy" else size - size // 4)
    else:
        os.truncate(f"d/3.{ending}", size - size // 4 if harm == "cut" else 0)
    errors = [line for line in refuses("", "1 failed").splitlines() if line.startswith("error")]
    assert len(errors) == 1 and f"d/3.{ending}: " in errors[0] and not Path("out/d.mp4").exists()


def test_a_tiff_that_has_lost_pages():
    for frame in STACK:
        tifffile.imwrite(place("d/1.tif"), frame, append=True, metadata=None)
    os.truncate("d/1.tif", tifffile.TiffFile("d/1.tif").pages[3].offset)
    refuses("", "d/1.tif: the TIFF is damaged")
