"""The network's inputs for a single bit (9.12)."""

from collections.abc import Callable, Sequence

from ..colour import Components
from ..conventions import clip
from .guide import SCALE, Guide, contrast

Bits = Callable[[int, int], int]
"""A bit for each place."""


def _places(left: int, *reaches: int) -> list[tuple[int, int]]:
    """So many places on the left, then the rows above from the nearest on, each reaching so far to both sides."""
    above = [(dx, -up) for up, reach in enumerate(reaches, 1) for dx in range(-reach, reach + 1)]
    return [(dx, 0) for dx in range(-left, 0)] + above


_KNOWN = _places(4, 4, 4, 3, 2)
_SAMPLED = _places(3, 3, 3, 2)
_WINDOW = [(dx, dy) for dy in range(-2, 3) for dx in range(-2, 3) if abs(dx) + abs(dy) < 4]
_DIAMOND = [(dx, dy) for dx, dy in _WINDOW if abs(dx) + abs(dy) <= 2]


def inputs(guide: Guide, x: int, y: int, B: Bits, K: Bits, facts: Sequence[int]) -> list[int]:
    bits = [*[B(*place) for place in _KNOWN], *[K(*place) for place in _WINDOW], *facts, 1]
    return [256 * bit for bit in bits] + _sides(guide, x, y, B) + _gradients(guide, x, y)


def _sides(guide: Guide, x: int, y: int, B: Bits) -> list[int]:
    """Inputs 64 to 85."""
    groups: tuple[list[Components], list[Components]] = [], []
    for dx, dy in _SAMPLED:
        groups[B(dx, dy)].append(guide.at(x + dx, y + dy))
    if not all(groups):
        return [0] * (len(_WINDOW) + 1)
    m = [[4 * sum(component) // len(group) for component in zip(*group)] for group in groups]
    s = [SCALE[k] * (m[1][k] - m[0][k]) for k in range(3)]
    gain = (1 << 29) // (512 + sum(d * d for d in s))

    def side(C: Components) -> int:
        along = sum(SCALE[k] * s[k] * (8 * C[k] - m[0][k] - m[1][k]) for k in range(3))
        return clip((along * gain) >> 21, -512, 511)

    return [side(guide.at(x + dx, y + dy)) for dx, dy in _WINDOW] + [2 * contrast(sum(map(abs, s)) >> 2)]


def _gradients(guide: Guide, x: int, y: int) -> list[int]:
    """Inputs 86 to 111."""
    return [2 * measure(x + dx, y + dy) - 128 if guide.g else 0
            for dx, dy in _DIAMOND for measure in (guide.across, guide.down)]
