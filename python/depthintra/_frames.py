"""A frame, or a chunk of an array store, to bytes and back."""
import ctypes
from typing import Any, Mapping

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Array, as_depth, as_frame, filled, frame_of
from ._options import c_options

Bytes = bytes | bytearray | memoryview | Array


def _encoded(function: Any, *arguments: object) -> bytes:
    data, size = ctypes.c_void_p(), ctypes.c_size_t()
    try:
        _native.check_and_warn(function(*arguments, data, size))
        return bytes((ctypes.c_char * size.value).from_address(data.value or 0))
    finally:
        _native.free(data)


def _as_bytes(data: Bytes) -> bytes:
    return data if isinstance(data, bytes) else memoryview(data).tobytes()  # type: ignore[arg-type, unused-ignore]


def encode(array: ArrayLike, **options: object) -> bytes:
    """One frame, height x width, as bytes. It is exact unless max_error, max_relative_error or qp is given."""
    frame = as_frame(array)
    return _encoded(_native.encode, frame_of(frame), c_options(options))


def decode(data: Bytes, out: Array | None = None) -> Array:
    """The frame that encode() was given, in the machine's byte order."""
    data = _as_bytes(data)
    try:
        return filled(_native.decode, data, len(data), out)
    except _native.DamagedError:
        if data.startswith((b"\x1aE\xdf\xa3", b"nut/", b"RIFF")) or data[4:8] == b"ftyp":
            raise _native.DamagedError("This is a file, not a frame. Use depthintra.read(io.BytesIO(data)).") from None
        raise


def _frames_of(chunk: Array) -> Array:
    """The last two sides that are not 1 make a frame, as in the HDF5 filter."""
    sides = list(chunk.shape)
    while sides and sides[-1] == 1:
        sides.pop()
    return chunk.reshape(-1, *[1, 1, *sides][-2:])


def encode_chunk(chunk: Array, options: Mapping[str, object]) -> bytes:
    frames = _frames_of(np.require(as_depth(chunk), requirements=("C", "A")))
    return _encoded(_native.encode_chunk, frame_of(frames[0]), len(frames), c_options(options))


def check_chunk(shape: tuple[int, ...], dtype: "np.dtype[Any]", options: Mapping[str, object]) -> None:
    """Raise what encode_chunk() would for such a chunk."""
    frames = _frames_of(np.empty(shape, dtype))
    _encoded(_native.encode_chunk, frame_of(frames[0]), 0, c_options(options))


def decode_chunk(data: Bytes, shape: tuple[int, ...], dtype: "np.dtype[Any]") -> Array:
    chunk, data = np.empty(shape, dtype), _as_bytes(data)
    frames = _frames_of(chunk)
    _native.check(_native.decode_chunk(data, len(data), frame_of(frames[0]), len(frames)))
    return chunk
