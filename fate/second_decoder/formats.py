"""Pixel formats (4.1)."""

from dataclasses import dataclass
from typing import Literal

from .conventions import Picture, ceil_div
from .errors import Unsupported, require

_SUBSAMPLING = {420: (2, 2), 422: (2, 1), 444: (1, 1), 440: (1, 2), 411: (4, 1), 410: (4, 4)}


@dataclass(frozen=True)
class PixelFormat:
    """`depth` is 32 for floats. `chroma` is 420, 422 and so on, or None for gray."""

    depth: int
    chroma: int | None = None
    byte_order: Literal["little", "big"] = "little"

    @property
    def is_float(self) -> bool:
        return self.depth == 32

    def planes(self, samples: Picture) -> bytes:
        """A depth map and its neutral chroma planes, if any, without padding."""
        size = ceil_div(self.depth, 8)
        require(max(max(row) for row in samples) < 1 << (8 * size), f"a sample does not fit {8 * size} bits")
        data = b"".join([sample.to_bytes(size, self.byte_order) for row in samples for sample in row])
        if self.chroma is None:
            return data
        across, down = _SUBSAMPLING[self.chroma]
        neutral = (1 << (self.depth - 1)).to_bytes(size, self.byte_order)
        return data + neutral * (2 * ceil_div(len(samples[0]), across) * ceil_div(len(samples), down))


def _pair(depth: int, chroma: int | None = None) -> list[PixelFormat]:
    return [PixelFormat(depth, chroma, "little"), PixelFormat(depth, chroma, "big")]


_FORMATS = [
    PixelFormat(8),
    *(f for depth in (16, 32, 9, 10, 12, 14) for f in _pair(depth)),
    *(PixelFormat(8, chroma) for chroma in (420, 422, 444, 440, 411, 410)),
    *(PixelFormat(8, chroma) for chroma in (420, 422, 444, 440, 411)),
    *(f for depth in (9, 10, 12, 14, 16) for chroma in (420, 422, 444) for f in _pair(depth, chroma)),
    *(f for depth in (10, 12) for f in _pair(depth, 440)),
]


def pixel_format(number: int) -> PixelFormat:
    if number >= len(_FORMATS):
        raise Unsupported(f"unknown format {number}")
    return _FORMATS[number]


def is_finite(bits: int) -> bool:
    """Whether these bits are those of a finite float (5.3)."""
    return (bits >> 23) & 255 != 255
