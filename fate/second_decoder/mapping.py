"""A frame's mapping: its syntax (4.5), and the way from levels to samples (5.1)."""

from bisect import bisect_left
from itertools import pairwise

from .arithmetic import ArithmeticDecoder, Weights
from .code_tables import LongModel, read_table, warped_table
from .conventions import Picture
from .description import Description
from .errors import require
from .formats import is_finite
from .grid import FloatGrid
from .samples import FloatSamples, HoleRuns, IntegerSamples


class Mapping:
    """`table` is empty if the frame has none. `real` says that the levels are real (7.9)."""

    def __init__(self, samples: IntegerSamples | FloatSamples, table: list[int], has_holes: bool, *,
                 wide: bool = False, real: bool = False, warped: bool = False) -> None:
        self.table = table
        self.wide = wide
        self.real = real
        self.warped = warped
        self._samples = samples
        self._midpoints = [a + (b - a) // 2 for a, b in pairwise(table)]
        self._least_entry = min(int(has_holes), len(table) - 1)

    @property
    def scale(self) -> tuple[int, ...]:
        """What two frames must have in common for one to use the other's scene (5.7)."""
        return self._samples.scale if isinstance(self._samples, FloatSamples) else (self.warped,)

    def nearest(self, c: int) -> int:
        """The entry of the table for a code (5.1)."""
        return bisect_left(self._midpoints, c, self._least_entry) if c else 0

    def to_samples(self, levels: Picture, blocks: bool) -> Picture:
        """The samples for a whole frame's levels."""
        codes = levels
        if self.table and blocks and not self.warped:
            codes = [[self.table[self.nearest(level)] for level in row] for row in levels]
        elif self.table:
            require(max(max(row) for row in levels) < len(self.table), "a level lies beyond the table")
            codes = [[self.table[level] for level in row] for row in levels]
        return [[self._samples.sample(code, place) for place, code in enumerate(row, y * len(row))]
                for y, row in enumerate(codes)]

    def to_codes(self, samples: Picture) -> Picture:
        return [[self._samples.code(sample) for sample in row] for row in samples]


def _read_hole_runs(coder: ArithmeticDecoder, area: int) -> HoleRuns:
    lengths, returns = LongModel(), Weights(1)
    start: list[int] = []
    hole: list[int] = []
    for i in range(coder.golomb(0)):
        start.append(start[-1] + 1 + lengths.read(coder) if i > 0 else 0)
        require(start[i] < area, "a hole run starts beyond the frame")
        hole.append(hole[i - 2] if i > 1 and coder.adapt(256, returns[0]) else coder.raw(32))
    return HoleRuns(start, hole)


def _read_grid(coder: ArithmeticDecoder, stream: Description) -> FloatGrid:
    if coder.flag():
        return FloatGrid(0, 23, 0)
    grid_error, precision = coder.raw(31), coder.uniform(24)
    log_bins = coder.golomb(7) if stream.tools.relative else 0
    require(is_finite(grid_error), "grid_error is not finite")
    require(log_bins <= 1 << 21, f"log_bins is {log_bins}")
    return FloatGrid(grid_error, precision, log_bins)


def read_mapping(coder: ArithmeticDecoder, stream: Description) -> Mapping:
    """Read and check a mapping (4.5)."""
    samples: IntegerSamples | FloatSamples = IntegerSamples(stream.hole_value)
    if stream.format.is_float:
        grid = _read_grid(coder, stream)
        wide = coder.flag()
        base = coder.raw(32)
        samples = FloatSamples(stream, grid, base, _read_hole_runs(coder, stream.width * stream.height))
        if wide:
            return Mapping(samples, [], stream.has_holes, wide=True, real=grid.exact)
    elif stream.tools.relative and coder.flag():
        return Mapping(samples, warped_table(stream), stream.has_holes, warped=True)
    return Mapping(samples, read_table(coder, stream) if coder.flag() else [], stream.has_holes)
