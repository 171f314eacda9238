"""One sample of the lanes method, and what follows from its surroundings (7.5, steps 1, 3 and 7)."""

from dataclasses import dataclass

from ..conventions import clip, lg4, nearest_sample, s16, s32, sign3, sign5, sign7, u16
from .common import NAMED_NEIGHBOURS, TAPS, Grid, LineSlice, forecast_steps, luma_context

_AROUND = ((-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (2, -1), (0, -2), (1, -2))
_FAR = ((-2, 0), (-3, 0), (-2, -1), (-3, -1), (-1, -2), (0, -2), (1, -2), (2, -2))


@dataclass(slots=True)
class Sample:
    """V, B, S and T."""

    value: int = 0
    hole: bool = False
    size: int = 0
    trend: int = 0


_ZERO = Sample()


def _mean(a: int, b: int) -> int:
    return (a + b + 1) >> 1


class Lane:
    """Step 1, which leaves the guess in `sample`. `coef` is empty unless the slice is smooth."""

    def __init__(self, area: LineSlice, grid: Grid[Sample], coef: list[int], x: int, y: int) -> None:
        self._area, self._grid, self._x, self._y = area, grid, x, y
        self.sample = Sample()
        self.broken = False
        w, n, nw, ne, ww, nn = values = [self._at(dx, dy).value for dx, dy in NAMED_NEIGHBOURS]
        self.w, self.n, self.ne = w, n, ne
        self._median = self._linear = self.prediction = clip(w + n - nw, min(w, n), max(w, n))
        self.low, r0, r1, r3 = self._predict_smooth(coef) if coef else self._predict_steps(values)

        around = sum([self._at(dx, dy).hole << i for i, (dx, dy) in enumerate(_AROUND)])
        flat = around == 0 and w == nw == ne == ww == nn == self._at(2, -1).value == n
        if flat:
            self.prediction = n
        self.even_kind = 0 if flat else 1 if around == 255 else None
        self.rows = [r0, r1, 1072 + around, r3]
        self._fill = n if around & 3 == 1 else ne if around & 11 == 3 else w
        self.guess(around & 3 == 3)

    def guess(self, hole: bool) -> None:
        self.sample.hole = hole
        self.sample.value = self._fill if hole else self.prediction

    def _at(self, dx: int, dy: int) -> Sample:
        return self._grid.at(self._x + dx, self._y + dy)

    def _inside(self, dx: int, dy: int) -> Sample:
        """A neighbour for the S and T of a smooth slice, which are 0 outside."""
        return self._at(dx, dy) if 0 <= self._x + dx < self._area.width else _ZERO

    def _predict_steps(self, values: list[int]) -> tuple[int, int, int, int]:
        """`low`, r0, r1 and r3 in a slice that is not smooth."""
        at = self._at
        w, n, nw, ne, ww, nn = values
        size = self.sample.size = _mean(at(-1, 0).size, at(1, -1).size)
        m = _mean(at(-1, 0).trend, _mean(at(0, -1).trend, at(1, -1).trend))
        self.sample.trend = m - (m >> 2)
        low = clip(((size >> 3) - 6) >> 2, 0, 11)
        r0 = 49 * sign7(s16(w - nw)) + 7 * sign7(s16(n - nw)) + sign7(s16(ne - n))
        r1 = (343 + 243 * sign3(s16(w - nw)) + 81 * sign3(s16(n - nw)) + 27 * sign3(s16(w - ww))
              + 9 * sign3(s16(n - nn)) + 3 * sign3(s16(at(2, -1).value - ne)) + sign3(s16(ne - at(1, -2).value)))
        r3 = 1330 + 8 * min(size >> 4, 15) + min(m >> 6, 7)
        return low, r0, r1, r3

    def _predict_smooth(self, coef: list[int]) -> tuple[int, int, int, int]:
        """`low`, r0, r1 and r3 in a smooth slice, which also has its own prediction."""
        w, n, ne = self.w, self.n, self.ne
        total = s32(512 + sum([c * s16(self._at(dx, dy).value - w) for c, (dx, dy) in zip(coef, TAPS)])) >> 7
        self._linear = u16(w + (total >> 3))
        left, up, up_left, up_right = [self._inside(dx, dy) for dx, dy in NAMED_NEIGHBOURS[:4]]
        lead = left.trend + up.trend + up_left.trend + up_right.trend > -3
        near = 2 * (left.size + up.size) + up_left.size + up_right.size
        far = sum([self._inside(dx, dy).size for dx, dy in _FAR])
        e = max(lg4(near + far + 15) - 16, 0)
        p = self.prediction = self._linear if lead else self._median
        low = clip((e - 5) >> 2, 0, 11)
        r0 = 9 * min(e, 12 + (e & 3)) + (total & 7 if lead else 8)
        r1 = 343 + 125 * min(e >> 1, 4) + 25 * sign5(s16(w - p)) + 5 * sign5(s16(n - p)) + sign5(s16(ne - p))
        r3 = 1330 + 8 * clip(lg4(near) - e, 0, 15) + min(e >> 1, 7)
        return low, r0, r1, r3

    def add_aids(self) -> None:
        """Step 3."""
        forecast, colour = self._area.forecast, self._area.colour
        w, n, p, low = self.w, self.n, self.prediction, self.low

        def P(dx: int, dy: int) -> int:
            assert forecast is not None
            return nearest_sample(forecast, self._x + dx, self._y + dy)

        if forecast is None:
            r4 = 1849
        else:
            here, left, up = P(0, 0), P(-1, 0), P(0, -1)
            if 0 in (here, left, up):
                r4 = 1833 + (here == 0) + 2 * (left == 0) + 4 * (up == 0) + 8 * (P(1, 0) == 0)
            else:
                r4 = (1458 + 125 * ((left == w) + (up == n)) + 25 * sign5((here - p) >> low)
                      + 5 * sign5((w + here - left - p) >> low) + sign5((n + here - up - p) >> low))
        if colour:
            r5 = 2579 + 3 * luma_context(colour, self._x, self._y) + (0 if w == n else 1 if p == w else 2)
        else:
            r5 = 1850 + 3 * forecast_steps(P) + sign3(n - w)
        self.rows += [r4, r5]

    def note_errors(self) -> None:
        """Step 7."""
        sample = self.sample

        def off(v: int) -> int:
            return min(abs(sample.value - v), 4095)

        usual = _mean(self._inside(-1, 0).size, self._inside(0, -1).size)
        sample.size = usual if sample.hole else min(off(self.prediction), 4 * usual + 8)
        sample.trend = 0 if sample.hole else off(self._median) + (off(self._median) >> 1) - off(self._linear)
