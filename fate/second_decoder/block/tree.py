"""The splitting of nodes, and the syntax of blocks (9.2 and 9.3)."""

from ..conventions import Picture
from .bend import bend, read_bent
from .directions import predict_direction, read_direction
from .displaced import Displaced
from .motion import read_motion
from .node import Flag, Node, add_clipped
from .planes import find_clusters
from .refinement import Origin, Region, adjust, predict_surfaces, read_refinement
from .regions import read_regions
from .residual import read_residual
from .state import Block, Kind, Motion


def decode_node(node: Node) -> None:
    children = _read_split(node) if node.count else []
    for child in children:
        decode_node(child)
    if not children:
        _decode_block(node)


def _read_split(node: Node) -> list[Node]:
    """The parts of a node, of which a block has none (9.2)."""
    state, x0, y0, w, h, depth = node.state, node.x0, node.y0, node.w, node.h, node.depth
    can_quad = depth == 0 and w > 4
    can_rows = depth < state.parameters.mtt_depth and h > 4
    can_columns = depth < state.parameters.mtt_depth and w > 4
    if not ((can_quad or can_rows or can_columns) and node.flag(Flag.SPLIT)):
        return []
    if can_quad and (not (can_rows or can_columns) or node.flag(Flag.QUAD)):
        return [Node(state, x0 + x, y0 + y, w // 2, h // 2, 0) for y in (0, h // 2) for x in (0, w // 2)]
    columns = node.flag(Flag.VERTICAL) if can_rows and can_columns else can_columns
    side = w if columns else h
    if side > 8 and node.flag(Flag.TERNARY):
        parts = [(0, side // 4), (side // 4, side // 2), (3 * side // 4, side // 4)]
    else:
        parts = [(0, side // 2), (side // 2, side // 2)]
    if columns:
        return [Node(state, x0 + start, y0, size, h, depth + 1) for start, size in parts]
    return [Node(state, x0, y0 + start, w, size, depth + 1) for start, size in parts]


def _decode_block(node: Node) -> None:
    """9.3."""
    state = node.state
    motion = node.block_at(-1, 0).motion if node.x0 else node.block_at(0, -1).motion if node.y0 else Motion()
    block = Block(node.w, node.h, state.qp, motion)
    if not node.count:
        node.store(block, [[node.base] * node.w] * node.h)
        return

    inter = bool(state.references) and node.flag(Flag.INTER)
    block.is_copy = state.tools.copy and node.flag(Flag.SKIP if inter else Flag.COPY)
    if inter:
        samples = _decode_moved(node, block)
    elif node.flag(Flag.COPY_SURFACE if block.is_copy else Flag.SURFACE):
        samples = _decode_surface(node, block)
    else:
        samples = _decode_directional(node, block)
    block.bent = read_bent(node, block)
    if block.bent:
        samples = bend(node, samples)
    if not block.is_copy and (residual := read_residual(node, block)):
        samples = add_clipped(samples, residual)
    node.store(block, samples)


def _decode_moved(node: Node, block: Block) -> Picture:
    state = node.state
    block.kind = Kind.MOVED
    block.motion = read_motion(node, block.is_copy)
    displaced = Displaced(node, block.motion)
    if block.is_copy:
        return displaced.predict(flat=state.bit(state.model.flat[2, 1]))
    block.nudged = state.tools.nudge and node.flag(Flag.NUDGED)
    nudges = displaced.read_nudges() if block.nudged else None
    region = Region(Origin.PREDICTED, places=node.valid_places)
    read_refinement(node, block, region)
    samples = displaced.predict(region.flat)
    return adjust(node, region, add_clipped(samples, nudges) if nudges else samples)


def _decode_surface(node: Node, block: Block) -> Picture:
    block.kind = Kind.SURFACE
    clusters = find_clusters(node)
    if block.is_copy:
        regions = [Region(Origin.CLUSTER, clusters[0]) if clusters else Region(Origin.NEW)]
        shown = [[0] * node.w] * node.h
    else:
        regions, shown = read_regions(node, block, clusters)
    for x, y in node.valid_places:
        regions[shown[y][x]].places.append((x, y))
    if not block.is_copy:
        for region in regions:
            read_refinement(node, block, region)
    return predict_surfaces(node, regions, shown, clusters[0].level if clusters else node.base)


def _decode_directional(node: Node, block: Block) -> Picture:
    block.kind = Kind.DIRECTIONAL
    if block.is_copy:
        block.direction = 0 if node.flag(Flag.COPY_PLANAR) else 50 if node.flag(Flag.COPY_VERTICAL) else 18
        return predict_direction(node, block.direction)
    block.direction = read_direction(node)
    region = Region(Origin.PREDICTED, places=node.valid_places)
    read_refinement(node, block, region)
    return adjust(node, region, predict_direction(node, block.direction))
