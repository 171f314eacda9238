"""Writing a file, a frame at a time."""
import ctypes
import os
import threading
import warnings
import weakref
from datetime import datetime, timedelta
from typing import Any, Iterable, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import MOST_CHANNELS, Array, as_frame, frame_of
from ._options import c_options
from ._reader import Reader
from ._source import Path

Time = SupportsFloat | timedelta | datetime | np.timedelta64 | np.datetime64
_PARALLEL: dict[str, object] = {"thread_type": "frame", "threads": 0}


def _seconds(time: Time) -> float:
    if isinstance(time, np.datetime64):
        return _seconds(time - np.datetime64(0, "s"))
    if isinstance(time, np.timedelta64):
        return float(time / np.timedelta64(1, "s"))
    if isinstance(time, timedelta):
        return time.total_seconds()
    return time.timestamp() if isinstance(time, datetime) else float(time)


def _frame_time(time: Time) -> float:
    if (seconds := _seconds(time)) < 0:
        raise ValueError(f"A time is in seconds from 0 on; {seconds} is not.")
    return seconds


def _end(handle: ctypes.c_void_p, process: int, ending: int) -> None:
    # A forked process has a copy of the writer, and must leave the file to its parent.
    if handle.value and process == os.getpid():
        writer, handle.value = handle.value, None
        _native.check_and_warn(_native.writer_close(writer, ending))


class Writer:
    """Writes .mkv, .mp4, .mov, .nut or .avi. Options are the encoder's, fps, pix_fmt and time_origin.

    Each frame reaches the file at once, unless bf or thread_type="frame" holds it back.

    A file that exists is replaced only by close(), or by a ``with`` block that ends without an exception.
    Until then the frames are in a file beside it.
    """

    __module__ = "depthintra"

    def __init__(self, path: Path, **options: object) -> None:
        self._handle, self._process, self._lock = ctypes.c_void_p(), os.getpid(), threading.Lock()
        _native.check(_native.writer_open(self._handle, _native.c_path(path), c_options(options)))
        weakref.finalize(self, _end, self._handle, self._process, _native.KEEP_OLD)

    def _call(self, function: Any, *arguments: object) -> None:
        if self._process != os.getpid():
            raise ValueError("A Writer belongs to the process that made it.")
        with self._lock:
            if not self._handle.value:
                raise ValueError("The Writer is closed.")
            _native.check_and_warn(function(self._handle, *arguments))

    def write(self, array: ArrayLike, time: Time | None = None) -> None:
        """Add a frame. time is in seconds, and is given for all frames or for none."""
        self._write(_native.write, as_frame(array), time)

    def _write(self, function: Any, frame: Array, time: Time | None) -> None:
        self._call(function, frame_of(frame), _native.NO_TIME if time is None else _frame_time(time))

    def append(self, reader: Reader, times: Iterable[Time] | None = None) -> None:
        """Add all frames of another file without coding them again, at these times or at the rate fps."""
        stamps = None if times is None else [_frame_time(time) for time in times]
        if stamps is not None and len(stamps) != len(reader):
            raise ValueError(f"There are {len(stamps)} times for {len(reader)} frames.")
        self._call(_native.append, reader._open().first,
                   None if stamps is None else (ctypes.c_double * len(stamps))(*stamps))

    def _close(self, ending: int) -> None:
        with self._lock:
            _end(self._handle, self._process, ending)

    def close(self) -> None:
        """Write the index and the checks. That copies the file once."""
        self._close(_native.FINISH)

    def discard(self) -> None:
        """Remove what was written. A file that was there stays."""
        self._close(_native.DISCARD)

    def __enter__(self) -> "Writer":
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        self._close(_native.KEEP_OLD if kind else _native.FINISH)


def _write_all(writer: Writer, frames: Iterable[ArrayLike], stamps: list[float] | None, lent: list[Array]) -> None:
    """lent receives the arrays that must live until the writer is closed."""
    # Any other iterable may fill one array again and again.
    lasting, count = type(frames) in (list, tuple) or isinstance(frames, np.ndarray), 0
    for given in frames:
        if stamps is not None and count == len(stamps):
            raise ValueError(f"There are more frames than the {count} times.")
        frame = as_frame(given)
        if lend := lasting and isinstance(given, np.ndarray) and np.may_share_memory(frame, given):
            lent.append(frame)
        writer._write(_native.write_lent if lend else _native.write, frame, None if stamps is None else stamps[count])
        count += 1
    if not count:
        raise ValueError("There are no frames to write.")
    if stamps is not None and count < len(stamps):
        raise ValueError(f"There are {len(stamps)} times for {count} frames.")
    writer._call(_native.writer_drain)


def write(path: Path, frames: Iterable[ArrayLike], *, times: Iterable[Any] | None = None, **options: object) -> None:
    """Write a file from count x height x width, or from any iterable of frames. An error leaves the path as it was.

    By default, a thread for each core codes frames.
    """
    shape = tuple(getattr(frames, "shape", ()))
    if len(shape) == 2:
        raise ValueError("write() takes count x height x width. For one frame, pass [frame].")
    if len(shape) == 3 and shape[2] <= MOST_CHANNELS and min(shape[:2]) > 4 * MOST_CHANNELS:
        warnings.warn(f"The shape {shape} is written as {shape[0]} frames. If it is one picture with channels, "
                      "pass [array[..., 0]].", stacklevel=2)
    if isinstance(frames, Reader):
        options = {"depth_unit": frames.depth_unit, "depth_kind": frames.depth_kind, "intrinsics": frames.intrinsics,
                   "holes": "none" if frames.hole is None else frames.hole, "views": frames.views, **options}
        if times is None and options.get("fps") is None:
            times = frames.times
    stamps = None if times is None else [_seconds(time) for time in times]
    given = {name: value for name, value in options.items() if value is not None or name not in _PARALLEL}
    writer = Writer(path, **{**_PARALLEL, **given})
    lent: list[Array] = []
    try:
        _write_all(writer, frames, stamps, lent)
    except BaseException:
        writer.discard()
        raise
    writer.close()
