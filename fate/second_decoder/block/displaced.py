"""The prediction of a moved block: its drift and nudges (9.8)."""

from ..conventions import Picture, clip, div, log2, sat16
from .interpolation import moved_samples
from .node import Node, Place
from .state import Motion

_NEIGHBOURS = ((-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1))


class Displaced:
    """A reference, as a block with some motion sees it."""

    def __init__(self, node: Node, motion: Motion) -> None:
        self._node = node
        self.C = moved_samples(node, motion)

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
