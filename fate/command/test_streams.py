"""The depth stream is picked, and what is said of a stream is true of it."""
import re
from pathlib import Path

import pytest

from commands import MILLIMETRES, fails, has_encoder, holds, png, quiet, ramp, raw_input, run, stream, warns

needs_x265 = pytest.mark.skipif(not has_encoder("libx265"), reason="this build lacks libx265")


def recording(options, codec="png"):
    """Large colour, then two maps."""
    png("a.png", MILLIMETRES + 1)
    png("b.png", MILLIMETRES)
    quiet("-f lavfi -i testsrc2=s=128x96:d=0.04 -i a.png -i b.png -map 0 -map 1 -map 2 -c:v:0 png -c:v:1 png "
          f"-c:v:2 {codec} {options}")


@pytest.mark.parametrize("command", ["-c:v depthintra", "-vcodec depthintra", "-c depthintra",
                                     "-lavfi depthtexture -c:v depthintra", "-lavfi [0:v]null -c:v depthintra"])
def test_a_title_tells_depth_from_infrared(command):
    recording("-metadata:s:1 title=IR -metadata:s:2 title=DEPTH in.mkv")
    quiet(f"-i in.mkv {command} out.mkv")
    holds("out.mkv", MILLIMETRES)


def test_two_candidates_are_reported():
    recording("in.mkv")
    said = warns("Stream 0:1 is taken as the depth", "-i in.mkv -c:v depthintra out.mkv")
    quiet("-i in.mkv " + re.search(r"add (-map \S+)", said)[1] + " -c:v depthintra out.mkv")
    holds("out.mkv", MILLIMETRES)


def test_the_depth_among_several_files():
    png("in.png", MILLIMETRES)
    quiet("-f lavfi -i testsrc2=d=0.04 -i in.png -c:v depthintra out.mkv")
    holds("out.mkv", MILLIMETRES)


def test_a_depthintra_stream_is_the_one_decoded():
    recording("in.mkv", "depthintra")
    quiet("-i in.mkv out_%d.png")
    holds("out_1.png", MILLIMETRES)


@pytest.mark.parametrize("codec, command", [("png", "-c:v ffv1"), ("depthintra", "-c copy"),
                                            ("depthintra", "-map 0:0 -c:v ffv1")])
def test_other_choices_are_left_alone(codec, command):
    recording("-metadata:s:2 title=DEPTH in.mkv", codec)
    quiet(f"-i in.mkv {command} out.mkv")
    assert stream("out.mkv")["width"] == 128


CAMERA = "50,51,27.5,19.5"


@pytest.mark.parametrize("filters", ["hflip", "vflip", "crop=50:30,pad=56:40", "crop=50:30,scale=56:40", "crop=50:30"])
def test_intrinsics_do_not_survive_moved_samples(filters):
    quiet(f"{raw_input('gray16le', *ramp(2))} -c:v depthintra -intrinsics {CAMERA} -depth_unit 1/1000 in.mkv")
    warns("Give new ones with -intrinsics", f"-i in.mkv -vf {filters} -c:v depthintra out.mkv")
    assert (stream("out.mkv")["intrinsics"], stream("out.mkv")["depth_unit"]) == ("unknown", "1/1000")
    quiet(f"-i in.mkv -vf {filters} -c:v depthintra -intrinsics 1,2,3,4 out.mkv")
    assert stream("out.mkv")["intrinsics"] == "1,2,3,4"


def test_intrinsics_survive_other_filters():
    quiet(f"{raw_input('gray16le', *ramp(2))} -c:v depthintra -intrinsics {CAMERA} in.mkv")
    quiet("-i in.mkv -lavfi testsrc2=d=1,hflip[c];[0]lut=val,setpts=2*PTS[d];[d][c]depthtexture "
          "-c:v depthintra out.mkv")
    assert stream("out.mkv")["intrinsics"] == CAMERA


@pytest.mark.parametrize("container", ["mkv", "mp4", "nut", "avi"])
def test_a_cut_of_joined_parts_is_described_by_its_own_frames(container):
    quiet(f"{raw_input('gray16le', *ramp(5))} -c:v depthintra -intrinsics 1,2,3,4 first.mkv")
    quiet(f"{raw_input('gray12le', *ramp(5))} -c:v depthintra -intrinsics {CAMERA} -max_error 3 second.mkv")
    Path("list").write_text("file first.mkv\nfile second.mkv\n")
    quiet("-f concat -i list -c copy joined.mkv")
    quiet(f"-ss 0.28 -i joined.mkv -c copy cut.{container}")
    said = stream(f"cut.{container}")
    assert [said[k] for k in ("intrinsics", "max_error", "pix_fmt", "profile")] == [CAMERA, "3", "gray12le", "Bounded"]


def test_drawing_a_frame_without_blocks():
    source = raw_input("gray16le", MILLIMETRES)
    quiet(f"{source} -c:v depthintra exact.mkv -c:v depthintra -qp 50 lossy.mkv")
    warns("coded with -qp have them", "-draw 1 -i exact.mkv -f null -")
    assert any(quiet("-draw 1 -i lossy.mkv -f rawvideo -"))


def hvcc_level(path):
    data = Path(path).read_bytes()
    return data[data.index(b"hvcC") + 4 + 12]


@needs_x265
@pytest.mark.parametrize("scene", ["s=640x480:r=60", "s=848x480:r=90", "s=848x100:r=300", "s=1920x1080:r=60"])
def test_the_colours_track_has_a_level_that_is_high_enough(scene):
    quiet(f"-lavfi depthscene={scene}:output=both,depthtexture -frames:v 1 -c:v depthintra -preset ultrafast "
          "-texture embed -texture_params preset=ultrafast in.mkv")
    quiet("-i in.mkv -c copy -bsf:v depthintra_texture out.mp4 -c copy -bsf:v depthintra_texture=annexb=1 out.hevc")
    assert hvcc_level("out.mp4") >= stream("out.hevc")["level"] > 0


@needs_x265
def test_a_level_that_is_still_too_low_is_reported():
    quiet("-lavfi depthscene=s=640x480:r=600:output=both,depthtexture -frames:v 1 -c:v depthintra -texture embed "
          "-preset ultrafast -texture_params preset=ultrafast in.mp4")
    said = warns("higher level", "-i in.mp4 -c copy -bsf:v depthintra_texture out.mp4")
    quiet("-i in.mp4 -c copy " + re.search(r"with (-bsf.*) instead", said)[1] + " out.mp4")
    assert hvcc_level("out.mp4") == 150


@needs_x265
@pytest.mark.parametrize("options", ["-texture guide -qp 30", "-texture embed", "-qp 30 -vso pixel -vso_shift 0.1"])
def test_the_advice_for_missing_colour(options):
    png("depth.png", MILLIMETRES)
    quiet("-lavfi testsrc2=d=0.04 -update 1 colour.png")
    said = fails("needs the colour", f"-i depth.png -c:v depthintra {options} out.mkv")
    line = re.search(r"ffmpeg (.*) OUTPUT", said)[1].replace("DEPTH", "depth.png").replace("COLOUR", "colour.png")
    assert run(f"{line} {options} out.mkv")[:2] == (0, "")


def test_the_advice_for_colour_that_cannot_be_rendered():
    graph = "depthscene=s=32x24:r=25:d=0.04[d];testsrc2=s=32x24:d=0.04,format=rgb24{}[c];[d][c]depthsynth=shift=0.001"
    said = fails("Cannot render colour", f"-lavfi {graph.format(',format=pal8')} -f null -")
    advice = re.search(r"put (format=\w*)", said)[1]
    quiet(f"-lavfi {graph.format(',format=pal8,' + advice)} -f null -")


def test_the_advice_for_colour_of_another_size():
    source = "-lavfi depthscene=s=32x24:d=0.04:output=both[d][c];"
    fails("put depthtexture after", f"{source}[d][c]depthtexture,crop=20:20 -c:v depthintra -qp 30 out.mkv")
    quiet(f"{source}[d]crop=20:20[e];[e][c]depthtexture -c:v depthintra -qp 30 out.mkv")
