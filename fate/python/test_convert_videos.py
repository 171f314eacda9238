"""Videos of each kind of pixel format, and writing them again."""
import depthintra
import numpy as np
import pytest
from commands import BYTES, COLOUR, METRES, MILLIMETRES, frames, quiet, ramp, raw_input, stream, times
from converting import convert, holds, place, png, refuses, restore

GRAYS = [BYTES + number for number in range(4)]
PACKED = [frame.astype("u4") * 101 for frame in ramp(4)]
FLAT = np.full((40, 28), 77, "u1")


def samples(path, pix_fmt):
    return quiet(f"-i {path} -fps_mode passthrough -pix_fmt {pix_fmt} -f rawvideo -")


@pytest.mark.parametrize("name, codec, pix_fmt, planes, wanted, declared", [
    ("a.mkv", "ffv1", "gray12le", ramp(4), ramp(4), "gray12le"),
    ("a.mov", "png", "gray16be", [frame.astype(">u2") for frame in ramp(4)], ramp(4), "gray16be"),
    ("a.y4m", "wrapped_avframe", "yuv420p", [plane for gray in GRAYS for plane in (gray, FLAT)], GRAYS, "yuv420p"),
    ("a.avi", "rawvideo", "yuyv422", [np.dstack([gray, 0 * gray + 128]) for gray in GRAYS], GRAYS, "yuv444p"),
    ("a.mov", "png", "rgb24", [np.dstack([gray] * 3) for gray in GRAYS], GRAYS, "gray"),
    ("a.nut", "rawvideo", "rgb48le", [np.dstack([frame] * 3) for frame in ramp(4)], ramp(4), "gray16le"),
    ("a.mkv", "ffv1", "bgr0", [frame.astype("<u4") for frame in PACKED], PACKED, "grayf32le"),
    ("a.nut", "depthintra", "grayf32le", [METRES, METRES + 1], [METRES, METRES + 1], "grayf32le")])
def test_pixel_formats(name, codec, pix_fmt, planes, wanted, declared):
    quiet(f"{raw_input(pix_fmt, *planes)} -c:v {codec} {place(f'd/{name}')}")
    convert()
    holds(wanted, "out/d/a.mp4")
    assert stream("out/d/a.mp4")["pix_fmt"] == declared
    restore()
    pix_fmt = pix_fmt.replace("bgr0", "rgb24")
    assert samples(f"back/d/{name}", pix_fmt) == samples(f"d/{name}", pix_fmt)
    assert times(f"back/d/{name}") == times(f"d/{name}")


@pytest.mark.parametrize("container", ["mkv", "nut", "mp4"])
def test_uneven_times_and_the_camera(container):
    stamps = [5, 5.033, 5.066, 5.099, 5.5, 7]
    depthintra.write(place(f"d/a.{container}"), ramp(6), times=stamps, depth_unit="1/5000", intrinsics=(9, 8, 7, 6),
                     g=2)
    convert("--part-frames 2", "3 parts")
    restore()
    for path, origin in ("out/d/a.mp4", 5), (f"back/d/a.{container}", 0):
        reader = depthintra.Reader(path)
        holds(ramp(6), path)
        np.testing.assert_allclose(reader.times + origin, stamps, atol=1e-6)
        assert (str(reader.depth_unit), reader.intrinsics) == ("1/5000", (9, 8, 7, 6))


def test_a_lossy_codec_and_dithered_chroma():
    planes = [plane for gray in GRAYS for plane in (gray, (128 + np.arange(FLAT.size) // 8 % 2).astype("u1"))]
    quiet(f"{raw_input('yuvj420p', *planes)} -c:v mjpeg -q:v 1 {place('d/a.mp4')}")
    convert("", "not in the result: the channel U")
    restore()
    holds(frames("d/a.mp4"), "out/d/a.mp4")
    np.testing.assert_array_equal(frames("back/d/a.mp4"), frames("d/a.mp4"))


def test_colour_and_other_streams_are_named():
    png("1.png", COLOUR)
    png("2.png", MILLIMETRES)
    quiet(f"-i 1.png -c:v ffv1 -pix_fmt yuv420p {place('d/rgb.mkv')}")
    quiet("-i 1.png -i 2.png -map 0 -map 1 -c:v png -metadata:s:0 title=COLOR -metadata:s:1 title=DEPTH d/kinect.mkv")
    convert("", "rgb.mkv: not taken: it is a colour video", "not in the result: stream 0 (COLOR)", "1 converted")
    holds([MILLIMETRES], "out/d/kinect.mp4")


@pytest.mark.parametrize("odd", [MILLIMETRES.T, MILLIMETRES[:20], BYTES], ids=["turned", "smaller", "narrower"])
def test_a_frame_of_another_form(odd):
    for number in range(4):
        png(f"{number}.png", odd if number == 2 else MILLIMETRES)
    quiet(f"-i %d.png -c copy {place('d/a.nut')}")
    refuses("", "d/a.nut", "1 failed")
