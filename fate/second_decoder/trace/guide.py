"""The colour as a traced slice sees it: its offset, and its contrasts (9.12)."""

from functools import cache

from ..arithmetic import ArithmeticDecoder
from ..colour import Colour, Components

SCALE = (1, 2, 2)


def read_offset(coder: ArithmeticDecoder) -> tuple[int, int]:
    return (coder.uniform(5) - 2, coder.uniform(5) - 2) if coder.flag() else (0, 0)


def contrast(d: int) -> int:
    return 256 * d // (d + 48)


def _apart(p: Components, q: Components) -> int:
    return contrast(sum(scale * abs(a - b) for scale, a, b in zip(SCALE, p, q)))


class Guide:
    """The colour at the places of a slice. `g` says that `inherit` is 4."""

    def __init__(self, colour: Colour, offset: tuple[int, int], g: bool) -> None:
        ox, oy = offset
        self.g = g
        self.at = cache(lambda x, y: colour.components(x + ox, y + oy))
        """C0, C1 and C2 of a place."""

    def across(self, x: int, y: int) -> int:
        return _apart(self.at(x - 1, y), self.at(x + 1, y))

    def down(self, x: int, y: int) -> int:
        return _apart(self.at(x, y - 1), self.at(x, y + 1))

    def hazard(self, x: int, y: int) -> int:
        return 2 + ((self.across(x, y) ** 2 + 2 * self.down(x, y) ** 2) >> 10) if self.g else 1
