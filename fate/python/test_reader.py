"""Reader, on files from Writer and from ffmpeg."""
import io
import multiprocessing
import os
import pickle
import zipfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import depthintra
import numpy as np
import pytest
from commands import COLOUR, MILLIMETRES, has_encoder, png, probe, quiet, ramp, raw_input
from depthintra import DamagedError, Reader
from depths import CONTAINERS, TYPES, clip, same

FRAMES = clip(23)


@pytest.fixture
def reader():
    depthintra.write("a.mp4", FRAMES, g=5)
    return Reader("a.mp4")


def in_any_order(reader, wanted):
    assert len(reader) == len(wanted)
    for number in np.random.default_rng(0).integers(0, len(wanted), 3 * len(wanted)):
        same(reader[number], wanted[number])


def flip(path, frame, offset):
    data = bytearray(Path(path).read_bytes())
    data[int(probe(path, "-show_packets")["packets"][frame]["pos"]) + offset] ^= 4
    Path(path).write_bytes(data)


@pytest.mark.parametrize("ending", CONTAINERS)
@pytest.mark.parametrize("options", ["", "-g 4", "-g 6 -views 2"])
def test_ffmpegs_files(ending, options):
    quiet(f"{raw_input('gray16be', *[f.byteswap() for f in ramp(14)])} -c:v depthintra {options} a.{ending}")
    with Reader(f"a.{ending}") as reader:
        in_any_order(reader, ramp(14))
        np.testing.assert_allclose(reader.times, np.arange(14) / 25)


@pytest.mark.parametrize("output", [
    "-movflags frag_keyframe+empty_moov a.mp4", "-movflags frag_keyframe a.mp4", "-movflags faststart a.mp4",
    "-live 1 a.mkv", "-vf setpts=N*N a.mkv", "-vf setpts=N*N a.avi", "-output_ts_offset 100 a.mp4",
])
def test_unusual_files(output):
    quiet(f"{raw_input('gray16le', *ramp(9))} -c:v depthintra -g 4 {output}")
    in_any_order(Reader(output.split()[-1]), ramp(9))


def test_cut_by_ffmpeg():
    depthintra.write("a.mp4", FRAMES, g=5, fps=10)
    quiet("-ss 0.7 -i a.mp4 -c copy late.mp4")
    in_any_order(Reader("late.mp4"), FRAMES[7:])
    for ending in CONTAINERS:
        depthintra.write(f"a.{ending}", FRAMES)
        quiet(f"-i a.{ending} -c copy -frames:v 4 -map_metadata 0 early.{ending}")
        same(depthintra.read(f"early.{ending}"), FRAMES[:4])


def test_streams():
    quiet(f"-f lavfi -i testsrc=d=0.12 {raw_input('gray16le', *ramp(3))} -map 0 -map 1 -map 1 -c:v:0 ffv1 "
          "-c:v:1 depthintra -c:v:2 depthintra -filter:v:2 vflip a.mkv -map 0 -c:v ffv1 colour.mkv")
    same(depthintra.read("a.mkv"), np.stack(ramp(3)))
    same(depthintra.read("a.mkv", stream=1), np.stack(ramp(3))[:, ::-1])
    with pytest.raises(ValueError, match="no depth stream number 2"):
        Reader("a.mkv", stream=2)
    with pytest.raises(ValueError, match="holds ffv1"):
        Reader("colour.mkv")


@pytest.mark.parametrize("which", [
    7, -1, np.int8(3), np.array(3), slice(2, 9), slice(None, None, -4), slice(9, 2), slice(20, 99), [5, 1, 5, -2], [],
    range(3), np.arange(23) % 3 == 0,
], ids=repr)
def test_indexed_like_an_array(reader, which):
    same(reader[which], FRAMES[which])
    out = np.zeros_like(FRAMES[which])
    assert reader.read(which, out=out) is out
    same(out, FRAMES[which])


def test_bad_indexes(reader):
    for which in 23, -24, [0, 23], 2 ** 70, [True, False]:
        with pytest.raises(IndexError):
            reader[which]
    for which in 1.0, "1", (1, 2), [1.5], None, [[1]]:
        with pytest.raises(TypeError):
            reader[which]
    with pytest.raises(ValueError, match="room for 3"):
        reader.read([1, 2], out=FRAMES[:3].copy())


def test_iteration(reader):
    for forward, backward, number in zip(reader, reversed(reader), range(23), strict=True):
        same(forward, FRAMES[number])
        same(backward, FRAMES[22 - number])
    same(np.asarray(reader), FRAMES)


def test_closing(reader):
    files = len(os.listdir("/proc/self/fd"))
    reader.close()
    assert len(os.listdir("/proc/self/fd")) == files - 1
    with pytest.raises(ValueError, match="closed"):
        reader[0]


def test_no_file():
    with pytest.raises(FileNotFoundError, match="absent.mkv"):
        Reader("absent.mkv")
    with pytest.raises(IsADirectoryError):
        Reader(".")
    for source in 3, io.StringIO():
        with pytest.raises(TypeError, match="binary file"):
            Reader(source)
    for data in b"", b"no video" * 100:
        with pytest.raises(DamagedError):
            Reader(io.BytesIO(data))


def test_file_objects(reader):
    data = Path("a.mp4").read_bytes()
    with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a", data)
    for file in open("a.mp4", "rb"), open("a.mp4", "r+b", 0), io.BytesIO(data), zipfile.ZipFile("a.zip").open("a"):
        with file:
            with Reader(file) as inner:
                in_any_order(inner, FRAMES)
            assert not file.closed


def test_file_objects_error(reader):
    class Failing(io.BytesIO):
        broken = False

        def read(self, size):
            if self.broken:
                raise ConnectionError("gone")
            return super().read(min(size, 100))

    file = Failing(Path("a.mp4").read_bytes())
    inner, file.broken = Reader(file), True
    for action in lambda: inner[3], lambda: Reader(file):
        with pytest.raises(ConnectionError, match="gone"):
            action()
    file.broken = False
    same(inner[3], FRAMES[3])


@pytest.mark.parametrize("in_memory", [False, True])
def test_threads_share_one(reader, in_memory):
    reader = Reader(io.BytesIO(Path("a.mp4").read_bytes())) if in_memory else reader
    numbers = np.random.default_rng(0).integers(0, 23, 400)
    with ThreadPoolExecutor(4) as pool:
        same(np.stack(list(pool.map(reader.__getitem__, numbers))), FRAMES[numbers])


def test_pickle(reader):
    state = pickle.dumps(reader)
    os.chdir("..")
    in_any_order(pickle.loads(state), FRAMES)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes(reader, method):
    reader[6]
    context = multiprocessing.get_context(method)
    workers = [context.Process(target=in_any_order, args=(reader, FRAMES)) for _ in range(2)]
    for worker in workers:
        worker.start()
    in_any_order(reader, FRAMES)
    for worker in workers:
        worker.join()
        assert worker.exitcode == 0


@pytest.mark.parametrize("kind", TYPES)
def test_description(kind):
    depthintra.write("a.mkv", clip(2, kind), max_error=2, depth_unit=0.00025, intrinsics=(525.5, 520, 16.25, 10))
    r = Reader("a.mkv")
    assert (r.shape, r.dtype, r.mode, r.max_error, r.views) == ((2, 21, 34), kind, "bounded", 2, 1)
    assert (r.depth_unit, r.intrinsics) == (Fraction(1, 4000), (525.5, 520, 16.25, 10))
    assert r.hole == (None if kind == "u1" else 0) and not r.has_colour and r.max_relative_error is None


@pytest.mark.parametrize("bound", [None, 2])
def test_description_of_a_relative_bound(bound):
    depthintra.write("a.mkv", clip(2), max_relative_error=0.01, max_error=bound)
    r = Reader("a.mkv")
    assert (r.mode, r.max_error, r.max_relative_error) == ("bounded", bound, 0.01)


def test_metres_and_points():
    depthintra.write("a.mkv", [[[0, 2000], [500, 65535]]], depth_unit="1/1000",
                     intrinsics=[[2, 0, 0.5], [0, 4, 1], [0, 0, 1]])
    nan = np.nan
    same(np.nan_to_num(Reader("a.mkv").metres(0), nan=-1), np.array([[-1, 2], [0.5, 65.535]], "f4"))
    np.testing.assert_array_equal(Reader("a.mkv").points(-1), np.array(
        [[[nan, nan, nan], [0.5, -0.5, 2]], [[-0.125, 0, 0.5], [16.38375, 0, 65.535]]], "f4"))
    depthintra.write("a.mkv", [np.array([[0, -1, np.inf, nan, 3]], "f4")], depth_unit=2, holes=-1)
    np.testing.assert_array_equal(Reader("a.mkv").metres(0), [[0, nan, nan, nan, 6]])


@pytest.mark.parametrize("options, method, words", [
    ({}, "metres", "unit"), ({"intrinsics": (1, 1, 0, 0)}, "points", "unit"),
    ({"depth_unit": 1}, "points", "intrinsics"),
    ({"depth_unit": 1, "depth_kind": "disparity"}, "metres", "disparity"), ({}, "colour", "no colour"),
])
def test_no_guessing(options, method, words):
    depthintra.write("a.mkv", FRAMES[:1], **options)
    with pytest.raises(ValueError, match=words):
        getattr(Reader("a.mkv"), method)(0)


@pytest.mark.skipif(not has_encoder("libx265"), reason="needs libx265")
@pytest.mark.parametrize("output", ["a.mp4", "-bsf:v depthintra_texture=keep_depth=1 a.mkv"])
def test_colour(output):
    colours = [COLOUR // 2 + 20 * i for i in range(5)]
    for i, colour in enumerate(colours):
        png(f"c{i}.png", colour)
    quiet(f"{raw_input('gray16le', *ramp(5))} -i c%d.png -filter_complex depthtexture -c:v depthintra -g 3 "
          f"-texture embed -texture_qp 5 {output}")
    reader = Reader(output.split()[-1])
    assert reader.has_colour
    for number in 4, 1, 2, 0:
        assert np.abs(reader.colour(number).astype(int) - colours[number]).mean() < 2
        same(reader[number], MILLIMETRES + number)


@pytest.mark.parametrize("ending", CONTAINERS)
def test_damaged_frame(ending, capfd):
    depthintra.write(f"a.{ending}", FRAMES, g=5)
    flip(f"a.{ending}", 7, 60)
    with pytest.raises(DamagedError):
        depthintra.read(f"a.{ending}")
    reader = Reader(f"a.{ending}", salvage=True)
    with pytest.raises(DamagedError, match="Frame 8: "):
        reader[8]
    good = dict(reader.good_frames())
    assert list(good) == [*range(7), *range(10, 23)]
    same(np.stack(list(good.values())), FRAMES[list(good)])
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("ending", CONTAINERS)
def test_cut_short(ending):
    depthintra.write(f"a.{ending}", FRAMES)
    os.truncate(f"a.{ending}", int(probe(f"a.{ending}", "-show_packets")["packets"][11]["pos"]) + 50)
    with pytest.raises(DamagedError):
        Reader(f"a.{ending}")
    same(np.stack([frame for _, frame in Reader(f"a.{ending}", salvage=True).good_frames()]), FRAMES[:11])


def test_lost_frame_in_ffmpegs_file():
    quiet(f"{raw_input('gray16le', *ramp(9))} -c:v depthintra a.mkv")
    flip("a.mkv", 3, 0)
    with pytest.raises(DamagedError, match="salvage"):
        Reader("a.mkv")
    same(Reader("a.mkv", salvage=True)[:3], np.stack(ramp(3)))
