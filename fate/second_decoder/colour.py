"""Embedded colour (section 6).

H.265 is not decoded here. Its output is supplied as the bytes that `colour_check` covers.
"""

import copy
import struct
from collections import Counter
from math import isqrt
from typing import NamedTuple

from .conventions import Picture, align, ceil_div, clip, nearest_sample

NOT_INTRA = 255
_UNIT = struct.Struct("<BBBxhh")

Components = tuple[int, int, int]
"""Y, Cb and Cr."""


class ColourUnit(NamedTuple):
    mode: int
    size: int
    back: int
    mv_x: int
    mv_y: int


class Metrics(NamedTuple):
    gradient: int
    direction: int
    dominance: int


def _planes_size(width: int, height: int) -> int:
    return width * height + 2 * ceil_div(width, 2) * ceil_div(height, 2)


def colour_size(width: int, height: int) -> int:
    """The number of bytes that `colour_check` covers (6.1)."""
    return _planes_size(width, height) + _UNIT.size * align(width, 64) * align(height, 64) // 16


def _plane(data: bytes, start: int, width: int, height: int) -> Picture:
    return [list(data[start + y * width:start + (y + 1) * width]) for y in range(height)]


def _chroma_at(plane: Picture, x: int, y: int) -> int:
    """A chroma plane, interpolated at a luma sample of the frame (9.12)."""
    across = (3, x >> 1), (1, (x >> 1) + (1 if x & 1 else -1))
    down = (3, y >> 1), (1, (y >> 1) + (1 if y & 1 else -1))
    return (sum(u * v * nearest_sample(plane, a, b) for u, a in across for v, b in down) + 8) >> 4


def _edge_mode(gx: int, gy: int) -> int:
    small, large = sorted((abs(gx), abs(gy)))
    n = sum(64 * small > t * large for t in (2, 7, 14, 22, 30, 38, 47, 58))
    if gx * gy < 0:
        n = -n
    return 26 + n if abs(gx) > abs(gy) else 10 - n


class Colour:
    """The colour of a frame (6.1). Its methods count y from the top of a slice."""

    def __init__(self, data: bytes, width: int, height: int) -> None:
        self._width = width
        self._height = height
        self._top = 0
        self._luma = _plane(data, 0, width, height)
        w, h = ceil_div(width, 2), ceil_div(height, 2)
        self._cb, self._cr = [_plane(data, width * height + k * w * h, w, h) for k in range(2)]
        self._units = [ColourUnit(*fields) for fields in _UNIT.iter_unpack(data[_planes_size(width, height):])]
        self._metrics: dict[tuple[int, int, int], Metrics] = {}

    def for_slice(self, top: int) -> "Colour":
        """The same colour, for a slice that starts at row `top` of the frame."""
        view = copy.copy(self)
        view._top = top
        view._metrics = {}
        return view

    def luma(self, x: int, y: int) -> int:
        return nearest_sample(self._luma, x, self._top + y)

    def components(self, x: int, y: int) -> Components:
        """The colour of the frame's nearest sample (9.12)."""
        x, y = clip(x, 0, self._width - 1), clip(self._top + y, 0, self._height - 1)
        return self._luma[y][x], _chroma_at(self._cb, x, y), _chroma_at(self._cr, x, y)

    def unit(self, x: int, y: int) -> ColourUnit:
        """The colour unit of a sample within the slice's trees."""
        return self._units[(self._top + y) // 4 * (align(self._width, 64) // 4) + x // 4]

    def sobel(self, x: int, y: int) -> tuple[int, int]:
        """gx and gy (6.2)."""
        nw, n, ne, w, _, e, sw, s, se = [self.luma(x + dx, y + dy) for dy in (-1, 0, 1) for dx in (-1, 0, 1)]
        return ne + 2 * e + se - nw - 2 * w - sw, sw + 2 * s + se - nw - 2 * n - ne

    def metrics(self, k: int, x: int, y: int) -> Metrics:
        """The metrics (6.2) around a sample of a block slice, whose top is a multiple of every square's side."""
        square = k, x >> k << k, y >> k << k
        if square not in self._metrics:
            self._metrics[square] = self._measure(*square)
        return self._metrics[square]

    def _measure(self, k: int, x0: int, y0: int) -> Metrics:
        gradients = [self.sobel(x, y)
                     for y in range(y0, min(y0 + (1 << k), self._height - self._top))
                     for x in range(x0, min(x0 + (1 << k), self._width))]
        largest = max(gx * gx + gy * gy for gx, gy in gradients)
        gradient = isqrt(largest - 1) + 1 if largest else 0
        numbers = Counter(_edge_mode(gx, gy) for gx, gy in gradients if gx * gx + gy * gy > 2500)
        if not numbers:
            return Metrics(gradient, 0, 0)
        direction, *further = sorted(numbers, key=lambda m: (-numbers[m], m))
        dominance = numbers[direction]
        for m in further:
            if 4 * numbers[m] < 3 * dominance:
                break
            dominance = dominance * (33 - abs(m - direction)) // 33
        return Metrics(gradient, direction, dominance)
