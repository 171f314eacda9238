"""The HDF5 filter. PLUGIN_PATH is the folder to name in HDF5_PLUGIN_PATH, for h5dump and other programs."""
import struct
from typing import Any

import numpy as np

from ._frames import check_chunk
from ._h5py_hook import PLUGIN_PATH

__all__ = ["FILTER_ID", "PLUGIN_PATH", "options"]

FILTER_ID = 53257

_PRESETS = ("ultrafast", "fast", "medium", "slow", "placebo")
_HOLES = ("auto", "none")
_FILTERS_OWN = 6    # numbers that it fills in itself, before the relative bound


def _bits(value: "np.float32") -> int:
    return int(struct.unpack("=I", value.tobytes())[0])


def _bound_bits(bound: float | None) -> int:
    """The filter's numbers have 32 bits, and a bound must not be rounded up."""
    nearest = np.float32(bound or 0)
    return _bits(np.nextafter(nearest, np.float32(0)) if float(nearest) > float(bound or 0) else nearest)


def options(*, max_error: float | None = None, max_relative_error: float | None = None, preset: str | None = None,
            holes: float | str | None = None, g: int | None = None) -> dict[str, Any]:
    """Keywords for h5py's create_dataset(). g is the interval between key frames within a chunk."""
    check_chunk((1,), np.dtype("f4"), {"max_error": max_error, "max_relative_error": max_relative_error,
                                       "preset": preset, "holes": holes, "g": g})
    preset, holes = preset or "medium", "auto" if holes is None else holes
    if preset not in _PRESETS:
        raise ValueError(f"preset is one of {', '.join(_PRESETS)}; not {preset!r}.")
    hole = (_HOLES.index(holes), 0) if holes in _HOLES else (len(_HOLES), _bits(np.float32(holes)))
    share = (0,) * _FILTERS_OWN + (_bound_bits(max_relative_error),) if max_relative_error else ()
    return {"compression": FILTER_ID,
            "compression_opts": (_PRESETS.index(preset) + 1, _bound_bits(max_error), *hole, int(g or 1), *share)}
