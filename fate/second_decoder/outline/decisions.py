"""Runs and single bits, and the patches that both kinds have (9.13)."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from operator import add, mul

from ..arithmetic import ArithmeticDecoder, prob, share
from ..conventions import s32, sat16
from ..masks import columns
from .model import KindModel

_QUOTA = 4096

Patch = tuple[int, int | None]
"""A size and a value. The value is None if the slice does not have what the patch needs."""

Window = Callable[[int, int, int], int]
"""m(dy, a, b), or a function like it."""


def window(rows: Mapping[int, int], x: int, v: int) -> Window:
    """m() for the bit in column x. `rows` holds the mask's rows by dy."""
    return lambda dy, a, b: columns(rows[dy] ^ -v, x + a, b - a + 1)


def near(d: int) -> int:
    return d if d < 2 else 2 + (d > 3)


def first_patches(m: Window) -> list[Patch]:
    return [(256, m(0, -3, -2) + 4 * m(-1, -1, 2) + 64 * m(-2, 0, 1)),
            (256, m(0, -5, -2) + 16 * m(-1, -4, -1)),
            (256, m(-1, 0, 7)),
            (256, m(-2, -4, -1) + 16 * m(-3, -4, -1)),
            (256, m(-2, 0, 3) + 16 * m(-3, 0, 3)),
            (128, m(-4, -3, 3))]


@dataclass(frozen=True)
class Outliner:
    """Reads runs and single bits under the model of one kind."""

    coder: ArithmeticDecoder
    model: KindModel

    def run(self, c: int, v: int, *, seen: bool, kind: int, start: int) -> int:
        """How many of c bits come before the first that differs from v. `kind` is `class`."""
        return self.model.runs.read(self.coder, [1] * c, False, v, seen=seen, kind=kind, start=start)

    def single_bit(self, patches: list[Patch], output: int) -> int:
        """Whether the mask differs from its value on the left."""
        model = self.model
        picked = self._pick(patches)
        sums = [0] * 16
        for r in picked:
            sums = list(map(sat16, map(add, sums, model.rows[r])))
        units = [max(t, 0) for t in sums]
        p = prob(s32(sum(map(mul, units, model.out[output]))) >> 9)
        b = self.coder.bit(p)
        e = (b << 16) - p
        if abs(e) < _QUOTA:
            model.owed += abs(e)
            if model.owed < _QUOTA:
                return b
            model.owed -= _QUOTA
            e = _QUOTA if b else -_QUOTA
        self._learn(picked, units, output, e)
        return b

    def _pick(self, patches: list[Patch]) -> list[int]:
        picked, first = [], 0
        for size, value in patches:
            if value is not None:
                assert value < size
                picked.append(first + value)
            first += size
        assert first == len(self.model.rows), "the patches do not own all of the kind's rows"
        return picked

    def _learn(self, picked: list[int], units: list[int], output: int, e: int) -> None:
        rows, o = self.model.rows, self.model.out[output]
        changes = [(weight * share(e, 16) + 16384) >> 15 if unit > 0 else 0 for weight, unit in zip(o, units)]
        for r in picked:
            rows[r] = list(map(sat16, map(add, rows[r], changes)))
        self.model.out[output] = [sat16(weight + ((unit * share(e, 3) + 16384) >> 15))
                                  for weight, unit in zip(o, units)]
