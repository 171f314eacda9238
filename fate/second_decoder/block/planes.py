"""Planes and clusters (9.5)."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..conventions import clip, div
from .node import Node


class Plane(NamedTuple):
    value: int = 0
    sx: int = 0
    sy: int = 0
    pivot: int = 0

    def u(self, x: int, y: int) -> int:
        return self.value + x * self.sx + y * self.sy

    def at(self, cx: int, cy: int) -> int:
        return self.value + ((self.sx * cx + self.sy * cy) >> 8)

    def anchored(self, u: int, cx: int, cy: int) -> "Plane":
        return self._replace(value=clip(u - ((self.sx * cx + self.sy * cy) >> 8), -(1 << 27), 1 << 27))


@dataclass(frozen=True, eq=False)
class Cluster:
    """Two clusters are equal only if they are the same one."""

    number: int
    level: int
    plane: Plane


class _Point(NamedTuple):
    x: int
    y: int
    s: int


def limit(s: int) -> int:
    return clip(s, -(1 << 21), 1 << 21)


def warp(s: int, pivot: int) -> int:
    return s if pivot == 0 else (256 * s - (256 * (s - pivot)) ** 2 // max(256 * s, 64 * pivot)) >> 8


def unwarp(u: int, pivot: int) -> int:
    r = max(512 * pivot - u, 1)
    return min((256 * pivot ** 2 + r // 2) // r, 65535)


def moment(a: list[int], b: list[int]) -> int:
    """Σa*b - Σa * Σb / n."""
    return sum([p * q for p, q in zip(a, b)]) - div(sum(a) * sum(b), len(a))


def centre(a: list[int]) -> int:
    """Σa * 256 / n."""
    return div(sum(a) * 256, len(a))


def _ring(node: Node) -> list[_Point]:
    places = []
    if node.x0 > 0:
        places += [(-1, y) for y in reversed(range(node.h + 4 * node.done(-1, node.h)))]
    if node.y0 > 0:
        places += [(x, -1) for x in range(node.w + 4 * node.done(node.w, -1))]
    return [_Point(x, y, node.sample(x, y)) for x, y in places if node.valid(x, y)]


def _pieces(ring: list[_Point], edge: int) -> list[list[_Point]]:
    g = [abs(b.s - a.s) for a, b in pairwise(ring)]
    ends = [i + 1 for i in range(len(g))
            if g[i] > 8 * edge or g[i] > edge + 2 * min(g[max(i - 1, 0)], g[min(i + 1, len(g) - 1)])]
    return [ring[start:end] for start, end in pairwise([0, *ends, len(ring)])] if ring else []


def _groups(pieces: list[list[_Point]], edge: int) -> list[list[_Point]]:
    def mean(points: list[_Point]) -> int:
        return sum(point.s for point in points) // len(points)

    groups: list[list[_Point]] = []
    for piece in pieces:
        distances = [abs(mean(group) - mean(piece)) for group in groups]
        if not groups or (len(groups) < 8 and min(distances) > 3 * edge // 2):
            groups.append(piece)
        else:
            groups[distances.index(min(distances))] += piece
    return groups


def _fit(node: Node, group: list[_Point], pivot: int) -> Plane:
    points, edge = [], node.state.edge
    for point in group[::2] if len(group) > 24 else group:
        points.append(point)
        outer = (-4, point.y) if point.x < 0 else (point.x, -4)
        if node.valid(*outer) and abs(node.sample(*outer) - point.s) <= 2 * edge:
            points.append(_Point(*outer, node.sample(*outer)))
    x, y, v = [p.x for p in points], [p.y for p in points], [warp(p.s, pivot) for p in points]
    xx, xy, yy, xv, yv = moment(x, x) + 4, moment(x, y), moment(y, y), moment(x, v), moment(y, v)
    r = div(xy * 65536, xx)
    sy = limit(div((yv - ((r * xv) >> 16)) * 256, max(yy - ((r * xy) >> 16), 0) + 4))
    sx = limit(div(xv * 256 - sy * xy, xx))
    return Plane(0, sx, sy, pivot).anchored(centre(v), centre(x), centre(y))


def find_clusters(node: Node) -> list[Cluster]:
    state = node.state
    groups = _groups(_pieces(_ring(node), state.edge), state.edge)
    clusters = []
    for group in sorted(groups, key=len, reverse=True)[:4]:
        level = (sum(point.s for point in group) + len(group) // 2) // len(group)
        pivot = level if state.parameters.perspective else 0
        plane = _fit(node, group, pivot) if state.tools.plane else Plane(256 * level)
        clusters.append(Cluster(len(group), level, plane))
    return clusters


def label(node: Node, clusters: list[Cluster], x: int, y: int) -> Cluster:
    s = 256 * node.sample(x, y)
    return min(clusters, key=lambda cluster: abs(cluster.plane.u(x, y) - s))
