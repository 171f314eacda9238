"""The syntax of the tables method (7.6)."""

from collections.abc import Callable

from ..arithmetic import ArithmeticDecoder, Weight
from ..conventions import Picture, clip, lg4, s32, u32
from ..errors import require
from .common import LineMemory, LineSlice, Method, Preamble, luma_step
from .contexts import Contexts, TablesModel
from .surroundings import HOLE, SPAN, Sample, Surroundings, gap


class TablesDecoder:
    """The network method overrides the public methods other than `decode`."""

    method = Method.TABLES

    def __init__(self, data: bytes, area: LineSlice, memory: LineMemory) -> None:
        self._area = area
        self._coder = ArithmeticDecoder(data)
        self._preamble = Preamble(self._coder, self.method, area)
        self._model = memory.model(self.method, self._preamble.smooth, self.new_model)
        self._around = Surroundings(area)

    def new_model(self) -> TablesModel:
        return TablesModel()

    def choose(self, c: Contexts, linear: int) -> int:
        """`chosen`, in a smooth slice."""
        return linear if c.sizes[1] < c.sizes[2] * 3 // 2 + 4 else 16 * s32(c.median - c.w)

    def prepare(self, c: Contexts) -> None:
        """Get ready for the decisions of a sample."""

    def decide(self, output: int | None, *weights: Weight) -> int:
        return self._coder.adapt(8 << self._preamble.speed, *weights)

    def decode(self) -> Picture:
        for y in range(self._area.height):
            self._around.start_row(y)
            for x in range(0, self._area.width, SPAN):
                self._decode_span(min(SPAN, self._area.width - x))
        return [[sample.level for sample in row] for row in self._around.grid.rows]

    def _decode_span(self, columns: int) -> None:
        around, holes = self._around, self._preamble.holes
        left = around.at(-1, 0)
        same, ends = self._read_run(left.level) if columns == SPAN else (0, False)
        nears = [around.near(i) if holes else 0 for i in range(SPAN)]
        repeated = left._replace(error=HOLE) if holes and left.level == 0 else Sample(left.level, left.value)
        for _ in range(same):
            around.put(repeated)
        for i in range(same, columns):
            contexts = Contexts(around, self._model, self._preamble, self.choose, nears, ends and i == same)
            around.put(self._decode_sample(contexts))

    def _read_run(self, level: int) -> tuple[int, bool]:
        """`same` and `ends` for a span of 8 columns."""
        around, area = self._around, self._area
        quiet, P = around.quiet, around.P

        def is_level(dx: int, dy: int) -> bool:
            return around.at(dx, dy).level == level

        steady = quiet(0, -2) and is_level(0, -2)
        if not (quiet(0, -1) and not around.facts(8, -1).differs and is_level(0, -1)
                and (steady or self.method != Method.NETWORK)):
            return 0, False
        c = ((around.x == 0 or is_level(-8, 0) and is_level(-4, 0)) + 2 * quiet(-8, -1) + 4 * quiet(8, -1)
             + 8 * steady + 16 * (quiet(8, -2) and is_level(8, -2)) + 32 * (level == 0))
        weights = [self._model.span[c]]
        if area.aided:
            f = g = 0
            if area.forecast:
                f = 1 if any(P(i, 0) != P(-1, 0) for i in range(SPAN)) else 2 if P(0, 0) == level else 3
            if area.colour:
                Y, y = area.colour.luma, around.y
                g = max(luma_step(Y(x, y), Y(x, y - 1)) for x in range(around.x, around.x + SPAN))
            weights.append(self._model.span_aid[12 * (level == 0) + 4 * g + f])
        if self.decide(None, *weights):
            return self._coder.uniform(SPAN), True
        return SPAN, False

    def _decode_sample(self, c: Contexts) -> Sample:
        self.prepare(c)
        level, spelled = self._read_level(c)
        if level is None:
            source = self._around.at(0, -1) if c.h2 == 1 else self._around.at(-1, 0)
            return Sample(0, source.value, HOLE, source.sizes)
        require(self._area.wide or level < 65536, f"a slice that is not wide has the level {level}")

        running, k = self._around.running, self._around.x >> 1
        u = running[k - 1] + 2 * running[k] + running[k + 1]
        if self._preamble.smooth:
            running[k] = (7 * u + 8 * lg4(spelled) + 16) >> 5
        elif spelled > 0:
            running[k] = (3 * u + 8 * lg4(spelled) - 24) >> 4
        error = max(s32(level - c.prediction), 1 - (1 << 31))
        return Sample(level, level, error, (spelled, *[gap(level, guess) for guess in c.guesses]))

    def _read_level(self, c: Contexts) -> tuple[int | None, int]:
        """The level, or None for a hole, and `spelled`."""
        w, n, ne, p, smooth = c.w, c.n, c.ne, c.prediction, self._preamble.smooth

        def ask(k: int) -> int:
            return self.decide(k, *[(row, k) for row in c.rows])

        def distance(v: int) -> int:
            return abs(s32(v - p))

        close = c.near != 0 or c.hl(1) or c.hl(2)
        if close and self.decide(28, *c.hole_weights()):
            return None, 0
        if ask(0):
            return p, 0
        if not close and self._preamble.holes and self.decide(29, *c.hole_weights()):
            return None, 0
        if not smooth:
            if distance(w) > 1 and ask(4):
                return w, 0
            if distance(n) > 1 and n != w and ask(5):
                return n, 0
            if distance(ne) > 1 and ne != w and ne != n and ask(6):
                return ne, 0
        other = max(w, n, ne, key=distance)
        if distance(other) >> (c.expected // 4) >= (12 if smooth else 6) and ask(7):
            return self._read_across(c, other)
        level = u32(p + self._read_error(c, ask, across=False))
        return level, gap(level, p)

    def _read_across(self, c: Contexts, other: int) -> tuple[int, int]:
        """A level near `other` rather than the prediction, and `spelled`."""
        row = self._model.cross.row(2 * min(c.expected // 4, 3) + (s32(other - c.prediction) < 0))

        def ask(k: int) -> int:
            return self.decide(24 + k, (row, k))

        if self._preamble.smooth and ask(0):
            return other, 0
        level = u32(other + self._read_error(c, ask, across=True))
        return level, gap(level, other)

    def _read_error(self, c: Contexts, ask: Callable[[int], int], across: bool) -> int:
        expected = c.expected
        pivot = max(expected - 3, 0) >> 2
        negative = ask(1)
        beyond = ask(2 + negative)
        spread = clip(((c.local - expected) >> (2 - self._preamble.smooth)) + 3, 0, 8)
        a = self._model.size.row(across, expected if expected < 20 else 16 + (expected & 3))
        b = self._model.spread.row(across, 4 * spread + c.h2)

        def more(k: int) -> int:
            return self.decide(None if across else 8 + k, (a, k), (b, k))

        octave = pivot + beyond
        if beyond:
            while octave < 31 and more(min(octave - pivot - 1, 5)):
                octave += 1
        else:
            while octave > 0 and more(6 + min(pivot - octave, 3)):
                octave -= 1
        side = clip(octave - pivot, 0, 2)
        v = 1
        if octave > 0:
            v = 2 + more(10 + side)
        if octave > 1:
            v = 2 * v + more(13 + side)
            v = (v << (octave - 2)) + self._coder.raw(octave - 2)
        return -v if negative else v
