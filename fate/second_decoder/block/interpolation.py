"""The samples that a motion gives, also between those of a reference (9.8)."""

from collections.abc import Callable
from functools import cache

from ..conventions import clip, nearest_sample, sat16
from .node import Node
from .state import BOTH, Motion

Samples = Callable[[int, int], int]
"""A sample for each place."""


def _between(p0: int, p1: int, p2: int, p3: int, q: int, e: int) -> int:
    """`between`, for a q that is not 0."""
    before, rise, after = sat16(p1 - p0), sat16(p2 - p1), sat16(p3 - p2)
    if max(abs(rise) - e, 0) >> 3 > abs(before) + abs(after):
        return p2 if q > 2 else p1
    most = 4 * min(abs(rise), 4095)
    curve = clip(before, -most, most) - clip(after, -most, most)
    return clip(p1 + ((rise * q + 2) >> 2) + ((curve * q * (4 - q) + 32) >> 6), 0, 65535)


def _advanced(p: Samples, dx: int, dy: int, q: int, e: int) -> Samples:
    """The samples q quarters further in the direction (dx, dy)."""
    if q == 0:
        return p
    p = cache(p)
    return lambda x, y: _between(p(x - dx, y - dy), p(x, y), p(x + dx, y + dy), p(x + 2 * dx, y + 2 * dy), q, e)


def _mean(first: Samples, second: Samples, e: int) -> Samples:
    def C(x: int, y: int) -> int:
        a, b = first(x, y), second(x, y)
        return a if abs(a - b) > min(2 * e, 32767) + (a >> 3) else (a + b + 1) >> 1

    return C


def moved_samples(node: Node, motion: Motion) -> Samples:
    """C, which takes places relative to the node."""
    state, (mx, my, ref) = node.state, motion
    e = min((state.step >> 8) + state.edge, 32767)
    if ref == BOTH:
        return _mean(moved_samples(node, Motion(mx, my, 0)), moved_samples(node, Motion(-mx, -my, 1)), e)
    R, X, Y = state.pictures[ref], node.x0 + (mx >> 2), state.top + node.y0 + (my >> 2)
    rows = _advanced(lambda x, y: nearest_sample(R, X + x, Y + y), 1, 0, mx & 3, e)
    return _advanced(rows, 0, 1, my & 3, e)
