"""A block slice from start to end (9.1)."""

from ..colour import Colour
from ..conventions import Picture, align, clip
from ..field import Field, read_field
from ..header import INHERIT_ADAPTIVE
from ..masks import pack, unpack
from ..outline.decisions import Outliner
from ..outline.holes import Aids, OutlineMaskReader, presence_bits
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
    field = read_field(state.coder, state.width, state.height, 1) if has_forecast else None
    if state.tools.outline:
        mask = _read_outline(state, field)
    elif state.guide:
        tracer = Tracer(state.coder, state.model.trace.holes, state.guide)
        expected = [unpack(row, state.width) for row in _mask_forecast(state, field, 0, state.width)]
        return ValidMaskReader(tracer, state.width, expected).read(state.height)
    else:
        forecast = _mask_forecast(state, field, 0, align(state.width, 64))
        mask = state.mask_reader(state.model.holes).read_mask(state.width, state.height, forecast)
    return [unpack(row, state.width) for row in mask]


def _read_outline(state: SliceState, field: Field | None) -> list[int]:
    aids = Aids(F=_mask_forecast(state, field, 0, state.width),
                G=_mask_forecast(state, field, 1, state.width) if state.looks_ahead else [],
                D=presence_bits(state.scene.spots[state.top:state.top + state.height]) if state.scene else [])
    return OutlineMaskReader(Outliner(state.coder, state.model.outline.holes), state.width, state.height, aids).read()


def _mask_forecast(state: SliceState, field: Field | None, ref: int, width: int) -> list[int]:
    """So many columns of F or, for reference 1, of G (9.13). Without a field there are no rows."""
    if not field:
        return []
    mask, way = state.references[ref].mask, -1 if ref else 1

    def F(x: int, y: int) -> bool:
        v = field[y // 64][x // 64]
        column, row = x + way * v.x, state.top + y + way * v.y
        return 0 <= column < state.width and mask[clip(row, 0, len(mask) - 1)][column]

    return [pack(F(x, y) for x in range(width)) for y in range(state.height)]


def _to_levels(state: SliceState, filtered: Picture) -> Picture:
    """The end of 9.10."""
    shift, least, last = state.parameters.shift, state.parameters.least_level, state.parameters.last_level
    return [[clip(min(v + ((1 << shift) >> 1), 65535) >> shift, least, last) if valid else 0 for v, valid in zip(*rows)]
            for rows in zip(filtered, state.valid)]
