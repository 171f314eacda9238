"""The background that frames of line slices hand on (5.6)."""

from dataclasses import dataclass
from typing import NamedTuple

from .conventions import Picture, sat16


class Past(NamedTuple):
    """D and `often` of one sample."""

    drift: int
    often: tuple[int, ...]


NO_PAST = Past(0, (0, 0, 0))


@dataclass(frozen=True)
class Background:
    frames: int
    rows: list[list[Past]]

    def for_slice(self, rows: range) -> "Background":
        return Background(self.frames, self.rows[rows.start:rows.stop])


def next_background(had: Background | None, levels: Picture, forecast: Picture | None, top: list[int]) -> Background:
    """The background that a frame leaves. `top` is that of 4.2."""
    frames = had.frames if had else 0
    weight = 32767 // (frames + 1)
    kept = 32767 - max(weight, 5461)

    def past(x: int, y: int) -> Past:
        before = had.rows[y][x] if had else NO_PAST
        level = levels[y][x]
        expected = forecast[y][x] if had and forecast else 0
        drift = 0
        if level and expected and abs(expected - level) <= 1023:
            drift = (sat16(before.drift + 16 * (expected - level)) * kept + 16384) >> 15
        facts = level == 0, x == 0 or level == levels[y][x - 1], y in top or level == levels[y - 1][x]
        often = [v + (((255 * fact - v) * weight + 16384) >> 15) for v, fact in zip(before.often, facts)]
        return Past(drift, tuple(often))

    return Background(min(frames + 1, 8), [[past(x, y) for x in range(len(row))] for y, row in enumerate(levels)])
