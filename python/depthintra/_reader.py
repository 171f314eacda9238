"""Reading a file by frame number."""
import math
import operator
import os
from fractions import Fraction
from functools import cached_property
from typing import IO, Any, Iterator, Sequence, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import TYPES, Array, check_out, filled, frames_of, has_plain_rows
from ._native import DamagedError, Info
from ._source import Path, Source

Which = SupportsIndex | slice | Sequence[int] | Array
# In one call of the library. Python sees a signal only between calls, and frames that are copied take memory.
_FRAMES_A_THREAD, _COPIED_FRAMES_A_THREAD = 128, 4


class Reader:
    """The frames of a file, indexed like an array. Threads may share it, and it can be pickled.

    stream chooses among a file's depth streams. salvage opens a file that has lost frames: see good_frames().
    threads is how many read the frames of a slice or a list; by default, one for each core.
    """

    __module__ = "depthintra"

    def __init__(self, source: Path | IO[bytes], *, stream: int = 0, salvage: bool = False,
                 threads: int | None = None) -> None:
        self._threads = 0 if threads is None else operator.index(threads)
        if not 0 <= self._threads < 2 ** 31:
            raise ValueError(f"threads is a number from 1 on, or 0 or None for one a core; not {threads}.")
        if not 0 <= operator.index(stream) < 2 ** 31:
            raise ValueError(f"The file has no depth stream number {stream}.")
        self._source: Source | None = Source(source, stream, salvage)
        self._count: int = _native.reader_count(self._source.first)
        place = os.path.realpath(source) if isinstance(source, (str, bytes, os.PathLike)) else source
        self._origin = place, stream, salvage

    def close(self) -> None:
        """A file object that was given stays open."""
        self._source = None

    def __enter__(self) -> "Reader":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getstate__(self) -> tuple[Any, ...]:
        self._open()
        return *self._origin, self._threads

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        Reader.__init__(self, state[0], **dict(zip(("stream", "salvage", "threads"), state[1:])))

    def __repr__(self) -> str:
        return f"<depthintra.Reader of {self._origin[0]!r}, {self._count} frames>"

    def _open(self) -> Source:
        if not (source := self._source):
            raise ValueError("The Reader is closed.")
        return source

    def _number(self, index: SupportsIndex) -> int:
        number = operator.index(index)
        if not -self._count <= number < self._count:
            raise IndexError(f"There is no frame {number}: the file has {self._count}.")
        return number % self._count

    def _numbers(self, which: Any) -> Sequence[int]:
        if isinstance(which, slice):
            return range(self._count)[which]
        given = np.asarray(which)
        if isinstance(which, tuple) or given.ndim != 1 or (given.size and given.dtype.kind not in "iub"):
            raise TypeError(f"Frames are chosen by a number, a slice or a list, not {which!r}. "
                            "For a part of a frame, write reader[i][y, x].")
        if given.dtype.kind == "b":
            given = np.arange(self._count)[given]
        return [self._number(number) for number in given]

    def _frame(self, number: int, out: Array | None = None, function: Any = _native.read) -> Array:
        return self._open().use(lambda handle: filled(function, handle, number, out))

    def __len__(self) -> int:
        return self._count

    def read(self, which: Which = slice(None), out: Array | None = None) -> Array:
        """One frame for a number; count x height x width for a slice or a list."""
        if hasattr(which, "__index__") and not getattr(which, "ndim", 0):
            return self._frame(self._number(which), out)
        numbers = self._numbers(which)
        if out is None:
            info = self._describe(numbers[0]) if numbers else self._info
            out = np.empty((len(numbers), info.height, info.width), TYPES[info.type])
        check_out(out, 3)
        if len(out) != len(numbers):
            raise ValueError(f"out has room for {len(out)} frames, not {len(numbers)}.")
        if len(out):
            self._read_many(np.asarray(numbers, np.int64), out)
        return out

    def _read_many(self, numbers: NDArray[np.int64], out: Array) -> None:
        threads = self._threads or len(os.sched_getaffinity(0))
        direct = out.dtype.isnative and out.flags.aligned and has_plain_rows(out[0])
        step = threads * (_FRAMES_A_THREAD if direct else _COPIED_FRAMES_A_THREAD)
        # In the file's order, so that predicted frames are decoded once.
        order = np.argsort(numbers, kind="stable")
        for places in np.split(order, range(step, len(order), step)):
            room = out if direct else np.empty((len(places), *out.shape[1:]), out.dtype.newbyteorder("="))
            wanted, frames = numbers[places], frames_of(room, places if direct else np.arange(len(places)))
            self._open().use(lambda handle: _native.check(
                _native.read_many(handle, wanted.ctypes.data, len(wanted), frames.ctypes.data, threads)))
            if not direct:
                out[places] = room

    def __getitem__(self, which: Which) -> Array:
        return self.read(which)

    def __iter__(self) -> Iterator[Array]:
        return map(self._frame, range(self._count))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.asarray(self.read(), dtype)

    def good_frames(self) -> Iterator[tuple[int, Array]]:
        """The number and samples of each frame that is whole. With salvage, numbers count only what was found."""
        for number in range(self._count):
            try:
                frame = self._frame(number)
            except DamagedError:
                continue
            yield number, frame

    def _describe(self, number: int) -> Info:
        info = Info()
        self._open().use(lambda handle: _native.check(_native.describe(handle, number, info)))
        return info

    @cached_property
    def _info(self) -> Info:
        for number in range(self._count - 1):
            try:
                return self._describe(number)
            except DamagedError:
                continue
        return self._describe(self._count - 1)

    @cached_property
    def times(self) -> NDArray[np.float64]:
        """Seconds, for each frame."""
        times = np.empty(self._count)
        _native.reader_times(self._open().first, times.ctypes.data)
        times.flags.writeable = False
        return times

    @property
    def shape(self) -> tuple[int, int, int]:
        """Count, height and width."""
        return self._count, self._info.height, self._info.width

    @property
    def dtype(self) -> "np.dtype[Any]":
        return TYPES[self._info.type]

    @property
    def mode(self) -> str:
        """lossless, bounded or lossy."""
        return str(self._info.mode.decode())

    @property
    def max_error(self) -> float | None:
        """No valid sample has moved by more, unless max_relative_error allows it. None if there is no such bound."""
        return None if math.isinf(self._info.max_error) else float(self._info.max_error)

    @property
    def max_relative_error(self) -> float | None:
        """The same as a share of the sample. With both bounds, the larger holds."""
        return float(self._info.max_relative_error) or None

    @property
    def hole(self) -> float | None:
        """The value that means no depth, if there is one. NaN and the infinities always do."""
        return None if math.isnan(self._info.hole) else float(self._info.hole)

    @property
    def depth_kind(self) -> str:
        """unknown, distance or disparity."""
        return str(self._info.kind.decode())

    @property
    def depth_unit(self) -> Fraction | None:
        """Metres a value."""
        return Fraction(self._info.unit_num, self._info.unit_den) if self._info.unit_num else None

    @property
    def intrinsics(self) -> tuple[float, float, float, float] | None:
        """fx, fy, cx and cy, in pixels."""
        fx, fy, cx, cy = self._info.intrinsics
        return (fx, fy, cx, cy) if fx else None

    @property
    def views(self) -> int:
        """The cameras whose frames take turns."""
        return int(self._info.views)

    @property
    def has_colour(self) -> bool:
        return bool(self._info.has_colour)

    def _metres(self, number: int, info: Info) -> NDArray[np.float64]:
        if info.kind == b"disparity":
            raise ValueError("The file holds disparity, not distance.")
        if not info.unit_num:
            raise ValueError("The file does not state its unit. Write it with depth_unit, such as '1/1000'.")
        with np.errstate(invalid="ignore"):
            values = self._frame(number).astype(np.float64)
        values[(values == info.hole) | np.isinf(values)] = np.nan
        return np.asarray(values * info.unit_num / info.unit_den)

    def metres(self, index: SupportsIndex) -> NDArray[np.float32]:
        """A frame in metres, with NaN for holes."""
        number = self._number(index)
        return self._metres(number, self._describe(number)).astype(np.float32)

    def points(self, index: SupportsIndex) -> NDArray[np.float32]:
        """Height x width x 3, in metres: x to the right, y down, z ahead. NaN for holes."""
        number = self._number(index)
        info = self._describe(number)
        z = self._metres(number, info)
        fx, fy, cx, cy = info.intrinsics
        if not fx:
            raise ValueError("The file does not state its intrinsics. Write it with intrinsics=(fx, fy, cx, cy).")
        rows, columns = np.ogrid[:info.height, :info.width]
        return np.stack([(columns - cx) / fx * z, (rows - cy) / fy * z, z], axis=-1).astype(np.float32)

    def colour(self, index: SupportsIndex) -> NDArray[np.uint8]:
        """A frame's embedded colour: height x width x 3, RGB."""
        return self._frame(self._number(index), function=_native.read_colour)


def read(source: Path | IO[bytes], *, stream: int = 0, out: Array | None = None, threads: int | None = None) -> Array:
    """All frames of a file: count x height x width. By default there is a thread for each core."""
    with Reader(source, stream=stream, threads=threads) as reader:
        return reader.read(out=out)
