"""Between codes and samples (5.2 and 5.3)."""

from bisect import bisect_right
from dataclasses import dataclass

from .conventions import u32
from .description import Description
from .formats import is_finite
from .grid import FloatGrid

_SIGN = 1 << 31
_DEFAULT_HOLE = 0x7FC00000


@dataclass(frozen=True)
class IntegerSamples:
    """5.2."""

    hole_value: int

    def sample(self, code: int, place: int) -> int:
        return self.hole_value if code == 0 else code - 1 if code <= self.hole_value else code

    def code(self, sample: int) -> int:
        return 0 if sample == self.hole_value else sample + 1 if sample < self.hole_value else sample


@dataclass(frozen=True)
class HoleRuns:
    """The bits of a float frame's holes (4.5)."""

    start: list[int]
    hole: list[int]

    def at(self, place: int) -> int:
        return self.hole[bisect_right(self.start, place) - 1] if self.start else _DEFAULT_HOLE


class FloatSamples:
    """5.3."""

    def __init__(self, stream: Description, grid: FloatGrid, base: int, runs: HoleRuns) -> None:
        self.scale = base, *grid.parameters
        self._grid = grid
        self._base = base
        self._runs = runs
        self._finite_holes: set[int] = set()
        if stream.has_hole_value:
            self._finite_holes = {stream.hole_value} if stream.hole_value else {0, _SIGN}
        self._marks = runs.hole[:1] if stream.tools.guesses else []
        """Bits that have code 0 even if they are no hole."""

    def _is_hole(self, bits: int) -> bool:
        return not is_finite(bits) or bits in self._finite_holes

    def sample(self, code: int, place: int) -> int:
        """The bits for a code at a place in the frame's raster order."""
        if code == 0:
            return self._runs.at(place)
        c = u32(code + self._base)
        negative = c < _SIGN
        v = self._grid.magnitude(_SIGN - 1 - c if negative else c - _SIGN)
        bits = negative * _SIGN + v
        if not self._is_hole(bits):
            return bits
        return bits - 1 if v > 0 else bits + 1

    def code(self, sample: int) -> int:
        if self._is_hole(sample) or sample in self._marks:
            return 0
        index = self._grid.index(sample % _SIGN)
        return max((_SIGN - 1 - index if sample >= _SIGN else _SIGN + index) - self._base, 1)
