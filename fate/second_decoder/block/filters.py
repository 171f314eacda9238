"""The syntax of the filters, deblocking and the Wiener filter (9.10)."""

from dataclasses import dataclass

from ..conventions import Picture, ceil_div, clip, padded, sat16
from .polish import polished
from .state import TREE, Block, Kind, SliceState

_OFFSETS = ((1, 0), (0, 1), (1, 1), (-1, 1), (2, 0), (0, 2), (2, 1), (-2, 1), (1, 2), (-1, 2), (3, 0), (0, 3))
_RADIUS = 3


@dataclass(frozen=True)
class _Wiener:
    most: int
    coefficients: list[int]

    def filter(self, S: Picture, x: int, y: int) -> int:
        """v, at a place of a picture that has a margin."""
        here, most = S[y][x], self.most
        total = sum([c * (clip(S[y + dy][x + dx] - here, -most, most) + clip(S[y - dy][x - dx] - here, -most, most))
                     for c, (dx, dy) in zip(self.coefficients, _OFFSETS) if c])
        return clip(here + sat16((128 + total) >> 8), 0, 65535)


def _read_wiener(state: SliceState) -> _Wiener:
    coder, parameters = state.coder, state.parameters
    most = clip((parameters.step_of(parameters.frame_qp) << coder.uniform(8)) >> 13, 1, 16383)
    return _Wiener(most, [4 * coder.with_sign(min(coder.golomb(1), 63)) for _ in _OFFSETS])


def _read_choices(state: SliceState, filters: int) -> dict[tuple[int, int], int]:
    choices: dict[tuple[int, int], int] = {}
    for y in range(ceil_div(state.height, TREE)):
        for x in range(ceil_div(state.width, TREE)):
            a, b = choices.get((x - 1, y), 0), choices.get((x, y - 1), 0)
            n = 0
            while n < filters and state.coder.adapt(128, state.model.filtered[n, (a > n) + (b > n)]):
                n += 1
            choices[x, y] = n
    return choices


def _is_deblocked(before: Block, after: Block) -> bool:
    if before is after or Kind.EMPTY in (before.kind, after.kind):
        return False
    return not (before.is_moved_copy and after.is_moved_copy)


def _deblock(state: SliceState, strength: int, dx: int, dy: int) -> None:
    """Filter the boundaries that are crossed in the direction (dx, dy)."""
    for y in range(4 * dy, state.height, 4):
        for x in range(4 * dx, state.width, 4):
            before, after = state.blocks[x // 4 - dx, y // 4 - dy], state.blocks[x // 4, y // 4]
            if _is_deblocked(before, after):
                np, nq = [min((block.w if dx else block.h) // 4, 4) for block in (before, after)]
                most = (state.parameters.step_of(after.qp) * strength ** 2) >> 13
                for line in range(4):
                    _deblock_line(state.samples, x + line * dy, y + line * dx, dx, dy, np, nq, most)


def _deblock_line(S: Picture, x: int, y: int, dx: int, dy: int, np: int, nq: int, most: int) -> None:
    """Filter one line across a boundary. q0 lies at (x, y)."""
    def change(i: int, amount: int) -> None:
        S[y + i * dy][x + i * dx] = clip(S[y + i * dy][x + i * dx] + amount, 0, 65535)

    p1, p0, q0, q1 = [S[y + i * dy][x + i * dx] for i in range(-2, 2)]
    gap = 3 * (q0 - p0) - (q1 - p1)
    if 3 <= abs(gap) <= most:
        s = (gap * (32768 // (np + nq))) >> 8
        for i in range(np):
            change(-1 - i, (s * (2 * np - 1 - 2 * i) + 256) >> 9)
        for i in range(nq):
            change(i, -((s * (2 * nq - 1 - 2 * i) + 256) >> 9))


def decode_filters(state: SliceState) -> Picture:
    """Read and apply the filters. The result is v, over W by H."""
    strength = state.coder.uniform(8) if state.tools.deblock else 0
    polish = state.coder.uniform(8) if state.tools.smooth else 0
    filters = [_read_wiener(state) for _ in range(state.coder.uniform(4) if state.tools.wiener else 0)]
    choices = _read_choices(state, len(filters))
    _deblock(state, strength, 1, 0)
    _deblock(state, strength, 0, 1)

    picture = [row[:state.width] for row in state.samples[:state.height]]
    if polish:
        picture = polished(state, picture, polish)
    S = padded(picture, _RADIUS)
    for y, row in enumerate(picture):
        for x in range(state.width):
            if n := choices[x // TREE, y // TREE]:
                row[x] = filters[n - 1].filter(S, _RADIUS + x, _RADIUS + y)
    return picture
