"""References, and the forms in which slices use them (5.4)."""

from collections import deque
from dataclasses import dataclass

from .background import Background
from .conventions import Picture, fill_from_left, nearest_sample
from .errors import require
from .field import Field
from .header import BlockParameters
from .mapping import Mapping


@dataclass(frozen=True)
class Reference:
    """An earlier frame, as codes of the frame that is being decoded."""

    distance: int
    codes: Picture


class History:
    """The samples and backgrounds of the frames since the last key frame, as far back as they can be referred to."""

    def __init__(self, views: int) -> None:
        self._views = views
        self._frames: deque[Picture] = deque(maxlen=views)
        self._backgrounds: deque[Background | None] = deque(maxlen=views)

    def add(self, samples: Picture, background: Background | None) -> None:
        self._frames.append(samples)
        self._backgrounds.append(background)

    def background(self, references: list[Reference]) -> Background | None:
        """The background that a frame with these references has (5.6)."""
        return self._backgrounds[-self._views] if references and references[0].distance == self._views else None

    def references(self, refs: int, mapping: Mapping) -> list[Reference]:
        distances = [self._views, 1] if 1 < self._views <= len(self._frames) else [1]
        require(refs <= len(distances), f"the frame has {refs} references, but only {len(distances)} can be had")
        return [Reference(distance, mapping.to_codes(self._frames[-distance])) for distance in distances[:refs]]


def make_forecast(references: list[Reference], field: Field, mapping: Mapping) -> Picture:
    """The levels that the line slices of a frame expect."""
    def level(x: int, y: int) -> int:
        v = field[y // 64][x // 64]
        c = nearest_sample(references[v.ref].codes, x + v.x, y + v.y)
        return mapping.nearest(c) if mapping.table else c if mapping.wide else min(c, 65535)

    return [[level(x, y) for x in range(len(row))] for y, row in enumerate(references[0].codes)]


class BlockReference:
    """The picture R and the mask that block slices use."""

    def __init__(self, reference: Reference, parameters: BlockParameters, mapping: Mapping) -> None:
        self.distance = reference.distance
        codes = reference.codes
        if mapping.warped:
            codes = [[mapping.nearest(code) for code in row] for row in codes]
        self.mask = [[code != 0 for code in row] for row in codes]
        if parameters.least_level:
            codes = [fill_from_left(row, next(filter(None, row), 0)) for row in codes]
        self.picture = [[min(code, parameters.last_level) << parameters.shift for code in row] for row in codes]
