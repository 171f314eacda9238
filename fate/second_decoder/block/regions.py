"""The regions of a surface block: their origins, and free shapes, wedges and contours (9.6)."""

from itertools import pairwise

from ..colour import Colour
from ..conventions import Picture, clip
from ..masks import MARGIN, Segment, SegmentReader, columns, pack, repeated
from ..outline.decisions import Outliner
from ..outline.shapes import OutlineShapeReader
from ..trace.contour import traced_contour
from ..trace.decisions import Tracer
from ..trace.shapes import ShapeReader
from .directions import SLOPES
from .node import Flag, Node, Place
from .planes import Cluster, label
from .refinement import Origin, Region
from .state import Block

_RIGHT = 8
"""How many columns on the right of a free shape its decisions may see."""

_Border = dict[int, int]
"""The region of each place j that belongs to one, by rising j."""


def read_regions(node: Node, block: Block, clusters: list[Cluster]) -> tuple[list[Region], Picture]:
    """The regions, and the number of the one that each sample shows."""
    state, tools = node.state, node.state.tools
    may_free = tools.palette and node.w <= 32 and node.h <= 32
    may_contour = tools.contour and state.colour is not None
    block.divided = (may_free or may_contour or tools.wedge) and node.flag(Flag.DIVIDED)
    if not block.divided:
        return _read_origins(node, clusters, 1), [[0] * node.w] * node.h
    if may_free and (not (may_contour or tools.wedge) or node.flag(Flag.FREE)):
        count = 3 + state.bit(state.model.fourth[0]) if node.flag(Flag.THIRD) else 2
        regions = _read_origins(node, clusters, count)
        return regions, _read_free_shape(node, clusters, regions)

    is_contour = may_contour and (not tools.wedge or node.flag(Flag.CONTOUR))
    regions = _read_origins(node, clusters, 2)
    border = _border(node, clusters, regions)
    if is_contour and state.guide:
        mask = traced_contour(state.guide, node.x0, node.y0, node.w, node.h)
    elif is_contour and state.colour:
        mask = _contour(node, state.colour)
    else:
        mask, block.direction = _read_wedge(node, border)
    return regions, _turn_over(mask, border)


def _read_origins(node: Node, clusters: list[Cluster], count: int) -> list[Region]:
    state, model = node.state, node.state.model
    regions: list[Region] = []
    for r in range(count):
        role = 0 if count == 1 else 1 if r == 0 else 2
        taken = [region.cluster for region in regions]
        for k, cluster in enumerate(clusters):
            size = (cluster.number > 3) + (4 * cluster.number > node.w + node.h)
            if cluster not in taken and state.bit(model.cluster[role, k, size]):
                regions.append(Region(Origin.CLUSTER, cluster))
                break
        else:
            floor = not state.parameters.masked and state.bit(model.floor[role])
            regions.append(Region(Origin.FLOOR if floor else Origin.NEW))
    return regions


def _read_free_shape(node: Node, clusters: list[Cluster], regions: list[Region]) -> Picture:
    shown = [[0] * node.w for _ in range(node.h)]
    care = [pack(node.valid(x, y) for x in range(node.w)) for y in range(node.h)]
    last = len(regions) - 1
    for r in range(last, 0, -1):
        kind = (regions[r].cluster is None) + 2 * (r != last or regions[0].cluster is None)
        reader = _shape_reader(node, shown)
        for y, row in enumerate(_read_shape(node, reader, clusters, regions[r].cluster, kind, care)):
            care[y] &= ~row
            shown[y] = [later or r * columns(row, x) for x, later in enumerate(shown[y])]
    return shown


def _shape_reader(node: Node, shown: Picture) -> SegmentReader:
    """The reader of one region's mask. `shown` is 0 where no later region's mask is 1."""
    state = node.state
    if not (state.guide or state.tools.outline):
        return state.mask_reader(state.model.shapes)
    covered = {(x, y) for y, row in enumerate(shown, node.y0) for x, r in enumerate(row, node.x0) if r}

    def hidden(x: int, y: int) -> bool:
        return (x, y) in covered or (0 <= x < state.width and 0 <= y < state.height and not state.valid[y][x])

    if state.guide:
        return ShapeReader(node.y0, hidden, Tracer(state.coder, state.model.trace.shapes, state.guide))
    return OutlineShapeReader(node.y0, hidden, Outliner(state.coder, state.model.outline.shapes), node.h,
                              len(state.references), state.parameters.edge_scale)


def _read_shape(node: Node, reader: SegmentReader, clusters: list[Cluster], own: Cluster | None, kind: int,
                care: list[int]) -> list[int]:
    """The rows of one region's mask. `own` is its cluster."""
    w = node.w

    def has_label(x: int, y: int) -> bool:
        return own is not None and label(node, clusters, x, y) is own

    rows = dict.fromkeys(range(-4, 0), 0)
    if node.y0 > 0:
        first, end = -4 if node.x0 > 0 else 0, w + 4 if node.done(w, -1) else w
        rows = {y: pack([has_label(min(x, end - 1), y) for x in range(first, w + _RIGHT)], first) for y in rows}

    seen = False
    for y in range(node.h):
        if node.x0 == 0:
            rows[y] = repeated(columns(rows[y - 1], 0), -MARGIN, MARGIN)
        else:
            rows[y] = pack([has_label(x, y) for x in range(-4, 0)], -4)
        segment = Segment(node.x0, node.y0 + y, w, {dy: rows[y + dy] for dy in range(-4, 1)}, care[y], kind, seen)
        reader.read_segment(segment)
        seen = segment.seen
        rows[y] = segment.rows[0] | repeated(columns(segment.rows[0], w - 1), w, _RIGHT)
    return [rows[y] for y in range(node.h)]


def _border(node: Node, clusters: list[Cluster], regions: list[Region]) -> _Border:
    owners = [region.cluster for region in regions]
    border: _Border = {}
    for j in range(node.w + node.h):
        place = (-1, node.h - 1 - j) if j < node.h else (j - node.h, -1)
        if any(owners) and node.valid(*place):
            cluster = label(node, clusters, *place)
            if cluster in owners:
                border[j] = owners.index(cluster)
            elif None in owners:
                border[j] = owners.index(None)
    return border


def _read_wedge(node: Node, border: _Border) -> tuple[Picture, int]:
    """The mask and the direction of a wedge."""
    state, model, w, h = node.state, node.state.model, node.w, node.h
    breaks = [(before + 1 + j) // 2 for before, j in pairwise(border) if border[before] != border[j]]

    def read_end(e: int) -> int:
        exists = len(breaks) > e
        if exists and state.bit(model.at_break[e]):
            return clip(breaks[-1 if e else 0] + state.coder.signed(model.from_break.row(e)), 0, 2 * (w + h) - 1)
        return state.bit(model.far_side[e, exists]) * (w + h) + state.coder.uniform(w + h)

    def point(j: int) -> Place:
        if j < w + h:
            return max(j - h, 0), max(h - j, 0)
        x, y = point(j - w - h)
        return w - x, h - y

    (ax, ay), (bx, by) = point(read_end(0)), point(read_end(1))
    dx, dy = bx - ax, by - ay
    mask = [[int(2 * x * dy < dx * (2 * (y - ay) + 1) + dy * (2 * ax - 1)) for x in range(w)] for y in range(h)]
    direction = _wedge_direction(dx, dy)
    return mask, direction if state.tools.angular67 else direction & ~1


def _wedge_direction(dx: int, dy: int) -> int:
    small, large = sorted((abs(dx), abs(dy)))
    t = 64 * small // large if large else 0
    i = sum(t > a + b for a, b in pairwise(SLOPES))
    if (dx < 0) == (dy < 0):
        i = -i
    return 50 + i if abs(dy) >= abs(dx) else 18 - i


def _contour(node: Node, colour: Colour) -> Picture:
    luma = [[colour.luma(node.x0 + x, node.y0 + y) for x in range(node.w)] for y in range(node.h)]
    mean = sum(sum(row) for row in luma) >> (node.lw + node.lh)
    return [[int(v > mean) for v in row] for row in luma]


def _turn_over(mask: Picture, border: _Border) -> Picture:
    """Invert a mask that disagrees with most of the border."""
    h = len(mask)
    differing = sum((mask[h - 1 - j][0] if j < h else mask[0][j - h]) != region for j, region in border.items())
    return [[1 - bit for bit in row] for row in mask] if 2 * differing > len(border) else mask
