"""depthintra view."""
import math
import os
import sys
from pathlib import Path
from typing import Any

import numpy as np

from .._arrays import Array
from .._reader import Reader
from .failure import Failure, blame, library, warn
from .formats import png

# From low values to high ones, much as in Rerun. Holes are black.
RAMP = np.array([(70, 60, 190), (40, 170, 235), (80, 210, 110), (240, 225, 70), (250, 130, 30), (170, 20, 20)])
ASSUMED_VIEW_DEGREES = 60
# The bit depth and colour type in the header of our pictures.
RGB = b"\x08\x02"


def _with_holes(reader: Reader, number: int) -> Array:
    """Floats, with NaN for holes."""
    values = reader[number].astype("f4")
    values[np.isinf(values) | (values == (np.nan if reader.hole is None else reader.hole))] = np.nan
    return values


def _usual_range(values: Array) -> tuple[float, float]:
    """Without the outer hundredths, so that a few stray samples do not take all the colours."""
    valid = values[~np.isnan(values)].astype("f8")
    low, high = np.percentile(valid, (1, 99)) if valid.size else (0, 1)
    return float(low), float(high if high > low else low + max(abs(low), 1))


def false_colour(values: Array, low: float, high: float) -> Array:
    stops = np.linspace(low, high, len(RAMP))
    colour = np.dstack([np.interp(values, stops, channel) for channel in RAMP.T])
    return np.asarray(np.rint(np.nan_to_num(colour)), "u1")


def _camera(rerun: Any, reader: Reader) -> Any:
    _, height, width = reader.shape
    focal = width / 2 / math.tan(math.radians(ASSUMED_VIEW_DEGREES / 2))
    fx, fy, cx, cy = reader.intrinsics or (focal, focal, (width - 1) / 2, (height - 1) / 2)
    if not reader.intrinsics:
        warn(f"the file has no intrinsics; the point cloud assumes a view {ASSUMED_VIEW_DEGREES} degrees wide")
    # Rerun counts from the corner of the first pixel, not from its centre.
    return rerun.Pinhole(focal_length=[fx, fy], principal_point=[cx + 0.5, cy + 0.5], resolution=[width, height])


def _to_rerun(reader: Reader, numbers: range, output: Path | None) -> None:
    if not output and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        raise Failure("there is no display; save a picture with -o NAME.png, or a recording with -o NAME.rrd")
    rerun, views = library("rerun"), library("rerun.blueprint")
    layout = views.Horizontal(views.Spatial2DView(name="false colour", origin="world/camera/depth"),
                              views.Spatial3DView(name="point cloud", origin="world"))
    stream = rerun.RecordingStream("depthintra")
    if output:
        stream.save(output, default_blueprint=layout)
    else:
        # The viewer is a program beside this Python, whose environment need not be active.
        os.environ["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", os.defpath)])
        stream.spawn(default_blueprint=layout)
    is_disparity = reader.depth_kind == "disparity"
    if is_disparity or not reader.depth_unit:
        warn(f"the file {'holds disparity' if is_disparity else 'has no unit'}, so the point cloud is not in metres")
    stream.log("world", rerun.ViewCoordinates.RDF, static=True)
    stream.log("world/camera", _camera(rerun, reader), static=True)

    def distance(number: int) -> Array:
        with np.errstate(divide="ignore"):
            values = _with_holes(reader, number)
            return np.where(values > 0, 1 / values, np.nan) if is_disparity else values

    low, high = _usual_range(distance(numbers[0]))
    per_metre = float(1 / reader.depth_unit) if reader.depth_unit and not is_disparity else abs(high)
    for number in numbers:
        stream.set_time("frame", sequence=number)
        stream.set_time("time", duration=float(reader.times[number] - reader.times[0]))
        stream.log("world/camera/depth", rerun.DepthImage(np.nan_to_num(distance(number)), meter=per_metre,
                                                          colormap="turbo", depth_range=[low, high]))
    stream.flush()
    stream.disconnect()


def view(file: str, output: Path | None, frame: int | None) -> int:
    if output and output.suffix.lower() not in (".png", ".rrd"):
        raise Failure("the name must end in .png or .rrd", output)
    if output and output.suffix.lower() == ".png" and output.is_file() and output.read_bytes()[24:26] not in (b"", RGB):
        raise Failure("it exists, and may be depth; choose another name", output)
    with blame(file), Reader(file) as reader:
        numbers = range(len(reader))
        if frame is not None:
            if not -len(reader) <= frame < len(reader):
                raise Failure(f"there is no frame {frame}: the file has {len(reader)}")
            numbers = range(numbers[frame], numbers[frame] + 1)
        if output and output.suffix.lower() == ".png":
            values = _with_holes(reader, numbers[0])
            low, high = _usual_range(values)
            output.write_bytes(png.encode(false_colour(values, low, high)))
            print(f"{output}: frame {numbers[0]}, from blue at {low:g} to red at {high:g}; holes are black")
        else:
            _to_rerun(reader, numbers, output)
    return 0
