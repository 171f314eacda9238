"""PGM, PPM and PFM. Image libraries scale these by their maximum, so NumPy reads them."""
import itertools
import math
import os
import re
from pathlib import Path
from typing import IO, Iterator, NamedTuple

import numpy as np

from ..._arrays import Array
from ..failure import Failure
from .channels import Choice, Frame, by_name, interleaved, pick

_GAP = rb"(?:\s|#[^\r\n]*[\r\n])+"
HEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*P([2356fF])%b(\d+)%b(\d+)%b([-+.\deE]+)(?:#[^\r\n]*)?\s" % ((_GAP,) * 3))
LONGEST_HEADER = 1 << 16
TEXT, FLOAT, COLOUR = "23", "fF", "36F"


class Page(NamedTuple):
    magic: str
    shape: tuple[int, int, int]
    scale: str      # the maximum; for floats, a number whose sign is the byte order
    offset: int
    comments: list[str]


def _type(magic: str, scale: str) -> "np.dtype[np.generic]":
    if magic in FLOAT:
        return np.dtype("<f4" if scale.startswith("-") else ">f4")
    if not scale.isdecimal() or not 0 < int(scale) < 1 << 16:
        raise Failure(f"its maximum, {scale}, is not from 1 to 65535")
    return np.dtype(">u2" if int(scale) > 255 else "u1")


def _pages(file: IO[bytes]) -> Iterator[Page]:
    """A file may hold several pictures, one after another."""
    at, end = 0, os.fstat(file.fileno()).st_size
    while (start := os.pread(file.fileno(), LONGEST_HEADER, at)).strip() or not at:
        if not (found := HEADER.match(start)):
            raise Failure(f"what follows its picture, from byte {at}, is not another" if at else
                          "it does not start with the header of a PGM, PPM or PFM file, in ASCII")
        magic, width, height, scale = (group.decode() for group in found.groups())
        shape, at = (int(height), int(width), 3 if magic in COLOUR else 1), at + found.end()
        size = end - at if magic in TEXT else math.prod(shape) * _type(magic, scale).itemsize
        # Windows ends the header with two characters.
        if start[found.end() - 1:found.end() + 1] == b"\r\n" and end - at > size:
            at += 1
        if size > end - at:
            raise Failure(f"it is cut short: {end - at} of {size} bytes follow the header")
        comments = [line.decode("latin-1") for line in re.findall(rb"#[^\r\n]*", found[0])]
        yield Page(magic, shape, scale, at, comments)
        at += size


def _samples(file: IO[bytes], page: Page) -> Array:
    kind, count = _type(page.magic, page.scale), math.prod(page.shape)
    file.seek(page.offset)
    if page.magic not in TEXT:
        picture = np.frombuffer(file.read(count * kind.itemsize), kind).reshape(page.shape)
        return picture[::-1] if page.magic in FLOAT else picture
    words = re.sub(rb"#[^\r\n]*", b"", file.read()).split()
    for word in words:
        if not word.isdigit() or int(word) >> 8 * kind.itemsize:
            raise Failure(f"{word[:20]!r} is not a whole number up to its maximum, {page.scale}")
    if len(words) != count:
        raise Failure(f"it holds {len(words)} numbers, and its header promises {count}")
    return np.array([int(word) for word in words], kind).reshape(page.shape)


def count(path: Path, choice: Choice) -> int:
    with open(path, "rb") as file:
        return sum(1 for _ in _pages(file))


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    with open(path, "rb") as file:
        for page in itertools.islice(_pages(file), pages.start, pages.stop):
            yield pick(by_name(_samples(file, page)), choice, scale=page.scale, text=page.magic in TEXT,
                       comments=page.comments)


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    with open(path, "wb") as file:
        for frame in frames:
            picture, text = interleaved(frame), frame.form.get("text")
            if picture.dtype.kind == "f":
                magics, scale, picture = FLOAT, frame.form.get("scale", "-1.0"), picture[::-1]
            else:
                # Lossy coding can go past the maximum.
                most = max(int(frame.form.get("scale", np.iinfo(picture.dtype).max)), int(picture.max()))
                magics, scale = TEXT if text else "56", str(most)
            magic = magics[picture.shape[2] > 1]
            lines = f"P{magic}", *frame.form.get("comments", ()), f"{picture.shape[1]} {picture.shape[0]}", scale, ""
            file.write("\n".join(lines).encode("latin-1"))
            if text:
                np.savetxt(file, picture.reshape(len(picture), -1), "%d")
            else:
                file.write(picture.astype(_type(magic, scale)).tobytes())
