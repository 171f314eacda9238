"""Lossless JPEG XL through cjxl and djxl, a process a frame."""
import shutil

import numpy as np

from .runner import Array, Cost, Runner, Trip


def installed() -> bool:
    return bool(shutil.which("cjxl") and shutil.which("djxl"))


def _total(costs: list[Cost]) -> Cost:
    return Cost(sum(c.seconds for c in costs), max(c.memory for c in costs))


def trip(runner: Runner, frames: Array) -> Trip:
    source, coded, back = (runner.scratch / name for name in ("source.pgm", "coded.jxl", "back.pgm"))
    stored = frames.dtype.newbyteorder(">")
    size, decoded, encoding, decoding = 0, [], [], []
    for frame in frames:
        header = f"P5\n{frame.shape[1]} {frame.shape[0]}\n{np.iinfo(frame.dtype).max}\n"
        source.write_bytes(header.encode() + frame.astype(stored).tobytes())
        encoding.append(runner.measure("cjxl", source, coded, "-d", "0", "-e", "7", "--num_threads=0"))
        decoding.append(runner.measure("djxl", coded, back, "--num_threads=0"))
        size += coded.stat().st_size
        decoded.append(np.frombuffer(back.read_bytes()[-frame.nbytes:], stored).reshape(frame.shape))
    return Trip(size, np.stack(decoded).astype(frames.dtype), _total(encoding), _total(decoding))
