"""What the adaptive line methods share (7.4 and 5.5)."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic, TypeVar, cast

from ..arithmetic import ArithmeticDecoder
from ..background import NO_PAST, Background, Past
from ..colour import Colour
from ..conventions import Picture, nearest_sample, s32, sign3

T = TypeVar("T")

Relative = Callable[[int, int], int]
"""An array of samples, read at a place relative to the current sample."""

TAPS = ((0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2), (-2, -1), (-1, -2), (1, -2), (2, -1), (-2, -2), (2, -2),
        (-3, 0), (0, -3), (-3, -1), (-1, -3), (1, -3), (3, -1), (-3, -2), (-2, -3), (2, -3), (3, -2))
FORECAST_TAPS = ((0, 0), (0, -1), (-1, -1), (1, -1), (1, 0), (0, 1))
NAMED_NEIGHBOURS = ((-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2))
"""The places of w, n, nw, ne, ww and nn."""


class Method(IntEnum):
    RAW = 0
    REPEAT = 1
    PACKED = 2
    LANES = 3
    TABLES = 4
    NETWORK = 5
    MIXTURE = 6
    SUMMED = 7
    DIRECT = 8


LANE_TAPS = {Method.LANES: 11, Method.SUMMED: 11, Method.DIRECT: 4}
"""The methods that decode in lanes, and the most taps of each."""


@dataclass(frozen=True)
class LineSlice:
    """What a line slice knows before its data. `colour` is None unless `uses_colour` is set."""

    width: int
    height: int
    wide: bool
    forecast: Picture | None
    colour: Colour | None = None
    background: Background | None = None
    real: bool = False
    tilted: bool = False

    @property
    def aided(self) -> bool:
        return self.forecast is not None or self.colour is not None

    def P(self, x: int, y: int) -> int:
        """The forecast, which repeats its nearest sample outside the slice, or 0 if there is none."""
        return nearest_sample(self.forecast, x, y) if self.forecast else 0

    def past(self, x: int, y: int) -> Past:
        """The same for the background."""
        return nearest_sample(self.background.rows, x, y) if self.background else NO_PAST


class LineMemory:
    """The model that a slice leaves for later ones with its number (5.5)."""

    def __init__(self) -> None:
        self._kind: tuple[Method, bool] | None = None
        self._model: object = None

    def model(self, method: Method, smooth: bool, new: Callable[[], T]) -> T:
        """The model to decode with, which stays in the memory."""
        if self._kind != (method, smooth):
            self._kind = method, smooth
            self._model = new()
        return cast(T, self._model)


class Preamble:
    """The start of the arithmetic stream."""

    def __init__(self, coder: ArithmeticDecoder, method: Method, area: LineSlice) -> None:
        def coefficient() -> int:
            v = min(coder.golomb(6), 8191)
            return -v if coder.flag() else v

        lanes = method in LANE_TAPS
        self.holes = not lanes and coder.flag()
        self.speed = coder.uniform(4)
        taps = coder.uniform(LANE_TAPS.get(method, len(TAPS)) + 1)
        self.smooth = taps > 0
        self.coef = [coefficient() for _ in range(taps)]
        self.forecast_coef = [coefficient() for _ in range(6)] if self.smooth and not lanes and area.forecast else []


class Grid(Generic[T]):
    """The samples of a slice so far, continued outside it as in 7.5, 7.6 and 7.9."""

    def __init__(self, area: LineSlice, above: T) -> None:
        self.rows: list[list[T]] = [[] for _ in range(area.height)]
        self._width = area.width
        self._above = above

    def at(self, x: int, y: int) -> T:
        if x < 0:
            x, y = 0, y - 1
        elif x >= self._width:
            x = self._width - 1
        return self._above if y < 0 else self.rows[y][x]


def luma_step(a: int, b: int) -> int:
    return (abs(a - b) > 3) + (abs(a - b) > 12)


def luma_context(colour: Colour, x: int, y: int) -> int:
    here, above = colour.luma(x, y), colour.luma(x, y - 1)
    return (27 * luma_step(here, colour.luma(x - 1, y)) + 9 * luma_step(here, above)
            + 3 * luma_step(here, colour.luma(x + 1, y - 1)) + luma_step(above, colour.luma(x - 1, y - 1)))


def forecast_steps(P: Relative) -> int:
    here = P(0, 0)
    return (81 * sign3(s32(here - P(-1, 0))) + 27 * sign3(s32(here - P(0, -1))) + 9 * sign3(s32(P(1, 0) - here))
            + 3 * sign3(s32(P(0, 1) - here)) + sign3(s32(here - P(1, -1))))
