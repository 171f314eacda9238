"""The order of decoding, and the steps that read (7.5 and 7.8)."""

from ... import trained
from ...arithmetic import ArithmeticDecoder, Weights, prob, share
from ...conventions import Picture, lg4
from ...packet import ByteReader
from ..common import Grid, LineMemory, LineSlice, Method, Preamble
from .guesses import GuessesLane
from .lane import Lane
from .plain import PlainLane
from .site import BAND, Sample, levels
from .symbols import SymbolReader, learn_symbol, symbol_starts
from .values import ValueReader


class _Model:
    def __init__(self, guesses: bool, smooth: bool) -> None:
        self.cost = [row.copy() for row in trained.lane_costs(guesses, smooth)]
        self.missed = trained.lane_missed(guesses).copy()


class LanesDecoder:
    """7.5."""

    _GUESSES = False
    _LANE: type[Lane] = PlainLane

    def __init__(self, data: bytes, area: LineSlice, memory: LineMemory) -> None:
        reader = ByteReader(data, "a lanes slice")
        self._coder = ArithmeticDecoder(reader.take(reader.little(4)))
        self._symbols = SymbolReader(reader)
        self._area = area
        preamble = Preamble(self._coder, Method.LANES, area)
        self._coef = preamble.coef
        self._smooth = preamble.smooth
        self._period = 8 >> preamble.speed
        self._model = memory.model(Method.LANES, self._smooth, lambda: _Model(self._GUESSES, self._smooth))
        self._grid = Grid(area, Sample())
        runs = [0] + [(lg4(c - 1) - 29) * 11357 for c in range(1, BAND + 1)]
        self._runs = Weights(2, 2, BAND + 1, start=iter(4 * runs))
        self._values = ValueReader(self._coder, self._smooth)

    def decode(self) -> Picture:
        width, height = self._area.width, self._area.height
        for top in range(0, height, BAND):
            rows = min(BAND, height - top)
            for t in range(width + 3 * (rows - 1)):
                self._decode_diagonal(t, [(t - 3 * i, top + i) for i in range(rows) if 0 <= t - 3 * i < width])
        self._symbols.finish()
        return levels(self._grid)

    def _decode_diagonal(self, t: int, places: list[tuple[int, int]]) -> None:
        learns = t % self._period == 0
        lanes = [self._LANE(self._area, self._grid, self._coef, x, y) for x, y in places]
        self._break_even_lanes(lanes)
        left = [lane for lane in lanes if not lane.even or lane.broken]
        if self._area.aided:
            for lane in left:
                lane.add_aids()
        if not self._smooth:
            left = self._read_misses(left, learns)
        for lane, symbol in zip(left, self._read_symbols(left, t, learns)):
            self._values.apply(lane, symbol, lambda n: self._coder.uniform(1 << n))
        for lane, (_, y) in zip(lanes, places):
            lane.note_errors()
            self._grid.rows[y].append(lane.sample)

    def _break_even_lanes(self, lanes: list[Lane]) -> None:
        """Step 2."""
        for k in range(2):
            listed = [lane for lane in lanes if lane.even_kind == k]
            f = 0
            while listed and self._coder.adapt(48, self._runs[k, f, len(listed)], self._runs[k, f, 0]):
                j = self._coder.uniform(len(listed))
                listed[j].mark_broken(k)
                listed = listed[j + 1:]
                f = 1

    def _read_misses(self, lanes: list[Lane], learns: bool) -> list[Lane]:
        """Step 4. Returns the lanes that go on to step 5."""
        chances = {lane: self._miss_chance(lane) for lane in lanes if not lane.broken}
        bits = {lane: self._coder.bit(p) for lane, p in chances.items()}
        if learns:
            for lane, b in bits.items():
                change = self._miss_change(lane, b, chances[lane])
                for r in lane.rows:
                    self._model.missed[r] += change
        return [lane for lane in lanes if lane.broken or bits[lane]]

    def _miss_chance(self, lane: Lane) -> int:
        return prob(sum([self._model.missed[r] for r in lane.rows]))

    def _miss_change(self, lane: Lane, b: int, read_by: int) -> int:
        """What `missed` gains at the lane's rows."""
        return share((b << 16) - self._miss_chance(lane), 64)

    def _cost_shift(self) -> int:
        return 7

    def _read_symbols(self, lanes: list[Lane], t: int, learns: bool) -> list[int]:
        """Step 5."""
        costs = [[self._model.cost[r] for r in lane.rows] for lane in lanes]
        starts = [symbol_starts(rows) for rows in costs]
        symbols = [self._symbols.read(start) for start in starts]
        if learns:
            dither = 181 * t // self._period
            for rows, start, symbol in zip(costs, starts, symbols):
                dither += 317
                learn_symbol(rows, start, symbol, dither, self._cost_shift())
        return symbols


class GuessesDecoder(LanesDecoder):
    """7.8."""

    _GUESSES = True
    _LANE = GuessesLane

    def _miss_change(self, lane: Lane, b: int, read_by: int) -> int:
        return share((b << 16) - read_by, 24 if self._area.forecast else 64)

    def _cost_shift(self) -> int:
        return 7 + self._smooth + (self._area.forecast is not None)
