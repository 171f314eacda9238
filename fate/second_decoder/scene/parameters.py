"""The scene parameters (4.6)."""

from typing import NamedTuple

from ..arithmetic import ArithmeticDecoder


class Pose(NamedTuple):
    fraction: int
    matrix: list[list[int]]


class SceneParameters(NamedTuple):
    """`poses` has an entry for each reference below `sides`, which is None where the camera stands still."""

    span: int
    tolerance: int
    patient: bool
    poses: list[Pose | None]


def _read_pose(coder: ArithmeticDecoder) -> Pose:
    fraction = 9 + coder.uniform(8)

    def entry(diagonal: bool) -> int:
        v = coder.golomb(0 if diagonal else fraction - 9)
        return coder.with_sign(min(v, 2 << fraction)) + (diagonal << fraction)

    return Pose(fraction, [[entry(i == j) for j in range(4)] for i in range(3)])


def read_scene_parameters(coder: ArithmeticDecoder, refs: int) -> SceneParameters | None:
    """The parameters, or None if `sides` is 0."""
    sides = coder.uniform(refs + 1)
    if sides == 0:
        return None
    return SceneParameters(span=1 << coder.uniform(4), tolerance=coder.uniform(8), patient=coder.flag(),
                           poses=[_read_pose(coder) if coder.flag() else None for _ in range(sides)])
