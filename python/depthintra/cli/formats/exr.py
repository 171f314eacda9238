"""OpenEXR."""
from pathlib import Path
from typing import Iterator

import numpy as np

from ..failure import Failure, library
from .channels import Choice, Frame, pick, spread

WINDOWS = "dataWindow", "displayWindow"
LAYOUT = {*WINDOWS, "channels", "chunkCount", "compression", "lineOrder", "name", "tiles", "type", "version", "view"}


def count(path: Path, choice: Choice) -> int:
    return 1


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    exr = library("OpenEXR")
    # By its descriptor, because OpenEXR takes only names that are UTF-8.
    with open(path, "rb") as stream:
        if stream.read(4) != b"v/1\1":
            raise Failure("it is not an EXR file")
        name = f"/proc/self/fd/{stream.fileno()}"
        listed, file = exr.File(name, header_only=True), exr.File(name, separate_channels=True)
    # It leaves out a part that it cannot read.
    if len(file.parts) != len(listed.parts) or not all(part.channels for part in file.parts):
        raise Failure("the EXR file is cut short or damaged")
    channels, headers = {}, {}
    for part in file.parts:
        for name, channel in part.channels.items():
            if channel.pixels.dtype.hasobject:
                raise Failure("it is a deep EXR file, with any number of samples a pixel")
            if len(file.parts) > 1 and not name.startswith(f"{part.name()}."):
                name = f"{part.name()}.{name}"
            channels[name], headers[name] = channel.pixels, part.header
    frame = pick(channels, choice, named=True)
    rules = frame.form["channels"]
    rules.update((name, None) for name in channels if channels[name].shape != frame.values.shape)
    header = headers[next(name for name in rules if rules[name] == "depth")]
    frame.form.update({window: np.array(header[window]).tolist() for window in WINDOWS})
    others = {key: value for key, value in header.items() if key not in LAYOUT}
    plain = frame.form["attributes"] = {key: value for key, value in others.items() if type(value) in (str, int, float)}
    arrays = frame.form["arrays"] = {key: [value.dtype.str, value.tolist()] for key, value in others.items()
                                     if isinstance(value, np.ndarray) and value.dtype.kind in "if"}
    frame.form["left_out"] = [f"the attribute {key}" for key in others if key not in plain and key not in arrays]
    yield frame


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    exr, (frame,) = library("OpenEXR"), frames
    header = {**frame.form.get("attributes", {}), "compression": exr.ZIP_COMPRESSION, "type": exr.scanlineimage,
              **{window: tuple(np.array(frame.form[window], "i4")) for window in WINDOWS if window in frame.form}}
    header.update({key: np.array(values, kind) for key, (kind, values) in frame.form.get("arrays", {}).items()})
    with open(path, "wb") as stream:
        exr.File(header, {name: np.ascontiguousarray(plane) for name, plane in spread(frame).items()}).write(
            f"/proc/self/fd/{stream.fileno()}")
