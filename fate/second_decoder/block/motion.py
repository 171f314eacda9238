"""Moved blocks: their motion, drift and nudges (9.8)."""

from ..conventions import Picture, clip, div, log2, nearest_sample, sat16
from ..field import Vector
from .node import Flag, Node, Place

_NEIGHBOURS = ((-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1))


def _within_reach(v: int) -> int:
    return clip(v, -2047, 2047)


def _candidates(node: Node) -> list[Vector]:
    state, w, h = node.state, node.w, node.h

    def motions_at(*places: Place) -> list[Vector]:
        return [node.block_at(*place).motion for place in places if node.done(*place)]

    motions = motions_at((-1, h - 1), (w - 1, -1))
    if state.colour:
        u = state.colour.unit(node.x0 + w // 2, node.y0 + h // 2)
        motions += [Vector(_within_reach((u.mv_x + 2) >> 2), _within_reach((u.mv_y + 2) >> 2), r)
                    for r, reference in enumerate(state.references) if reference.distance == u.back]
    motions += motions_at((w, -1))
    motions += [Vector(0, 0, r) for r in range(len(state.references))]
    return list(dict.fromkeys(motions))[:4]


def read_motion(node: Node, is_copy: bool) -> Vector:
    state, model = node.state, node.state.model
    candidates = _candidates(node)
    if is_copy or node.flag(Flag.MERGE):
        i = 0
        while i < len(candidates) - 1 and state.bit(model.merge[i]):
            i += 1
        return candidates[i]
    ref = int(len(state.references) > 1 and state.bit(model.view[0]))
    start = next((candidate for candidate in candidates if candidate.ref == ref), Vector())
    x = _within_reach(start.x + state.coder.signed(model.vector.row(0)))
    y = _within_reach(start.y + state.coder.signed(model.vector.row(1)))
    return Vector(x, y, ref)


class Displaced:
    """A reference, as a block with some motion sees it."""

    def __init__(self, node: Node, motion: Vector) -> None:
        self._node = node
        self._picture = node.state.references[motion.ref].picture
        self._x = node.x0 + motion.x
        self._y = node.state.top + node.y0 + motion.y

    def C(self, x: int, y: int) -> int:
        return nearest_sample(self._picture, self._x + x, self._y + y)

    def _drift(self) -> int:
        node = self._node
        places = [((2 * i + 1) * node.w // 16, -1) for i in range(8)]
        places += [(-1, (2 * i + 1) * node.h // 16) for i in range(8)]
        numbers = sorted(node.sample(x, y) - self.C(x, y) for x, y in places if node.valid(x, y))
        trim = 3 * len(numbers) // 8
        rest = numbers[trim:len(numbers) - trim]
        return div(sum(rest), len(rest)) if rest else 0

    def predict(self, flat: bool) -> Picture:
        drift = 0 if flat else sat16(self._drift())
        return [[clip(self.C(x, y) + drift, 0, 65535) for x in range(self._node.w)] for y in range(self._node.h)]

    def read_nudges(self) -> Picture:
        """What the nudges add to each sample."""
        node, state, model = self._node, self._node.state, self._node.state.model
        e = (state.step >> 8) + state.edge
        recent = [0] * 16
        nudges: dict[Place, int] = {}
        for x, y in node.valid_places:
            here = self.C(x, y)
            steps = [self.C(x + dx, y + dy) - here for dx, dy in _NEIGHBOURS]
            left, above, right, below = steps[:4]
            change = max(left, right, above, below, key=abs)
            if abs(change) <= e:
                continue
            across = [2 * abs(step) > abs(change) for step in steps]
            shape = sum(bit << k for k, bit in enumerate(across))
            sides = shape & 15
            t = 0
            for k in (0, 1, 4, 5):
                dx, dy = _NEIGHBOURS[k]
                t = 3 * t + (1 + across[k] if (x + dx, y + dy) in nudges else 0)
            b = state.coder.adapt(40, model.nudge_shape[shape], model.nudge_before[sides, t],
                                  model.nudge_last[recent[sides], min(log2(abs(change) // e), 3)])
            recent[sides] = 1 + b
            if b:
                nudges[x, y] = change
        return [[nudges.get((x, y), 0) for x in range(node.w)] for y in range(node.h)]
