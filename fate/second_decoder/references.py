"""References, the stack (2.5), and the forms in which slices use references (5.4)."""

from collections import deque
from dataclasses import dataclass

from .background import Background
from .conventions import Picture, fill_from_left, nearest_sample
from .errors import require
from .field import Field
from .header import BlockParameters
from .mapping import Mapping
from .scene.spots import Scene

_MOST_STACKED = 4


@dataclass(frozen=True)
class Decoded:
    """What a frame leaves to those that refer to it."""

    samples: Picture
    background: Background | None = None
    scene: Scene | None = None


@dataclass(frozen=True)
class Reference:
    """Another frame, as codes of the frame that is being decoded. `distance` is None if it is from the stack."""

    distance: int | None
    codes: Picture
    scene: Scene | None


class History:
    """The frames shown since the last key frame, as far back as they can be referred to, and the stack."""

    def __init__(self, views: int) -> None:
        self._views = views
        self._shown: deque[Decoded] = deque(maxlen=views)
        self._stack: list[Decoded] = []

    def show(self, frame: Decoded) -> None:
        self._shown.append(frame)

    def push(self, frame: Decoded) -> None:
        require(len(self._stack) < _MOST_STACKED, f"the stack has more than {_MOST_STACKED} frames")
        self._stack.append(frame)

    def pop(self) -> Decoded:
        require(self._stack, "a packet shows a frame of the stack, which is empty")
        return self._stack.pop()

    def background(self, references: list[Reference]) -> Background | None:
        """The background that a frame with these references has (5.6)."""
        return self._shown[-self._views].background if references and references[0].distance == self._views else None

    def references(self, refs: int, mapping: Mapping) -> list[Reference]:
        if refs == 0:
            return []
        distances = [self._views, 1] if 1 < self._views <= len(self._shown) else [1]
        listed = [(distance, self._shown[-distance]) for distance in distances] + [(None, f) for f in self._stack[-1:]]
        require(refs <= len(listed), f"the frame has {refs} references, but only {len(listed)} can be had")
        return [Reference(distance, mapping.to_codes(frame.samples), frame.scene) for distance, frame in listed[:refs]]


def make_forecast(references: list[Reference], field: Field, mapping: Mapping) -> Picture:
    """The levels that the line slices of a frame expect."""
    def level(x: int, y: int) -> int:
        v = field[y // 64][x // 64]
        c = nearest_sample(references[v.ref].codes, x + v.x, y + v.y)
        return mapping.nearest(c) if mapping.table else c if mapping.wide else min(c, 65535)

    return [[level(x, y) for x in range(len(row))] for y, row in enumerate(references[0].codes)]


class BlockReference:
    """The picture R and the mask that block slices use. `scene` is None unless it is usable (5.7)."""

    def __init__(self, reference: Reference, parameters: BlockParameters, mapping: Mapping) -> None:
        self.distance = reference.distance
        self.scene = reference.scene if reference.scene and reference.scene.scale == mapping.scale else None
        codes = reference.codes
        if mapping.warped:
            codes = [[mapping.nearest(code) for code in row] for row in codes]
        self.mask = [[code != 0 for code in row] for row in codes]
        if parameters.least_level:
            codes = [fill_from_left(row, next(filter(None, row), 0)) for row in codes]
        self.picture = [[min(code, parameters.last_level) << parameters.shift for code in row] for row in codes]
