"""The motion of a moved block: its candidates and syntax (9.8)."""

from ..conventions import clip
from .node import Flag, Node, Place
from .state import BOTH, SCENE, Motion, SliceState


def _whole(v: int) -> int:
    return (v + 2) & -4


def _within_reach(x: int, y: int, ref: int) -> Motion:
    return Motion(clip(x, -8188, 8188), clip(y, -8188, 8188), ref)


def _choices(state: SliceState) -> list[int]:
    return [*range(len(state.references))] + [SCENE] * bool(state.scene) + [BOTH] * state.looks_ahead


def _candidates(node: Node) -> list[Motion]:
    state, w, h, video = node.state, node.w, node.h, node.state.tools.video

    def motions_at(*places: Place) -> list[Motion]:
        return [node.block_at(*place).motion for place in places if node.done(*place)]

    motions = motions_at((-1, h - 1), (w - 1, -1))
    if state.colour:
        u = state.colour.unit(node.x0 + w // 2, node.y0 + h // 2)
        x, y = (u.mv_x, u.mv_y) if video else (_whole(u.mv_x), _whole(u.mv_y))
        motions += [_within_reach(x, y, r) for r, other in enumerate(state.references) if other.distance == u.back]
    if state.scene:
        motions.append(Motion(0, 0, SCENE))
    motions += motions_at((w, -1))
    if state.looks_ahead:
        motions.append(Motion(0, 0, BOTH))
    motions += [Motion(0, 0, r) for r in range(len(state.references))]
    return list(dict.fromkeys(motions))[:5 if video else 4]


def _from(state: SliceState, candidates: list[Motion], ref: int) -> Motion:
    """`from`."""
    for candidate in candidates:
        if candidate.ref == ref:
            return candidate
    if state.looks_ahead and ref != SCENE:
        for x, y, other in candidates:
            if other != SCENE:
                return Motion(-x, -y, ref) if (other == 1) != (ref == 1) else Motion(x, y, ref)
    return Motion(0, 0, ref)


def _read_merged(node: Node, candidates: list[Motion]) -> Motion:
    state, model = node.state, node.state.model
    for i, candidate in enumerate(candidates[:-1]):
        if not state.bit(model.merge_like[i, candidate.ref, (node.z + 1) // 2] if state.tools.video
                         else model.merge[i]):
            return candidate
    return candidates[-1]


def _read_whole(state: SliceState, candidates: list[Motion]) -> Motion:
    """A motion that is spelled out, without `video`."""
    ref = int(len(state.references) > 1 and state.bit(state.model.view[0]))
    start = _from(state, candidates, ref)
    dx, dy = [state.coder.signed(state.model.vector.row(axis)) for axis in range(2)]
    return _within_reach(start.x + 4 * dx, start.y + 4 * dy, ref)


def _read_choice(state: SliceState, like: int) -> int:
    """`ref`, where that of candidate 0 is `like`."""
    choices, row = _choices(state), bool(state.scene) + 2 * state.looks_ahead
    for ref in choices[:-1]:
        if not state.bit(state.model.choice[row, ref], state.model.choice_like[like, ref]):
            return ref
    return choices[-1]


def _read_fine(node: Node, candidates: list[Motion]) -> Motion:
    """A motion that is spelled out, with `video`."""
    state, model = node.state, node.state.model
    ref = _read_choice(state, candidates[0].ref)
    start = _from(state, candidates, ref)
    f = state.bit(model.fine[(start.x | start.y) & 3 != 0, node.z])
    dx = state.coder.signed(model.fine_vector.row(f, 0), model.vector_after.row(0))
    dy = state.coder.signed(model.fine_vector.row(f, 1), model.vector_after.row(1 + (abs(dx) > 1)))
    if f:
        return _within_reach(start.x + dx, start.y + dy, ref)
    return _within_reach(_whole(start.x) + 4 * dx, _whole(start.y) + 4 * dy, ref)


def read_motion(node: Node, is_copy: bool) -> Motion:
    candidates = _candidates(node)
    if is_copy or node.flag(Flag.MERGE):
        return _read_merged(node, candidates)
    return _read_fine(node, candidates) if node.state.tools.video else _read_whole(node.state, candidates)
