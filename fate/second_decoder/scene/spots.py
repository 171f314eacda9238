"""A scene, its spots and the comparison of their means (5.7)."""

from dataclasses import dataclass
from typing import NamedTuple

from ..header import BlockParameters, shifted_step


class Spot(NamedTuple):
    """`number` is the text's `count`."""

    mean: int
    number: int
    presence: int


EMPTY = Spot(0, 0, 0)

Spots = list[list[Spot]]


@dataclass(frozen=True)
class Scene:
    """`scale` is that of the frame's mapping."""

    spots: Spots
    age: int
    scale: tuple[int, ...]


def nearer(a: int, b: int, perspective: bool) -> bool:
    return a < b if perspective else a > b


class Comparison:
    """`alike` and `nearer` of one frame."""

    def __init__(self, blocks: BlockParameters, tolerance: int) -> None:
        self._unit = shifted_step(blocks.frame_qp, 0)
        self._perspective = blocks.perspective
        self._tolerance = tolerance

    def alike(self, a: int, b: int) -> bool:
        return abs(a - b) <= (self._unit >> 4) + ((min(a, b) << self._tolerance) >> 9)

    def nearer(self, a: int, b: int) -> bool:
        return nearer(a, b, self._perspective)
