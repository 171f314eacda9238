"""Fields of vectors (4.4)."""

from typing import NamedTuple

from .arithmetic import ArithmeticDecoder, Weights
from .conventions import ceil_div, clip


class Vector(NamedTuple):
    """A displacement in whole samples, and the reference that it points into."""

    x: int = 0
    y: int = 0
    ref: int = 0


Field = list[list[Vector]]
"""The vector of sample (x, y) is field[y // 64][x // 64]."""


def read_field(coder: ArithmeticDecoder, width: int, height: int, refs: int) -> Field:
    def part(v: int) -> int:
        return clip(v + coder.with_sign(min(coder.golomb(0), 510)), -255, 255)

    changes, other = Weights(1), Weights(1)
    field: Field = []
    for _ in range(ceil_div(height, 64)):
        vector = field[-1][0] if field else Vector()
        row = []
        for _ in range(ceil_div(width, 64)):
            if coder.adapt(384, changes[0]):
                ref = coder.adapt(384, other[0]) if refs == 2 else 0
                vector = Vector(part(vector.x), part(vector.y), ref)
            row.append(vector)
        field.append(row)
    return field
