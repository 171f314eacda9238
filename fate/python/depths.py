"""Depth to test with, and comparing it."""
import subprocess
import sys

import numpy as np

CONTAINERS = ["mkv", "mp4", "mov", "nut", "avi"]
TYPES = ["u1", "u2", "f4"]


def clip(count=7, kind="u2", height=21, width=34):
    """A noisy slope with holes. Frames differ, so none passes for another."""
    random = np.random.default_rng(count)
    t, y, x = np.mgrid[:count, :height, :width]
    frames = 20 + 3 * t + x + 2 * y + random.integers(0, 5, t.shape)
    frames[random.random(t.shape) < 0.05] = 0
    return (frames * {"u1": 1, "u2": 41, "f4": 0.037}[kind]).astype(kind)


def same(got, wanted):
    assert (got.shape, got.dtype) == (wanted.shape, wanted.dtype.newbyteorder("="))
    assert got.tobytes() == wanted.astype(got.dtype).tobytes()


def within(got, wanted, bound):
    assert np.abs(got.astype("f8") - wanted).max() <= bound
    assert ((got == 0) == (wanted == 0)).all()


def python(program, **options):
    """Run a program in a process of its own."""
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=300, **options)


def succeeds(program, **options):
    done = python(program, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
