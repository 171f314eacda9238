"""Every frame comes through once, at its own time."""
import numpy as np
import pytest

from commands import frames, holds, quiet, ramp, raw_input, read_pngs, stream, times

MILLISECONDS = [0, 40, 45, 50, 131, 168, 600, 633]
SECONDS = pytest.approx([t / 1000 for t in MILLISECONDS], abs=1e-6)
UNEVEN = "settb=1/1000,setpts='" + "+".join(f"eq(N,{i})*{t}" for i, t in enumerate(MILLISECONDS)) + "'"


def uneven(codec, path):
    quiet(f"{raw_input('gray16le', *ramp(8))} -vf \"{UNEVEN}\" -fps_mode passthrough -enc_time_base filter "
          f"-c:v {codec} {path}")


@pytest.mark.parametrize("container", ["mkv", "mp4", "mov", "nut", "avi"])
@pytest.mark.parametrize("source", ["ffv1", "depthintra"])
def test_into_any_container(source, container):
    uneven(source, "in.mkv")
    quiet(f"-i in.mkv -c:v depthintra out.{container}")
    assert times(f"out.{container}") == SECONDS
    holds(f"out.{container}", *ramp(8))


def test_out_to_another_codec_and_to_images():
    uneven("depthintra", "in.mkv")
    quiet("-i in.mkv -c:v ffv1 out.mkv back_%03d.png -f null -")
    assert times("out.mkv") == SECONDS
    np.testing.assert_array_equal(read_pngs("back_*"), ramp(8))


@pytest.mark.parametrize("graphs", ["-lavfi testsrc2=d=1[c];[0][c]depthtexture", "-lavfi [0]null[a] -lavfi [a]null"])
def test_through_complex_graphs(graphs):
    uneven("ffv1", "in.mkv")
    quiet(f"-i in.mkv {graphs} -c:v depthintra out.mp4")
    assert times("out.mp4") == SECONDS


def test_the_last_frame_of_an_mp4_needs_no_duration():
    quiet(f"{raw_input('gray16le', *ramp(8))} -vf \"{UNEVEN}\" -c:v depthintra out.mp4")
    assert times("out.mp4") == SECONDS


def test_nanoseconds_and_a_long_pause():
    quiet(f"{raw_input('gray16le', *ramp(2))} -vf settb=1/1000000000,setpts=N*60/TB -c:v depthintra out.mp4")
    assert times("out.mp4") == [0, 60]


@pytest.mark.parametrize("asked", ["-r 10", "-vf fps=10", "-fps_mode cfr -r 10"])
def test_a_rate_that_is_asked_for_is_given(asked):
    uneven("depthintra", "in.mkv")
    quiet(f"-i in.mkv {asked} -c:v depthintra out.mkv")
    assert np.diff(times("out.mkv")) == pytest.approx(0.1)
    assert (frames("out.mkv")[3] == frames("out.mkv")[4]).all()


def test_other_codecs_are_left_alone():
    uneven("ffv1", "in.mkv")
    quiet("-i in.mkv back_%03d.png")
    assert len(read_pngs("back_*")) > 8


def test_where_the_time_base_is_the_frame_rate():
    source = raw_input("gray", *(a.astype("u1") for a in ramp(3)))
    quiet(f"{source} -c:v depthintra in.mkv")
    quiet("-i in.mkv out.y4m -frame_pts 1 %d.png")
    assert stream("out.y4m")["r_frame_rate"] == "25/1"
    assert len(read_pngs("[012].png")) == 3
    listed = [[line for line in quiet(f"{i} -f framemd5 -").splitlines() if not line.startswith(b"#sar")]
              for i in (source, "-i in.mkv")]
    assert listed[0] == listed[1]


def test_the_options_of_earlier_manuals_still_work():
    uneven("depthintra", "in.mkv")
    quiet("-i in.mkv -pix_fmt + -noautoscale -fps_mode passthrough -enc_time_base demux -xerror "
          "-c:v depthintra out.mp4")
    assert times("out.mp4") == SECONDS
    holds("out.mp4", *ramp(8))
