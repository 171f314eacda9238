"""A cut file, or a frame that the container lost, is reported and fails under -xerror."""
import subprocess
import time
from pathlib import Path

import pytest

from commands import BYTES, FFMPEG, X, frames, holds, probe, quiet, ramp, raw_input, run, warns

COUNT = 8
CONTAINERS = ["in.mkv", "in.nut", "in.avi", "-movflags +faststart in.mp4", "-movflags +faststart in.mov"]


def record(output, codec="depthintra"):
    """Return the file, and where each packet starts and ends."""
    quiet(f"{raw_input('gray16le', *ramp(COUNT))} -c:v {codec} {output}")
    path = Path(output.split()[-1])
    whole, spans = path.read_bytes(), []
    packets = quiet(f"-i {path} -c copy -f rawvideo -")
    for size in (int(p["size"]) for p in probe(path, "-show_packets")["packets"]):
        start = whole.index(packets[:size], spans[-1][1] if spans else 0)
        spans.append((start, start + size))
        packets = packets[size:]
    return path, spans


def is_reported(line, **options):
    assert run(line, **options)[1]
    assert run("-xerror " + line, **options)[0]


@pytest.mark.parametrize("output", CONTAINERS)
@pytest.mark.parametrize("codec, command", [("depthintra", "-f null -"), ("png", "-c:v depthintra out.mkv")])
def test_a_cut(output, codec, command):
    path, spans = record(output, codec)
    whole = path.read_bytes()
    quiet(f"-xerror -i {path} {command}")
    for end in (spans[3][1], spans[4][0], spans[4][0] + 9, spans[-1][0], spans[-1][1] - 1):
        path.write_bytes(whole[:end])
        is_reported(f"-i {path} {command}")
        is_reported(f"-i - {command}", input=whole[:end])


def test_a_cut_fragment():
    path, spans = record("-movflags frag_keyframe+empty_moov in.mp4")
    whole = path.read_bytes()
    for end in (spans[3][1] + 12, spans[4][0], spans[4][0] + 9):
        path.write_bytes(whole[:end])
        is_reported(f"-i {path} -f null -")


def test_a_cut_y4m():
    quiet(f"{raw_input('gray', BYTES, BYTES)} in.y4m")
    quiet("-xerror -i in.y4m -c:v depthintra out.mkv")
    Path("in.y4m").write_bytes(Path("in.y4m").read_bytes()[:-5])
    is_reported("-i in.y4m -c:v depthintra out.mkv")


def test_a_cut_part_of_a_list():
    path, spans = record("in.mkv")
    Path("cut.mkv").write_bytes(path.read_bytes()[:spans[4][0]])
    Path("list").write_text("file cut.mkv\nfile in.mkv\n")
    is_reported("-f concat -i list -f null -")


def test_the_frames_before_a_cut_are_given():
    path, spans = record("-movflags +faststart in.mp4")
    path.write_bytes(path.read_bytes()[:spans[4][0]])
    warns("cut short", f"-i {path} -c:v depthintra out.mkv")
    holds("out.mkv", *ramp(4))


def test_other_codecs_are_left_alone():
    path, spans = record("-movflags +faststart in.mp4", "png")
    path.write_bytes(path.read_bytes()[:spans[4][0]])
    quiet(f"-xerror -i {path} -f null -")


@pytest.mark.parametrize("container", ["mkv", "nut", "avi"])
def test_a_flipped_bit_before_a_packet_loses_no_frame_in_silence(container):
    path, spans = record(f"in.{container}")
    whole, lost = path.read_bytes(), 0
    for place in range(spans[3][1], spans[4][0]):
        for bit in (1, 4, 8, 64):
            path.write_bytes(whole[:place] + bytes([whole[place] ^ bit]) + whole[place + 1:])
            _, said, output = run(f"-i {path} -f rawvideo -")
            if len(output) < COUNT * 2 * X.size:
                lost += 1
                assert said and run(f"-xerror -i {path} -f null -")[0], (place - spans[4][0], bit)
    assert lost


@pytest.mark.parametrize("muxer", ["matroska", "nut", "avi", "mp4 -movflags frag_keyframe+empty_moov"])
def test_a_whole_stream_from_a_pipe_is_not_taken_for_a_cut_one(muxer):
    piped = quiet(f"{raw_input('gray16le', *ramp(COUNT))} -c:v depthintra -f {muxer} -")
    Path("in").write_bytes(piped)
    quiet("-xerror -i - -f null -", input=piped)
    quiet("-xerror -i in -f null -")


@pytest.mark.parametrize("output", CONTAINERS)
def test_a_seek_is_no_loss(output):
    path, _ = record(output)
    for seek in ("-ss 0.2", "-stream_loop 1"):
        assert run(f"-xerror {seek} -i {path} -f null -")[0] == 0


@pytest.mark.parametrize("rate, options", [(30, ""), (30, "-g 30 -qp 50"), (5, "")])
def test_a_killed_recording_loses_at_most_half_a_second(rate, options):
    """The camera stalls, so the file must get that far however slow the machine is."""
    sent = rate + 2
    line = f"-v error -f rawvideo -pixel_format gray16le -video_size 56x40 -framerate {rate} -i - -c:v depthintra"
    with subprocess.Popen([FFMPEG, *line.split(), *options.split(), "out.mkv"], stdin=subprocess.PIPE) as encoder:
        try:
            encoder.stdin.write(b"".join(a.tobytes() for a in ramp(sent)))
            encoder.stdin.flush()
            give_up = time.monotonic() + 60
            while len(run("-i out.mkv -f rawvideo -")[2]) < (sent - rate // 2) * 2 * X.size:
                assert time.monotonic() < give_up and encoder.poll() is None
                time.sleep(0.05)
        finally:
            encoder.kill()
    assert sent - rate // 2 <= len(frames("out.mkv")) <= sent
    if not options:
        holds("out.mkv", *ramp(len(frames("out.mkv"))))
