"""Runs (9.12), which outlines (9.13) use too."""

from collections.abc import Iterator

from ..arithmetic import ArithmeticDecoder, Weights
from ..conventions import clip, log2


def _halves(s: int) -> int:
    return log2(s * s)


class RunModel:
    """The weights of one kind's runs."""

    def __init__(self, start: Iterator[int]) -> None:
        self._by_length = Weights(2, 2, 16, start=start)
        self._by_hazard = Weights(2, 2, 40, start=start)
        self._by_place = Weights(4, 3, start=start)
        self._by_ratio = Weights(2, 17, start=start)
        self._by_side = Weights(2, 4, 8, start=start)

    def read(self, coder: ArithmeticDecoder, hazards: list[int], g: bool, v: int, *,
             seen: bool, kind: int, start: int) -> int:
        """How many bits come before the first that differs from v. Each bit has a hazard, and `kind` is `class`."""
        c = len(hazards)
        if not coder.adapt(40, self._by_length[v, seen, log2(c)], self._by_hazard[g, v, min(_halves(sum(hazards)), 39)],
                           self._by_place[kind, start]):
            return c
        first, n = 0, c
        while n > 1:
            half = n // 2
            left, right = sum(hazards[first:first + half]), sum(hazards[first + half:first + n])
            ratio = clip(_halves(64 * right // left + 1) - 12, -8, 8)
            ends = (first == 0) + 2 * (first + n == c)
            if coder.adapt(32, self._by_ratio[g, ratio + 8], self._by_side[v, ends, min(log2(half), 7)]):
                first, n = first + half, n - half
            else:
                n = half
        return first
