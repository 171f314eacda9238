"""The main table of each of the four papers, with our figures under the same conditions."""
import statistics
from typing import Optional

import numpy as np

from .bdrate import Curve, bd_rate
from .items import Item
from .lossy import Picture, psnr
from .runner import Array, Runner
from .table import Column, Part, Values

# Of the depth and of its colour.
INHERITANCE_QPS = ((34, 25), (39, 30), (42, 35), (45, 40))
QPS = (22, 27, 32, 37)
# What is left is about what the 3D extension of HEVC has.
PAPERS_TOOLS = "-palette-plane-mtt-angular67-edges-copy-wiener-smooth"
PLANE_SIDES = (4, 8, 16, 32)
PLANE_LIMIT = 1000      # mm²; a block with a larger error is no plane


def _rates(**pairs: tuple[Curve, Curve]) -> Values:
    rates = {key: bd_rate(*pair) for key, pair in pairs.items()}
    return {key: rate for key, rate in rates.items() if rate is not None}


def _inheritance_sweep(picture: Picture, options: list[str], reference: Optional[Array]) -> tuple[Curve, Values]:
    """By the depth's error or, given a view, by that view's. The statistics are those of the first QP."""
    curve, counts = [], []
    if reference is not None:
        options = [*options, "-vso", "pixel", "-vso_shift", str(picture.shift)]
    for qp, colour_qp in INHERITANCE_QPS:
        trip = picture.runner.trip(picture.depth, ["-c:v", "depthintra", "-preset", "slow", "-qp", str(qp), *options,
                                                   "-texture", "embed", "-texture_qp", str(colour_qp)],
                                   colour=picture.colour)
        counts.append(picture.runner.syntax_statistics())
        quality = (psnr(picture.depth, trip.decoded, 255) if reference is None else
                   psnr(reference, picture.view(trip.decoded), 255))
        curve.append((sum(bits for key, bits in counts[-1].items() if key.startswith("bits.")) / 8, quality))
    return curve, {key.removeprefix("inherit."): value for key, value in counts[0].items()}


def inheritance(runner: Runner, item: Item) -> dict[str, Values]:
    if not runner.has_x265 or item.bits != 8 or item.colour is None:
        return {}
    picture = Picture(runner, item)
    reference, results = picture.view(picture.depth), {}
    for title, tools in (("all tools", []), ("the paper's tools", ["-tools", PAPERS_TOOLS])):
        base = [_inheritance_sweep(picture, [*tools, "-inherit", "off"], view)[0] for view in (None, reference)]
        for criterion in ("gradientmax", "dominantangle", "adaptive"):
            (depth, counts), (view, _) = (_inheritance_sweep(picture, [*tools, "-inherit", criterion], view)
                                          for view in (None, reference))
            shares = {key: counts[key] for key in ("inheritance", "selection", "efficiency") if key in counts}
            results[f"depthintra {criterion}, {title}"] = shares | _rates(depth=(base[0], depth), view=(base[1], view))
    return results


def plane_error(depth: Array, side: int, reciprocal: bool) -> Optional[float]:
    """The mean squared error of the blocks without holes that are planes.

    The paper fits z to the place in space, x z / f and y z / f, where f cancels out. The codec's planes are in 1 / z.
    """
    rows, columns = depth.shape[0] // side, depth.shape[1] // side

    def blocks(picture: Array) -> Array:
        return picture[:rows * side, :columns * side].reshape(rows, side, columns, side).swapaxes(1, 2) \
            .reshape(-1, side * side)

    whole = (blocks(depth) > 0).all(axis=1)
    z = blocks(depth)[whole]
    y, x = (blocks(places / size - 0.5)[whole] for places, size in zip(np.indices(depth.shape), depth.shape))
    terms = np.stack([x, y, np.ones_like(z)] if reciprocal else [x * z, y * z, np.ones_like(z)], axis=2)
    a, b, c = (np.linalg.pinv(terms) @ (1 / z if reciprocal else z)[..., None]).swapaxes(0, 1)
    with np.errstate(all="ignore"):
        errors = (((1 / (a * x + b * y + c) if reciprocal else c / (1 - a * x - b * y)) - z) ** 2).mean(axis=1)
    return float(errors[errors <= PLANE_LIMIT].mean()) if (errors <= PLANE_LIMIT).any() else None


def _sweep(runner: Runner, depth: Array, options: list[str], colour: Optional[Array] = None) -> tuple[Curve, float]:
    """The curve and its CPU time. Deeper samples get the steps that their range would have at 8 bits."""
    valid = depth > 0 if depth.itemsize > 1 else np.ones(depth.shape, bool)
    offset = round(6 * np.log2(max(np.ptp(depth[valid]), 255) / 255))
    trips = [runner.trip(depth, ["-c:v", "depthintra", "-qp", str(qp + offset), *options], colour=colour) for qp in QPS]
    return ([(trip.size, psnr(depth[valid], trip.decoded[valid], 2 ** (8 * depth.itemsize) - 1)) for trip in trips],
            sum(trip.encoding.seconds for trip in trips))


def _versus(base: tuple[Curve, float], test: tuple[Curve, float]) -> Values:
    return {"time": test[1] / base[1]} | _rates(depth=(base[0], test[0]))


def planes(runner: Runner, item: Item) -> dict[str, Values]:
    if item.bits != 16 or "depth_scale" not in item.meta or not item.depth[0].any():
        return {}
    millimetres = item.depth[0] * (1000 / item.meta["depth_scale"])
    results = {}
    for title, reciprocal in (("the paper's fit", False), ("depthintra, in 1 / z", True)):
        errors = {str(side): plane_error(millimetres, side, reciprocal) for side in PLANE_SIDES}
        results[title] = {key: error for key, error in errors.items() if error is not None}
    without, with_planes = (_sweep(runner, item.depth[:1], ["-tools", sign + "plane"])[0] for sign in "-+")
    results["depthintra, in 1 / z"] |= _rates(depth=(without, with_planes))
    return results


def fast_intra(runner: Runner, item: Item) -> dict[str, Values]:
    if item.bits != 8:
        return {}
    base = _sweep(runner, item.depth[:1], ["-preset", "placebo"])
    return {f"depthintra {flags}": _versus(base, _sweep(runner, item.depth[:1], ["-preset", "placebo", "-fast", flags]))
            for flags in ("+had", "+had+bayes")}


def fast_skip(runner: Runner, item: Item) -> dict[str, Values]:
    if item.bits == 32 or item.colour is None or len(item.colour) < 2 or not item.moving or not item.depth[0].any():
        return {}
    depth = item.depth[:len(item.colour)]
    return {"depthintra +skip": _versus(*(_sweep(runner, depth, ["-preset", "slow", "-g", "8", "-fast", flag],
                                                 item.colour) for flag in ("-skip", "+skip")))}


def _mean(key: str, title: str, digits: int, plotted: bool = False) -> Column:
    return Column(key, title, digits, statistics.mean, plotted)


TRADE = [Column("time", "time", 2, plotted=True), _mean("depth", "BD-rate, %", 2, True)]

PARTS = {
    "inheritance": Part("Depth video coding based on intra mode inheritance from texture", [
        _mean("view", "BD-rate on the view, %", 2, True), _mean("depth", "BD-rate on depth, %", 2, True),
        *(_mean(key, f"{key}, %", 0) for key in ("inheritance", "selection", "efficiency")),
    ], inheritance, {
        "GradientMax, first frames": dict(view=-1.3, depth=0.2, inheritance=63.2, selection=15.7, efficiency=25.6),
        "GradientMax, all frames": dict(view=-0.9, depth=-0.7, inheritance=63.2, selection=15.7, efficiency=25.6),
        "DominantAngle, first frames": dict(view=-1.6, depth=-2.3, inheritance=86.1, selection=22.0, efficiency=26.2),
        "DominantAngle, all frames": dict(view=-1.0, depth=-0.7, inheritance=86.3, selection=22.0, efficiency=26.2),
    }),
    "planes": Part("Intra Prediction of Depth Picture with Plane Modeling", [
        *(_mean(str(side), f"MSE at {side}x{side}, mm²", 1, side in (4, 32)) for side in PLANE_SIDES),
        _mean("depth", "BD-rate of planes, %", 1),
    ], planes, {
        "desk": {"4": 11.90, "8": 24.85, "16": 48.66, "32": 94.93},
        "meeting room": {"4": 12.38, "8": 26.98, "16": 52.50, "32": 84.48},
    }),
    "fast-intra": Part("Fast Depth Video Coding with Intra Prediction on VVC", TRADE, fast_intra, {
        "modes, combination III": dict(time=0.73, depth=1.34),
        "modes and splits": dict(time=0.60, depth=2.10),
    }),
    "fast-skip": Part("Fast Mode Decision for Depth Video Coding Using H.264/MVC", TRADE, fast_skip, {
        "five sequences": dict(time=0.44, depth=0.25),
    }),
}
