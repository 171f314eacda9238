"""Depth maps in and out of NumPy: exact, within a bound, or lossy.

Keyword options are the encoder's, such as ``max_error=2``, ``preset="ultrafast"`` or ``depth_unit="1/1000"``.
"""
import importlib
from typing import TYPE_CHECKING

from . import _h5py_hook
from ._frames import decode, encode
from ._native import DamagedError
from ._reader import Reader, read
from ._writer import Writer, write

__version__ = "1.0.0"
__all__ = ["DamagedError", "Reader", "Writer", "decode", "encode", "read", "write"]

_h5py_hook.install()

if TYPE_CHECKING:
    from . import hdf5 as hdf5, zarr as zarr  # noqa: F401
else:
    def __getattr__(name: str) -> object:
        # Zarr is optional, and slow to load.
        if name in ("hdf5", "zarr"):
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
