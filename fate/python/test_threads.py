"""Reading and writing on several threads."""
import io
import os
import pickle
import threading
from pathlib import Path

import depthintra
import numpy as np
import pytest
from commands import probe
from depthintra import DamagedError, Reader, Writer
from depths import clip, same, succeeds

FRAMES = clip(41)


class Watched(io.BytesIO):
    """Notes which threads read, and how often."""

    def __init__(self, path):
        super().__init__(Path(path).read_bytes())
        self.readers = []

    def read(self, size):
        self.readers.append(threading.get_ident())
        return super().read(size)


def packets(path):
    return len(probe(path, "-show_packets")["packets"]) if os.path.getsize(path) else 0


def reusing(frames):
    buffer = np.empty_like(frames[0])
    for frame in frames:
        buffer[...] = frame
        yield buffer


@pytest.mark.parametrize("options", [{}, {"qp": 40}, {"max_error": 2, "pix_fmt": "gray16be"}, {"g": 5},
                                     {"g": 9, "bf": 2, "qp": 50}, {"b": "50k"}])
@pytest.mark.parametrize("form", [np.asarray, list, reusing, np.asfortranarray, lambda frames: frames.astype("i4")])
def test_the_same_file(options, form):
    depthintra.write("one.nut", FRAMES, threads=1, **options)
    depthintra.write("many.nut", form(FRAMES), threads=3, **options)
    assert Path("many.nut").read_bytes() == Path("one.nut").read_bytes()


@pytest.mark.parametrize("options, held", [({"threads": 3}, 0), ({"threads": 3, "thread_type": "frame"}, 5)])
def test_a_writer_holds_frames_only_if_asked(options, held):
    with Writer("a.nut", **options) as writer:
        for frame in reusing(FRAMES[:9]):
            writer.write(frame)
        assert packets("a.nut") == 9 - held
    same(depthintra.read("a.nut"), FRAMES[:9])


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")
@pytest.mark.parametrize("options", [{}, {"threads": None}])
def test_write_holds_frames_by_default(options):
    def frames():
        yield from FRAMES[:3]
        assert packets("a.nut") == 0

    depthintra.write("a.nut", frames(), **options)
    assert packets("a.nut") == 3


def test_warning_for_a_held_frame():
    frames = FRAMES.copy()
    frames[39:, 0, 0] = 65535
    with pytest.warns(UserWarning) as warned:
        depthintra.write("a.mkv", frames, max_error=100, tools="-lut", threads=3)
    assert [str(warning.message)[:15] for warning in warned] == ["Frame 39: 65535"]


def test_error_for_a_held_frame_leaves_the_path():
    with pytest.raises(ValueError, match="needs the colour"):
        depthintra.write("a.mkv", FRAMES[:3], qp=40, texture="guide", threads=3)
    assert os.listdir() == []


def test_frame_threads_are_for_files():
    with pytest.raises(ValueError, match="thread_type is for files only"):
        depthintra.encode(FRAMES[0], thread_type="frame", threads=2)


@pytest.mark.parametrize("g", [1, 4, 25, 100])
@pytest.mark.parametrize("threads", [None, 1, 3, 8])
def test_reading(g, threads):
    depthintra.write("a.mp4", FRAMES, g=g, slices=2)
    same(depthintra.read("a.mp4", threads=threads), FRAMES)
    reader = Reader("a.mp4", threads=threads)
    for which in slice(3, 30), slice(30, 35), slice(None, None, -3), [40, 7, 7, 0, 8, 40], []:
        same(reader[which], FRAMES[which])
    for out in np.empty(FRAMES.shape, ">u2"), np.empty(FRAMES.shape, "u2", order="F"), np.empty_like(FRAMES)[::-1]:
        same(reader.read(slice(None, None, -1), out=out).astype("u2"), FRAMES[::-1])


def test_more_frames_than_one_call_takes():
    frames = clip(600, height=3, width=5)
    depthintra.write("a.mp4", frames, g=7)
    same(Reader("a.mp4", threads=2)[::-1], frames[::-1])


def test_threads_share_the_groups_and_the_next_slice_goes_on():
    depthintra.write("a.mp4", FRAMES, g=10)
    file = Watched("a.mp4")
    reader, out = Reader(file, threads=3), np.empty_like(FRAMES)
    file.readers.clear()
    reader.read(slice(0, 25), out=out[:25])
    assert len(set(file.readers)) == 3
    reader.read(slice(25, 28), out=out[25:28])
    reader.read(slice(28, 41), out=out[28:])
    assert len(file.readers) == 41
    same(out, FRAMES)


def test_the_first_damage_is_named():
    depthintra.write("a.mp4", FRAMES)
    data, places = bytearray(Path("a.mp4").read_bytes()), probe("a.mp4", "-show_packets")["packets"]
    for frame in 17, 18, 30:
        data[int(places[frame]["pos"]) + 60] ^= 4
    reader = Reader(io.BytesIO(data), salvage=True, threads=4)
    with pytest.raises(DamagedError, match="^Frame 17: CRC mismatch"):
        reader[::-1]
    same(reader[:17], FRAMES[:17])


def test_a_file_that_serves_one_thread_only():
    class Own(io.BytesIO):
        def read(self, size):
            if threading.get_ident() != threading.main_thread().ident:
                raise RuntimeError("another thread")
            return super().read(size)

    depthintra.write("a.mp4", FRAMES)
    same(depthintra.read(Own(Path("a.mp4").read_bytes()), threads=3), FRAMES)


def test_a_fork_after_reading_can_read():
    assert succeeds("""if True:
        import os, depthintra, numpy as np
        frames = np.random.default_rng(0).integers(1, 99, (9, 70, 30), dtype="u2")
        depthintra.write("a.mp4", frames, g=99, slices=2, threads=4)
        reader = depthintra.Reader("a.mp4", threads=4)
        reader[:]
        if not os.fork():
            os._exit(int((reader[2:5] != frames[2:5]).any() or (reader[:] != frames).any()))
        print(os.wait()[1])
    """) == "0\n"


def test_the_number_of_threads_is_checked_and_pickled():
    depthintra.write("a.mp4", FRAMES)
    with pytest.raises(ValueError, match="threads is a number"):
        Reader("a.mp4", threads=-1)
    assert pickle.loads(pickle.dumps(Reader("a.mp4", threads=3)))._threads == 3
