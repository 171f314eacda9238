"""The 320 inputs of the layers (7.9, Inputs)."""

from ...colour import Colour
from ...conventions import clip, log2, s32, sign, u32
from ..common import TAPS
from .guesses import Guesses
from .habits import HABITS, HabitState
from .logs import flog, lc
from .surroundings import Surroundings

_STRIP_STARTS = ((-8, 0), (-3, -1), (-3, -2), (-3, -3), (5, -1), (-11, -1), (-3, -4), (-3, -5))
_STRIPS = [(dx + i, dy) for dx, dy in _STRIP_STARTS for i in range(8)]
_SQUARE = [(dx, dy) for dy in (-1, 0, 1) for dx in (-1, 0, 1)]
_RING = ((0, -3), (-1, -2), (0, -2), (1, -2), (-2, -1), (2, -1), (-3, 0), (-2, 0), (2, 0), (3, 0), (-2, 1), (2, 1),
         (-1, 2), (0, 2), (1, 2), (0, 3))


def _habit(h: list[int], k: int) -> int:
    return h[k] >> (6 if k < 3 else 4)


class Inputs:
    """The inputs of the current sample."""

    def __init__(self, around: Surroundings, guesses: Guesses, habits: HabitState) -> None:
        self._around, self._guesses, self._habits = around, guesses, habits
        self._centre = 16 * guesses.middle + around.ground()
        self._s = max(log2(guesses.scale) - 5, 0)
        self._gain = 4096 // (guesses.scale >> self._s)

    def gather(self, even: bool) -> list[int]:
        area = self._around.area
        inputs = self._of_samples() + self._of_history() + self._of_place(even)
        inputs += self._of_forecast() if area.forecast else [0] * 48
        return inputs + (self._of_colour(area.colour) if area.colour else self._of_ring() if area.tilted else [0] * 16)

    def _squash(self, d: int) -> int:
        d = s32(d)
        return sign(d) * (flog(min(abs(d) >> self._s, 16384) * self._gain + 4096) - 1536) if d else 0

    def _q(self, dx: int, dy: int) -> int:
        return u32(self._around.Q(dx, dy))

    def _of_samples(self) -> list[int]:
        """0..191."""
        strips = [self._around.at(dx, dy) for dx, dy in _STRIPS]
        inputs = [self._squash(v - self._centre) for v in [sample.fine for sample in strips] + self._guesses.g]
        inputs += [self._squash(sample.errors[0]) for sample in strips[:32]]
        return inputs + [256 * sample.facts[k] for k, count in enumerate((5, 3, 2)) for sample in strips[:8 * count]]

    def _of_history(self) -> list[int]:
        """192..243."""
        guesses, habits, x = self._guesses, self._habits, self._around.x
        left, column, right = [habits.columns[x + i] for i in (-1, 0, 1)]
        inputs = [clip(2 * (miss - guesses.miss[0]), -2048, 2047) for miss in [guesses.slow_miss] + guesses.miss[1:]]
        own = column.quick, habits.row.quick, column.steady, habits.row.steady
        inputs += [_habit(h, k) for k in range(HABITS) for h in own]
        inputs += [_habit(h, k) for k in (1, 4, 5) for h in (left.steady, right.steady)]
        known = habits.known(guesses.middle)
        inputs += [habits.hits >> 6, known >> 1]
        return inputs + [2 * (habits.known(guesses.middle + i) - known) for i in (-2, -1, 1, 2)]

    def _of_place(self, even: bool) -> list[int]:
        """244..255."""
        around, miss = self._around, self._guesses.miss[0]
        return [lc(around.at(-1, 0).age), lc(around.at(0, -1).age), lc(around.run(-1, 0)), lc(around.run(0, -1)),
                256 * (around.x == 0), 256 * (around.x == around.area.width - 1), 256 * (around.y == 0), 256,
                512 * even, min(4 * miss, 512), min(miss, 512), miss >> 2]

    def _of_forecast(self) -> list[int]:
        """256..303."""
        around, squash, background = self._around, self._squash, self._around.area.background
        square = [self._q(dx, dy) for dx, dy in _SQUARE]
        pivot = self._q(0, 0) or self._centre
        inputs = [squash(q - (self._centre if place == (0, 0) else pivot)) if q else 0
                  for q, place in zip(square, _SQUARE)]
        inputs += [squash(around.past(dx).drift) for dx in (0, -1, 1)]
        inputs += [squash(around.at(dx, dy).changes[k]) for k in range(2) for dx, dy in ((-1, 0), *TAPS[:9])]
        inputs += [128 if q else -128 for q in square]
        inputs.append(-512 if around.area.tilted else 64 * background.frames if background else 0)
        return inputs + [2 * often for dx in (0, -1) for often in around.past(dx).often]

    def _of_colour(self, colour: Colour) -> list[int]:
        """304..319 with `uses_colour`."""
        Y = {(dx, dy): colour.luma(self._around.x + dx, self._around.y + dy) for dx, dy in _SQUARE}
        inputs = [256 if q == (0, 0) else sign(Y[q] - Y[0, 0]) * lc(abs(Y[q] - Y[0, 0])) for q in _SQUARE]
        inputs += [lc(abs(Y[0, 0] - Y[q])) for q in ((-1, 0), (0, -1), (1, -1), (1, 0), (0, 1))]
        return inputs + [lc(abs(Y[-1, -1] - Y[q])) for q in ((0, -1), (-1, 0))]

    def _of_ring(self) -> list[int]:
        """304..319 in a tilted slice."""
        return [self._squash(q - self._centre) if q else 0 for q in [self._q(dx, dy) for dx, dy in _RING]]
