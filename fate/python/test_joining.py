"""What a Writer declares, and appending files to it."""
import depthintra
import numpy as np
import pytest
from commands import frames, probe, quiet, stream, times
from depthintra import Reader, Writer
from depths import CONTAINERS, clip, same

FRAMES = clip(6)


@pytest.mark.parametrize("pix_fmt, kind", [("gray16be", "u2"), ("gray14le", "u2"), ("grayf32be", "f4"),
                                           ("yuv420p", "u1"), ("yuv444p16be", "u2")])
def test_a_declared_format(pix_fmt, kind):
    depthintra.write("a.mkv", clip(3, kind), pix_fmt=pix_fmt)
    assert stream("a.mkv")["pix_fmt"] == pix_fmt
    np.testing.assert_array_equal(frames("a.mkv"), clip(3, kind))
    same(depthintra.read("a.mkv"), clip(3, kind))


@pytest.mark.parametrize("options, cause", [
    ({"pix_fmt": "gray10le"}, "more than the 10 bits"), ({"pix_fmt": "gray"}, "have 1 bytes"),
    ({"pix_fmt": "rgb24"}, "gray or planar YUV"), ({"pix_fmt": "nv12"}, "gray or planar YUV"),
    ({"pix_fmt": "what"}, "gray or planar YUV"), ({"time_origin": "noon"}, "a number of seconds")])
def test_what_cannot_be_declared(options, cause):
    with pytest.raises(ValueError, match=cause):
        depthintra.write("a.mkv", FRAMES, **options)


@pytest.mark.parametrize("container", ["mkv", "mp4", "mov", "nut"])
def test_the_origin_is_a_tag_beside_the_seal(container):
    depthintra.write(f"a.{container}", FRAMES, time_origin="1305031102.160407001")
    tags = {key.lower(): value for key, value in probe(f"a.{container}", "-show_format")["format"]["tags"].items()}
    assert tags["time_origin"] == "1305031102.160407001" and tags["encoder"].startswith("libdepthintra, frames=6")
    same(depthintra.read(f"a.{container}"), FRAMES)


@pytest.mark.parametrize("container", CONTAINERS)
def test_appending_keeps_the_packets(container):
    depthintra.write("1.nut", FRAMES[:4], g=3, max_error=50)
    depthintra.write("2.mp4", FRAMES[4:], g=3, max_error=50)
    with Writer(f"a.{container}", fps=10) as writer:
        writer.append(Reader("1.nut"))
        writer.append(Reader("2.mp4"))
    same(depthintra.read(f"a.{container}"), np.concatenate([depthintra.read("1.nut"), depthintra.read("2.mp4")]))
    assert times(f"a.{container}") == [0, .1, .2, .3, .4, .5]


def test_appending_at_given_times():
    depthintra.write("1.nut", FRAMES[:2])
    with Writer("a.mp4") as writer:
        writer.append(Reader("1.nut"), [0, .25])
        writer.append(Reader("1.nut"), [1, 7.000001])
        for stamps, cause in ([8], "1 times for 2"), ([7, 8], "must rise"), (None, "for every frame"):
            with pytest.raises(ValueError, match=cause):
                writer.append(Reader("1.nut"), stamps)
    assert Reader("a.mp4").times.tolist() == [0, .25, 1, 7.000001]


def test_what_cannot_be_appended():
    depthintra.write("1.mp4", FRAMES, g=6)
    depthintra.write("2.mp4", FRAMES, depth_unit=1)
    quiet("-ss 0.08 -i 1.mp4 -c copy cut.mp4")
    with Writer("a.mp4") as writer:
        writer.append(Reader("1.mp4"))
        with pytest.raises(ValueError, match="change at frame 6"):
            writer.append(Reader("2.mp4"))
        with pytest.raises(ValueError, match="starts at a key frame"):
            writer.append(Reader("cut.mp4"))
        with pytest.raises(ValueError, match="all written or all appended"):
            writer.write(FRAMES[0])
    same(depthintra.read("a.mp4"), FRAMES)
