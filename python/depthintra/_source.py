"""An open file, and the library's readers of it: one for each thread that reads at the same moment."""
import ctypes
import io
import os
import threading
import weakref
from typing import IO, Any, Callable, TypeVar

from . import _native

Path = str | bytes | os.PathLike[Any]
Result = TypeVar("Result")


class _FileObject:
    """Lets the library read a Python file. A callback cannot raise, so its exception waits here.

    The library's own threads have no entry in raised: a call of theirs that fails is repeated by the caller's thread.
    """

    def __init__(self, file: IO[bytes]) -> None:
        if isinstance(file, io.TextIOBase) or not (hasattr(file, "read") and hasattr(file, "seek")):
            raise TypeError(f"A Reader takes a path or a binary file that can seek, not {type(file).__name__}.")
        self.file = file
        self.raised: dict[int, BaseException | None] = {}
        self._lock, self._process = threading.Lock(), os.getpid()
        file.seek(0, os.SEEK_END)
        self.size = file.tell()

    def _take(self, size: int, offset: int) -> bytes:
        # Forked processes share a plain file's position, and pread() does not use it.
        if type(getattr(self.file, "raw", self.file)) is io.FileIO and not self.file.writable():
            return os.pread(self.file.fileno(), size, offset)
        if self._process != os.getpid():
            self._lock, self._process = threading.Lock(), os.getpid()
        with self._lock:
            self.file.seek(offset)
            return self.file.read(size)[:size]

    def read(self, opaque: int, buffer: int, size: int, offset: int) -> int:
        try:
            data = self._take(size, offset)
            ctypes.memmove(buffer, data, len(data))
            return len(data)
        except BaseException as error:
            if threading.get_ident() in self.raised:
                self.raised[threading.get_ident()] = error
            return -1


class _Handle:
    def __init__(self) -> None:
        self._as_parameter_ = ctypes.c_void_p()
        weakref.finalize(self, _native.reader_close, self._as_parameter_).atexit = False


class Source:
    """The file is closed when the last reference to this goes, so closing cannot pull it from under a thread."""

    def __init__(self, source: Path | IO[bytes], stream: int, salvage: bool) -> None:
        self._options = _native.ReadOptions(stream, salvage)
        self._file, path = None, None
        if isinstance(source, (str, bytes, os.PathLike)):
            path = _native.c_path(source)
        else:
            self._file = _FileObject(source)
            self._options.read, self._options.size = _native.ReadFunction(self._file.read), self._file.size
        self.first = _Handle()
        self._idle = [self.first]
        self._run(lambda: _native.check(_native.reader_open(self.first._as_parameter_, path, self._options)))

    def _run(self, action: Callable[[], Result]) -> Result:
        if self._file:
            self._file.raised[threading.get_ident()] = None
        try:
            return action()
        finally:
            if self._file and (error := self._file.raised.pop(threading.get_ident(), None)):
                raise error from None

    def use(self, action: Callable[[_Handle], Result]) -> Result:
        """Call action with a reader that no other thread has."""
        try:
            handle = self._idle.pop()
        except IndexError:
            handle = _Handle()
            _native.check(_native.reader_clone(handle._as_parameter_, self.first))
        try:
            return self._run(lambda: action(handle))
        finally:
            self._idle.append(handle)
