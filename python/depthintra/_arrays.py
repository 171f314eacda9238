"""NumPy's arrays as libdepthintra's frames, and back."""
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._native import Frame

Array = NDArray[Any]
RGB = 3
MOST_CHANNELS = 4
# By the library's number for a type, which is the bytes of a pixel.
TYPES: "dict[int, np.dtype[Any]]" = {1: np.dtype("u1"), 2: np.dtype("u2"), RGB: np.dtype("u1"), 4: np.dtype("f4")}
_MOST_SIDE = 2 ** 31 - 1


def _narrowed(array: Array) -> Array:
    """The same values in one of our types. That depends on the array's type alone, so all frames get the same."""
    kind = array.dtype.kind
    if kind not in "buif":
        raise TypeError(f"Depth is uint8, uint16 or float32, not {array.dtype}.")
    wanted = TYPES[4 if kind == "f" else min(array.itemsize, 2)]
    with np.errstate(all="ignore"):
        result = array.astype(wanted)
        if array.dtype.newbyteorder("=") == wanted:
            return result
        changed = (result != array) & (array == array)
    if not changed.any():
        return result
    ways = ("To accept the rounding, pass array.astype(numpy.float32)." if kind == "f" else
            "Scale or shift the values into that range, or pass array.astype(numpy.float32), which holds whole "
            "numbers up to 16777216.")
    example = array[changed][0].item()
    raise ValueError(f"{array.dtype.name} is stored as {wanted}, which cannot hold {example!r}. {ways}")


def as_depth(given: ArrayLike) -> Array:
    """An array of one of our types, in the machine's byte order. It is copied only if need be."""
    if isinstance(given, np.ma.MaskedArray) and np.any(given.mask):
        raise TypeError("A mask is not stored. Pass array.filled(0), which makes holes of it.")
    array = np.asarray(given)
    return array if array.dtype in TYPES.values() else _narrowed(array)


def has_plain_rows(array: Array) -> bool:
    row, step = array.strides
    return array.flags.aligned and step == array.itemsize and array.shape[1] * step <= row <= _MOST_SIDE


def as_frame(given: ArrayLike) -> Array:
    """The same, for one frame that frame_of() takes."""
    array = as_depth(given)
    if array.ndim != 2:
        way = ("" if array.ndim != 3 else " Pass the channel with the depth, such as array[..., 0]."
               if array.shape[2] <= MOST_CHANNELS else " Pass array[0]." if len(array) == 1 else
               " For several frames, use depthintra.write().")
        raise ValueError(f"A frame is height x width, not of shape {array.shape}.{way}")
    if max(array.shape) > _MOST_SIDE:
        raise ValueError(f"A frame of shape {array.shape} is too large.")
    return array if has_plain_rows(array) else array.copy()


def frame_of(array: Array) -> Frame:
    """The caller keeps the array alive."""
    return Frame(array.ctypes.data, array.shape[1], array.shape[0], array.itemsize, array.strides[0])


def frames_of(array: Array, places: NDArray[np.intp]) -> Array:
    """The same for some of count x height x width, as an array of Frame."""
    frames = np.frombuffer(bytes(frame_of(array[0])) * len(places), np.dtype(Frame)).copy()
    frames["data"] = array.ctypes.data + array.strides[0] * places
    return frames


class _Memory:
    """What the library has allocated. NumPy holds it for as long as an array uses it."""

    def __init__(self, frame: Frame) -> None:
        self._data, self._free = frame.data, _native.free
        self.__array_interface__ = {"version": 3, "data": (frame.data, False), "typestr": TYPES[frame.type].str,
                                    "shape": (frame.height, frame.width, RGB)[:3 if frame.type == RGB else 2]}

    def __del__(self) -> None:
        self._free(self._data)


def check_out(out: object, dimensions: int) -> None:
    if not isinstance(out, np.ndarray) or out.dtype.newbyteorder("=") not in TYPES.values():
        raise TypeError("out must be a NumPy array of uint8, uint16 or float32, as the frame is.")
    if out.ndim != dimensions or max(out.shape) > _MOST_SIDE:
        raise ValueError(f"out must have {dimensions} dimensions, and has the shape {out.shape}.")
    if not out.flags.writeable:
        raise ValueError("out is read-only.")


def filled(function: Any, source: Any, which: int, out: "Array | None") -> Array:
    """The frame from a library function whose third argument receives it."""
    if out is None:
        frame = Frame()
        _native.check(function(source, which, frame))
        return np.asarray(_Memory(frame))
    check_out(out, 2)
    plain = out if out.dtype.isnative and has_plain_rows(out) else np.empty(out.shape, out.dtype.newbyteorder("="))
    _native.check(function(source, which, frame_of(plain)))
    if plain is not out:
        out[...] = plain
    return out
