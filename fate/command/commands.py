"""Running ffmpeg, and reading what it wrote."""
import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import imagecodecs
import numpy as np
import pytest

FFMPEG, FFPROBE = os.environ["FFMPEG"], os.environ["FFPROBE"]
ROOT = Path(__file__).resolve().parents[2]

Y, X = np.mgrid[:40, :56]
MILLIMETRES = (700 + 29 * X + 13 * Y + X * Y % 5).astype("u2")
METRES = (MILLIMETRES / 1000).astype("f4")
BYTES = (X + 4 * Y).astype("u1")
COLOUR = np.dstack([4 * X, 6 * Y, X + Y]).astype("u1")


def run(line, **options):
    command = [FFMPEG, "-nostdin", "-y", "-v", "warning", *shlex.split(line)]
    done = subprocess.run(command, capture_output=True, timeout=120, **options)
    assert done.returncode >= 0 and not re.search(b"Sanitizer|runtime error", done.stderr), done.stderr
    said = re.sub(".*Estimating duration from bitrate.*\n", "", done.stderr.decode(errors="replace"))
    return done.returncode, said, done.stdout


def quiet(line, **options):
    """The command succeeds without a word."""
    status, said, output = run(line, **options)
    assert (status, said) == (0, "")
    return output


def warns(text, line, **options):
    status, said, _ = run(line, **options)
    assert status == 0 and text in said, said
    return said


def fails(text, line, **options):
    status, said, _ = run(line, **options)
    assert status and text in said, said
    return said


def follow(said, source, output="unused"):
    """Run the command that a message advises."""
    line = re.search(r"ffmpeg (-i .*)", said)[1]
    return quiet(line.replace("INPUT", source).replace("OUTPUT", output))


def probe(path, *arguments):
    return json.loads(subprocess.check_output([FFPROBE, "-v", "error", "-of", "json", *arguments, path]))


def stream(path):
    return probe(path, "-show_streams")["streams"][0]


def times(path):
    return [float(f["pts_time"]) for f in probe(path, "-show_entries", "frame=pts_time")["frames"]]


def frames(path):
    """The first plane of each frame."""
    s = stream(path)
    name = s["pix_fmt"]
    kind = ("<>"[name.endswith("be")] + ("f4" if "f32" in name else "u2")) if name[-2:] in ("le", "be") else "u1"
    plane = "" if name.startswith("gray") else "-vf extractplanes=y"
    raw = run(f"-i {shlex.quote(str(path))} {plane} -f rawvideo -")[2]
    return np.frombuffer(raw, kind).reshape(-1, s["height"], s["width"])


def holds(path, *wanted):
    np.testing.assert_array_equal(frames(path), np.stack(wanted))


def png(path, array):
    Path(path).write_bytes(imagecodecs.png_encode(array))


def read_pngs(pattern):
    return [imagecodecs.png_decode(p.read_bytes()) for p in sorted(Path().glob(pattern))]


def raw_input(pix_fmt, *arrays):
    """The options that read these frames."""
    Path("in.raw").write_bytes(b"".join(a.tobytes() for a in arrays))
    return f"-f rawvideo -pixel_format {pix_fmt} -video_size {X.shape[1]}x{X.shape[0]} -i in.raw"


def ramp(count):
    return [MILLIMETRES + i for i in range(count)]


def needs_format(name):
    if f" {name} ".encode() not in quiet("-pix_fmts"):
        pytest.skip("this FFmpeg lacks the pixel format")


def has_encoder(name):
    return f" {name} ".encode() in quiet("-encoders")
