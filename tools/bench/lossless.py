"""Exact coding: size, speed and memory."""
from typing import Iterator

from . import jpegxl
from .items import Item
from .runner import Failure, Runner, Trip, x265
from .table import Column, Part, Values


def _trips(runner: Runner, item: Item) -> Iterator[tuple[str, Trip]]:
    depth = item.depth
    for preset in ("medium", "ultrafast", "fast", "slow"):
        yield f"depthintra {preset}", runner.trip(depth, ["-c:v", "depthintra", "-preset", preset])
    if len(depth) > 1:
        yield "depthintra -g 30", runner.trip(depth, ["-c:v", "depthintra", "-g", "30"])
    if item.bits == 32:
        yield "EXR zip", runner.trip(depth, ["-c:v", "exr", "-compression", "zip16", "-tag:v", "exr "])
        return
    yield "PNG", min((runner.trip(depth, ["-c:v", "png", "-pred", pred]) for pred in ("none", "mixed")),
                     key=lambda trip: trip.size)
    yield "FFV1", runner.trip(depth, ["-c:v", "ffv1", "-coder", "range_def", "-g", "1"])
    yield "JPEG-LS", runner.trip(depth, ["-c:v", "jpegls"])
    if runner.has_x265 and depth.max() < 4096:
        yield "x265", runner.trip(depth, [*x265("lossless=1"), "-g", "1"], "gray12le" if item.bits == 16 else None)
    if jpegxl.installed():
        yield "JPEG XL", jpegxl.trip(runner, depth)


def measure(runner: Runner, item: Item) -> dict[str, Values]:
    results: dict[str, Values] = {}
    samples = item.depth.size
    for codec, trip in _trips(runner, item):
        if trip.decoded.tobytes() != item.depth.tobytes():
            raise Failure(f"{codec} did not return the samples exactly")
        bits = 8 * trip.size / samples
        results[codec] = {
            "bits": bits, "ratio": results.get("depthintra medium", {"bits": bits})["bits"] / bits,
            "encode": samples / trip.encoding.seconds / 1e6, "decode": samples / trip.decoding.seconds / 1e6,
            "encode_memory": trip.encoding.memory, "decode_memory": trip.decoding.memory,
        }
    return results


PART = Part("Exact coding", [
    Column("bits", "bits a sample", 3, plotted=True),
    Column("ratio", "size of medium / this", 3),
    Column("encode", "encode, Msamples/s", 1, plotted=True),
    Column("decode", "decode, Msamples/s", 1, plotted=True),
    Column("encode_memory", "encode, MiB", 0, max, plotted=True),
    Column("decode_memory", "decode, MiB", 0, max),
], measure)
