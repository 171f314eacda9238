"""Which number is the time, the frame and the camera, and what the results are called."""
import random
from pathlib import Path

import depthintra
import numpy as np
import pytest
from commands import MILLIMETRES
from converting import convert, listing, place, png, record, refuses, restore
from depthintra.cli.convert.names import Ambiguous, sort_out

T = 1738133056


def numbered(names):
    for number, name in enumerate(names):
        png(f"d/{name}", MILLIMETRES + number)


def order(path="out/d.mp4"):
    return (depthintra.read(path)[:, 0, 0] - MILLIMETRES[0, 0]).tolist()


@pytest.mark.parametrize("stems, options, times", [
    ("9 10 100", "", None),
    ("scene0007_00_8 scene0007_00_9 scene0007_00_10", "", None),
    ("shot2.0009 shot2.0010 shot2.0011", "", None),
    ("0_0 0_1 1_2", "", None),
    ("1_8372 2_9911 3_104", "", None),
    (f"{T}_000010 {T}_000011 {T}_000012", "", None),
    (f"{T}_7 {T}_8 {T + 1}_9", "", None),
    ("0.25 0.5 1.125", "", [0, .25, .875]),
    (f"{T}.5_depth {T}.625_depth {T + 1}.07_depth", "", [0, .125, .57]),
    (f"raw_{T}.9658000 raw_{T}.45788000 raw_{T}.145716000", "", [0, .03613, .136058]),
    (f"{T}.966658123 {T + 1}.1658123 {T + 1}.34658123 {T + 1}.67658123 {T + 1}.101658123", "",
     [0, .035, .068, .101, .135]),
    (f"{T}.0 {T}.33333333 {T}.66666667 {T}.100000000", "", [0, .033333, .066667, .1]),
    (f"{T}.990 {T + 1}.23 {T + 1}.56", "", [0, .033, .066]),
    (f"{T}_966000000 {T + 1}_1000000 {T + 1}_34000000", "", [0, .035, .068]),
    (f"{T}-966000 {T + 1}-001000 {T + 1}-034000", "", [0, .035, .068]),
    (f"d{T}100 d{T}133 d{T}999", "", [0, .033, .899]),
    (f"{T}100000 {T}133333", "", [0, .033333]),
    (f"{T}100000000 {T}150000128", "", [0, .05]),
    (f"_Depth_{T}100.25000000000000 _Depth_{T}133.75000000000000", "", [0, .0335]),
    (f"000009_{T}.25 000010_{T}.50", "", [0, .25]),
    (f"{T}.25_65535 {T}.50_0 {T}.75_1", "", [0, .25, .5]),
    ("2024-01-31_23-59-59.900 2024-02-01_00-00-00.150", "", [0, .25]),
    ("20240131_235959_900 20240201_000000_150", "", [0, .25]),
    ("31012024_235959 01022024_000001", "", [0, 2]),
    ("01-31-2024_23-59-59 02-01-2024_00-00-01", "", [0, 2]),
    ("depth_101559.900 depth_101600.000 depth_101600.100", "", [0, .1, .2]),
    ("101559.900 101560.000 101600.100", "", [0, .1, 40.2]),
    ("41069021_305.377 41069021_305.494", "", [0, .117]),
    ("1_990 2_1023 3_1060", "--timestamps ms", [0, .033, .07]),
    (f"{T}.9658000 {T}.45788000 {T}.145716000", "--timestamps none", None),
    ("12_900000000 13_5000000", "--numbers s,ns", [0, .105]),
    (f"{T}.9658001 {T}.145716001", "--numbers s.ns", [0, .136058]),
    ("1_1 1_2 2_1", "--numbers frame,frame", None)])
def test_order_and_times(stems, options, times):
    numbered(f"{stem}.png" for stem in stems.split())
    count = len(stems.split())
    convert(options, f"in {stems.split()[0]}.png, ")
    assert order() == list(range(count))
    np.testing.assert_allclose(depthintra.Reader("out/d.mp4").times, times or np.arange(count) / 30, atol=1.01e-6)


@pytest.mark.parametrize("stems, options, advice", [
    ("0_0 0_1 0_2 1_0 1_1 1_2", "", "--numbers camera,frame"),
    (f"{T}.25_0 {T}.25_1 {T}.50_0 {T}.50_1 {T}.75_0", "", "--numbers s,camera"),
    (f"{T}.9658001 {T}.145716001", "", "s.ns"),
    ("1 01", "", "have the same number; leave one out with --match"),
    (f"{T}.5 {T}.50 {T}.05", "", "have the same time"),
    ("01022024_235959 02022024_000001", "", "the day or the month may come first"),
    ("10_500 20_700", "--timestamps ms", "which number is the time; say what each number")])
def test_ambiguous(stems, options, advice):
    numbered(f"{stem}.png" for stem in stems.split())
    refuses(options, advice, "1 failed")
    assert not Path("out/d.mp4").exists()


@pytest.mark.parametrize("pattern, options, result", [
    ("{frame:04}_cam{camera}", "", "cam{camera}"), ("Camera_{camera}_depth_{frame}", "", "Camera_{camera}_depth"),
    ("cam{camera}.{frame:04}", "", "cam{camera}"), (f"view{{camera}}-{T}.{{frame}}5", "", "view{camera}"),
    ("{camera}_{frame}", "--numbers camera,frame", "{camera}")])
def test_cameras(pattern, options, result):
    numbered(pattern.format(camera=camera, frame=frame) + ".png" for camera in (2, 10) for frame in range(3))
    convert(options, "is the camera", "2 converted")
    assert [order(f"out/d/{result.format(camera=camera)}.mp4") for camera in (2, 10)] == [[0, 1, 2], [3, 4, 5]]
    restore()


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("spell", [lambda s, ns: f"{s}.{ns}", lambda s, ns: f"{s}.{ns:09}", lambda s, ns: f"{s}_{ns}",
                                   lambda s, ns: f"{s}.{ns:09}".rstrip("0") + "0" * (not ns)])
def test_a_clock_is_read_rightly_or_not_at_all(seed, spell):
    chance = random.Random(seed)
    start, count = T * 10 ** 9 + chance.randrange(10 ** 9), chance.choice([8, 40, 200])
    times = [start + 33333333 * frame + chance.randrange(10 ** 6) for frame in range(count)]
    try:
        series, = sort_out(sorted(spell(*divmod(time, 10 ** 9)) for time in times), "auto", None)
    except Ambiguous:
        assert count == 8
    else:
        assert series.times == times or len({len(spell(*divmod(time, 10 ** 9))) for time in times}) == 1


def test_letter_case():
    numbered(["Depth_1.PNG", "depth_2.png", "DEPTH_3.Png"])
    convert()
    assert order() == [0, 1, 2]
    restore()


def test_letter_case_that_tells_files_apart():
    numbered(["a1.png", "a2.png", "A1.png", "A2.png"])
    convert()
    assert (order("out/d/a.mp4"), order("out/d/A.mp4")) == ([0, 1], [2, 3])


def test_times_that_the_container_cannot_hold():
    numbered([f"{T}000.png", f"{T + 3000}000.png"])
    refuses("--timestamps ms", "--container nut")
    convert("", "warning", "follow at --rate")
    convert("--container nut")
    assert depthintra.Reader("out/d.nut").times.tolist() == [0, 3000] and record("out/d.nut")["time_origin"] == str(T)


def test_new_kinds_leave_the_names_of_others_alone():
    numbered(["1.png"])
    np.save("d/1.npy", MILLIMETRES + 1)
    np.savez("d/1.npz", MILLIMETRES + 2)
    convert()
    assert [order(f"out/{name}.mp4") for name in ("d", "d/frames", "d/frames_npz")] == [[0], [1], [2]]
    restore()


def test_names_that_would_be_the_same():
    numbered(["depth.png", "depth_1.png", "depth_2.png"])
    convert()
    assert (order("out/d/depth.mp4"), order("out/d/depth_2.mp4")) == ([0], [1, 2])
    restore()


def test_what_is_not_taken_is_counted():
    numbered(["1.png", "2.png", ".3.png", "skip/1.png", ".git/1.png"])
    for name in "a.txt", "b.TXT", "rgb/1.jpg", "README":
        place(f"d/{name}").touch()
    counts = convert("--match '[!s]*'").splitlines()[-2].removeprefix("not taken: ").split(", ")
    assert sorted(counts) == ["1 .jpg", "1 hidden files", "1 hidden folders", "1 outside --match",
                              "1 without an ending", "2 .txt"]


def test_a_dry_run():
    numbered(f"{T}.{ns}.png" for ns in (9658000, 145716000))
    before = listing(".")
    convert("--dry-run", "out/d.mp4: 2 frames of 56x40 uint16", "unpadded nanoseconds", "1 would be converted")
    assert listing(".") == before and not Path("out").exists()
