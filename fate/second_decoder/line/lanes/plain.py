"""A lane without `guesses` (7.5, steps 1, 3 and 7)."""

from ...conventions import clip, lg4, s16, sign3, sign5, sign7
from ..common import NAMED_NEIGHBOURS, forecast_steps
from .lane import Lane
from .site import Sample, mean

_ZERO = Sample()


class PlainLane(Lane):
    _FIRST_R2 = 1072

    def _smooth_at(self, dx: int, dy: int) -> Sample:
        return self._at(dx, dy) if 0 <= self._x + dx < self._area.width else _ZERO

    def _predict_smooth(self) -> tuple[int, int]:
        self._e = self._energy()
        self._lead = sum([self._smooth_at(dx, dy).trend for dx, dy in NAMED_NEIGHBOURS[:4]]) > -3
        return self._linear if self._lead else self._median, clip((self._e - 5) >> 2, 0, 11)

    def _step_rows(self) -> list[int]:
        """This also sets T."""
        at = self._at
        w, n, nw, ne, ww, nn = self._named
        m = mean(at(-1, 0).trend, mean(at(0, -1).trend, at(1, -1).trend))
        self.sample.trend = m - (m >> 2)
        r0 = 49 * sign7(s16(w - nw)) + 7 * sign7(s16(n - nw)) + sign7(s16(ne - n))
        r1 = (343 + 243 * sign3(s16(w - nw)) + 81 * sign3(s16(n - nw)) + 27 * sign3(s16(w - ww))
              + 9 * sign3(s16(n - nn)) + 3 * sign3(s16(at(2, -1).value - ne)) + sign3(s16(ne - at(1, -2).value)))
        r3 = 1330 + 8 * min(self.sample.size >> 4, 15) + min(m >> 6, 7)
        return [r0, r1, r3]

    def _smooth_rows(self) -> list[int]:
        w, n, ne, p, e = self.w, self.n, self.ne, self._first_prediction, self._e
        r0 = 9 * min(e, 12 + (e & 3)) + (self._sum & 7 if self._lead else 8)
        r1 = 343 + 125 * min(e >> 1, 4) + 25 * sign5(s16(w - p)) + 5 * sign5(s16(n - p)) + sign5(s16(ne - p))
        r3 = 1330 + 8 * clip(lg4(self._near) - e, 0, 15) + min(e >> 1, 7)
        return [r0, r1, r3]

    def add_aids(self) -> None:
        P, colour = self._P, self._area.colour
        w, n, p, low = self.w, self.n, self.prediction, self.low
        here, left, up = P(0, 0), P(-1, 0), P(0, -1)
        if self._area.forecast is None:
            r4 = 1849
        elif 0 in (here, left, up):
            r4 = 1833 + (here == 0) + 2 * (left == 0) + 4 * (up == 0) + 8 * (P(1, 0) == 0)
        else:
            r4 = (1458 + 125 * ((left == w) + (up == n)) + 25 * sign5((here - p) >> low)
                  + 5 * sign5((w + here - left - p) >> low) + sign5((n + here - up - p) >> low))
        r5 = 2579 + self._colour_context(colour) if colour else 1850 + 3 * forecast_steps(P) + sign3(n - w)
        self.rows += [r4, r5]

    def note_errors(self) -> None:
        sample = self.sample

        def off(v: int) -> int:
            return min(abs(sample.value - v), 4095)

        if self._smooth:
            self._note_size()
            sample.trend = 0 if sample.hole else off(self._median) + (off(self._median) >> 1) - off(self._linear)
