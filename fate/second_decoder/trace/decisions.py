"""Runs and single bits (9.12)."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import mul

from ..arithmetic import ArithmeticDecoder, add, prob, share, total
from ..conventions import sat16
from ..layers import layer
from .guide import Guide
from .inputs import Bits, inputs
from .model import KindModel

_NEAR = [(dx, dy) for dy, a, b in ((0, -2, -1), (-1, -2, 2), (-2, -1, 1), (-3, 0, 0)) for dx in range(a, b + 1)]
"""The places whose bits, from the lowest, are the index of `near`."""


@dataclass(frozen=True)
class Tracer:
    """Reads runs and single bits under the model of one kind."""

    coder: ArithmeticDecoder
    model: KindModel
    guide: Guide

    def run(self, x: int, y: int, c: int, v: int, *, seen: bool, kind: int, start: int) -> int:
        """How many of the c bits from (x, y) on come before the first that differs from v. `kind` is `class`."""
        hazards = [self.guide.hazard(x + j, y) for j in range(c)]
        return self.model.runs.read(self.coder, hazards, self.guide.g, v, seen=seen, kind=kind, start=start)

    def single_bit(self, x: int, y: int, B: Bits, K: Bits, facts: Sequence[int]) -> int:
        """The bit at (x, y). B and K take places relative to it."""
        model = self.model
        units = layer(layer(inputs(self.guide, x, y, B, K, facts), model.first), model.second)
        w = model.near[sum(B(*place) << i for i, place in enumerate(_NEAR))]
        p = prob(total(w) + (sum(map(mul, units, model.out)) >> 5))
        b = self.coder.bit(p)
        e = (b << 16) - p
        add(share(e, 24), w)
        step = (e + 128) >> 8
        model.out = [sat16(weight + ((16 * unit * step + 16384) >> 15)) for weight, unit in zip(model.out, units)]
        return b
