"""The frame header and its block parameters (4.2 and 4.3)."""

from dataclasses import dataclass
from itertools import pairwise

from .arithmetic import ArithmeticDecoder
from .conventions import ceil_div
from .description import Description
from .errors import require
from .field import Field, read_field
from .mapping import Mapping, read_mapping
from .scene.parameters import SceneParameters, read_scene_parameters

INHERIT_OFF, INHERIT_ALWAYS, INHERIT_GRADIENT, INHERIT_ANGLE, INHERIT_ADAPTIVE = range(5)


def shifted_step(qp: int, shift: int) -> int:
    """`step_of` of 9.1, for any `shift`."""
    return min((161, 181, 203, 228, 256, 287)[qp % 6] << (qp // 6 + shift), 1 << 24)


class BlockParameters:
    """The fields of 4.3."""

    def __init__(self, coder: ArithmeticDecoder, stream: Description, uses_colour: bool) -> None:
        bits = coder.uniform(16) + 1
        self.last_level = max(coder.raw(bits), 1)
        self.shift = coder.uniform(min(16 - bits, 4) + 1)
        self.frame_qp = coder.uniform(100)
        self.vary_qp = coder.flag()
        self.least_level = int(coder.flag())
        self.masked = self.least_level == 1 and coder.flag()
        self.edge_scale = coder.uniform(8)
        self.perspective = coder.flag()
        self.mtt_depth = coder.uniform(5) if stream.tools.mtt else 0
        self.corrected = coder.flag()
        self.bound = coder.raw(16) if self.corrected else 0
        self.mixed = coder.uniform(5) if self.corrected and stream.tools.guesses else 0
        self.inherit = coder.uniform(5) if uses_colour else INHERIT_OFF
        self.threshold = [50] * 5 if self.inherit == INHERIT_GRADIENT else [0, 0, 0, 0, 15]
        if self.inherit in (INHERIT_GRADIENT, INHERIT_ANGLE) and coder.flag():
            self.threshold = [coder.raw(13) for _ in range(5)]

    def step_of(self, qp: int) -> int:
        """The quantizer's step (9.1)."""
        return shifted_step(qp, self.shift)


@dataclass(frozen=True)
class FrameHeader:
    """The fields of 4.2. `blocks` is None in a frame of line slices, and `scene` unless `sides` is above 0."""

    colour_check: int
    uses_colour: bool
    refs: int
    top: list[int]
    blocks: BlockParameters | None
    scene: SceneParameters | None
    field: Field | None
    mapping: Mapping

    @property
    def slice_rows(self) -> list[range]:
        return [range(start, stop) for start, stop in pairwise(self.top)]


def _read_tops(coder: ArithmeticDecoder, height: int, slices: int, a: int) -> list[int]:
    units = ceil_div(height, a)
    require(slices <= units, f"{slices} slices are too many for a height of {height}")
    top = [0]
    for i in range(1, slices):
        least = top[-1] // a + 1
        top.append(a * (least + coder.uniform(units - (slices - i) - least + 1)))
    return top + [height]


def read_frame_header(coder: ArithmeticDecoder, stream: Description, key: bool, slices: int) -> FrameHeader:
    """Read and check a frame header (4.2)."""
    colour_check = coder.raw(32) if stream.embedded else 0
    uses_colour = stream.embedded and stream.tools.colour and coder.flag()
    blocks = coder.flag()
    refs = 0 if key else coder.uniform(3)
    top = _read_tops(coder, stream.height, slices, 64 if blocks else 8)
    parameters = BlockParameters(coder, stream, uses_colour) if blocks else None
    scene = read_scene_parameters(coder, refs) if blocks and stream.tools.video and refs else None
    field = read_field(coder, stream.width, stream.height, refs) if refs and not blocks else None
    mapping = read_mapping(coder, stream)
    require(not (blocks and mapping.wide), "a frame of block slices is wide")
    require(not (blocks and stream.has_holes and len(mapping.table) == 1), "the table holds nothing but the hole")
    return FrameHeader(colour_check, uses_colour, refs, top, parameters, scene, field, mapping)
