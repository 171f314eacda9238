"""The Python package beside what NumPy's users store depth with, all in this process."""
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Callable

import depthintra
import numpy as np

from . import peers
from .items import Item
from .runner import Array, Failure, Runner
from .table import Column, Part, Values

CALLS = 60
BOUNDS = {16: 2, 32: 0.002}     # by the bits of a sample
PRESETS = ("ultrafast", "medium")
Decode = Callable[[int], Array]


def _seconds(action: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - start


def _medians(decoders: dict[str, Decode], count: int) -> dict[str, float]:
    """The decoders take turns, so that a change in the machine's load meets them all."""
    numbers = random.Random(0).choices(range(count), k=CALLS)
    rounds = [[_seconds(decode, number) for decode in decoders.values()] for number in numbers]
    return dict(zip(decoders, map(statistics.median, zip(*rounds))))


def _gain_of_two_threads(decode: Decode, count: int, seconds: float) -> float:
    # Long enough for the system to give each thread a core.
    calls = min(1 + int(0.3 / seconds), 10 * CALLS)

    def work(_: object = None) -> None:
        for call in range(calls):
            decode(call % count)

    with ThreadPoolExecutor(2) as pool:
        alone, both = zip(*[(_seconds(work), _seconds(lambda: list(pool.map(work, range(2))))) for _ in range(5)])
    return float(2 * min(alone) / min(both))


def _ours(preset: str, bound: float) -> peers.Codec:
    return peers.of_bytes(lambda frame: depthintra.encode(frame, preset=preset, max_error=bound), depthintra.decode)


def _compare(item: Item, codecs: dict[str, peers.Codec], bound: float) -> tuple[dict[str, Values], dict[str, Decode]]:
    results, decoders = {}, {}
    for name, codec in codecs.items():
        start = time.perf_counter()
        size, decoders[name] = codec(item.depth)
        results[name] = {"bits": 8 * size / item.depth.size,
                         "encode": 1000 * (time.perf_counter() - start) / len(item.depth)}
        got = np.stack([decoders[name](number) for number in range(len(item.depth))])
        valid = np.isfinite(item.depth)
        # SZ3 and LERC can pass a bound by a float's rounding.
        if np.abs(got[valid] - item.depth[valid].astype("f8")).max(initial=0) > bound * 1.01:
            raise Failure(f"{name} changed samples by more than {bound}")
    return results, decoders


def measure_exact(runner: Runner, item: Item) -> dict[str, Values]:
    ours = {f"depthintra {preset}": _ours(preset, 0) for preset in PRESETS}
    results, decoders = _compare(item, ours | peers.exact(item.bits), 0)
    for name, preset in zip(ours, PRESETS):
        depthintra.write(runner.scratch / f"{preset}.mp4", item.depth, preset=preset)
        decoders[preset] = depthintra.Reader(runner.scratch / f"{preset}.mp4").__getitem__
    times = _medians(decoders, len(item.depth))
    for name, values in results.items():
        values["decode"] = 1000 * times[name]
        if peers.PNG in times:
            values["ratio"] = times[name] / times[peers.PNG]
    for name, preset in zip(ours, PRESETS):
        results[name]["reader"] = times[preset] / times[name]
        results[name]["threads"] = _gain_of_two_threads(decoders[name], len(item.depth), times[name])
    return results


def measure_bounded(runner: Runner, item: Item) -> dict[str, Values]:
    if not (bound := BOUNDS.get(item.bits)):
        return {}
    ours = {f"depthintra {preset}": _ours(preset, bound) for preset in PRESETS}
    results, decoders = _compare(item, ours | peers.bounded(bound), bound)
    for name, seconds in _medians(decoders, len(item.depth)).items():
        results[name]["decode"] = 1000 * seconds
    return results


_COLUMNS = [
    Column("bits", "bits a sample", 3, plotted=True),
    Column("encode", "encode, ms", 2, plotted=True),
    Column("decode", "decode, ms", 2, plotted=True),
]
EXACT = Part("Exact, from Python", [
    *_COLUMNS,
    Column("ratio", "decode / cv2's", 2),
    Column("reader", "r[i] / decode", 2),
    Column("threads", "two threads / one", 2),
], measure_exact)
BOUNDED = Part("Bounded, from Python", _COLUMNS, measure_bounded)
