"""Directions: their syntax and their prediction (9.4)."""

from ..colour import NOT_INTRA
from ..conventions import Picture, sign
from ..header import INHERIT_ADAPTIVE, INHERIT_ALWAYS, INHERIT_GRADIENT, INHERIT_OFF
from .node import Flag, Node, Place

PLANAR, DC = 0, 1
SLOPES = (0, 1, 2, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 26, 29, 32)


def _offer(node: Node) -> tuple[int | None, int]:
    """The direction that the colour offers, if any, and `trust`."""
    colour, inherit = node.state.colour, node.state.parameters.inherit
    if colour is None or inherit == INHERIT_OFF:
        return None, 0
    u = colour.unit(node.x0, node.y0)
    m = colour.metrics(u.size, node.x0, node.y0)
    k = (node.lw + node.lh) // 2
    d = m.direction if u.mode == NOT_INTRA else u.mode
    if d > 1:
        d = 2 * d - 2
    if inherit == INHERIT_ALWAYS:
        offered = True
    elif inherit == INHERIT_ADAPTIVE:
        offered = d > 1
    else:
        threshold = node.state.parameters.threshold[k - 2]
        offered = threshold == 0 or (m.gradient if inherit == INHERIT_GRADIENT else m.dominance) > threshold
    trust = 3 * (u.size >= k) + (m.gradient > 24) + (m.direction != 0 and abs(2 * m.direction - 2 - d) <= 2)
    return d if offered else None, trust


def _probable(node: Node, d: int | None, fine: int) -> list[int]:
    """The list of six probable directions."""
    a = node.block_at(-1, node.h - 1).direction if node.x0 else 0
    b = node.block_at(node.w - 1, -1).direction if node.y0 else 0
    if a in (0, b):
        a, b = b, 0
    if d is not None and d > 0 and d != a and node.state.parameters.inherit != INHERIT_ADAPTIVE:
        a, b = min(a, d), max(a, d)
    turns = [2 + (e + 62 + by) % 64 for e in (a, b) if e > 1 for by in (-fine, fine)]
    return list(dict.fromkeys([0, a, b, *turns, 50, 18, 1, 34, 66]))[:6]


def read_direction(node: Node) -> int:
    state, model = node.state, node.state.model
    fine = 1 if state.tools.angular67 else 2
    d, trust = _offer(node)
    listed = _probable(node, d, fine)
    adaptive = state.parameters.inherit == INHERIT_ADAPTIVE
    if adaptive and d is not None and state.bit(model.inherited[d in listed, trust]):
        return d
    if node.flag(Flag.PLANAR):
        return PLANAR
    if node.flag(Flag.PROBABLE):
        for r in range(1, 5):
            if state.bit(model.probable[listed[1] > 1 and listed[1] != 50, r],
                         model.probable_inherited[0 if d is None else 1 + (d == listed[r])]):
                return listed[r]
        return listed[5]
    others = [direction for direction in [DC] + list(range(2, 67, fine)) if direction not in listed]
    return others[state.coder.uniform(len(others))]


def _line(node: Node, places: list[Place]) -> list[int]:
    """T or L."""
    line = [node.sample(-1, -1) if node.x0 and node.y0 else node.base]
    for place in places:
        if not node.done(*place):
            break
        line.append(node.sample(*place))
    return line + line[-1:] * (node.w + node.h + 2 - len(line))


def _angular(T: list[int], L: list[int], w: int, h: int, away: int, sharp: int) -> Picture:
    """The prediction from the top. Samples that differ by more than `sharp` are not blended."""
    angle = sign(away) * SLOPES[abs(away)]

    def ref(k: int) -> int:
        return T[k] if k >= 0 else L[min((-k * (8192 // -angle) + 128) >> 8, h)]

    rows = []
    for y in range(h):
        whole, f = divmod((y + 1) * angle, 32)
        line = [ref(1 + x + whole) for x in range(w + 1)]
        rows.append([(a if f < 16 else b) if abs(b - a) > sharp else a + (((b - a) * f + 16) >> 5)
                     for a, b in zip(line, line[1:])])
    return rows


def predict_direction(node: Node, direction: int) -> Picture:
    w, h = node.w, node.h
    T = _line(node, [(i, -1) for i in range(w + h)])
    L = _line(node, [(-1, i) for i in range(w + h)])
    if direction == PLANAR:
        return [[(((h - 1 - y) * T[1 + x] + (y + 1) * L[1 + h]) * w
                  + ((w - 1 - x) * L[1 + y] + (x + 1) * T[1 + w]) * h + w * h) >> (node.lw + node.lh + 1)
                 for x in range(w)] for y in range(h)]
    if direction == DC:
        return [[(sum(T[1:w + 1]) + sum(L[1:h + 1]) + (w + h) // 2) // (w + h)] * w] * h
    sharp = min(4 * (node.state.step >> 8), 32767) if node.state.tools.edges else 32767
    if direction >= 34:
        return _angular(T, L, w, h, direction - 50, sharp)
    return [list(row) for row in zip(*_angular(L, T, h, w, 18 - direction, sharp))]
