"""A frame's scene, from those of its references: seeing and merging (5.7)."""

from ..header import BlockParameters
from ..references import BlockReference
from .moving import close_gaps, move
from .parameters import SceneParameters
from .spots import EMPTY, Comparison, Scene, Spot, Spots


def _part(d: int, n: int) -> int:
    return (d * (65536 // n) + 32768) >> 16


def _age(reference: BlockReference) -> int:
    return reference.scene.age if reference.scene else 0


def _see(reference: BlockReference, blocks: BlockParameters, parameters: SceneParameters, compare: Comparison) -> Spots:
    """The reference's scene, after it has seen the reference."""
    age = _age(reference)

    def seen(spot: Spot, R: int, mask: bool) -> Spot:
        mean, count, presence = spot
        v = R << (4 - blocks.shift)
        hole = blocks.least_level == 1 and not mask
        p = presence + _part((0 if hole else 255) - presence, age + 1)
        if hole:
            return Spot(mean, count, p) if count > 0 else EMPTY
        if count > 0 and compare.alike(v, mean):
            return Spot(mean + _part(v - mean, min(count + 1, parameters.span)), min(count + 1, 15), p)
        if parameters.patient and count > 1 and compare.nearer(v, mean):
            return Spot(mean, count - 1, p)
        return Spot(v, 1, p)

    spots = reference.scene.spots if reference.scene else [[EMPTY] * len(row) for row in reference.picture]
    return [list(map(seen, *rows)) for rows in zip(spots, reference.picture, reference.mask)]


def _merge(a: Spot, b: Spot, compare: Comparison) -> Spot:
    c = b if b.number > a.number else a
    agree = a.number and b.number and compare.alike(a.mean, b.mean)
    return Spot((a.mean + b.mean + 1) >> 1 if agree else c.mean, c.number, (a.presence + b.presence + 1) >> 1)


def make_scene(references: list[BlockReference], blocks: BlockParameters, parameters: SceneParameters,
               scale: tuple[int, ...]) -> Scene:
    compare = Comparison(blocks, parameters.tolerance)
    sides = []
    for reference, pose in zip(references, parameters.poses):
        spots = _see(reference, blocks, parameters, compare)
        if pose:
            spots = move(spots, pose, blocks)
            close_gaps(spots, compare)
        sides.append(spots)
    if len(sides) == 2:
        spots = [[_merge(a, b, compare) for a, b in zip(*rows)] for rows in zip(*sides)]
    return Scene(spots, min(1 + max(map(_age, references[:len(sides)])), 15), scale)
