"""The surroundings of a sample (7.9)."""

from dataclasses import dataclass

from ...background import Past
from ...conventions import s32
from ..common import Grid, LineSlice

TILTED_LEVEL = 1 << 17
"""The level that lies on the ground of a tilted slice."""
TILTED_FORECAST = 16 * TILTED_LEVEL
"""The forecast of a ground of 0."""


@dataclass(slots=True)
class Sample:
    """L, V, `tilt`, `age`, F, `run`, K, E and C. The defaults are those above the slice."""

    level: int = 0
    value: int = 0
    tilt: int = 0
    age: int = 255
    fine: int = 0
    run: int = 0
    facts: tuple[bool, ...] = (True, True, True)
    errors: tuple[int, ...] = (0, 0, 0)
    changes: tuple[int, ...] = (0, 0)


class Surroundings:
    """The slice so far. Places are relative to the current sample, which is at (x, y)."""

    def __init__(self, area: LineSlice) -> None:
        self.area = area
        self.grid = Grid(area, Sample())
        self.x = self.y = 0

    def at(self, dx: int, dy: int) -> Sample:
        """A neighbour, for all but its `run`."""
        return self.grid.at(self.x + dx, self.y + dy)

    def F(self, dx: int, dy: int) -> int:
        return self.grid.at(self.x + dx, self.y + dy).fine

    def run(self, dx: int, dy: int) -> int:
        x, y = self.x + dx, self.y + dy
        if y < 0:
            return 0
        if x < 0:
            return 16 if y > 0 else 0
        return self.grid.at(x, y).run + max(x - self.area.width + 1, 0)

    def Q(self, dx: int, dy: int) -> int:
        return self.area.P(self.x + dx, self.y + dy) * (1 if self.area.tilted else 16)

    def past(self, dx: int = 0) -> Past:
        """The background, at the nearest column of the slice."""
        return self.area.past(self.x + dx, self.y)

    def ground(self) -> int:
        return self.Q(0, 0) - TILTED_FORECAST if self.area.tilted else 0

    def enter(self, level: int) -> Sample:
        """Store the current sample."""
        left, up = self.at(-1, 0), self.at(0, -1)
        sample = Sample(level, facts=(level == 0, level == left.level, level == up.level))
        if level:
            sample.value, sample.tilt, sample.age = level, self.ground(), 0
        else:
            source = min(left, up, self.at(1, -1), key=lambda q: q.age)
            sample.value, sample.tilt, sample.age = source.value, source.tilt, min(source.age + 1, 255)
        sample.fine = 16 * sample.value + sample.tilt
        if level == left.level:
            sample.run = self.run(-1, 0) + 1
        if level and self.Q(0, 0):
            change = s32(sample.fine - self.Q(0, 0))
            sample.changes = change, s32(change - self.past().drift)
        self.grid.rows[self.y].append(sample)
        return sample

    def is_even(self) -> bool:
        left, Q = self.at(-1, 0).level, self.Q
        above = [(8 if i == 1 else 4, -i) for i in range(1, min(self.y, 5) + 1)]
        if self.run(-1, 0) < 7 or any(self.at(r, dy).level != left or self.run(r, dy) < r + 3 for r, dy in above):
            return False
        if self.area.tilted:
            return left != 0 and abs(Q(-1, 0) + Q(1, 0) - 2 * Q(0, 0)) + abs(Q(0, -1) + Q(0, 1) - 2 * Q(0, 0)) <= 4
        return Q(0, 0) == Q(1, 0) == Q(0, 1) == Q(1, 1) == Q(-1, 0)
