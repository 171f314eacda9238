"""Our exact default against LeRobot's recipe: 12-bit logarithmic depth in lossless x265."""
import numpy as np

from .items import Item
from .runner import Array, Failure, Runner, x265
from .table import Column, Part, Values

SPAN = np.log(13.5 / 3.51)


def to_levels(metres: Array) -> Array:
    return np.clip(np.rint(4095 * np.log((metres + 3.5) / 3.51) / SPAN), 0, 4095).astype("<u2")


def to_metres(levels: Array) -> Array:
    return 3.51 * np.exp(levels * SPAN / 4095) - 3.5


def measure(runner: Runner, item: Item) -> dict[str, Values]:
    scale = item.meta.get("depth_scale", 0)
    if not runner.has_x265 or scale <= 0:
        return {}
    valid = np.isfinite(item.depth) & (item.depth > 0)
    metres = np.where(valid, item.depth, 0).astype(float) / scale
    levels = to_levels(metres)
    theirs = runner.trip(levels, [*x265("lossless=1"), "-g", "2"], "gray12le")
    ours = runner.trip(item.depth, ["-c:v", "depthintra"])
    if (theirs.decoded != levels).any() or ours.decoded.tobytes() != item.depth.tobytes():
        raise Failure("a lossless codec did not return its input")
    error = np.abs(to_metres(theirs.decoded) - metres)[valid].max(initial=0)
    return {codec: {"bits": 8 * trip.size / levels.size, "ratio": trip.size / theirs.size, "error": 1000 * most}
            for codec, trip, most in (("depthintra medium", ours, 0), ("LeRobot recipe", theirs, error))}


PART = Part("Against the LeRobot recipe", [
    Column("bits", "bits a sample", 3, plotted=True),
    Column("ratio", "size / recipe's", 3, plotted=True),
    Column("error", "largest error, mm", 1, max),
], measure)
