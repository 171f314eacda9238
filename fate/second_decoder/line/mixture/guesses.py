"""The 16 guesses of a sample, and how they learn (7.9, Guesses)."""

from operator import mul

from ...conventions import clip, div, median_guess, s32, u32
from ..common import NAMED_NEIGHBOURS, TAPS, LineSlice
from .fits import Fit, phase_part, tune
from .logs import flog, fpow
from .plane import plane
from .surroundings import TILTED_LEVEL, Sample, Surroundings

GUESSES = 16

_SEARCHED = ((-1, 0), (0, -1), (1, -1), (-1, -1), (2, -1), (-2, 0), (0, -2), (1, -2), (3, -1), (-2, -1), (-3, 0),
             (2, -2), (-1, -2), (4, -1), (-4, 0), (0, -3), (6, -1), (3, -3), (-6, 0), (-3, -3), (0, -5), (9, -1),
             (-9, 0), (14, -1))
_BENDS = ((0, -1), (-1, 0), (1, -1), (-1, -1), (2, -1))


class GuessState:
    """What the slice, its columns and the row keep for the guesses."""

    def __init__(self, area: LineSlice) -> None:
        more = 4 if area.forecast else 0
        self.broad = Fit(area.width, 21 + more, 64, 4)
        self.local = Fit(area.width, 10 + more, 8, 2)
        self.miss = [[0] * GUESSES for _ in range(area.width + 2)]
        """By column. Column W comes after the others, and then column -1."""
        self.slow_miss = [0] * (area.width + 2)
        self.phase = [[0] * 4 for _ in range(area.width)]
        self.row_phase = [0] * 4

    def start_row(self) -> None:
        self.miss[-2:] = self.miss[-3], self.miss[0]
        self.slow_miss[-2:] = self.slow_miss[-3], self.slow_miss[0]
        self.row_phase = [0] * 4


class Guesses:
    """The guesses `g` of the current sample."""

    def __init__(self, around: Surroundings, state: GuessState) -> None:
        self._around, self._state = around, state
        x, area = around.x, around.area
        self.miss = [(3 * a + 3 * b + 2 * c + 4) >> 3
                     for a, b, c in zip(state.miss[x - 1], state.miss[x], state.miss[x + 1])]
        self.slow_miss = (state.slow_miss[x - 1] + state.slow_miss[x] + 2 * state.slow_miss[x + 1] + 2) >> 2
        self.scale = fpow(self.miss[0] + 384)

        w, n, nw, ne, ww, nn = [around.F(dx, dy) for dx, dy in NAMED_NEIGHBOURS]
        self._w, self._slope = w, w + n - nw
        t = self._forecast_taps()
        broad = w + state.broad.predict(x, around.y, self._broad_taps(t))
        local = self._slope + state.local.predict(x, around.y, self._local_taps(t))
        self._left_errors = [around.at(-1 - i, 0).errors[1] for i in range(4)]
        self._upper_errors = [around.at(0, -1 - i).errors[2] for i in range(4)]
        self._part = phase_part(state.phase[x], self._left_errors)
        left, up, corner = [around.at(dx, dy).value for dx, dy in NAMED_NEIGHBOURS[:3]]
        simple = [broad, local, broad + self._part + phase_part(state.row_phase, self._upper_errors),
                  median_guess(w, n, nw), self._slope if area.tilted else plane(left, up, corner, area.real),
                  w, n, ne, 2 * w - ww, 2 * n - nn, w + ne - n, *(self._from_forecast() or (nw, nn))]
        blend = self._blend(simple)
        self.g = [blend, *simple, *self._other_surfaces(blend)]
        self.middle = TILTED_LEVEL if area.tilted else (blend + 8) >> 4

    def _forecast_taps(self) -> list[int]:
        """t[0..3], or nothing if there is no forecast."""
        around = self._around
        if around.area.forecast is None:
            return []
        if u32(around.Q(0, 0)) == 0:
            return [0] * 4
        left, up = around.at(-1, 0).changes, around.at(0, -1).changes
        ahead = around.Q(0, 0) - self._w
        return [ahead + left[0], up[0] - left[0], ahead + around.past().drift + left[1], up[1] - left[1]]

    def _broad_taps(self, t: list[int]) -> list[int]:
        return [s32(tap) for tap in t + [self._around.F(dx, dy) - self._w for dx, dy in TAPS]]

    def _local_taps(self, t: list[int]) -> list[int]:
        F = self._around.F

        def X(dx: int, dy: int) -> int:
            return F(dx, dy) - F(dx - 1, dy)

        def Z(dx: int, dy: int) -> int:
            return F(dx, dy) - F(dx, dy - 1)

        across, down = X(0, -1), Z(-1, 0)
        taps = [t[0] - across, t[1], t[2] - across, t[3]] if t else []
        taps += [across, down, X(1, -1) - across, X(-1, 0) - across, Z(0, -1) - down]
        taps += [X(dx, dy) - X(dx, dy - 1) for dx, dy in _BENDS]
        most = 6 * min(self.scale, 1 << 26)
        return [clip(s32(tap), -most, most) for tap in taps]

    def _from_forecast(self) -> tuple[int, int] | None:
        """g[12] and g[13], unless Q is 0."""
        around, here = self._around, self._around.Q(0, 0)
        if here == 0:
            return None
        c0, c1 = [sorted(c)[1] for c in zip(*[around.at(*q).changes for q in ((-1, 0), (0, -1), (1, -1))])]
        return here + c0, here + around.past().drift + (0 if around.area.tilted else c1)

    def _blend(self, simple: list[int]) -> int:
        """g[0], from g[1..13]."""
        misses = self.miss[1:14]
        least = min(misses)
        trust = [fpow(max(1280 - 10 * (miss - least), 0)) - 1 for miss in misses]
        return div(sum(map(mul, trust, simple)), sum(trust))

    def _other_surfaces(self, blend: int) -> list[int]:
        """g[14] and g[15]."""
        found, k = [blend, blend], 0
        for dx, dy in _SEARCHED:
            v = self._around.F(dx, dy)
            if min(abs(v - found[0]), abs(v - found[1])) > 4 * self.scale + 16:
                found[k] = v
                k += 1
                if k == 2:
                    break
        return found

    def errors(self, sample: Sample) -> list[int]:
        return [clip(sample.fine - guess, -1 << 29, 1 << 29) for guess in self.g]

    def learn(self, sample: Sample) -> None:
        """Learn from the sample that was entered, and give it its errors."""
        state, x = self._state, self._around.x
        state.miss[x], state.slow_miss[x] = self.miss, self.slow_miss
        if sample.level == 0:
            return
        error = self.errors(sample)
        m = [flog(abs(e) + 8) - 384 for e in error]
        state.miss[x] = [miss + ((new - miss) >> 2) for miss, new in zip(self.miss, m)]
        state.slow_miss[x] += (m[0] - self.slow_miss + 16) >> 5
        sample.errors = error[0], error[1], s32(error[1] - self._part)
        tune(state.phase[x], self._left_errors, sample.errors[2], self.scale)
        tune(state.row_phase, self._upper_errors, error[3], self.scale)
        state.broad.teach(s32(sample.fine - self._w), self.scale + 4 * abs(error[1]))
        state.local.teach(s32(sample.fine - self._slope), self.scale + 2 * abs(error[2]))
