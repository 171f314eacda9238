"""A frame's mapping: its syntax (4.5), and the way from levels to samples (5.1)."""

from bisect import bisect_left
from itertools import pairwise

from .arithmetic import ArithmeticDecoder, Weights
from .conventions import Picture, log2
from .description import Description
from .errors import require
from .formats import is_finite
from .samples import FloatSamples, HoleRuns, IntegerSamples


class Mapping:
    """`table` is empty if the frame has none."""

    def __init__(self, samples: IntegerSamples | FloatSamples, wide: bool, table: list[int], has_holes: bool) -> None:
        self.wide = wide
        self.table = table
        self._samples = samples
        self._midpoints = [a + (b - a) // 2 for a, b in pairwise(table)]
        self._least_entry = min(int(has_holes), len(table) - 1)

    def nearest(self, c: int) -> int:
        """The entry of the table for a code (5.1)."""
        return bisect_left(self._midpoints, c, self._least_entry) if c else 0

    def to_samples(self, levels: Picture, blocks: bool) -> Picture:
        """The samples for a whole frame's levels."""
        codes = levels
        if self.table and blocks:
            codes = [[self.table[self.nearest(level)] for level in row] for row in levels]
        elif self.table:
            require(max(max(row) for row in levels) < len(self.table), "a level lies beyond the table")
            codes = [[self.table[level] for level in row] for row in levels]
        return [[self._samples.sample(code, place) for place, code in enumerate(row, y * len(row))]
                for y, row in enumerate(codes)]

    def to_codes(self, samples: Picture) -> Picture:
        return [[self._samples.code(sample) for sample in row] for row in samples]


class _LongModel:
    def __init__(self) -> None:
        self._longer = Weights(32)
        self._first = Weights(32)

    def read(self, coder: ArithmeticDecoder) -> int:
        n = 0
        while n < 31 and coder.adapt(256, self._longer[n]):
            n += 1
        if n == 0:
            return 0
        f = coder.adapt(128, self._first[n - 1])
        return ((2 + f) << (n - 1)) + coder.raw(n - 1) - 1


def _read_hole_runs(coder: ArithmeticDecoder, area: int) -> HoleRuns:
    lengths, returns = _LongModel(), Weights(1)
    start: list[int] = []
    hole: list[int] = []
    for i in range(coder.golomb(0)):
        start.append(start[-1] + 1 + lengths.read(coder) if i > 0 else 0)
        require(start[i] < area, "a hole run starts beyond the frame")
        hole.append(hole[i - 2] if i > 1 and coder.adapt(256, returns[0]) else coder.raw(32))
    return HoleRuns(start, hole)


def _read_table(coder: ArithmeticDecoder, stream: Description) -> list[int]:
    count = coder.golomb(7) + 1
    require(count <= 65536, f"the table has {count} entries")
    same, twice, smaller = Weights(4, 4), Weights(4), Weights(4)
    gaps = [_LongModel() for _ in range(4)]
    table = [0 if stream.has_holes else coder.golomb(6)]
    expected, history = 1, 0
    for i in range(1, count):
        s = min(log2(expected), 3)
        hit = coder.adapt(256, same[s, history])
        if hit:
            gap = expected
        elif s > 1 and coder.adapt(256, twice[s]):
            gap = 2 * expected
        elif s > 0 and coder.adapt(256, smaller[s]):
            gap = expected - 1 - gaps[s].read(coder)
        else:
            gap = expected + 1 + gaps[s].read(coder)
        require(gap > 0, "the table does not rise")
        table.append(table[i - 1] + gap)
        history = (2 * history + hit) & 3
        expected = min(gap, table[i - 1] - table[i - 2]) if i > 2 else gap
        if table[i] >= 1 << 32:
            break
    require(table[-1] < 1 << (32 if stream.format.is_float else 16), "a code of the table is too large")
    return table


def read_mapping(coder: ArithmeticDecoder, stream: Description) -> Mapping:
    """Read and check a mapping (4.5)."""
    samples: IntegerSamples | FloatSamples = IntegerSamples(stream.hole_value)
    wide = False
    if stream.format.is_float:
        grid_error, precision = (0, 23) if coder.flag() else (coder.raw(31), coder.uniform(24))
        require(is_finite(grid_error), "grid_error is not finite")
        wide = coder.flag()
        base = coder.raw(32)
        runs = _read_hole_runs(coder, stream.width * stream.height)
        samples = FloatSamples(stream, grid_error, precision, base, runs)
    table = _read_table(coder, stream) if not wide and coder.flag() else []
    return Mapping(samples, wide, table, stream.has_holes)
