"""A change of size or pixel format keeps the values, or says what it does; and its advice works."""
import re
from pathlib import Path

import imagecodecs
import numpy as np
import pytest

from commands import (BYTES, COLOUR, METRES, MILLIMETRES, X, fails, follow, frames, has_encoder, holds, needs_format,
                      png, quiet, ramp, raw_input, read_pngs, run, stream, warns)

TEN_BITS = MILLIMETRES % 1024
FULL, ZERO = np.full_like(MILLIMETRES, 65535), 0 * MILLIMETRES


@pytest.mark.parametrize("pix_fmt, planes, wanted", [
    ("yuva444p16le", [MILLIMETRES, ZERO, ZERO, FULL], MILLIMETRES),
    ("yuva444p10be", [a.astype(">u2") for a in (TEN_BITS, ZERO, ZERO, FULL >> 6)], TEN_BITS),
    ("ayuv64le", [np.dstack([FULL, MILLIMETRES, ZERO, ZERO])], MILLIMETRES),
    ("y210le", [np.dstack([TEN_BITS << 6, ZERO])], TEN_BITS),
    ("xv30le", [TEN_BITS.astype("u4") << 10], TEN_BITS),
    ("vuyx", [np.dstack([0 * BYTES, 0 * BYTES, BYTES, 0 * BYTES])], BYTES),
    ("ya16le", [np.dstack([MILLIMETRES, FULL])], MILLIMETRES),
    ("rgbf32le", [np.dstack([METRES] * 3)], METRES),
    ("yaf32le", [np.dstack([METRES, METRES ** 0])], METRES),
    ("v30xbe", [(TEN_BITS.astype("u4") << 12).astype(">u4")], TEN_BITS),
    ("y216le", [np.dstack([MILLIMETRES, ZERO])], MILLIMETRES),
    ("yuv444p10msble", [TEN_BITS << 6, ZERO, ZERO], TEN_BITS),
])
def test_any_format_with_a_luma_is_kept(pix_fmt, planes, wanted):
    needs_format(pix_fmt)
    quiet(f"{raw_input(pix_fmt, *planes)} -c:v depthintra out.mkv")
    holds("out.mkv", wanted)


HALVES = np.resize(np.arange(1 << 16, dtype="u2"), (30, *X.shape)).view("f2")


@pytest.mark.parametrize("pix_fmt, arrange", [
    ("grayf16le", lambda h: h), ("grayf16be", lambda h: h.byteswap()),
    ("gbrpf16le", lambda h: np.stack([h] * 3)), ("rgbaf16le", lambda h: np.dstack([h, h, h, np.ones_like(h)])),
    ("yaf16le", lambda h: np.dstack([h, np.ones_like(h)])),
])
@pytest.mark.parametrize("options", ["-c:v depthintra", "-g 4 -c:v depthintra", "-vf depthformat -c:v depthintra"])
def test_every_half_is_kept(pix_fmt, arrange, options):
    needs_format(pix_fmt)
    quiet(f"{raw_input(pix_fmt, *map(arrange, HALVES))} {options} out.mkv")
    got = frames("out.mkv")
    np.testing.assert_array_equal(got, HALVES.astype("f4"))
    np.testing.assert_array_equal(np.signbit(got), np.signbit(HALVES))


@pytest.mark.parametrize("options", ["-max_error 0.01", "-qp 20", "-qp 20 -g 4 -bf 2"])
def test_halves_are_coded_as_their_floats(options):
    halves = [(METRES + i / 50).astype("f2") for i in range(4)]
    quiet(f"{raw_input('grayf32le', *(h.astype('f4') for h in halves))} -c:v depthintra {options} floats.mkv")
    source = raw_input("rgbaf16le", *(np.dstack([h, h, h, np.ones_like(h)]) for h in halves))
    quiet(f"{source} -c:v depthintra {options} halves.mkv")
    holds("halves.mkv", *frames("floats.mkv"))


@pytest.mark.parametrize("graph", ["[0][1]depthcompare,metadata=print:file=- -f null",
                                   "[0][2]depthsynth=kind=distance:shift=9 -f rawvideo"])
def test_the_filters_read_halves_as_their_floats(graph):
    needs_format("grayf16le")
    halves = METRES.astype("f2")
    quiet(f"{raw_input('grayf32le', METRES)} -c:v depthintra reference.mkv")
    png("colour.png", COLOUR)
    results = [quiet(f"{raw_input(*source)} -i reference.mkv -i colour.png -lavfi {graph} -")
               for source in (("grayf16le", halves), ("grayf32le", halves.astype("f4")), ("grayf32le", 2 * METRES))]
    assert results[0] == results[1] != results[2]


@pytest.mark.parametrize("options", ["-c:v depthintra out.mkv", "-vf depthformat -f null -",
                                     "-lavfi split,depthcompare -f null -"])
def test_integers_of_32_bits_are_refused(options):
    needs_format("gray32le")
    fails("gray32le", f"{raw_input('gray32le', MILLIMETRES.astype('u4'))} {options}")


def test_alpha_is_dropped_with_a_warning():
    warns("Frame 0 is not opaque", f"{raw_input('ya16le', np.dstack([MILLIMETRES, X.astype('u2')]))} "
                                   "-c:v depthintra out.mkv")
    holds("out.mkv", MILLIMETRES)


@pytest.mark.parametrize("source", ["-i %d.png", "-pattern_type glob -i *.png"])
@pytest.mark.parametrize("images", [(BYTES, BYTES, MILLIMETRES, BYTES), (MILLIMETRES, BYTES)])
def test_images_of_8_bits_among_those_of_16(images, source):
    for i, image in enumerate(images):
        png(f"{i}.png", image)
    quiet(f"{source} -c:v depthintra out.mkv")
    holds("out.mkv", *images)


def test_no_depth_is_lost_when_its_colour_changes():
    images = [BYTES, *ramp(29)]
    for i, image in enumerate(images):
        png(f"depth_{i}.png", image)
        png(f"colour_{i}.png", COLOUR if i < 15 or i % 3 else COLOUR[::2].copy())
    assert run("-i depth_%d.png -i colour_%d.png -lavfi depthtexture -c:v depthintra out.mkv")[0] == 0
    holds("out.mkv", *images)


def test_a_pipe_that_gets_wider_changes_the_stream():
    piped = imagecodecs.png_encode(BYTES) + imagecodecs.png_encode(MILLIMETRES)
    warns("Frame 1 is gray16be", "-f image2pipe -i - -c:v depthintra out.mkv", input=piped)
    follow(warns("From frame 1 on", "-i out.mkv preview_%d.png"), "out.mkv", "kept_%d.png")
    np.testing.assert_array_equal(read_pngs("kept_*"), [BYTES, MILLIMETRES])


def test_a_change_of_range_changes_no_value():
    for name in ("tv", "pc"):
        quiet(f"-color_range {name} {raw_input('yuv444p', BYTES, 0 * BYTES, 0 * BYTES)} -c:v depthintra {name}.mkv")
    Path("list").write_text("file tv.mkv\nfile pc.mkv\n")
    quiet("-f concat -i list -c copy in.mkv")
    quiet("-i in.mkv -c:v depthintra out.mkv")
    holds("out.mkv", BYTES, BYTES)


def test_another_size_is_named():
    png("1.png", MILLIMETRES)
    png("2.png", MILLIMETRES[:30].copy())
    warns("Frame 1 is 56x30, and is rescaled to the 56x40", "-i %d.png -c:v depthintra out.mkv")
    quiet("-i %d.png -s 28x20 -c:v depthintra out.mkv")
    assert frames("out.mkv").shape == (2, 20, 28)


def test_another_size_on_the_way_out():
    for i, rows in enumerate((40, 30)):
        png("in.png", MILLIMETRES[:rows].copy())
        quiet(f"-i in.png -c:v depthintra {i}.nut")
    Path("list").write_text("file 0.nut\nfile 1.nut\n")
    quiet("-f concat -i list -c copy in.mkv")
    follow(warns("Frame 1 is 56x30", "-i in.mkv preview_%d.png"), "in.mkv")
    assert Path("depth_000002.raw").read_bytes() == MILLIMETRES[:30].astype(">u2").tobytes()


@pytest.mark.parametrize("pix_fmt, planes, example", [
    ("gray12le", [MILLIMETRES], "1000 becomes 16003"),
    ("gray10be", [TEN_BITS.astype(">u2")], "1000 becomes 64062"),
    ("yuv444p", [BYTES, 0 * BYTES, 0 * BYTES], "100 becomes 98"),
])
def test_integers_to_png(pix_fmt, planes, example):
    quiet(f"{raw_input(pix_fmt, *planes)} -c:v depthintra in.mkv")
    follow(warns(example, "-i in.mkv preview_%d.png"), "in.mkv", "kept_%d.png")
    assert len(read_pngs("preview_*")) == 1
    np.testing.assert_array_equal(read_pngs("kept_*"), planes[:1])


@pytest.mark.parametrize("output", ["%d.png", "-c:v png out.mkv", "-vf hflip %d.tiff"])
def test_floats_to_what_has_none(output):
    quiet(f"{raw_input('grayf32le', METRES)} -c:v depthintra in.mkv")
    follow(warns("2.5 becomes 6553", f"-i in.mkv {output}"), "in.mkv")
    assert Path("depth_000001.pfm").read_bytes().endswith(METRES[::-1].tobytes())


@pytest.mark.parametrize("codec", ["mjpeg", "libx265 -x265-params log-level=none"])
def test_a_preview_is_made_with_a_warning(codec):
    if not has_encoder(codec.split()[0]):
        pytest.skip("this build lacks the encoder")
    quiet(f"{raw_input('gray16le', MILLIMETRES)} -c:v depthintra in.mkv")
    follow(warns("1000 becomes", f"-i in.mkv -c:v {codec} preview.mkv"), "in.mkv")
    np.testing.assert_array_equal(read_pngs("depth_*"), [MILLIMETRES])


@pytest.mark.parametrize("pix_fmt, array, output", [
    ("gray16le", MILLIMETRES, "%d.png"), ("gray16be", MILLIMETRES.astype(">u2"), "-c:v ffv1 out.mkv"),
    ("gray16be", MILLIMETRES.astype(">u2"), "%d.tiff"), ("gray", BYTES, "%d.pgm"), ("grayf32le", METRES, "%d.exr"),
    ("grayf32be", METRES.astype(">f4"), "%d.pfm"),
])
def test_a_way_out_that_keeps_the_values_is_quiet(pix_fmt, array, output):
    quiet(f"{raw_input(pix_fmt, array)} -c:v depthintra in.mkv")
    quiet(f"-i in.mkv {output}")
    holds(output.split()[-1], array)


@pytest.mark.parametrize("asked", ["-pix_fmt gray", "-vf format=gray", "-vf scale=iw:ih,hflip,hflip,format=gray"])
@pytest.mark.parametrize("output", ["%d.png", "-c:v depthintra out.mkv"])
def test_a_format_that_is_asked_for_is_given(asked, output):
    quiet(f"{raw_input('gray16le', MILLIMETRES)} -c:v depthintra in.mkv")
    quiet(f"-i in.mkv {asked} {output}")
    assert abs(frames(output.split()[-1])[0] - MILLIMETRES / 257).max() <= 1


@pytest.mark.parametrize("asked", ["-s 28x20", "-vf scale=28:20", "-vf pad=64:64", "-vf lut=val"])
def test_floats_that_a_filter_clips(asked):
    warns("2.5 becomes", f"{raw_input('grayf32le', METRES)} {asked} -c:v depthintra out.mkv")


def test_a_size_that_is_asked_for_does_not_excuse_a_change_of_format():
    quiet(f"{raw_input('gray12le', MILLIMETRES)} -c:v depthintra in.mkv")
    warns("1000 becomes 160", "-i in.mkv -s 28x20 %d.png")


def test_other_codecs_are_left_alone():
    quiet(f"{raw_input('gray12le', MILLIMETRES)} %d.png")
    assert read_pngs("1.png")[0][0, 0] > 16 * 699


def test_depth_packed_in_rgb():
    depth = MILLIMETRES.astype("u4") * 4099
    high, middle, low = ((depth >> shift).astype("u1") for shift in (16, 8, 0))
    for name, channels in (("RLBench", [high, middle, low]), ("CARLA", [low, middle, high])):
        png("in.png", np.dstack(channels))
        said = fails("packed", "-i in.png -c:v depthintra out.mkv")
        quiet("-i in.png " + re.search(rf"(-vf \S+) \({name}\)", said)[1] + " -c:v depthintra out.mkv")
        holds("out.mkv", depth)


@pytest.mark.parametrize("pix_fmt, depth", [("rgb24", BYTES), ("rgb48le", MILLIMETRES), ("rgbf32le", METRES)])
def test_depth_in_one_channel(pix_fmt, depth):
    source = raw_input(pix_fmt, np.dstack([depth, 0 * depth, 0 * depth]))
    said = fails("Frame 0 is a colour picture", f"{source} -c:v depthintra out.mkv")
    quiet(f"{source} " + re.search(r"alone, add (-vf \S+)\.", said)[1] + " -c:v depthintra out.mkv")
    holds("out.mkv", depth)


def test_the_filters_advice_for_rgb():
    png("in.png", np.dstack([MILLIMETRES] * 3))
    fails("put depthformat first", "-i in.png -i in.png -lavfi depthcompare -f null -")
    quiet("-i in.png -i in.png -lavfi [0]depthformat[a];[1]null,depthformat[b];[a][b]depthcompare -f null -")


@pytest.mark.parametrize("options, text", [
    ("gray", "Frame 0 has the value 700 at 0,0, which gray cannot hold"), ("rgb24", "must be gray"),
    ("channels=rg", "Cannot read the channels rg"), ("channels=x", "up to three of the letters"),
])
def test_depthformat_refuses(options, text):
    fails(text, f"{raw_input('gray16le', MILLIMETRES)} -vf depthformat={options} -f null -")


def test_depthformat_between_floats_and_integers():
    whole = raw_input("grayf32be", MILLIMETRES.astype(">f4"))
    assert quiet(f"{whole} -vf depthformat=gray12be -f rawvideo -") == MILLIMETRES.astype(">u2").tobytes()
    fails("the value 0.699999988", f"{raw_input('grayf32le', METRES)} -vf depthformat=gray16le -f null -")
    png("in.png", COLOUR)
    assert quiet("-i in.png -vf depthformat=gray16be:channels=gr -f rawvideo -") == COLOUR[..., [1, 0]].tobytes()


@pytest.mark.parametrize("pix_fmt", ["rgb48be", "rgb48le", "pal8"])
def test_extractplanes_after_a_filter_of_any_format(pix_fmt):
    status, said, output = run(f"-lavfi testsrc2=s=16x16:d=0.04,format={pix_fmt},null,extractplanes=g -f rawvideo -")
    assert (status == 0 and len(output) >= 256) or "could not choose their formats" in said
    if pix_fmt == "rgb48be":
        png("in.png", np.dstack([ZERO, MILLIMETRES, ZERO]))
        assert quiet("-i in.png -vf null,extractplanes=g -f rawvideo -") == MILLIMETRES.astype(">u2").tobytes()


def test_what_ffprobe_prints_is_read_back():
    source = raw_input("grayf32le", METRES)
    names = ("max_error", "holes", "depth_unit", "depth_kind", "intrinsics")
    for options in ("-holes 3.4028235e38 -max_error 0.12345678 -intrinsics 1e-3,0.1,19.5,1e5", "-holes none -qp 9", ""):
        quiet(f"{source} -c:v depthintra {options} a.mkv")
        printed = {name: stream("a.mkv")[name] for name in names}
        again = " ".join(f"-{name} {value}" for name, value in printed.items())
        quiet(f"{source} -c:v depthintra {again} {'-qp 9' * ('-qp' in options)} b.mkv")
        assert {name: stream("b.mkv")[name] for name in names} == printed
        quiet(f"-i a.mkv -i b.mkv -lavfi depthcompare=holes={printed['holes']} -f null -")
