"""NumPy's .npz: one of its arrays is the depth, and small ones beside it go into the record."""
import itertools
from pathlib import Path
from typing import Iterator
from zipfile import ZipFile, ZipInfo

from ..failure import NotDepth
from .channels import Choice, Frame, named_depth, unclear
from .npy import Stack, write_stack

# Enough for a pose or a camera matrix.
LARGEST_KEPT = 1024


def _depth(file: ZipFile, wanted: str | None) -> ZipInfo:
    members = {member.filename[:-4]: member for member in file.infolist() if member.filename.endswith(".npy")}
    pictures = [name for name, member in members.items() if Stack(file.open(member)).is_picture()]
    if not pictures:
        raise NotDepth("other arrays", f"none of its arrays ({', '.join(members)}) is a depth map")
    name = pictures[0] if len(pictures) == 1 and not wanted else named_depth(pictures, wanted)
    if not name:
        raise unclear(pictures, wanted)
    return members[name]


def count(path: Path, choice: Choice) -> int:
    with ZipFile(path) as file:
        return Stack(file.open(_depth(file, choice.channel))).count()


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    with ZipFile(path) as file:
        depth = _depth(file, choice.channel)
        others = [member for member in file.infolist() if member is not depth]
        yield from Stack(file.open(depth)).frames(
            choice, pages, member=depth.filename, compression=depth.compress_type,
            kept={member.filename: file.read(member).hex() for member in others if member.file_size <= LARGEST_KEPT},
            left_out=[f"the array {member.filename.removesuffix('.npy')}" for member in others
                      if member.file_size > LARGEST_KEPT])


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    first = next(frames)
    with ZipFile(path, "w", first.form["compression"]) as file:
        with file.open(first.form["member"], "w", force_zip64=True) as stream:
            write_stack(stream, itertools.chain([first], frames))
        for name, data in first.form["kept"].items():
            with file.open(name, "w") as stream:
                stream.write(bytes.fromhex(data))
