"""Polishing (9.10)."""

from operator import mul

from .. import trained
from ..conventions import Picture, clip, padded, s16
from .state import TREE, Kind, SliceState

_OFFSETS = ((1, 0), (0, 1), (1, 1), (-1, 1), (2, 0), (0, 2), (2, 2), (-2, 2), (4, 0), (0, 4), (7, 0), (0, 7))
_TAPS = [(way * dx, way * dy) for dx, dy in _OFFSETS for way in (1, -1)]
_RADIUS = 7


def _polished_trees(state: SliceState) -> set[tuple[int, int]]:
    return {(4 * x // TREE, 4 * y // TREE) for (x, y), block in state.blocks.items()
            if block.kind != Kind.EMPTY and not block.is_moved_copy}


def polished(state: SliceState, picture: Picture, polish: int) -> Picture:
    """The new S, from the deblocked one over W by H."""
    scale = 32512 // clip(state.parameters.step_of(state.parameters.frame_qp) >> 9, 1, 4064)
    most = 32512 // scale
    S, trees, units = padded(picture, _RADIUS), _polished_trees(state), trained.polish_units()

    def sample(x: int, y: int) -> int:
        here = S[y][x]
        d = [(clip(S[y + dy][x + dx] - here, -most, most) * scale + 128) >> 8 for dx, dy in _TAPS]
        t = s16(sum([(clip(s16(sum(map(mul, weights, d))), -64 * limit, 64 * limit) * gain + 64) >> 7
                     for weights, limit, gain in units]))
        return clip(here + ((t * most * polish + 16384) >> 15), 0, 65535)

    return [[sample(_RADIUS + x, _RADIUS + y) if (x // TREE, y // TREE) in trees else v for x, v in enumerate(row)]
            for y, row in enumerate(picture)]
