"""libdepthintra's header, for ctypes, which releases the GIL during each call."""
import ctypes
import os
import sys
import warnings
from ctypes import POINTER, c_char, c_char_p, c_double, c_int, c_int64, c_size_t, c_ssize_t, c_void_p
from pathlib import Path
from typing import Any


class DamagedError(ValueError):
    """The data is damaged, cut short, or not depthintra at all."""

    __module__ = "depthintra"


class Frame(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("width", c_int), ("height", c_int), ("type", c_int), ("stride", c_ssize_t)]


class Info(ctypes.Structure):
    _fields_ = [("width", c_int), ("height", c_int), ("type", c_int), ("mode", c_char * 16), ("kind", c_char * 16),
                ("max_error", c_double), ("hole", c_double), ("unit_num", c_int), ("unit_den", c_int),
                ("intrinsics", c_double * 4), ("views", c_int), ("has_colour", c_int),
                ("max_relative_error", c_double)]


ReadFunction = ctypes.CFUNCTYPE(c_int64, c_void_p, c_void_p, c_size_t, c_int64)


class ReadOptions(ctypes.Structure):
    _fields_ = [("stream", c_int), ("salvage", c_int), ("read", ReadFunction), ("opaque", c_void_p), ("size", c_int64)]


NO_TIME = -1.0
FINISH, KEEP_OLD, DISCARD = range(3)
_SYSTEM = -3
_ERRORS = {-1: ValueError, -2: DamagedError, -4: MemoryError, -5: IndexError}


def _folder() -> Path:
    package = Path(__file__).resolve().parent
    built = package.parent.parent / "build" / "obj" / "library" / "lib"
    for folder in (package / "lib", built):
        if folder.is_dir():
            return folder
    raise ImportError("libdepthintra has not been built. Run 'make library' in the checkout, or pip install it.")


FOLDER = _folder()
_library = ctypes.CDLL(str(FOLDER / "libdepthintra.so.1"), use_errno=True)


def _declare(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(_library, f"depthintra_{name}")
    function.restype, function.argtypes = result, arguments
    return function


_Frame, _Options, _Out = POINTER(Frame), POINTER(c_char_p), POINTER(c_void_p)
_error = _declare("error", c_char_p)
_warnings = _declare("warnings", c_char_p)
free = _declare("free", None, c_void_p)
encode = _declare("encode", c_int, _Frame, _Options, _Out, POINTER(c_size_t))
decode = _declare("decode", c_int, c_void_p, c_size_t, _Frame)
encode_chunk = _declare("encode_chunk", c_int, _Frame, c_size_t, _Options, _Out, POINTER(c_size_t))
decode_chunk = _declare("decode_chunk", c_int, c_void_p, c_size_t, _Frame, c_size_t)
reader_open = _declare("reader_open", c_int, _Out, c_char_p, POINTER(ReadOptions))
reader_clone = _declare("reader_clone", c_int, _Out, c_void_p)
reader_close = _declare("reader_close", None, c_void_p)
reader_count = _declare("reader_count", c_int64, c_void_p)
reader_times = _declare("reader_times", None, c_void_p, c_void_p)
describe = _declare("describe", c_int, c_void_p, c_int64, POINTER(Info))
read = _declare("read", c_int, c_void_p, c_int64, _Frame)
read_colour = _declare("read_colour", c_int, c_void_p, c_int64, _Frame)
read_many = _declare("read_many", c_int, c_void_p, c_void_p, c_size_t, c_void_p, c_int)
writer_open = _declare("writer_open", c_int, _Out, c_char_p, _Options)
write = _declare("write", c_int, c_void_p, _Frame, c_double)
write_lent = _declare("write_lent", c_int, c_void_p, _Frame, c_double)
writer_drain = _declare("writer_drain", c_int, c_void_p)
append = _declare("append", c_int, c_void_p, c_void_p, POINTER(c_double))
writer_close = _declare("writer_close", c_int, c_void_p, c_int)


def check(status: int) -> None:
    """Raise the error of this thread's last call, if it had one."""
    if status == _SYSTEM:
        raise OSError(ctypes.get_errno(), os.fsdecode(_error()))
    if status:
        raise _ERRORS[status](os.fsdecode(_error()))


def check_and_warn(status: int) -> None:
    """The same, and pass the call's warnings on, as from the first caller outside this package."""
    check(status)
    for line in _warnings().splitlines():
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(os.fsdecode(line), stacklevel=level)


def c_path(path: "str | bytes | os.PathLike[Any]") -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("A file's name cannot hold a null character. For a file's bytes, pass io.BytesIO(data).")
    return name
