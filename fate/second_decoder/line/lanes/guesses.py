"""A lane with `guesses` (7.8, steps 1 to 3 and 7)."""

from ...conventions import clip, log2, s16, sat16, sign3, sign5, sign7, u16
from .lane import Lane
from .site import BAND, Trail, mean, scaled, way

_NO_TRAIL = Trail()


def _fine(d: int) -> int:
    return 16 * clip(s16(d), -2048, 2047)


class GuessesLane(Lane):
    _FIRST_R2 = 0

    def _trail(self, dx: int, dy: int) -> Trail:
        inside = 0 <= self._x + dx < self._area.width and self._y % BAND + dy >= 0
        return self._at(dx, dy).trail if inside else _NO_TRAIL

    def _D(self, dx: int, dy: int) -> int:
        return self._area.past(self._x + dx, self._y + dy).drift

    @property
    def _h(self) -> int:
        return (self.around != 0) + (self.around & 3 == 3)

    def _may_be_even(self) -> bool:
        return self._area.forecast is None or self._P(0, 0) == (0 if self.sample.hole else self.sample.value)

    def _predict_smooth(self) -> tuple[int, int]:
        w, n, nw, _, ww, _ = self._named
        self._e = self._energy()
        self._guesses = self._linear, self._median, u16(w + n - nw), u16(2 * w - ww)
        trails = self._trail(-1, 0).misses, self._trail(0, -1).misses, self._trail(1, -1).misses
        self._misses = [mean(left, mean(up, up_right)) for left, up, up_right in zip(*trails)]
        best = min(range(4), key=lambda k: self._misses[k] >> 2)
        self._fraction = self._sum & 7 if best == 0 else 8
        return self._guesses[best], clip((self._e - 6) >> 2, 0, 11)

    def _step_rows(self) -> list[int]:
        V, off, left = self._V, self._off, self._trail(-1, 0)
        w, n, nw, ne, ww, nn = self._named
        r0 = (258 + 84 * sign7(s16(w - nw)) + 12 * sign7(s16(n - nw)) + 4 * way(left.run, self._trail(-1, -1).run)
              + (self.around & 3))
        r1 = (846 + 243 * way(w, nw) + 81 * way(n, nw) + 27 * way(ne, V(1, -2)) + 9 * sign3(left.error)
              + 3 * way(V(2, -1), ne) + way(ne, n))
        r3 = (1575 + 135 * sign5(off(2 * w - ww)) + 27 * sign5(off(w)) + 9 * way(ww, V(-3, 0))
              + 3 * way(nw, V(-1, -2)) + sign3(off(V(2, -1))))
        r4 = (2250 + 175 * log2(min(self._at(0, -1).trend, 7) + 1) + 25 * sign7(off(ne)) + 5 * sign5(off(w + ne - n))
              + sign5(off(2 * n - nn)))
        return [r0, r1, r3, r4]

    def _smooth_rows(self) -> list[int]:
        V, off, h, e = self._V, self._off, self._h, self._e
        w, n, nw, ne, ww, nn = self._named
        r0 = 258 + 175 * h + 35 * sign5(off(ne + n - V(1, -2))) + 5 * sign7(off(n)) + sign5(off(w + nn - V(-1, -2)))
        r1 = 846 + 225 * h + 25 * self._fraction + 5 * sign5(off(2 * w - ww)) + sign5(off(n + ww - V(-2, -1)))
        r3 = 1575 + 35 * min(e, 12 + (e & 3)) + 7 * sign5(off(w + n - nw)) + sign7(off(self._linear))
        r4 = 2250 + 75 * sign7(off(w)) + 15 * sign5(off(2 * n - nn)) + 3 * sign5(off(w + ne - n)) + way(V(2, -1), ne)
        return [r0, r1, r3, r4]

    def add_aids(self) -> None:
        if self._area.forecast:
            self.rows += self._forecast_rows()
        if self._area.colour:
            self.rows.append(4339 + self._colour_context(self._area.colour))

    def _forecast_rows(self) -> list[int]:
        P, off, h = self._P, self._off, self._h
        w, n, nw, ne, _, _ = self._named
        here = P(0, 0)
        usual, moved = sat16(_fine(here - self.prediction) + self._D(0, 0)), 0
        for q in (-1, 0), (0, -1):
            change = 0
            if P(*q) != 0 and not self._at(*q).hole:
                change = self._V(*q) - P(*q)
                usual = sat16(usual + (sat16(_fine(change) - self._D(*q)) >> 1))
            moved = 5 * moved + (sign5(off(here + change)) if here else 2)
        r5 = 2950 + 70 * h + 5 * (clip(scaled(usual, self.low + 2), -6, 6) + 6 if here else 13) + sign5(off(ne))
        r6 = 3160 + 150 * h + 25 * (sign5(off(here)) if here else 5) + moved
        r7 = (3610 + 243 * way(here, P(-1, 0)) + 81 * way(here, P(0, -1)) + 27 * way(here, P(1, 0))
              + 9 * way(here, P(0, 1)) + 3 * way(w, nw) + way(n, nw))
        return [r5, r6, r7]

    def note_errors(self) -> None:
        sample, v = self.sample, self.sample.value
        if self._smooth:
            most, misses = self._note_size(), self._misses
            if not sample.hole:
                misses = [a + min(abs(v - guess), most) - (a >> 2) for a, guess in zip(misses, self._guesses)]
            sample.trail = Trail(misses=tuple(misses))
        else:
            sample.trail = Trail(run=self._trail(-1, 0).run + 1 if v == self.w else 0,
                                 error=0 if sample.hole else s16(v - self.prediction))
            sample.trend = self._at(0, -1).trend + 1 if v == self.n else 0
