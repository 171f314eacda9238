"""Moving a scene by a pose, and closing the gaps that this leaves (5.7)."""

from ..conventions import clip, div, nearest_sample
from ..header import BlockParameters
from .parameters import Pose
from .spots import EMPTY, Comparison, Spot, Spots, nearer


def _median(a: int, b: int, c: int) -> int:
    return sorted((a, b, c))[1]


def _slope(spots: Spots, x: int, y: int, dx: int, dy: int) -> int:
    a, b = nearest_sample(spots, x - dx, y - dy), nearest_sample(spots, x + dx, y + dy)
    if not (a.number and b.number):
        return 0
    up, on = spots[y][x].mean - a.mean, b.mean - spots[y][x].mean
    return _median(0, up + on, _median(0, 4 * up, 4 * on))


def move(spots: Spots, pose: Pose, blocks: BlockParameters) -> Spots:
    width, height = len(spots[0]), len(spots)
    side = (max(width, height) - 1).bit_length()
    fraction, last, perspective = pose.fraction, 16 * blocks.last_level, blocks.perspective
    moved = [[EMPTY] * width for _ in range(height)]

    def place(x: int, y: int, spot: Spot) -> None:
        along, aside = (spot.mean, last) if perspective else (last, spot.mean)
        s = [along * (p[0] * (2 * x - width + 1) + p[1] * (2 * y - height + 1) + (p[2] << side))
             + aside * (p[3] << side) for p in pose.matrix]
        d = s[2] >> (side + 3)
        if d <= 0:
            return
        px, py = div(s[0], d) + 8 * (width - 1), div(s[1], d) + 8 * (height - 1)
        X, Y = (px + 8) >> 4, (py + 8) >> 4
        if not (0 <= X < width and 0 <= Y < height):
            return
        if perspective:
            v = (s[2] + (1 << (side + fraction - 1))) >> (side + fraction)
        else:
            v = ((last * spot.mean) << (fraction - 3)) // d
        gx, gy = _slope(spots, x, y, 1, 0), _slope(spots, x, y, 0, 1)
        v = clip(v + (((16 * X - px) * gx + (16 * Y - py) * gy + 16) >> 5), 0, 16 * 65535)
        if not moved[Y][X].number or nearer(v, moved[Y][X].mean, perspective):
            moved[Y][X] = Spot(v, spot.number, spot.presence)

    for y, row in enumerate(spots):
        for x, spot in enumerate(row):
            if spot.number:
                place(x, y, spot)
    return moved


def _closed(a: Spot, b: Spot, compare: Comparison) -> Spot:
    """What an empty spot between a and b becomes."""
    if not (a.number and b.number):
        return EMPTY
    if compare.alike(a.mean, b.mean):
        return Spot((a.mean + b.mean + 1) >> 1, a.number, (a.presence + b.presence) >> 1)
    return b if compare.nearer(a.mean, b.mean) else a


def close_gaps(spots: Spots, compare: Comparison) -> None:
    """Close the gaps in place."""
    for dx, dy in (1, 0), (0, 1):
        for y in range(dy, len(spots) - dy):
            for x in range(dx, len(spots[y]) - dx):
                if not spots[y][x].number:
                    spots[y][x] = _closed(spots[y - dy][x - dx], spots[y + dy][x + dx], compare)
