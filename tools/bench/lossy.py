"""Lossy coding of the first frame: BD-rate against x265, on the depth and on a synthesized view."""
import statistics
from typing import Iterator, Optional

import numpy as np
from scipy.ndimage import distance_transform_edt

from . import jpegxl
from .bdrate import Curve, bd_rate
from .items import Item
from .runner import Array, Runner, Trip, x265
from .table import Column, Part, Values

X265_QPS = {8: (27, 33, 39, 45), 16: (10, 16, 22, 28)}
# Beside the QP that has the step of x265's finest: enough to span its range of quality.
OUR_OFFSETS = (-6, 0, 6, 12, 18, 24)


def psnr(a: Array, b: Array, peak: int) -> float:
    error = np.mean((a.astype(float) - b) ** 2)
    return float(10 * np.log10(peak ** 2 / error)) if error else np.inf


class Picture:
    def __init__(self, runner: Runner, item: Item) -> None:
        self.runner, self.item, self.depth = runner, item, item.depth[:1]
        self.colour = None if item.colour is None else item.colour[:1]
        self.valid = self.depth > 0 if item.bits == 16 else np.ones(self.depth.shape, bool)
        values = self.depth[self.valid]
        self.lowest = int(values.min())
        self.step = max(int(values.max()) - self.lowest, 1) / 4095     # of a 12-bit level
        near = float(np.percentile(values, 95 if self.is_disparity else 5))
        if item.bits == 8 and self.is_disparity:
            self.shift = 0.5 / (item.meta.get("disparity_scale") or 4)
        else:
            self.shift = 0.03 * self.depth.shape[2] * (1 / near if self.is_disparity else near)

    @property
    def is_disparity(self) -> bool:
        return self.item.meta.get("depth_kind", "disparity" if self.item.bits == 8 else "") in ("disparity", "inverse")

    def view(self, depth: Array) -> Array:
        kind = "disparity" if self.is_disparity else "distance"
        return np.frombuffer(self.runner.ffmpeg(
            *self.runner.raw_input(depth, "depth"), *self.runner.raw_input(self.colour, "colour", "rgb24"),
            "-lavfi", f"[1]format=gray[luma];[0][luma]depthsynth=kind={kind}:shift={self.shift}",
            "-f", "rawvideo", "-"), "u1")

    def _mask_size(self) -> int:
        if self.valid.all():
            return 0
        mask = self.valid.astype("u1")
        return (jpegxl.trip(self.runner, mask) if jpegxl.installed() else self.runner.trip(mask, ["-c:v", "png"])).size

    def x265_trips(self) -> Iterator[Trip]:
        options = [[*x265(f"qp={qp}:ipratio=1"), "-tune", "psnr"] for qp in X265_QPS[self.item.bits]]
        if self.item.bits == 8:
            yield from (self.runner.trip(self.depth, o) for o in options)
            return
        nearest = distance_transform_edt(~self.valid, return_distances=False, return_indices=True)
        levels = np.rint((self.depth[tuple(nearest)] - self.lowest) / self.step).astype("<u2")
        mask_size = self._mask_size()
        for trip in (self.runner.trip(levels, o, "gray12le") for o in options):
            trip.size += mask_size
            trip.decoded = (np.rint(trip.decoded * self.step + self.lowest) * self.valid).astype("<u2")
            yield trip

    def our_trips(self, options: list[str]) -> Iterator[Trip]:
        # At 12 bits, an HEVC step is 16 times as large as at 8.
        finest = X265_QPS[self.item.bits][0] + (round(6 * np.log2(16 * self.step)) if self.item.bits == 16 else 0)
        for qp in sorted({min(max(finest + offset, 0), 99) for offset in OUR_OFFSETS}):
            yield self.runner.trip(self.depth, ["-c:v", "depthintra", "-qp", str(qp), *options],
                                   colour=self.colour if "-vso" in options else None)

    def curves(self, trips: list[Trip], reference: Optional[Array]) -> dict[str, Curve]:
        peak = 2 ** self.item.bits - 1
        curves: dict[str, Curve] = {
            "depth": [(t.size, psnr(self.depth[self.valid], t.decoded[self.valid], peak)) for t in trips]}
        if reference is not None:
            curves["view"] = [(t.size, psnr(reference, self.view(t.decoded), 255)) for t in trips]
        return curves


def measure(runner: Runner, item: Item) -> dict[str, Values]:
    if not runner.has_x265 or item.bits == 32 or not item.depth[0].any():
        return {}
    picture = Picture(runner, item)
    reference = None if item.colour is None else picture.view(picture.depth)
    codecs = {"x265": list(picture.x265_trips())}
    for preset in ("ultrafast", "medium", "slow"):
        codecs[f"depthintra {preset}"] = list(picture.our_trips(["-preset", preset]))
    if reference is not None and picture.is_disparity:
        codecs["depthintra -vso pixel"] = list(picture.our_trips(["-vso", "pixel", "-vso_shift", str(picture.shift)]))

    curves = {codec: picture.curves(trips, reference) for codec, trips in codecs.items()}
    results: dict[str, Values] = {}
    for codec, trips in codecs.items():
        rates = {key: bd_rate(curves["x265"][key], curve) for key, curve in curves[codec].items()}
        results[codec] = {key: rate for key, rate in rates.items() if rate is not None}
        results[codec]["encode"] = statistics.mean(trip.encoding.seconds for trip in trips)
        results[codec]["decode"] = 1000 * statistics.mean(trip.decoding.seconds for trip in trips)
        results[codec]["memory"] = max(trip.encoding.memory for trip in trips)
    return results


PART = Part("Lossy coding against x265", [
    Column("depth", "BD-rate on depth, %", 1, statistics.mean, plotted=True),
    Column("view", "BD-rate on the view, %", 1, statistics.mean, plotted=True),
    Column("encode", "encode, s", 3, plotted=True),
    Column("decode", "decode, ms", 1),
    Column("memory", "encode, MiB", 0, max),
], measure)
