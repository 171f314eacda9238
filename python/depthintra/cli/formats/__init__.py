"""Files of pictures: their stored numbers in and out, a module for each format."""
from pathlib import Path
from typing import Iterator, Protocol

from . import exr, netpbm, npy, npz, png, raw, tiff
from .channels import Choice, Frame


class Format(Protocol):
    def count(self, path: Path, choice: Choice) -> int:
        """The frames in the file."""

    def read(self, path: Path, choice: Choice, pages: range) -> Iterator[Frame]: ...

    def write(self, path: Path, frames: Iterator[Frame], count: int) -> None: ...


BY_ENDING: dict[str, Format] = {
    ".png": png, ".tif": tiff, ".tiff": tiff, ".exr": exr, ".npy": npy, ".npz": npz,
    ".pgm": netpbm, ".ppm": netpbm, ".pnm": netpbm, ".pfm": netpbm,
}
RAW_ENDINGS = ".raw", ".bin", ".dat", ".depth", ".gray", ".z16"


def format_of(path: Path) -> Format:
    return BY_ENDING.get(path.suffix.lower(), raw)
