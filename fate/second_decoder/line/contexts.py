"""The model of the tables and network methods, and a sample's contexts in it (7.6)."""

from collections.abc import Callable

from ..arithmetic import Weight, Weights
from ..conventions import clip, lg4, s32, sign3, sign5, sign7, u32
from .common import FORECAST_TAPS, NAMED_NEIGHBOURS, TAPS, Preamble, forecast_steps, luma_context
from .surroundings import Surroundings, gap


class TablesModel:
    def __init__(self) -> None:
        self.shape = Weights(343, 8)
        self.trend = Weights(729, 8)
        self.state = Weights(9, 40, 8)
        self.before = Weights(376, 8)
        self.beside = Weights(729, 8)
        self.cross = Weights(8, 8)
        self.size = Weights(2, 20, 16)
        self.spread = Weights(2, 36, 16)
        self.span = Weights(64)
        self.span_aid = Weights(24)
        self.hole_near = Weights(256, 4)
        self.hole_far = Weights(128, 8)
        self.hole_slope = Weights(49, 14)
        self.hole_before = Weights(512)
        self.hole_colour = Weights(324)


Chooser = Callable[["Contexts", int], int]
"""Gives `chosen` for `linear`, and may add guesses."""


class Contexts:
    """The prediction and the rows of the current sample. `nears` is `near` at the 8 columns of its span."""

    def __init__(self, around: Surroundings, model: TablesModel, preamble: Preamble, choose: Chooser,
                 nears: list[int], broken: bool) -> None:
        self.around, self._model, self._preamble, self.broken = around, model, preamble, broken
        self.w, self.n, self.nw, self.ne, self.ww, self.nn = [around.at(dx, dy).value for dx, dy in NAMED_NEIGHBOURS]
        w, n = self.w, self.n
        self.near = nears[around.x % len(nears)]
        self._has_far = any(nears)
        h3 = self.hl(1) + 2 * (self.near & 3)
        self.h2 = h3 & 3
        self._state = 8 if broken else h3
        self._slopes = 7 * around.facts(0, -1).slope + around.facts(1, -1).slope
        self.median = u32(w + clip(s32(n - self.nw), min(s32(n - w), 0), max(s32(n - w), 0)))
        running = (around.running[around.x >> 1] + around.running[(around.x >> 1) + 1]) >> 2

        self.guesses: list[int] = []
        self.sizes: list[int] = []
        """around(Z0), around(Z1) and so on."""
        if preamble.smooth:
            linear = self._linear()
            self.guesses = [u32(w + ((linear + 8) >> 4)), self.median]
            self.sizes = around.around()
            chosen = choose(self, linear)
            self.prediction = u32(w + ((chosen + 8) >> 4))
            self.fraction = ((chosen + 8) & 15) - 8
            self.local = lg4(self.sizes[0] + 7) - 12
            self.expected = (self.local + running) >> 1
            self.rows = self._smooth_rows()
        else:
            self.prediction = self.median
            self.fraction = 0
            self.local = lg4(gap(w, self.nw) + gap(n, self.nw) + gap(self.ne, n))
            self.expected = running
            self.rows = self._step_rows()
        if around.area.aided:
            self.rows += [model.before.row(self._before()), model.beside.row(self._beside())]

    def hl(self, k: int) -> bool:
        return self._preamble.holes and self.around.x - k >= 0 and self.around.at(-k, 0).level == 0

    def _linear(self) -> int:
        at, Q = self.around.at, self.around.Q
        total = sum([c * (at(dx, dy).value - self.w) for c, (dx, dy) in zip(self._preamble.coef, TAPS)])
        total += sum([c * (Q(dx, dy) - Q(-1, 0)) for c, (dx, dy) in zip(self._preamble.forecast_coef, FORECAST_TAPS)])
        return s32(total) >> 6

    def _step_rows(self) -> list[list[int]]:
        def way(dx: int) -> int:
            return sign3(self.around.facts(dx, -1).slope - 3)

        def rise(dx: int) -> int:
            return self.around.facts(dx, -1).rise

        busy = sum(v != 1 for v in (way(-1), way(2), way(3), rise(-2), rise(0), rise(1), rise(2), rise(3)))
        down = s32(self.w - self.nw)
        trend = 243 * rise(0) + 81 * rise(1) + 27 * way(2) + 9 * way(0) + 3 * sign3(down) + sign3(s32(self.w - self.ww))
        return [self._model.shape.row(7 * self._slopes + sign7(down)),
                self._model.trend.row(trend),
                self._model.state.row(self._state, 3 * busy + rise(-1))]

    def _smooth_rows(self) -> list[list[int]]:
        p = self.prediction
        trend = 25 * min(self.local >> 1, 8) + 5 * sign5(s32(self.w - p)) + sign5(s32(self.n - p))
        return [self._model.shape.row(16 * min(self.expected, 20) + self.fraction + 8),
                self._model.trend.row(trend),
                self._model.state.row(self._state, min(self.local, 39))]

    def _before(self) -> int:
        around, w, n, p = self.around, self.w, self.n, self.prediction
        if around.area.forecast is None or around.P(0, 0) == 0:
            return 375
        s = max(self.expected // 4 - 1, 0) if self._preamble.smooth else 0
        here, left, up = around.Q(0, 0), around.Q(-1, 0), around.Q(0, -1)
        return (125 * ((left == w) + (up == n)) + 25 * sign5(s32(here - p) >> s)
                + 5 * sign5(s32(w + here - left - p) >> s) + sign5(s32(n + here - up - p) >> s))

    def _beside(self) -> int:
        around, w, n, p = self.around, self.w, self.n, self.prediction
        if around.area.colour:
            return 3 * luma_context(around.area.colour, around.x, around.y) + (0 if w == n else 1 if p == w else 2)
        return 3 * forecast_steps(around.P) + sign3(s32(n - w))

    def hole_weights(self) -> list[Weight]:
        """The weights of `hole_bit`."""
        around, area, model, hl = self.around, self.around.area, self._model, self.hl
        far = 127 if self.broken else around.far() if self._has_far else 0
        weights = [model.hole_near[self.near, hl(1) + 2 * hl(2)],
                   model.hole_far[far, hl(1) + 2 * hl(3) + 4 * hl(4)],
                   model.hole_slope[self._slopes, 2 * sign7(s32(self.w - self.n)) + hl(1)]]
        if area.aided:
            a = b = 0
            if area.forecast:
                places = (0, 0), (-1, 0), (0, -1), (1, 0), (0, 1), (1, -1)
                zeros = sum((around.P(dx, dy) == 0) << i for i, (dx, dy) in enumerate(places))
                a = self.h2 + 4 * zeros + 64 * (self.near & 4)
            if area.colour:
                b = 4 * luma_context(area.colour, around.x, around.y) + self.h2
            weights += [model.hole_before[a], model.hole_colour[b]]
        return weights
