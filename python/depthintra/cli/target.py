"""The folder that sources are restored into."""
import filecmp
import os
import shutil
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Iterable, Iterator

from .failure import Failure, blame
from .formats.channels import Frame
from .record import WORK_FOLDER, Record, publish
from .storage import checksum

SCRATCH = f"{WORK_FOLDER}-restoring-"


def check_names(record: Record) -> None:
    for name in record.sources:
        if not isinstance(name, str) or name in ("", ".", "..") or "/" in name or "\0" in name:
            raise Failure(f"its record names {name!r}, which is no plain file name")


def check_written(frames: Iterable[Frame], sums: Iterable[str]) -> None:
    """The frames are those of a restored file, read again."""
    if any(not frame or checksum(frame.values) != wanted for frame, wanted in zip_longest(frames, sums)):
        raise Failure("what was written does not read back as the same values")


@dataclass
class Target:
    root: Path
    folder: Path    # inside the root
    overwrite: bool

    def _is_inside(self) -> bool:
        return (self.root / self.folder).resolve().is_relative_to(self.root.resolve())

    def clear_scratch(self) -> None:
        """Remove what a run that was killed has left."""
        for stale in (self.root / self.folder).glob(f"{SCRATCH}*") if self._is_inside() else ():
            shutil.rmtree(stale, ignore_errors=True)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        folder = self.root / self.folder
        if not self._is_inside():
            raise Failure(f"a link leads out of {self.root}", folder)
        with blame(folder):
            folder.mkdir(parents=True, exist_ok=True)
            scratch = TemporaryDirectory(dir=folder, prefix=SCRATCH)
        with scratch:
            yield Path(os.path.abspath(scratch.name))

    def path(self, name: str) -> Path:
        return self.root / self.folder / name

    def place(self, temporary: Path, name: str, modified_ns: int | None) -> None:
        """A file with the same bytes is from an earlier run. A link is replaced, never followed."""
        final = self.path(name)
        if os.path.lexists(final) and not self.overwrite:
            if not final.is_file() or not filecmp.cmp(temporary, final, shallow=False):
                raise Failure("it exists, with other bytes; --overwrite replaces it", final)
            return
        if modified_ns is not None:
            os.utime(temporary, ns=(modified_ns, modified_ns))
        publish(temporary, final)
