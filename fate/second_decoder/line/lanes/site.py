"""A sample among its neighbours: the terms of 7.5 and 7.8 that every kind of lane is made from."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from ...conventions import Picture, clip, median_guess, s16, s32, sign3, u16
from ..common import NAMED_NEIGHBOURS, TAPS, Grid, LineSlice

BAND = 32

_AROUND = ((-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (2, -1), (0, -2), (1, -2))
_NEAR = ((-1, 0), (-1, 0), (0, -1), (0, -1), (-1, -1), (1, -1))


class Trail(NamedTuple):
    """`run`, `error` and A of 7.8."""

    run: int = 0
    error: int = 0
    misses: tuple[int, ...] = (0, 0, 0, 0)


@dataclass(slots=True)
class Sample:
    """V, B, S, T and the trail."""

    value: int = 0
    hole: bool = False
    size: int = 0
    trend: int = 0
    trail: Trail = Trail()


def levels(grid: Grid[Sample]) -> Picture:
    return [[0 if sample.hole else sample.value for sample in row] for row in grid.rows]


def mean(a: int, b: int) -> int:
    return (a + b + 1) >> 1


def scaled(v: int, s: int) -> int:
    return (v * (32767 >> s) + 16384) >> 15


def way(a: int, b: int) -> int:
    return sign3(s16(a - b))


class Site(ABC):
    """A lane, whose making is step 1. `coef` is empty unless the slice is smooth."""

    even: bool

    def __init__(self, area: LineSlice, grid: Grid[Sample], coef: list[int], x: int, y: int) -> None:
        self._area, self._grid, self._x, self._y = area, grid, x, y
        self._smooth = bool(coef)
        self.sample = Sample()
        self._named = w, n, nw, ne, _, _ = [self._V(dx, dy) for dx, dy in NAMED_NEIGHBOURS]
        self.w, self.n, self.ne = w, n, ne
        self._median = median_guess(w, n, nw)
        self.around = sum([self._at(dx, dy).hole << i for i, (dx, dy) in enumerate(_AROUND)])
        if self._smooth:
            self._sum = s32(512 + sum([c * s16(self._V(dx, dy) - w) for c, (dx, dy) in zip(coef, TAPS)])) >> 7
            self._linear = u16(w + (self._sum >> 3))
            self._near = self._sizes(_NEAR)
            self._usual = mean(self._smooth_at(-1, 0).size, self._smooth_at(0, -1).size)
            self.prediction, self.low = self._predict_smooth()
        else:
            self.sample.size = mean(self._at(-1, 0).size, self._at(1, -1).size)
            self.prediction, self.low = self._median, clip(((self.sample.size >> 3) - 6) >> 2, 0, 11)
        self._finish_guess()

    def guess(self, hole: bool) -> None:
        fill = self.n if self.around & 3 == 1 else self.ne if self.around & 11 == 3 else self.w
        self.sample.hole = hole
        self.sample.value = fill if hole else self.prediction

    def _at(self, dx: int, dy: int) -> Sample:
        return self._grid.at(self._x + dx, self._y + dy)

    def _V(self, dx: int, dy: int) -> int:
        return self._at(dx, dy).value

    def _off(self, v: int) -> int:
        """`off` of 7.8."""
        return scaled(s16(v - self.prediction), self.low)

    def _smooth_at(self, dx: int, dy: int) -> Sample:
        """A neighbour for the S and T of a smooth slice."""
        return self._at(dx, dy)

    def _sizes(self, places: tuple[tuple[int, int], ...]) -> int:
        return sum([self._smooth_at(dx, dy).size for dx, dy in places])

    def _note_size(self) -> int:
        """Set S as in step 7 of a smooth slice. Returns `most`."""
        most = min(4 * self._usual + 8, 4095)
        self.sample.size = self._usual if self.sample.hole else min(abs(self.sample.value - self.prediction), most)
        return most

    @abstractmethod
    def _predict_smooth(self) -> tuple[int, int]:
        """The prediction before `flat`, and `low`."""

    @abstractmethod
    def _finish_guess(self) -> None:
        """The rest of step 1, which sets `even` and leaves the guess in `sample`."""

    @abstractmethod
    def note_errors(self) -> None:
        """Step 7."""
