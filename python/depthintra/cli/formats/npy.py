"""NumPy's .npy: a frame or a stack of them, read a few frames at a time. Nothing is unpickled."""
import itertools
import math
from pathlib import Path
from typing import IO, Any, Iterator

import numpy as np
from numpy.lib import format as header

from ..._arrays import MOST_CHANNELS, Array
from ..failure import Failure, NotDepth
from .channels import Choice, Frame, by_name, interleaved, pick

FORTRAN_BATCH_BYTES = 1 << 24
# A last side up to this is channels, if the two before it are far longer.
MOST_BANDS = 16


class Stack:
    """An array whose header has been read from a stream."""

    def __init__(self, stream: IO[bytes]) -> None:
        read: Any = header.read_array_header_1_0 if header.read_magic(stream) == (1, 0) else \
            header.read_array_header_2_0
        self.shape, self._fortran, self._type = read(stream)
        self._stream, self._start = stream, stream.tell()
        # Height and width, and channels if there are any.
        has_channels = len(self.shape) > 2 and (self.shape[-1] <= MOST_CHANNELS or (
            self.shape[-1] <= MOST_BANDS and MOST_CHANNELS * self.shape[-1] < min(self.shape[-3:-1])))
        self._sides = self.shape[-3 if has_channels else -2:]

    def is_picture(self) -> bool:
        """Poses, camera matrices and lists of points are not."""
        return self._type.kind in "buif" and len(self.shape) > 1 and min(self._sides[:2]) > MOST_CHANNELS

    def count(self) -> int:
        if not self.is_picture():
            raise NotDepth("other arrays", f"an array of {self._type} and shape {self.shape} is not a depth map")
        return int(math.prod(self.shape[:-len(self._sides)]))

    def end(self) -> int:
        return int(self._start + math.prod(self.shape) * self._type.itemsize)

    def _take(self, count: int) -> Array:
        data = self._stream.read(count * self._type.itemsize)
        if len(data) < count * self._type.itemsize:
            raise Failure("the array is cut short")
        return np.frombuffer(data, self._type)

    def _fortran_batch(self, pages: range) -> Array:
        """In Fortran's order each sample of all frames comes before the next, so a batch takes the whole file."""
        lead, count, samples = self.shape[:-len(self._sides)], self.count(), math.prod(self._sides)
        places = np.arange(count).reshape(lead, order="F").ravel()[pages.start:pages.stop]
        self._stream.seek(self._start)
        batch, step = np.empty((samples, len(pages)), self._type), max(1, (1 << 20) // count)
        for at in range(0, samples, step):
            batch[at:at + step] = self._take(min(step, samples - at) * count).reshape(-1, count)[:, places]
        return batch.T

    def _pictures(self, pages: range) -> Iterator[Array]:
        samples = math.prod(self._sides)
        if self._fortran:
            step = max(1, FORTRAN_BATCH_BYTES // (samples * self._type.itemsize))
            for at in range(0, len(pages), step):
                yield from (flat.reshape(self._sides, order="F").copy()
                            for flat in self._fortran_batch(pages[at:at + step]))
        else:
            self._stream.seek(self._start + pages.start * samples * self._type.itemsize)
            yield from (self._take(samples).reshape(self._sides) for _ in pages)

    def frames(self, choice: Choice, pages: range, **form: Any) -> Iterator[Frame]:
        for picture in self._pictures(pages):
            yield pick(by_name(picture), choice, shape=list(self.shape), type=self._type.str, **form)


def write_stack(stream: IO[bytes], frames: Iterator[Frame]) -> None:
    first = next(frames)
    shape, kind = list(first.form["shape"]), np.dtype(first.form["type"])
    if len(first.form["channels"]) > 1:
        shape[-1] = interleaved(first).shape[2]
    write: Any = header.write_array_header_1_0
    write(stream, {"descr": kind.str, "fortran_order": False, "shape": tuple(shape)})
    for frame in itertools.chain([first], frames):
        stream.write(interleaved(frame).astype(kind).tobytes())


def count(path: Path, choice: Choice) -> int:
    with open(path, "rb") as stream:
        stack = Stack(stream)
        if stack.count() and path.stat().st_size > stack.end():
            raise Failure("more follows its array; save each array as a file of its own")
        return stack.count()


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    with open(path, "rb") as stream:
        yield from Stack(stream).frames(choice, pages)


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    with open(path, "wb") as stream:
        write_stack(stream, frames)
