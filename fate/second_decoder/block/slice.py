"""A block slice from start to end (9.1)."""

from ..colour import Colour
from ..conventions import Picture, align, clip
from ..field import read_field
from ..header import INHERIT_ADAPTIVE
from ..masks import pack, unpack
from ..trace.decisions import Tracer
from ..trace.guide import Guide, read_offset
from ..trace.holes import ValidMaskReader
from .corrections import correct
from .filters import decode_filters
from .model import BlockModel
from .node import Node
from .state import TREE, BlockFrame, SliceState
from .tree import decode_node


def decode_block_slice(data: bytes, frame: BlockFrame, rows: range, colour: Colour | None,
                       memory: BlockModel) -> Picture:
    """The levels of these rows of the frame. The model in the slice's memory (5.5) is updated in place."""
    state = SliceState(data, frame, rows, colour, memory)
    if colour and state.tools.trace:
        state.guide = Guide(colour, read_offset(state.coder), frame.parameters.inherit == INHERIT_ADAPTIVE)
    state.valid = _read_valid_mask(state)
    for y in range(0, state.height, TREE):
        for x in range(0, state.width, TREE):
            if frame.parameters.vary_qp:
                state.qp = clip(state.qp + state.coder.signed(state.model.qp_change.row()), 0, 99)
            decode_node(Node(state, x, y, TREE, TREE, 0))
    levels = _to_levels(state, decode_filters(state))
    if frame.parameters.corrected:
        correct(state, levels)
    return levels


def _read_valid_mask(state: SliceState) -> Picture:
    if not state.parameters.masked:
        return [[1] * state.width] * state.height
    has_forecast = state.references and state.references[0].distance == state.stream.views
    forecast = _read_mask_forecast(state) if has_forecast else None
    if state.guide:
        tracer = Tracer(state.coder, state.model.trace.holes, state.guide)
        expected = [unpack(row, state.width) for row in forecast or []]
        return ValidMaskReader(tracer, state.width, expected).read(state.height)
    mask = state.mask_reader(state.model.holes).read_mask(state.width, state.height, forecast)
    return [unpack(row, state.width) for row in mask]


def _read_mask_forecast(state: SliceState) -> list[int]:
    field = read_field(state.coder, state.width, state.height, 1)
    mask = state.references[0].mask

    def F(x: int, y: int) -> bool:
        v = field[y // 64][x // 64]
        return 0 <= x + v.x < state.width and mask[clip(state.top + y + v.y, 0, len(mask) - 1)][x + v.x]

    return [pack(F(x, y) for x in range(align(state.width, 64))) for y in range(state.height)]


def _to_levels(state: SliceState, filtered: Picture) -> Picture:
    """The end of 9.10."""
    shift, least, last = state.parameters.shift, state.parameters.least_level, state.parameters.last_level
    return [[clip(min(v + ((1 << shift) >> 1), 65535) >> shift, least, last) if valid else 0 for v, valid in zip(*rows)]
            for rows in zip(filtered, state.valid)]
