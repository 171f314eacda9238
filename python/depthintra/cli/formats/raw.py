"""Samples without a header, of the size and type that the user gives."""
from pathlib import Path
from typing import Iterator

import numpy as np

from ..failure import Failure
from .channels import Choice, Frame


def _layout(choice: Choice) -> "tuple[int, int, np.dtype[np.generic]]":
    width, height = map(int, str(choice.size).split("x"))
    return width, height, np.dtype(choice.type or "<u2")


def count(path: Path, choice: Choice) -> int:
    width, height, kind = _layout(choice)
    size = path.stat().st_size
    frames, rest = divmod(size, width * height * kind.itemsize)
    if rest or not frames:
        raise Failure(f"its {size} bytes are not whole frames of {choice.size} {kind.name}; check --size and --type")
    if frames > 1 and not choice.type:
        raise Failure(f"it could be {frames} frames of uint16, or fewer of a wider type; give --type")
    return frames


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    width, height, kind = _layout(choice)
    size = width * height * kind.itemsize
    with open(path, "rb") as file:
        file.seek(pages.start * size)
        for _ in pages:
            yield Frame(np.frombuffer(file.read(size), kind).reshape(height, width), {"type": kind.str})


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    with open(path, "wb") as file:
        file.writelines(frame.values.astype(frame.form["type"]).tobytes() for frame in frames)
