"""Between codes and samples (5.2 and 5.3)."""

from bisect import bisect_right
from dataclasses import dataclass

from .conventions import ceil_div, clip, u32
from .description import Description
from .formats import is_finite

_SIGN = 1 << 31
_OCTAVE = 1 << 23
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
    """The grid of 5.3."""

    def __init__(self, stream: Description, grid_error: int, precision: int, base: int, runs: HoleRuns) -> None:
        self._base = base
        self._runs = runs
        self._finite_holes: set[int] = set()
        if stream.has_hole_value:
            self._finite_holes = {stream.hole_value} if stream.hole_value else {0, _SIGN}

        ee = grid_error >> 23
        em = grid_error % _OCTAVE + (_OCTAVE if ee > 0 else 0)
        self._bin: list[int] = []
        self._first = [0]
        for e in range(255):
            d = max(e, 1) - max(ee, 1)
            steps = _OCTAVE if d < 0 else em >> d
            self._bin.append(clip(2 * steps - 1, 1 << (23 - precision), _OCTAVE))
            self._first.append(self._first[e] + (ceil_div(_OCTAVE, self._bin[e]) if e + 1 >= ee else 0))

    def _is_hole(self, bits: int) -> bool:
        return not is_finite(bits) or bits in self._finite_holes

    def sample(self, code: int, place: int) -> int:
        """The bits for a code at a place in the frame's raster order."""
        if code == 0:
            return self._runs.at(place)
        c = u32(code + self._base)
        negative = c < _SIGN
        index = min(_SIGN - 1 - c if negative else c - _SIGN, self._first[255] - 1)
        v = 0
        if index > 0:
            e = bisect_right(self._first, index) - 1
            start = (index - self._first[e]) * self._bin[e]
            v = (e << 23) + (start + min(start + self._bin[e], _OCTAVE)) // 2
        bits = negative * _SIGN + v
        if not self._is_hole(bits):
            return bits
        return bits - 1 if v > 0 else bits + 1

    def code(self, sample: int) -> int:
        if self._is_hole(sample):
            return 0
        e = (sample >> 23) & 255
        index = self._first[e] + sample % _OCTAVE // self._bin[e]
        return max((_SIGN - 1 - index if sample >= _SIGN else _SIGN + index) - self._base, 1)
