"""Reading a result against its record, and finding the results in a folder."""
import os
from bisect import bisect_left
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate
from pathlib import Path
from typing import Callable, Iterator, Sequence, TypeVar

import numpy as np

from .._native import DamagedError
from .._reader import Reader
from .failure import Failure, blame, report, warn
from .formats.channels import Frame
from .record import CONTAINERS, WORK_FOLDER, Record, file_checksum, load_record, record_path
from .storage import Storage, checksum

Item = TypeVar("Item")


class Result:
    """With salvage, the frames that are whole can be read though others are lost."""

    def __init__(self, path: Path, record: Record | None = None, salvage: bool = False) -> None:
        self.path, self.record = path, record or load_record(path)
        with blame(path):
            try:
                self.reader = Reader(path, salvage=salvage)
            except DamagedError as error:
                raise Failure(str(error).replace("The option salvage", "depthintra restore")) from None
            self._hole = self.reader.hole
        with blame(record_path(path)):
            self._storage = Storage(**self.record.storage) if self.record.storage else None
            self._times = np.array([float(time) for time in self.record.times])
        # Times are rounded to the container's unit.
        self._tolerance = 1.001e-3 if path.suffix == ".mkv" else 1.001e-6

    def _source_of(self, number: int) -> str:
        pages = self.record.detail.get("pages")
        return f" ({self.record.sources[bisect_left(list(accumulate(pages)), number + 1)]})" if pages else ""

    def _place(self, number: int) -> int:
        if len(self.reader) == self.record.frames:
            return number
        place = int(np.abs(self.reader.times - self._times[number]).argmin())
        if abs(self.reader.times[place] - self._times[number]) > self._tolerance:
            raise Failure(f"frame {number}{self._source_of(number)} is lost")
        return place

    def frame(self, number: int) -> Frame:
        """In the source's type, and checked."""
        record = self.record
        with blame(self.path):
            values = self.reader[self._place(number)]
            if not self._storage:
                return Frame(values, {"channels": {"Y": "depth"}})
            values = self._storage.back(values, self._hole)
            if checksum(values) != (record.decoded_checksums or record.checksums)[number]:
                raise Failure(f"frame {number}{self._source_of(number)} does not match its checksum")
            return Frame(values, record.forms[record.frame_forms[number]])

    def frames(self) -> Iterator[Frame]:
        return map(self.frame, range(self.record.frames))

    def check_times(self) -> None:
        if len(self.reader) != self.record.frames:
            raise Failure(f"it holds {len(self.reader)} of {self.record.frames} frames", self.path)
        for number in np.flatnonzero(~(np.abs(self.reader.times - self._times) <= self._tolerance))[:1]:
            raise Failure(f"frame {number} is at {self.reader.times[number]:.6f} s instead of "
                          f"{self._times[number]:.6f} s", self.path)

    def check(self) -> None:
        self.check_times()
        for _ in self.frames():
            pass


def check_bytes(path: Path, record: Record) -> None:
    with blame(path):
        if path.stat().st_size != record.bytes or (record.sha256 and file_checksum(path) != record.sha256):
            raise Failure("the file has changed since it was written")
    if record.sha256 and record.own_checksum != record.digest():
        raise Failure("the record has changed since it was written", record_path(path))


def _is_result(path: Path) -> bool:
    """Other videos may lie in the same folder."""
    try:
        return os.path.lexists(record_path(path)) or len(Reader(path)) > 0
    except (ValueError, OSError):
        return False


def unreadable(error: OSError) -> None:
    raise error


def find_results(given: str) -> list[tuple[Path, Path]]:
    """Each result's path, and its name inside what was given. A file or a record alone is enough to be listed."""
    root = Path(given)
    if not root.is_dir():
        if not root.exists():
            raise Failure(f"there is no file or folder {root}")
        return [(root, Path(root.name))]
    if any((root / WORK_FOLDER).glob("*/plan.json")):
        warn(f"{root} also holds a conversion that was not finished; its sources have no result")
    found = set()
    for folder, folders, names in os.walk(root, onerror=unreadable):
        folders[:] = [name for name in folders if name != WORK_FOLDER]
        found |= {Path(folder, name.removesuffix(".json")) for name in names}
    results = sorted(path for path in found if path.suffix[1:] in CONTAINERS and _is_result(path))
    if not results:
        raise Failure(f"{root} holds no results")
    return [(path, path.relative_to(root)) for path in results]


def for_each(action: Callable[[Item], str], items: Sequence[Item], threads: int | None) -> int:
    """Print what the action says of each item, or its failure. Return the number of failures."""
    def attempt(item: Item) -> str | Failure:
        try:
            return action(item)
        except Failure as failure:
            return failure

    failed = 0
    pool = ThreadPoolExecutor(threads or len(os.sched_getaffinity(0)))
    try:
        for outcome in pool.map(attempt, items):
            if isinstance(outcome, Failure):
                failed += 1
                report(outcome)
            else:
                print(outcome, flush=True)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return failed
