"""Writer and write()."""
import os
from fractions import Fraction
from pathlib import Path

import depthintra
import numpy as np
import pytest
from commands import frames, stream, times
from depthintra import Reader, Writer
from depths import CONTAINERS, TYPES, clip, python, same, succeeds

FRAMES = clip(5)
START = "import depthintra, os, resource, signal\nfrom depths import clip\n"


@pytest.fixture
def old():
    Path("a.mp4").write_bytes(b"old")


def old_is_whole():
    assert Path("a.mp4").read_bytes() == b"old"


@pytest.mark.parametrize("ending", CONTAINERS)
@pytest.mark.parametrize("kind", TYPES)
def test_ffmpeg_reads_it(ending, kind):
    depthintra.write(f"a.{ending}", iter(clip(5, kind)), fps=Fraction(25, 2), g=3, depth_unit="1/5000")
    same(frames(f"a.{ending}"), clip(5, kind))
    same(depthintra.read(f"a.{ending}"), clip(5, kind))
    said = stream(f"a.{ending}")
    assert (said["depth_unit"], said["avg_frame_rate"]) == ("1/5000", "25/2")
    assert times(f"a.{ending}") == Reader(f"a.{ending}").times.tolist() == [0, 0.08, 0.16, 0.24, 0.32]
    assert os.listdir() == [f"a.{ending}"]
    data = Path(f"a.{ending}").read_bytes()
    Path(f"a.{ending}").write_bytes(data.replace(b"frames=5, check=", b"frames=4, check="))
    with pytest.raises(depthintra.DamagedError):
        Reader(f"a.{ending}")


@pytest.mark.parametrize("ending", CONTAINERS[:4])
@pytest.mark.parametrize("start", [0, 2.5, 1798000000])
def test_own_times(ending, start):
    given = start + np.array([0, 0.033, 0.034, 0.5, 900.001])
    depthintra.write(f"a.{ending}", FRAMES, times=given)
    np.testing.assert_allclose(Reader(f"a.{ending}").times, given, rtol=0, atol=5e-7)
    np.testing.assert_allclose(times(f"a.{ending}"), given, rtol=0, atol=5e-7)
    same(frames(f"a.{ending}"), FRAMES)


@pytest.mark.parametrize("ending", CONTAINERS)
def test_long_file(ending):
    many = np.arange(1, 3001, dtype="u2").reshape(-1, 1, 1)
    given = None if ending == "avi" else np.cumsum(np.random.default_rng(0).uniform(0.01, 0.05, 3000))
    depthintra.write(f"a.{ending}", many, times=given, g=2, scene_cut=False)
    same(depthintra.read(f"a.{ending}"), many)


def test_refused_frame_leaves_it_usable():
    with Writer("a.mkv") as writer:
        writer.write(FRAMES[0], time=1)
        for frame, time, words in [
            (FRAMES[1][1:], 2, "differs from the first"), (FRAMES[1].astype("f4"), 2, "differs from the first"),
            (FRAMES[1], 1, "must rise"), (FRAMES[1], 1.0002, "millisecond"), (FRAMES[1], None, "every frame"),
            (FRAMES[1], -1, "seconds"), (FRAMES[1], np.nan, "seconds"), (FRAMES[1], 1e18, "seconds"),
        ]:
            with pytest.raises(ValueError, match=words):
                writer.write(frame, time=time)
        writer.write(FRAMES[1], time=2)
    same(depthintra.read("a.mkv"), FRAMES[:2])
    with pytest.raises(ValueError, match="closed"):
        writer.write(FRAMES[2], time=3)


@pytest.mark.parametrize("ending", CONTAINERS)
@pytest.mark.parametrize("count", [1, 5])
def test_killed(ending, count):
    given = [None] * count if ending == "avi" else [7 + i * i / 4 for i in range(count)]
    assert python(f"""{START}writer = depthintra.Writer("a.{ending}", g=3, depth_unit=0.001)
for frame, time in zip(clip(5), {given}):
    writer.write(frame, time)
os.kill(os.getpid(), signal.SIGKILL)""").returncode == -9
    reader = Reader(f"a.{ending}")
    same(reader[:], FRAMES[:count])
    same(frames(f"a.{ending}"), FRAMES[:count])
    assert ending == "avi" or reader.times.tolist() == given


@pytest.mark.parametrize("ending", CONTAINERS)
def test_killed_within_a_frame(ending):
    small = clip(3, height=5, width=6)
    with Writer(f"a.{ending}") as writer:
        sizes = [writer.write(frame) or os.path.getsize(f"a.{ending}") for frame in small]
        data = Path(f"a.{ending}").read_bytes()
    for size in range(sizes[1], sizes[2] - 1):
        Path(f"cut.{ending}").write_bytes(data[:size])
        same(depthintra.read(f"cut.{ending}"), small[:2])


@pytest.mark.parametrize("given, options, words", [
    ([*FRAMES, FRAMES[0][1:]], {}, "differs"), (FRAMES, {"preset": "none"}, "preset"), ([], {}, "no frames"),
    (FRAMES, {"times": [0, 1]}, "more frames"), (FRAMES, {"times": range(9)}, "9 times for 5"),
    (FRAMES[0], {}, r"\[frame\]"), (FRAMES, {"fps": 0}, "fps"), (FRAMES, {"holes": 0.5}, "hole 0.5"),
])
def test_error_leaves_the_path(old, given, options, words):
    for path in "a.mp4", "new.mp4":
        with pytest.raises(ValueError, match=words):
            depthintra.write(path, given, **options)
    old_is_whole()
    assert os.listdir() == ["a.mp4"]


def test_exception_keeps_both(old):
    for path in "a.mp4", "new.mp4":
        with pytest.warns(match="a.part1.mp4") if path == "a.mp4" else np.errstate(), pytest.raises(KeyboardInterrupt):
            with Writer(path) as writer:
                writer.write(FRAMES[0])
                raise KeyboardInterrupt
    old_is_whole()
    for path in "a.part1.mp4", "new.mp4":
        same(depthintra.read(path), FRAMES[:1])


@pytest.mark.parametrize("limit, words", [(4000, "Writing"), (6000, "")])
def test_disk_full(old, limit, words):
    said = succeeds(f"""{START}resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}))
count = 0
try:
    with depthintra.Writer("a.mp4") as writer:
        for frame in clip(50):
            writer.write(frame)
            count += 1
except OSError as error:
    print(count, error)""", env={**os.environ, "PYTHONWARNINGS": "ignore"})
    assert "File too large" in said and words in said
    old_is_whole()
    same(depthintra.read("a.part1.mp4"), clip(50)[:int(said.split()[0])])


@pytest.mark.parametrize("count", [0, 1])
@pytest.mark.parametrize("end", ["discard()", "__exit__(KeyError)", "write"])
def test_leftover_spares_a_later_file(count, end):
    succeeds(f"""{START}writer = depthintra.Writer("a.mkv")
for frame in clip(3)[:{count}]:
    writer.write(frame)
depthintra.write("a.mkv", clip(5))
writer.{end}""", env={**os.environ, "PYTHONWARNINGS": "ignore"})
    same(depthintra.read("a.mkv"), FRAMES)
    kept = [depthintra.read(path) for path in Path().glob("a.part*")]
    assert np.array_equal(kept, [clip(3)[:1]] if count and end != "discard()" else [])


@pytest.mark.parametrize("given", [
    np.array([0, 250_000_000], "m8[ns]"), np.array([0, 250], "M8[ms]"), np.array([0, 250], "m8[ms]").tolist(),
], ids=repr)
def test_times_with_units(given):
    depthintra.write("a.mkv", FRAMES[:2], times=given)
    assert Reader("a.mkv").times.tolist() == [0, 0.25]


def test_copy_keeps_the_description():
    depthintra.write("a.mkv", FRAMES, times=[1, 2, 4, 8, 9], depth_unit="1/5000", holes=7,
                     intrinsics=[5, 0, 1, 0, 6, 2, 0, 0, 1])
    depthintra.write("b.mp4", Reader("a.mkv"))
    r = Reader("b.mp4")
    assert (r.depth_unit, r.intrinsics, r.hole, list(r.times)) == (Fraction(1, 5000), (5, 6, 1, 2), 7, [1, 2, 4, 8, 9])


def test_picture_is_no_video():
    with pytest.warns(match="one picture"):
        depthintra.write("a.mkv", np.zeros((48, 64, 1), "u2"))


def test_replaces_through_a_link(old):
    os.chmod("a.mp4", 0o640)
    os.symlink("a.mp4", "link.mp4")
    depthintra.write("link.mp4", FRAMES)
    depthintra.write("a.mp4", (frame + 1 for frame in Reader("a.mp4")))
    same(depthintra.read("link.mp4"), FRAMES + 1)
    assert os.path.islink("link.mp4") and os.stat("a.mp4").st_mode & 0o777 == 0o640 and len(os.listdir()) == 2


def test_forgotten_and_forked():
    succeeds(f"""{START}writer = depthintra.Writer("a.mp4")
writer.write(clip(5)[0])
if not os.fork():
    raise SystemExit
os.wait()
writer.write(clip(5)[1])""")
    same(depthintra.read("a.mp4"), FRAMES[:2])
    assert b"frames=2" in Path("a.mp4").read_bytes()


@pytest.mark.parametrize("name", ["-a b.MKV", "pipe:1.mkv", "深 %d $(x).mp4", b"\xff.nut", "n" * 251 + ".mkv", ".mkv"])
def test_names_stay_text(name):
    for _ in range(2):
        depthintra.write(name, FRAMES)
    assert os.listdir() == [os.fsdecode(name)]
    same(depthintra.read(name), FRAMES)


def test_bad_paths():
    with pytest.raises(ValueError, match="must end in"):
        Writer("a.png")
    with pytest.raises(FileNotFoundError):
        Writer("absent/a.mkv")
    with pytest.raises(ValueError, match="AVI has a rate"):
        depthintra.write("a.avi", FRAMES, times=range(5))
    with pytest.warns(match="No frame was written"):
        Writer("a.mkv").close()
    assert not os.listdir()


@pytest.mark.parametrize("ending", CONTAINERS)
def test_b_frames_are_copied_held_and_flushed(ending):
    y, x = np.mgrid[:48, :64]
    wanted = np.array([3000 + 200 * np.sin(x / 5) * np.cos(y / 7) + 60 * (t // 6) + t for t in range(11)], np.uint16)
    reused = np.empty_like(wanted[0])
    with Writer(f"a.{ending}", qp=34, max_error=40, g=99, bf=3, fps=25) as writer:
        for frame in wanted:
            reused[:] = frame
            writer.write(reused)
    got = depthintra.read(f"a.{ending}")
    assert np.abs(got.astype(int) - wanted).max() <= 40
    same(frames(f"a.{ending}"), got)
    with Reader(f"a.{ending}") as reader:
        assert reader.times.tolist() == pytest.approx(np.arange(11) / 25)
        same(np.stack([reader[i] for i in (6, 2, 10)]), got[[6, 2, 10]])
    depthintra.write(f"b.{ending}", wanted, qp=34, max_error=40, g=99, fps=25)
    assert not np.array_equal(depthintra.read(f"b.{ending}"), got)


def test_b_frames_are_for_files():
    with pytest.raises(ValueError, match="files only"):
        depthintra.encode(FRAMES[0], qp=34, bf=3)
