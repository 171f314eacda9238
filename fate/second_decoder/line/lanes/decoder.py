"""The order of decoding, and the steps that read (7.5 and 7.8)."""

from ... import trained
from ...arithmetic import ArithmeticDecoder, Weights, prob, share
from ...conventions import Picture, lg4, log2, u16
from ...packet import ByteReader
from ..common import Grid, LineMemory, LineSlice, Method, Preamble
from .guesses import GuessesLane
from .lane import BAND, Lane, Sample
from .plain import PlainLane
from .symbols import SymbolReader, learn_symbol, symbol_starts

_STEP_CLASSES = {6: (0, 0), 8: (1, 0), 10: (2, 1), 12: (4, 2), 14: (8, 3)}
_SMOOTH_CLASSES = {4: (0, 0), 6: (1, 0), 8: (2, 0), 10: (3, 0), 12: (4, 1), 14: (6, 2)}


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
        self._crosses = Weights(4)
        self._longer = Weights(3, 4, 16)
        self._turns = Weights(3)

    def decode(self) -> Picture:
        width, height = self._area.width, self._area.height
        for top in range(0, height, BAND):
            rows = min(BAND, height - top)
            for t in range(width + 3 * (rows - 1)):
                self._decode_diagonal(t, [(t - 3 * i, top + i) for i in range(rows) if 0 <= t - 3 * i < width])
        self._symbols.finish()
        return [[0 if sample.hole else sample.value for sample in row] for row in self._grid.rows]

    def _decode_diagonal(self, t: int, places: list[tuple[int, int]]) -> None:
        learns = t % self._period == 0
        lanes = [self._LANE(self._area, self._grid, self._coef, x, y) for x, y in places]
        self._break_even_lanes(lanes)
        left = [lane for lane in lanes if lane.even_kind is None or lane.broken]
        if self._area.aided:
            for lane in left:
                lane.add_aids()
        if not self._smooth:
            left = self._read_misses(left, learns)
        for lane, symbol in zip(left, self._read_symbols(left, t, learns)):
            self._apply_symbol(lane, symbol)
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

    def _apply_symbol(self, lane: Lane, symbol: int) -> None:
        """Step 6."""
        sample = lane.sample
        if symbol < 2:
            lane.guess(sample.hole != (symbol == 1))
            return
        sample.hole = False
        if symbol == 2:
            sample.value = self._read_escape(lane)
        elif symbol == 3:
            sample.value = lane.ne
        elif symbol < 6 and not self._smooth:
            sample.value = lane.n if symbol == 4 else lane.w
        else:
            sample.value = self._read_class(lane, symbol)
        if not self._smooth:
            sample.trend += 256

    def _read_class(self, lane: Lane, symbol: int) -> int:
        a, b = (_SMOOTH_CLASSES if self._smooth else _STEP_CLASSES)[symbol & 14]
        size = (a << lane.low) + 1 + self._coder.uniform(1 << (b + lane.low))
        if not self._smooth:
            lane.sample.size = (3 * lane.sample.size + 16 * ((symbol & 14) - 6) + 32 * lane.low) >> 2
        return u16(lane.prediction - size if symbol & 1 else lane.prediction + size)

    def _read_escape(self, lane: Lane) -> int:
        coder, prediction, low = self._coder, lane.prediction, lane.low
        other = max(lane.w, lane.n, lane.ne, key=lambda v: abs(v - prediction))
        reach = abs(other - prediction) >> low
        across = reach >= 8 and coder.adapt(64, self._crosses[min(log2(reach) - 3, 3)])
        sort = 2 if across else int(reach >= 8)
        k = order = low if across else low + 3
        while k < 16 and coder.adapt(64, self._longer[sort, min(low, 3), k - order]):
            k += 1
        size = (1 << k) + coder.raw(k) - (1 << order)
        if not across:
            size += ((10 if self._smooth else 16) << low) + 1
        down = size > 0 and (other < prediction) ^ coder.adapt(64, self._turns[sort])
        if not self._smooth and size > 0:
            lane.sample.size = (3 * lane.sample.size + 8 * (lg4(size) - 4)) >> 2
        return u16((other if across else prediction) + (-size if down else size))


class GuessesDecoder(LanesDecoder):
    """7.8."""

    _GUESSES = True
    _LANE = GuessesLane

    def _miss_change(self, lane: Lane, b: int, read_by: int) -> int:
        return share((b << 16) - read_by, 24 if self._area.forecast else 64)

    def _cost_shift(self) -> int:
        return 7 + self._smooth + (self._area.forecast is not None)
