"""The refinement of regions, and the surfaces and adjustments that follow from it (9.7)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from math import isqrt

from ..conventions import Picture, clip, log2, sat16
from .node import Node, Place, add_clipped
from .planes import Cluster, Plane, centre, limit, moment, unwarp
from .state import Block, Kind


class Origin(IntEnum):
    CLUSTER = 0
    NEW = 1
    FLOOR = 2
    PREDICTED = 3


@dataclass
class Region:
    """A region (9.3). `places` are the valid samples that show it."""

    origin: Origin
    cluster: Cluster | None = None
    places: list[Place] = field(default_factory=list)
    flat: bool = False
    offset: int = 0
    slopes: list[int] = field(default_factory=lambda: [0, 0])


def read_refinement(node: Node, block: Block, region: Region) -> None:
    state, model, coder = node.state, node.state.model, node.state.coder
    n, o, cluster, divided = len(region.places), region.origin, region.cluster, block.divided
    z = (log2(n) + 1) // 2
    if block.kind == Kind.MOVED:
        region.flat = state.bit(model.flat[2, 0])
    elif cluster and (cluster.plane.sx or cluster.plane.sy) and n > 0:
        region.flat = state.bit(model.flat[divided, cluster.number > 7])

    if n > 0 and (state.tools.sdc or o == Origin.NEW) and state.bit(model.moved[o, divided, z]):
        v = 1 + coder.number(model.offset.row(o, z), model.offset_any.row(o))
        region.offset = -v if state.bit(model.downward[o]) else v

    if (state.tools.plane and n > 3 and block.kind != Kind.DIRECTIONAL
            and state.bit(model.tilted[o, divided, z], model.tilted_too[region.offset != 0, region.flat])):
        for axis in range(2):
            least = axis == 1 and region.slopes[0] == 0
            v = least + coder.number(model.slope.row(o == Origin.CLUSTER, axis + least), model.slope_size.row(z))
            region.slopes[axis] = coder.with_sign(v)


def _plane(node: Node, region: Region, new_level: int = 0) -> Plane:
    """The region's plane. A new region starts from `new_level`."""
    def quantum(e: int) -> int:
        return max(16 * node.state.step // isqrt(256 * clip(e, 1, 1 << 23)), 1)

    cx = cy = q = qx = qy = 0
    if region.places:
        xs, ys = [x for x, _ in region.places], [y for _, y in region.places]
        cx, cy = centre(xs), centre(ys)
        q, qx, qy = quantum(len(xs)), quantum(moment(xs, xs)), quantum(moment(ys, ys))

    u, p = region.offset * q, Plane()
    if region.cluster and not region.flat:
        p = region.cluster.plane
        u += p.at(cx, cy)
    elif region.origin != Origin.PREDICTED:
        u += 256 * (region.cluster.level if region.cluster else 0 if region.origin == Origin.FLOOR else new_level)
        if node.state.parameters.perspective:
            p = Plane(pivot=clip(u >> 8, 0, 65535))
    p = p._replace(sx=limit(p.sx + region.slopes[0] * qx), sy=limit(p.sy + region.slopes[1] * qy))
    return p.anchored(u, cx, cy)


def _surface(node: Node, p: Plane) -> Callable[[int, int], int]:
    """The sample that a plane predicts at each place."""
    def curved(x: int, y: int) -> int:
        i = x % 4
        u = p.u(x - i, y)
        return (unwarp(u, p.pivot) * (4 - i) + unwarp(u + 4 * p.sx, p.pivot) * i + 2) // 4

    def straight(x: int, y: int) -> int:
        return clip((p.u(x, y) + 128) >> 8, 0, 65535)

    w, h = node.w, node.h
    reach = (abs(p.at(128 * w, 128 * h) - 256 * p.pivot) + (abs(p.sx) * w + abs(p.sy) * h) // 2) >> 8
    return curved if p.pivot > 0 and reach ** 2 > p.pivot * (node.state.step >> 14) else straight


def predict_surfaces(node: Node, regions: list[Region], shown: Picture, new_level: int) -> Picture:
    """The prediction of a surface block. `new_level` is the level of cluster 0, or else `base`."""
    surfaces = [_surface(node, _plane(node, region, new_level)) for region in regions]
    return [[surfaces[r](x, y) for x, r in enumerate(row)] for y, row in enumerate(shown)]


def adjust(node: Node, region: Region, prediction: Picture) -> Picture:
    """The prediction of a directional or moved block, after its adjustment."""
    p = _plane(node, region)
    return add_clipped(prediction, [[sat16((p.u(x, y) + 128) >> 8) for x in range(node.w)] for y in range(node.h)])
