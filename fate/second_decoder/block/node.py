"""A node, its surroundings and its flags (9.2)."""

from enum import IntEnum
from functools import cached_property

from ..colour import Colour
from ..conventions import Picture, clip, log2, sign3
from ..header import INHERIT_ADAPTIVE
from .state import Block, SliceState

Place = tuple[int, int]


class Flag(IntEnum):
    """The entries of a node's rows of weights."""

    SPLIT, QUAD, VERTICAL, TERNARY, INTER, SKIP, COPY, COPY_SURFACE, COPY_PLANAR, COPY_VERTICAL = range(10)
    SURFACE, DIVIDED, FREE, CONTOUR, THIRD, RESIDUAL = range(10, 16)
    PROBABLE, PLANAR, MERGE, NUDGED = range(19, 23)


def add_clipped(samples: Picture, changes: Picture) -> Picture:
    """One stage of a block's reconstruction (9.3)."""
    return [[clip(a + b, 0, 65535) for a, b in zip(*rows)] for rows in zip(samples, changes)]


class Node:
    """A rectangle of a tree. Places are relative to its corner."""

    def __init__(self, state: SliceState, x0: int, y0: int, w: int, h: int, depth: int) -> None:
        self.state = state
        self.x0, self.y0, self.w, self.h, self.depth = x0, y0, w, h, depth
        self.lw, self.lh = log2(w), log2(h)
        self.z = (self.lw + self.lh - 4) // 2
        self.count = sum(sum(row[x0:x0 + w]) for row in state.valid[y0:y0 + h])

    def sample(self, x: int, y: int) -> int:
        """S."""
        assert self.done(x, y)
        return self.state.samples[self.y0 + y][self.x0 + x]

    def valid(self, x: int, y: int) -> bool:
        state, x, y = self.state, self.x0 + x, self.y0 + y
        return 0 <= x < state.width and 0 <= y < state.height and state.valid[y][x] == 1

    def done(self, x: int, y: int) -> bool:
        return ((self.x0 + x) // 4, (self.y0 + y) // 4) in self.state.blocks

    def block_at(self, x: int, y: int) -> Block:
        return self.state.blocks[(self.x0 + x) // 4, (self.y0 + y) // 4]

    @cached_property
    def valid_places(self) -> list[Place]:
        """The node's valid samples, in raster order."""
        return [(x, y) for y, row in enumerate(self.state.valid[self.y0:self.y0 + self.h])
                for x, valid in enumerate(row[self.x0:self.x0 + self.w]) if valid]

    @property
    def base(self) -> int:
        if self.x0 > 0:
            return self.sample(-1, 0)
        if self.y0 > 0:
            return self.sample(0, -1)
        return (self.state.parameters.last_level << self.state.parameters.shift) >> 1

    def store(self, block: Block, samples: Picture) -> None:
        """Make the node a block that is done."""
        for y, row in enumerate(samples, self.y0):
            self.state.samples[y][self.x0:self.x0 + self.w] = row
        for y in range(self.y0, self.y0 + self.h, 4):
            for x in range(self.x0, self.x0 + self.w, 4):
                self.state.blocks[x // 4, y // 4] = block

    def flag(self, entry: int) -> bool:
        """FLAG."""
        return self.state.coder.adapt(16, *[(row, entry) for row in self._rows]) == 1

    @cached_property
    def _rows(self) -> list[list[int]]:
        state, model, S = self.state, self.state.model, self.sample
        w, h, lw, lh, count = self.w, self.h, self.lw, self.lh, self.count

        def rough(d: int) -> int:
            return (8 * d > state.edge) + (d > state.edge) + (d > 4 * state.edge)

        area = (lw + lh > 6) + (lw + lh > 9)
        cover = 0 if count == w * h else 1 + (4 * count < 3 * w * h) + (4 * count < w * h)
        rt = st = bt = rl = sl = bl = 1
        if self.y0 > 0:
            rt = rough(max(abs(S(x, -1) - S(x - 1, -1)) for x in range(self.x0 == 0, w)))
            st, bt = sign3(self.block_at(0, -1).w - w), self.block_at(0, -1).busy
        if self.x0 > 0:
            rl = rough(max(abs(S(-1, y) - S(-1, y - 1)) for y in range(self.y0 == 0, h)))
            sl, bl = sign3(self.block_at(-1, 0).h - h), self.block_at(-1, 0).busy
        rows = [model.by_size.row(15 * (lw - 2) + 3 * (lh - 2) + min(self.depth, 2)),
                model.by_border.row(16 * area + 4 * rt + rl),
                model.by_neighbours.row(27 * sl + 9 * st + 3 * bl + bt),
                model.by_cover.row(4 * area + cover)]
        if state.colour and state.parameters.inherit == INHERIT_ADAPTIVE:
            rows.append(model.by_colour.row(40 * min(self.z, 3) + self._colour_context(state.colour)))
        return rows

    def _colour_context(self, colour: Colour) -> int:
        k = min(self.lw, self.lh)
        squares = [colour.metrics(k, x, y)
                   for y in range(self.y0, min(self.y0 + self.h, self.state.height), 1 << k)
                   for x in range(self.x0, min(self.x0 + self.w, self.state.width), 1 << k)]
        gradient, direction, _ = max(squares, key=lambda m: m.gradient)
        strength = (gradient > 12) + (gradient > 30) + (gradient > 80) + (gradient > 200)
        way = 0 if direction == 0 else 1 if abs(direction - 10) <= 4 else 2 if abs(direction - 26) <= 4 else 3
        return 8 * strength + 2 * way + (colour.unit(self.x0 + self.w // 2, self.y0 + self.h // 2).size < k)
