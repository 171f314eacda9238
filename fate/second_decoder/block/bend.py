"""The bend of a block: its bit (9.3), and how it closes the gaps to the neighbours (9.7)."""

from functools import cache

from ..conventions import Picture, clip, sat16
from .node import Node, add_clipped
from .state import Block, Kind


def read_bent(node: Node, block: Block) -> bool:
    state, model = node.state, node.state.model
    if not (state.tools.smooth and block.kind in (Kind.DIRECTIONAL, Kind.MOVED) and (node.x0 > 0 or node.y0 > 0)):
        return False
    n = (node.x0 > 0 and node.block_at(-1, 0).bent) + (node.y0 > 0 and node.block_at(0, -1).bent)
    return state.bit(model.bent[block.is_copy, block.kind == Kind.MOVED, node.z], model.bent_near[n])


@cache
def _fades(n: int) -> list[int]:
    """fade(n, i) for each i below n."""
    fades = [8192]
    for _ in range(n):
        fades.append((fades[-1] * (65536 - 65536 // (n + 2))) >> 16)
    return fades[1:]


def bend(node: Node, P: Picture) -> Picture:
    """The block so far, after its bend."""
    S, valid = node.sample, node.valid
    most = min(node.state.step >> 5, 32767)
    across, down = _fades(node.w), _fades(node.h)
    top = [clip(3 * (S(x, -1) - P[0][x]) - S(x, -2) + P[1][x], -most, most)
           if valid(x, -1) and valid(x, 0) else 0 for x in range(node.w)]
    left = [clip(3 * (S(-1, y) - P[y][0]) - S(-2, y) + P[y][1] - ((top[0] * down[y]) >> 13), -most, most)
            if valid(-1, y) and valid(0, y) else 0 for y in range(node.h)]
    return add_clipped(P, [[sat16((8192 + top[x] * down[y] + left[y] * across[x]) >> 14) for x in range(node.w)]
                           for y in range(node.h)])
