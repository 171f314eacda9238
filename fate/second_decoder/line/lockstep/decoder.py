"""The order of decoding that the summed and direct methods share (7.10)."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import partial
from typing import Generic, TypeVar

from ...arithmetic import ArithmeticDecoder, Weights
from ...conventions import Picture, ceil_div
from ...packet import ByteReader
from ..common import Grid, LineSlice, Method, Preamble
from ..lanes.site import BAND, Sample, Site, levels
from ..lanes.values import ValueReader
from .states import States

L = TypeVar("L", bound=Site)


def _diagonals(width: int, height: int) -> Iterator[list[tuple[int, int]]]:
    """The places (x, y) of the lanes of each diagonal, by rising i."""
    stride = max(width, 96) + 6
    for t in range(ceil_div(height, BAND) * stride + 3 * BAND):
        places = []
        for i in range(min(BAND, t // 3 + 1)):
            band, x = divmod(t - 3 * i, stride)
            if x < width and BAND * band + i < height:
                places.append((x, BAND * band + i))
        yield places


class LockstepDecoder(ABC, Generic[L]):
    """7.10. A method supplies its kind of lane and its model."""

    _METHOD: Method
    _LANE: type[L]

    def __init__(self, data: bytes, width: int, height: int) -> None:
        reader = ByteReader(data, "a lockstep slice")
        self._coder = ArithmeticDecoder(reader.take(reader.little(4)))
        self._states = States(reader, min(height, BAND))
        self._area = LineSlice(width, height, wide=False, forecast=None)
        preamble = Preamble(self._coder, self._METHOD, self._area)
        self._coef = preamble.coef
        self._period = 8 >> preamble.speed
        self._model = [row.copy() for row in self._priors(preamble.smooth)]
        self._values = ValueReader(self._coder, preamble.smooth)
        self._count = 0

    def decode(self) -> Picture:
        area = self._area
        grid, calm, coded = Grid(area, Sample()), Weights(2), False
        for places in _diagonals(area.width, area.height):
            lanes = {y % BAND: self._LANE(area, grid, self._coef, x, y) for x, y in places}
            coded = bool(lanes) and (not all(lane.even for lane in lanes.values())
                                     or self._coder.adapt(64, calm[coded]) == 1)
            if coded:
                self._read_diagonal(lanes)
            for (x, y), (i, lane) in zip(places, lanes.items()):
                lane.note_errors()
                grid.rows[y].append(lane.sample)
                if x == area.width - 1 and y + BAND >= area.height:
                    self._states.retire(i)
        self._states.finish()
        return levels(grid)

    def _read_diagonal(self, lanes: dict[int, L]) -> None:
        """Steps 3 to 6. Step 4 reads only states and words, and step 5 neither, so one pass does both."""
        chances = {i: self._chances(lane) for i, lane in lanes.items()}
        symbols = {i: self._states.symbol(i, self._starts(chances[i])) for i in lanes}
        for i, lane in lanes.items():
            self._values.apply(lane, symbols[i], partial(self._states.bits, i))
        for i, lane in lanes.items():
            self._learn(i, lane, chances[i], symbols[i])
        self._count += 1

    @abstractmethod
    def _priors(self, smooth: bool) -> list[list[int]]:
        """The rows that the model starts from."""

    @abstractmethod
    def _chances(self, lane: L) -> list[int]:
        """What the model says of the lane's 16 symbols, in the method's own terms."""

    @abstractmethod
    def _starts(self, chances: list[int]) -> list[int]:
        """`start[0..16]`."""

    @abstractmethod
    def _learn(self, i: int, lane: L, chances: list[int], symbol: int) -> None:
        """Step 6."""
