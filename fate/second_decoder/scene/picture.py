"""The picture of a scene, which is the R of reference 2 (5.7)."""

from ..conventions import Picture
from ..header import BlockParameters
from .spots import EMPTY, Scene, Spot, nearer


def _latest(row: list[Spot]) -> list[Spot]:
    """For each place, the last spot up to it that is not empty, if there is one."""
    latest = [EMPTY]
    for spot in row:
        latest.append(spot if spot.number else latest[-1])
    return latest[1:]


def scene_picture(scene: Scene, blocks: BlockParameters) -> Picture:
    shift = blocks.shift

    def R(a: Spot, b: Spot) -> int:
        takes_b = not a.number or (b.number and nearer(a.mean, b.mean, blocks.perspective))
        return min(((b if takes_b else a).mean + ((16 >> shift) >> 1)) >> (4 - shift), blocks.last_level << shift)

    return [list(map(R, _latest(row), reversed(_latest(row[::-1])))) for row in scene.spots]
