"""What the parts of a block slice's decoding share (9.1 and 9.2)."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ..arithmetic import ArithmeticDecoder, Weight
from ..colour import Colour
from ..conventions import Picture, align
from ..description import Description
from ..header import INHERIT_ADAPTIVE, BlockParameters
from ..masks import MaskModel, MaskReader
from ..references import BlockReference
from ..scene.spots import Scene
from ..trace.guide import Guide
from .model import BlockModel

TREE = 64

SCENE, BOTH = 2, 3
"""The values of `ref` for the scene and for the mean of both references (9.8)."""


class Motion(NamedTuple):
    """A displacement in quarters of a sample, and what it points into (9.8)."""

    x: int = 0
    y: int = 0
    ref: int = 0


class Kind(Enum):
    EMPTY = auto()
    DIRECTIONAL = auto()
    SURFACE = auto()
    MOVED = auto()


@dataclass
class Block:
    """What a block leaves for later ones (9.2)."""

    w: int
    h: int
    qp: int
    motion: Motion
    kind: Kind = Kind.EMPTY
    is_copy: bool = False
    divided: bool = False
    nudged: bool = False
    bent: bool = False
    direction: int = 0

    @property
    def busy(self) -> int:
        return 0 if self.is_copy else 2 if self.divided or self.nudged else 1

    @property
    def is_moved_copy(self) -> bool:
        return self.kind == Kind.MOVED and self.is_copy


@dataclass(frozen=True)
class BlockFrame:
    """What is the same for all block slices of a frame. `pictures` holds R by `ref`, the scene's included."""

    stream: Description
    parameters: BlockParameters
    references: list[BlockReference]
    pictures: dict[int, Picture]
    scene: Scene | None


class SliceState:
    """A block slice in the course of decoding. `colour` is None unless `uses_colour` is set."""

    def __init__(self, data: bytes, frame: BlockFrame, rows: range, colour: Colour | None, model: BlockModel) -> None:
        self.coder = ArithmeticDecoder(data)
        self.stream = frame.stream
        self.tools = frame.stream.tools
        self.parameters = frame.parameters
        self.references = frame.references
        self.looks_ahead = len(frame.references) == 2 and frame.references[1].distance is None
        self.pictures = frame.pictures
        self.scene = frame.scene
        self.colour = colour
        self.model = model
        self.top = rows.start
        self.width = frame.stream.width
        self.height = len(rows)
        self.qp = frame.parameters.frame_qp
        self.guide: Guide | None = None
        """The colour of 9.12, if the slice is traced."""
        self.valid: Picture = []
        """The valid mask, over W by H."""
        self.samples = [[0] * align(self.width, TREE) for _ in range(align(self.height, TREE))]
        """S."""
        self.blocks: dict[tuple[int, int], Block] = {}
        """The block of each 4x4 square that is done, by (x // 4, y // 4)."""

    @property
    def step(self) -> int:
        return self.parameters.step_of(self.qp)

    @property
    def edge(self) -> int:
        return max(((self.step >> 8) * (2 + self.parameters.edge_scale)) >> 4, (3 << self.parameters.shift) >> 1)

    def bit(self, *weights: Weight) -> bool:
        """BIT of 9.2."""
        return self.coder.adapt(80, *weights) == 1

    def mask_reader(self, model: MaskModel) -> MaskReader:
        """A reader that sees the colour if `uses_colour` and `contour` are set."""
        colour = self.colour if self.tools.contour else None
        return MaskReader(self.coder, model, colour, self.parameters.inherit == INHERIT_ADAPTIVE)
