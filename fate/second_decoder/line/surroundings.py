"""The surroundings of a sample in the tables and network methods (7.6)."""

from typing import NamedTuple

from ..conventions import ceil_div, fill_from_left, nearest_sample, s32, sign3, sign7
from .common import Grid, LineSlice

SPAN = 8
NO_SIZES = (0,) * 7
HOLE = None
"""The special mark of E."""

_NEAR = ((0, -1), (-1, -1), (1, -1), (-2, -1), (2, -1), (-1, -2), (0, -2), (1, -2))
_FAR = ((0, -1), (1, -1), (3, -1), (-2, -2), (2, -2), (0, -3), (1, -3))


class Sample(NamedTuple):
    """L, V, E and Z."""

    level: int = 0
    value: int = 0
    error: int | None = 0
    sizes: tuple[int, ...] = NO_SIZES


class Facts(NamedTuple):
    """The four facts about a place in the rows above."""

    slope: int = 0
    rise: int = 0
    empty: bool = False
    differs: bool = False


_NO_FACTS = Facts()


def gap(a: int, b: int) -> int:
    return min(abs(s32(a - b)), 1 << 26)


class Surroundings:
    """The slice so far. Places are relative to the current sample, which is at (x, y)."""

    def __init__(self, area: LineSlice) -> None:
        self.area = area
        self.grid = Grid(area, Sample())
        self.x = self.y = 0
        self.running = [0] * (ceil_div(area.width, 2) + 1)
        """O. Its last entry stays 0, and serves as O[-1] too."""
        self._forecast = area.forecast or []
        self._filled = [fill_from_left(row) for row in self._forecast]
        self._facts: dict[int, list[Facts]] = {}

    def start_row(self, y: int) -> None:
        self.x, self.y = 0, y
        self._facts.pop(y - 4, None)
        self._facts[y - 1] = [self._work_out_facts(x, y - 1) for x in range(self.area.width + 2 * SPAN)]

    def _work_out_facts(self, x: int, y: int) -> Facts:
        here, left, up = self.grid.at(x, y), self.grid.at(x - 1, y), self.grid.at(x, y - 1)
        return Facts(sign7(s32(here.value - left.value)), sign3(s32(here.value - up.value)),
                     here.level == 0, here.level != left.level)

    def put(self, sample: Sample) -> None:
        """Store the current sample, and move on to the next."""
        self.grid.rows[self.y].append(sample)
        self.x += 1

    def at(self, dx: int, dy: int) -> Sample:
        """A neighbour, for its L, V and Z."""
        return self.grid.at(self.x + dx, self.y + dy)

    def error(self, dx: int, dy: int) -> int | None:
        """E."""
        return self.at(dx, dy).error if 0 <= self.x + dx < self.area.width else 0

    def facts(self, dx: int, dy: int) -> Facts:
        x, y = self.x + dx, self.y + dy
        return _NO_FACTS if x < 0 or y < -1 else self._facts[y][x]

    def P(self, dx: int, dy: int) -> int:
        return 0 if self.y + dy < 0 else nearest_sample(self._forecast, self.x + dx, self.y + dy)

    def Q(self, dx: int, dy: int) -> int:
        return 0 if self.y + dy < 0 else nearest_sample(self._filled, self.x + dx, self.y + dy)

    def quiet(self, dx: int, dy: int) -> bool:
        return not any(self.facts(dx + i, dy).differs for i in range(SPAN))

    def near(self, column: int) -> int:
        """`near` for the sample so many columns to the right, in a slice with `holes`."""
        return sum([self.facts(column + dx, dy).empty << i for i, (dx, dy) in enumerate(_NEAR)])

    def far(self) -> int:
        return sum([self.facts(dx, dy).empty << i for i, (dx, dy) in enumerate(_FAR)])

    def around(self) -> list[int]:
        """around(Z) for each of the sizes."""
        places = (-1, 0), (-1, 0), (0, -1), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2)
        return [sum(sizes) for sizes in zip(*[self.at(dx, dy).sizes for dx, dy in places])]
