"""The contour of a traced slice, which parts a block between its two main colours (9.12)."""

from operator import mul

from ..colour import Components
from ..conventions import Picture, div
from .guide import SCALE, Guide


def traced_contour(guide: Guide, x0: int, y0: int, w: int, h: int) -> Picture:
    """The mask of a block, before it may be turned over (9.6)."""
    block = [[guide.at(x0 + x, y0 + y) for x in range(w)] for y in range(h)]
    axis = _axis([C for row in block[::2] for C in row[::2]])
    t = [[sum(map(mul, axis, C)) for C in row] for row in block]
    middle = _middle([v for row in t for v in row])
    return [[int(v > middle) for v in row] for row in t]


def _axis(samples: list[Components]) -> list[int]:
    q = [[SCALE[k] * C[k] for C in samples] for k in range(3)]
    V = [[len(samples) * sum(map(mul, a, b)) - sum(a) * sum(b) for b in q] for a in q]
    j = max(range(3), key=lambda k: V[k][k])
    return [div(16 * SCALE[k] * V[j][k], V[j][j] + 1) for k in range(3)]


def _mean(values: list[int]) -> int:
    return div(sum(values), len(values))


def _middle(t: list[int]) -> int:
    middle = _mean(t)
    for _ in range(2):
        above, others = [v for v in t if v > middle], [v for v in t if v <= middle]
        if above and others:
            middle = div(_mean(above) + _mean(others), 2)
    return middle
