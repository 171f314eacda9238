"""One sample of the lanes method: what 7.5 and 7.8 share of steps 1, 3 and 7."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from ...colour import Colour
from ...conventions import clip, lg4, median_guess, s16, s32, u16
from ..common import NAMED_NEIGHBOURS, TAPS, Grid, LineSlice, luma_context

BAND = 32

_AROUND = ((-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (2, -1), (0, -2), (1, -2))
_NEAR = ((-1, 0), (-1, 0), (0, -1), (0, -1), (-1, -1), (1, -1))
_FAR = ((-2, 0), (-3, 0), (-2, -1), (-3, -1), (-1, -2), (0, -2), (1, -2), (2, -2))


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


def mean(a: int, b: int) -> int:
    return (a + b + 1) >> 1


class Lane(ABC):
    """Step 1, which leaves the guess in `sample`. `coef` is empty unless the slice is smooth."""

    _FIRST_R2: int
    """r2 where `around` is 0."""

    def __init__(self, area: LineSlice, grid: Grid[Sample], coef: list[int], x: int, y: int) -> None:
        self._area, self._grid, self._x, self._y = area, grid, x, y
        self._smooth = bool(coef)
        self.sample = Sample()
        self.broken = False
        self._named = w, n, nw, ne, ww, nn = [self._at(dx, dy).value for dx, dy in NAMED_NEIGHBOURS]
        self.w, self.n, self.ne = w, n, ne
        self._median = median_guess(w, n, nw)
        if self._smooth:
            self._sum = s32(512 + sum([c * s16(self._at(dx, dy).value - w) for c, (dx, dy) in zip(coef, TAPS)])) >> 7
            self._linear = u16(w + (self._sum >> 3))
            self._near = self._sizes(_NEAR)
            self._e = max(lg4(self._near + self._sizes(_FAR) + 15) - 16, 0)
            self._first_prediction, self.low = self._predict_smooth()
        else:
            self.sample.size = mean(self._at(-1, 0).size, self._at(1, -1).size)
            self._first_prediction, self.low = self._median, clip(((self.sample.size >> 3) - 6) >> 2, 0, 11)

        self._around = around = sum([self._at(dx, dy).hole << i for i, (dx, dy) in enumerate(_AROUND)])
        flat = around == 0 and w == nw == ne == ww == nn == self._at(2, -1).value == n
        self.prediction = n if flat else self._first_prediction
        self._fill = n if around & 3 == 1 else ne if around & 11 == 3 else w
        self.guess(around & 3 == 3)
        self.even_kind = (0 if flat else 1) if (flat or around == 255) and self._may_be_even() else None
        self.rows = self._smooth_rows() if self._smooth else self._step_rows()
        self.rows.insert(2, self._FIRST_R2 + around)

    def guess(self, hole: bool) -> None:
        self.sample.hole = hole
        self.sample.value = self._fill if hole else self.prediction

    def mark_broken(self, kind: int) -> None:
        self.broken = True
        self.rows[2] = self._FIRST_R2 + 256 + kind

    def _at(self, dx: int, dy: int) -> Sample:
        return self._grid.at(self._x + dx, self._y + dy)

    def _P(self, dx: int, dy: int) -> int:
        return self._area.P(self._x + dx, self._y + dy)

    def _smooth_at(self, dx: int, dy: int) -> Sample:
        """A neighbour for the S and T of a smooth slice."""
        return self._at(dx, dy)

    def _sizes(self, places: tuple[tuple[int, int], ...]) -> int:
        return sum([self._smooth_at(dx, dy).size for dx, dy in places])

    def _may_be_even(self) -> bool:
        return True

    def _colour_context(self, colour: Colour) -> int:
        side = 0 if self.w == self.n else 1 if self.prediction == self.w else 2
        return 3 * luma_context(colour, self._x, self._y) + side

    def _note_size(self) -> int:
        """Set S as in step 7 of a smooth slice. Returns `most`."""
        usual = mean(self._smooth_at(-1, 0).size, self._smooth_at(0, -1).size)
        most = min(4 * usual + 8, 4095)
        self.sample.size = usual if self.sample.hole else min(abs(self.sample.value - self.prediction), most)
        return most

    @abstractmethod
    def _predict_smooth(self) -> tuple[int, int]:
        """The prediction before `flat`, and `low`."""

    @abstractmethod
    def _step_rows(self) -> list[int]:
        """The rows of step 1 but for r2, in a slice that is not smooth."""

    @abstractmethod
    def _smooth_rows(self) -> list[int]:
        """The same in a smooth slice."""

    @abstractmethod
    def add_aids(self) -> None:
        """Step 3."""

    @abstractmethod
    def note_errors(self) -> None:
        """Step 7."""
