"""Masks (section 8).

A row of bits is held in one integer, in which column i is bit MARGIN + i. The margin holds the columns on the left.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .arithmetic import ArithmeticDecoder, Weight, Weights, add, prob, share, total
from .colour import Colour
from .conventions import ceil_div, clip, div, log2

MARGIN = 12
_SEGMENT = 32
_LIKENESS_NEIGHBOURS = ((-2, 0), (-1, 0), (-2, -1), (-1, -1), (0, -1), (1, -1), (2, -1), (-1, -2), (0, -2), (1, -2))


def pack(bits: Iterable[int], first: int = 0) -> int:
    """The row that has these bits from column `first` on, and 0 elsewhere."""
    return sum(bit << i for i, bit in enumerate(bits, MARGIN + first))


def unpack(row: int, width: int) -> list[int]:
    return [columns(row, x) for x in range(width)]


def columns(row: int, first: int, count: int = 1) -> int:
    """So many bits of a row as a number, the first lowest."""
    return (row >> (MARGIN + first)) & ((1 << count) - 1)


def repeated(v: int, first: int, count: int) -> int:
    """The row that has so many bits v from column `first` on, and 0 elsewhere."""
    return ((v << count) - v) << (MARGIN + first)


class MaskModel:
    def __init__(self, start: Iterator[int]) -> None:
        self.near = Weights(2048, start=start)
        self.wide = Weights(1024, start=start)
        self.tall = Weights(1024, start=start)
        self.place = Weights(4, 2, 3, 16, start=start)
        self.before = Weights(2048, start=start)
        self.ahead = Weights(11, 4, 8, start=start)
        self.colour = Weights(8, 49, start=start)
        self.side = Weights(8, 15, start=start)
        self.sobel = Weights(16, 32, start=start)
        self.ridge = Weights(8, 9, 9, start=start)
        self.run = Weights(4, 2, 2, 6, start=start)
        self.run_aid = Weights(3, 5, start=start)
        self.words = Weights(2, 2, 10, start=start)


@dataclass
class Segment:
    """What the user of a segment supplies (8.1).

    The first bit lies at (x, y) of the slice, and is column 0 of each row here. `rows` is M for dy in -4..0, and
    `forecast` is F for dy in -1..2. Decoding completes rows[0] and updates `seen`.
    """

    x: int
    y: int
    n: int
    rows: dict[int, int]
    care: int
    kind: int
    seen: bool
    forecast: dict[int, int] | None = None


class SegmentReader(ABC):
    """The course of a segment (8.1), apart from the decisions that tracing and outlines change (9.12 and 9.13)."""

    def read_segment(self, segment: Segment) -> None:
        rows, n = segment.rows, segment.n
        i = 0
        while i < n:
            v = columns(rows[0], i - 1)
            if not columns(segment.care, i):
                same, changes = 1, 0
            elif self.even(segment, i, v) and columns(rows[0], i - 2) == v:
                c = next((place for place in range(i, n) if not self.even(segment, place, v)), n) - i
                same = self.run(segment, i, v, c)
                changes = int(same < c)
            else:
                changes = self.change_bit(segment, i, v)
                same = 1 - changes
            rows[0] |= repeated(v, i, same) | repeated(1 - v, i + same, changes)
            i += same + changes
            segment.seen |= bool(changes)

    def even(self, segment: Segment, i: int, v: int) -> bool:
        return columns(segment.rows[-1], i - 2, 5) == 31 * v and columns(segment.rows[-2], i - 1, 3) == 7 * v

    @abstractmethod
    def run(self, segment: Segment, i: int, v: int, c: int) -> int:
        """`same`: how many of the c bits from i on come before the first that differs from v."""

    @abstractmethod
    def change_bit(self, segment: Segment, i: int, v: int) -> int:
        """Whether bit i differs from v."""


def _grade(d: int) -> int:
    return sum(t <= abs(d) for t in (2, 4, 7, 12, 20, 32))


def _likeness(colour: Colour, segment: Segment, i: int, v: int) -> int:
    x, y = segment.x + i, segment.y
    sides: tuple[list[int], list[int]] = [], []
    for dx, dy in _LIKENESS_NEIGHBOURS:
        sides[columns(segment.rows[dy], i + dx) ^ v].append(colour.luma(x + dx, y + dy))
    if not sides[1]:
        return 7
    a, b = [4 * sum(side) // len(side) for side in sides]
    here = 4 * colour.luma(x, y)
    return 7 + clip(div(12 * (abs(here - a) - abs(here - b)), abs(a - b) + 24), -7, 7)


def _gradient(gx: int, gy: int) -> int:
    ax, ay = abs(gx), abs(gy)
    t = (5 * ay > ax) + (3 * ay > 2 * ax) + (2 * ay > 3 * ax) + (ay > 5 * ax)
    return 8 * ((ax + ay > 16) + (ax + ay > 50) + (ax + ay > 140)) + ((8 - t) & 7 if (gx < 0) != (gy < 0) else t)


def _crest(colour: Colour, x: int, y: int, dx: int, dy: int) -> int:
    line = [colour.luma(x + j * dx, y + j * dy) for j in range(-2, 3)]
    d = [abs(line[j + 1] - line[j]) for j in range(4)]
    k = d.index(max(d))
    return 0 if d[k] < 4 else 1 + 2 * k + (2 * d[k] > sum(d) + 6)


@dataclass(frozen=True)
class MaskReader(SegmentReader):
    """Reads masks under one model. `colour` is None unless they see it, and `adaptive` says that `inherit` is 4."""

    coder: ArithmeticDecoder
    model: MaskModel
    colour: Colour | None = None
    adaptive: bool = False

    def run(self, segment: Segment, i: int, v: int, c: int) -> int:
        return self.coder.uniform(c) if self._run_bit(segment, i, v, c) else c

    def _run_bit(self, segment: Segment, i: int, v: int, c: int) -> int:
        f = g = 0
        if segment.forecast:
            f = 1 + (columns(segment.forecast[0] ^ -v, i, c) != 0)
        if self.colour:
            Y, x, y = self.colour.luma, segment.x + i, segment.y
            d = max(abs(Y(x + j, y) - Y(x + j, y - 1)) for j in range(c))
            g = 1 + (_grade(d) + 1) // 2 - (d > 19)
        return self.coder.adapt(32, self.model.run[segment.kind, v, segment.seen, log2(c)], self.model.run_aid[f, g])

    def change_bit(self, segment: Segment, i: int, v: int) -> int:
        def m(dy: int, a: int, b: int) -> int:
            return columns(segment.rows[dy] ^ -v, i + a, b - a + 1)

        model, core, second_left = self.model, m(-1, -1, 1), m(0, -2, -2)
        main = [
            model.near[second_left + 2 * m(-1, -2, 2) + 64 * m(-2, -1, 2) + 1024 * m(-3, 0, 0)],
            model.wide[(m(0, -5, -4) != 0) + 2 * m(0, -3, -2) + 8 * (m(-1, -4, -3) != 0) + 16 * m(-1, -1, 4)],
            model.tall[core + 8 * m(-2, 0, 1) + 32 * m(-3, -1, 1) + 256 * m(-4, 0, 1)],
            model.place[segment.kind, v, min(segment.n - 1 - i, 2), core + 8 * second_left],
        ]
        guiding = self._forecast_weights(segment.forecast, i, v, core) if segment.forecast else []
        if colour := self.colour:
            Y, x, y = colour.luma, segment.x + i, segment.y
            guiding += [model.colour[core, 7 * _grade(Y(x, y) - Y(x - 1, y)) + _grade(Y(x, y) - Y(x, y - 1))],
                        model.side[core, _likeness(colour, segment, i, v)]]
            if self.adaptive:
                guiding += [model.sobel[core + 8 * second_left, _gradient(*colour.sobel(x, y))],
                            model.ridge[core, _crest(colour, x, y, 1, 0), _crest(colour, x, y, 0, 1)]]

        p = prob(total(*main, *guiding))
        b = self.coder.bit(p)
        s = share((b << 16) - p, 16)
        add(s, *main)
        add(3 * s, *guiding)
        return b

    def _forecast_weights(self, forecast: dict[int, int], i: int, v: int, core: int) -> list[Weight]:
        def f(dy: int, a: int, b: int) -> int:
            return columns(forecast[dy] ^ -v, i + a, b - a + 1)

        ones = f(0, 0, 2).bit_count() + f(1, 0, 3).bit_count() + f(2, 0, 2).bit_count()
        return [self.model.before[core + 8 * f(-1, 0, 1) + 32 * f(0, -1, 1) + 256 * f(1, -1, 1)],
                self.model.ahead[ones, f(0, -3, -3) + 2 * f(-1, -2, -2), core]]

    def read_mask(self, width: int, height: int, forecast: list[int] | None = None,
                  care: list[int] | None = None) -> list[int]:
        """The rows of a mask over a slice (8.2)."""
        mask: list[int] = []
        for y in range(height):
            above = {dy: mask[y + dy] if y + dy >= 0 else 0 for dy in range(-4, 0)}
            ahead = {dy: forecast[clip(y + dy, 0, height - 1)] for dy in range(-1, 3)} if forecast else {}
            mask.append(self._read_row(width, y, above, ahead, care[y] if care else None))
        return mask

    def _read_row(self, width: int, y: int, above: dict[int, int], forecast: dict[int, int], care: int | None) -> int:
        aids = [above[-1], above[-2], above[-3], forecast.get(0, above[-1])]
        row = x = broken = 0
        while x < width:
            after, broken = broken, 0
            if y >= 3 and care is None:
                v = columns(row, x - 1) if x > 0 else columns(above[-1], 0)
                c = _even_words(aids, v, x, width)
                if c > 0:
                    broken = self.coder.adapt(64, self.model.words[v, after, log2(c)])
                    c = self.coder.uniform(c) if broken else c
                    row |= repeated(v, x, min(_SEGMENT * c, width - x))
                    x += _SEGMENT * c
            if x < width:
                n = min(width - x, _SEGMENT)
                kind = 3 if broken else 2 if x == 0 or y == 0 else int(x + n == width)
                uniform = {columns(bits, x, n) for bits in above.values()} in ({0}, {(1 << n) - 1})
                segment = Segment(x, y, n, rows={dy: bits >> x for dy, bits in (above | {0: row}).items()},
                                  care=repeated(1, 0, n) if care is None else care >> x,
                                  kind=kind, seen=not broken and not uniform,
                                  forecast={dy: bits >> x for dy, bits in forecast.items()})
                self.read_segment(segment)
                row |= segment.rows[0] << x
                x += _SEGMENT
        return row


def _even_words(aids: list[int], v: int, x: int, width: int) -> int:
    """c of 8.2: for how many segments from x on the guiding rows hold nothing but v."""
    first = max(x - 2, 0)
    differing = 0
    for row in aids:
        differing |= columns(row ^ -v, first, width - first)
    if not differing:
        return ceil_div(width - x, _SEGMENT)
    end = first + log2(differing & -differing)
    return div(end - 3 - x, _SEGMENT)
