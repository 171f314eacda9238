"""Read a depth file into a NumPy array with PyAV. Usage: read_array.py INPUT OUTPUT.npy"""
import sys
from typing import Any

import av
import numpy as np


def samples(frame: Any) -> Any:
    """The frame's values as they are stored: no conversion of format or range."""
    if frame.is_corrupt:
        raise ValueError(f"the frame at {frame.time} s is damaged")
    name, plane = frame.format.name, frame.planes[0]
    kind = "f4" if "f32" in name else "u2" if frame.format.components[0].bits > 8 else "u1"
    rows = np.frombuffer(plane, (">" if name.endswith("be") else "<") + kind).reshape(frame.height, -1)
    return rows[:, :frame.width].astype(kind)


def read_depth(path: str) -> Any:
    """An array of frames x height x width. Damage raises an error."""
    with av.open(path, container_options={"fflags": "+failonloss"}) as file:
        return np.stack([samples(frame) for frame in file.decode(video=0)])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    np.save(sys.argv[2], read_depth(sys.argv[1]))
