"""verify, restore, info and view, reruns, and the results of the first release."""
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import depthintra
import imagecodecs
import numpy as np
import pytest
from commands import MILLIMETRES, ROOT, X, quiet, ramp, raw_input
from converting import (convert, damage, edit_record, fails, holds, listing, place, png, record, refuses, restore,
                        succeeds)

FRAMES = ramp(4)


@pytest.fixture
def sources():
    for number, frame in enumerate(FRAMES):
        png(f"d/{number}.png", frame)
        os.utime(f"d/{number}.png", ns=(0, 1500000000123456789 + number))


@pytest.fixture
def converted(sources):
    convert()


def test_checksums_are_of_the_source_arrays(converted):
    assert record()["checksums"] == [hashlib.sha256(frame.astype("<u2").tobytes()).hexdigest() for frame in FRAMES]
    shutil.rmtree("d")
    os.rename("out", "moved")
    succeeds("verify moved", "4 frames, equal to the source", "1 verified")
    succeeds("verify moved/d.mp4")


def other_values():
    depthintra.write("out/d.mp4", [FRAMES[0], FRAMES[2], FRAMES[1], FRAMES[3]])


HARMS = {
    "frame": (lambda: damage("out/d.mp4", -100), "Frame 3"),
    "header": (lambda: damage("out/d.mp4", 1500), "has changed"),
    "cut": (lambda: os.truncate("out/d.mp4", os.path.getsize("out/d.mp4") - 9), "out/d.mp4"),
    "values": (other_values, "frame 1 (1.png) does not match"),
    "count": (lambda: depthintra.write("out/d.mp4", FRAMES[:3]), "3 of 4 frames"),
    "times": (lambda: depthintra.write("out/d.mp4", FRAMES, fps=10), "frame 1 is at 0.1"),
    "no record": (lambda: os.remove("out/d.mp4.json"), "d.mp4.json: the record is missing"),
    "name": (lambda: edit_record(sources=["0.png", "1.png", "2.png", "8.png"]), "the record has changed"),
    "cut record": (lambda: os.truncate("out/d.mp4.json", 500), "the record is damaged"),
    "short record": (lambda: edit_record(checksums=[]), "does not list 4 frames"),
    "wrong type": (lambda: edit_record(storage=None), "'storage' is missing"),
}


@pytest.mark.parametrize("harm", HARMS)
def test_damage_is_found_and_never_called_done(converted, harm):
    HARMS[harm][0]()
    fails("verify out", HARMS[harm][1], "0 verified, 1 failed")
    refuses("", "--overwrite replaces it", "0 done before, 1 failed")
    convert("--overwrite", "1 converted")
    restore()


def test_a_result_that_is_gone(converted):
    os.remove("out/d.mp4")
    fails("verify out", "out/d.mp4", "No such file")
    convert("", "1 converted")


def test_no_advice_to_replace_an_only_copy(converted):
    shutil.rmtree("d")
    png("d/9.png", FRAMES[0])
    assert "--overwrite" not in refuses("", "the only copy of 4 others, such as 0.png")


def test_options_that_do_not_concern_a_source(converted):
    convert("--channel Z --numbers camera,frame --size 4x4", "1 done before")
    refuses("--rate 10", "not the result of these files and options")


@pytest.mark.parametrize("container", ["mp4", "mkv", "nut"])
def test_the_whole_frames_of_a_damaged_result(sources, container):
    convert(f"--container {container}")
    os.truncate(f"out/d.{container}", os.path.getsize(f"out/d.{container}") - 300)
    fails("restore out -o back", "back/d/3.png: ", "1 of its 4 files")
    assert sorted(map(str, listing("back"))) == ["d/0.png", "d/1.png", "d/2.png"]


def test_restore_writes_no_wrong_values(converted):
    other_values()
    fails("restore out -o back", "2 of its 4 files")
    assert sorted(map(str, listing("back"))) == ["d/0.png", "d/3.png"]


@pytest.mark.parametrize("name", ["../../evil.png", "/tmp/evil.png", "a/../../../evil.png", "..", "", 7, "a\0.png"])
def test_names_cannot_leave_the_target(converted, name):
    edit_record(sources=[name, "1.png", "2.png", "3.png"])
    before = listing(".")
    fails("restore out -o deep/back", "no plain file name")
    assert listing(".") == before


@pytest.mark.parametrize("up", [9, -3])
def test_folders_cannot_leave_the_target(converted, up):
    edit_record(up=up)
    succeeds("restore out -o deep/back")
    assert len(listing("deep")) == len(listing("deep/back")) == 4


def test_links_are_not_followed(converted):
    place("elsewhere/0.png").write_bytes(b"mine")
    place("back/d").symlink_to("../elsewhere")
    fails("restore out -o back --overwrite", "a link leads out")
    place("other/d/0.png").symlink_to("../../elsewhere/0.png")
    succeeds("restore out -o other --overwrite")
    assert os.listdir("elsewhere") == ["0.png"] and Path("elsewhere/0.png").read_bytes() == b"mine"


def test_restore_replaces_only_on_request(converted):
    restore()
    place("back/d/.depthintra-restoring-killed/file.png").touch()
    restore()
    Path("back/d/2.png").write_bytes(b"mine")
    fails("restore out -o back", "back/d/2.png: it exists")
    assert Path("back/d/2.png").read_bytes() == b"mine"
    succeeds("restore out -o back --overwrite")
    assert (imagecodecs.imread("back/d/2.png") == FRAMES[2]).all()


def test_awkward_names():
    odd = os.fsdecode(b"-it's \"\xe6\xb7\xb1\" $(touch ran) {} %d: a\nb\xff\\")
    for number, frame in enumerate(FRAMES):
        png(f"d/{odd}/{odd}{number}.png", frame)
    convert("--part-frames 2")
    restore()


def first_release(frames, *words):
    """What its converter wrote, for the PNGs in d."""
    quiet(f"-r 30 {raw_input('gray16le', *frames)} -c:v depthintra {' '.join(words)} {place('out/d.mp4')}")
    files = [(f.name, f.stat().st_size, f.stat().st_mtime_ns) for f in sorted(Path("d").iterdir())]
    settings = {"encoder_options": words, "rate": "30", "timestamps": "auto", "stream": None, "part_frames": 500}
    Path("out/d.mp4.json").write_text(json.dumps({
        "fingerprint": hashlib.sha256(json.dumps([files, settings]).encode()).hexdigest(), "frames": len(frames),
        "bytes": os.path.getsize("out/d.mp4"), "encoder_options": words, "time_origin": "0",
        "sources": [name for name, _, _ in files], "times": [f"{number / 30:.9f}" for number in range(len(frames))]}))


@pytest.mark.parametrize("words", [[], ["-max_error", "2"]])
def test_a_result_of_the_first_release(sources, words):
    first_release(FRAMES, *words)
    before = Path("out/d.mp4").read_bytes()
    succeeds("verify out", "no checksums", "undamaged")
    succeeds("restore out -o early", "no checksums")
    holds([imagecodecs.imread(f"early/d/{number}.png") for number in range(4)])
    convert(f"-- {' '.join(words)}", "0 converted, 1 done before, 0 failed")
    assert Path("out/d.mp4").read_bytes() == before and "warning" not in restore()


@pytest.mark.parametrize("frames", [[0 * frame for frame in FRAMES], FRAMES[:1]], ids=["zeros", "one page"])
def test_what_the_first_release_misread(sources, frames):
    first_release(frames)
    refuses("", "does not hold its sources", "0 done before, 1 failed")
    convert("--overwrite", "1 converted")
    holds(FRAMES)


def test_names_that_the_first_release_did_not_doubt():
    for name, frame in zip(["0_0", "0_1", "1_0", "1_1"], FRAMES):
        png(f"d/{name}.png", frame)
    first_release(FRAMES)
    convert("", "1 done before")
    convert("", "1 done before")


@pytest.mark.parametrize("options, mode", [("-q:v 30", "lossy"), ("-b:v 1M -g 2", "lossy"),
                                           ("-force_key_frames 0.05 -g 9 -max_error 3", "bounded")])
def test_options_of_ffmpeg(sources, options, mode):
    convert(f"-- {options}")
    assert depthintra.Reader("out/d.mp4").mode == mode
    restore()


def test_a_wrong_option_is_refused_at_once(sources):
    refuses("-- -max_eror 2", "the options after --", "max_eror")
    assert not Path("out").exists()


def test_info(sources):
    convert("-- -max_error 2 -depth_unit 1/5000")
    facts = dict(re.findall(r"  (\w+): +(.*)", succeeds("info out/d.mp4")))
    assert [facts[key] for key in ("frames", "mode", "bound", "unit")] == ["4", "bounded", "2", "1/5000 m"]
    assert facts["ratio"].startswith(f"{4 * 40 * 56 * 2 / os.path.getsize('out/d.mp4'):.2f} ")
    fails("info d/0.png", "d/0.png")


def test_view_as_a_picture():
    depthintra.write("a.mkv", [0 * MILLIMETRES, np.where(X == 9, 0, 1000 + 1000 * (X > 27)).astype("u2")])
    succeeds("view a.mkv --frame 1 -o a.png", "blue at 1000 to red at 2000")
    assert imagecodecs.imread("a.png")[0, [0, 9, 55]].tolist() == [[70, 60, 190], [0, 0, 0], [170, 20, 20]]
    succeeds("view a.mkv -o a.png")
    assert not imagecodecs.imread("a.png").any()
    png("depth.png", MILLIMETRES)
    fails("view a.mkv -o depth.png", "may be depth")
    fails("view a.mkv --frame 2 -o a.png", "the file has 2")


def test_view_in_rerun(monkeypatch):
    depthintra.write("a.mkv", FRAMES, depth_unit="1/1000", intrinsics=(50, 51, 27.5, 19.5))
    assert "warning" not in succeeds("view a.mkv -o a.rrd")
    shown = subprocess.run([Path(sys.executable).with_name("rerun"), "rrd", "print", "-vvv", "a.rrd"], check=True,
                           capture_output=True, text=True).stdout
    assert "DepthImage" in shown and "[1000.0]" in shown and "50.0, 0.0, 0.0, 0.0, 51.0, 0.0, 28.0, 20.0" in shown
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    fails("view a.mkv", "there is no display")


def test_encoder_options_before_the_dashes(sources):
    refuses("-max_error 2", "-max_error 2", "go after --")


def test_a_missing_library_is_named(sources, monkeypatch):
    monkeypatch.setitem(sys.modules, "imagecodecs", None)
    refuses("", "pip install imagecodecs")


def test_the_checkout_and_the_package_want_the_same_libraries():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    listed = re.sub("#.*", "", (ROOT / "ffbuild/requirements/convert.txt").read_text()).split()
    assert sorted(listed) == sorted(project["dependencies"] + project["optional-dependencies"]["convert"])
