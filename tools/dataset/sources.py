"""Finding the image sequences and recordings under the given paths, and naming their results."""
import fnmatch
import os
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from .programs import Failure

IMAGES = {".png", ".pgm", ".pfm", ".exr", ".tif", ".tiff"}
RECORDINGS = {".mkv", ".mp4", ".mov", ".nut", ".avi", ".y4m"}
NUMBER = re.compile(r"\d+(?:\.\d+)?")


@dataclass
class Source:
    name: Path          # of the result, inside the output folder and without the container's ending
    files: list[Path]   # the images in order, or one recording
    is_recording: bool

    def __str__(self) -> str:
        first = self.files[0]
        return str(first if len(self.files) == 1 else first.with_name(pattern(first)))


def pattern(image: Path) -> str:
    """Images of one folder whose names differ in numbers alone are a sequence."""
    return NUMBER.sub("#", image.stem) + image.suffix


def _order(image: Path) -> list[tuple[int, str]]:
    """Numbers compare by value, so 9 comes before 10 and 1.25 before 1.5."""
    parts = (number.partition(".") for number in NUMBER.findall(image.stem))
    return [(int(whole), fraction) for whole, _, fraction in parts]


def _in_folder(folder: Path, names: list[str], name: Path, root: Path, match: str) -> Iterator[Source]:
    sequences = defaultdict(list)
    for file in (folder / n for n in sorted(names) if not n.startswith(".")):
        if file.suffix.lower() in IMAGES:
            sequences[pattern(file)].append(file)
        elif file.suffix.lower() in RECORDINGS and fnmatch.fnmatchcase(str(file.relative_to(root)), match):
            yield Source(name / file.stem, [file], True)
    # The result's name does not depend on --match, so that runs with several patterns can share a folder.
    for shape, images in sequences.items():
        chosen = [i for i in images if fnmatch.fnmatchcase(str(i.relative_to(root)), match)]
        label = re.sub(r"[-_. ]*#[-_. ]*", "_", Path(shape).stem).strip("_") or "frames"
        if chosen:
            yield Source(name if len(sequences) == 1 else name / label, sorted(chosen, key=_order), False)


def _under(root: Path, match: str, output: Path) -> Iterator[Source]:
    def unreadable(error: OSError) -> None:
        raise error

    for folder, folders, names in os.walk(root, onerror=unreadable, followlinks=True):
        here = Path(folder)
        above = {output.resolve()} | {p.resolve() for p in (here, *here.parents)}
        folders[:] = sorted(f for f in folders if not f.startswith(".") and (here / f).resolve() not in above)
        yield from _in_folder(here, names, root.name / here.relative_to(root), root, match)


def find_sources(paths: list[str], match: str, output: Path) -> list[Source]:
    sources: dict[Path, Source] = {}
    for path in (Path(os.path.abspath(p)) for p in paths):
        if path.is_dir():
            if path.resolve() == output.resolve():
                raise Failure(f"the output folder must not be the source {path}")
            found = list(_under(path, match, output))
        elif path.is_file():
            found = [Source(Path(path.stem), [path], path.suffix.lower() not in IMAGES)]
        else:
            raise Failure(f"there is no file or folder {path}")
        if not found:
            raise Failure(f"{path} holds no images or recordings" + (f" that match {match}" if match != "*" else ""))
        for source in found:
            other = sources.setdefault(source.name, source)
            if other != source:
                raise Failure(f"{other} and {source} would both become {source.name}; "
                              "convert them into different folders, or choose one with --match")
    return list(sources.values())
