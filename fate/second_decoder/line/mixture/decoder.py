"""The model, and the order in which a sample is read and learnt from (7.9)."""

from ...arithmetic import ArithmeticDecoder, Weights, add, prob, share, total
from ...conventions import Picture, clip, div, log2
from ..common import LineMemory, LineSlice, Method
from .guesses import GUESSES, Guesses, GuessState
from .habits import HabitState
from .inputs import Inputs
from .layers import OUTPUTS, Layers
from .peaks import Peaks
from .surroundings import Surroundings

_HOLE_OUTPUT = 48


class MixtureModel:
    def __init__(self) -> None:
        self.layers = Layers()
        self.by_runs = Weights(2, 12, 12)
        self.by_habits = Weights(2, 8, 8)
        self.by_place = Weights(2, 2, 3)
        self.by_past = Weights(2, 9)


class MixtureDecoder:
    """The samples of a slice."""

    def __init__(self, coder: ArithmeticDecoder, area: LineSlice, model: MixtureModel, holes: bool, speed: int) -> None:
        self._coder, self._area, self._model, self._holes = coder, area, model, holes
        self._around = Surroundings(area)
        self._guess_state = GuessState(area)
        self._habits = HabitState(area.width)
        self._quota = 12288 >> speed
        self._owed = self._dither = 0

    def decode(self) -> Picture:
        for y in range(self._area.height):
            self._guess_state.start_row()
            self._habits.start_row()
            for x in range(self._area.width):
                self._around.x, self._around.y = x, y
                self._decode_sample()
        return [[sample.level for sample in row] for row in self._around.grid.rows]

    def _decode_sample(self) -> None:
        around = self._around
        if self._area.tilted and around.Q(0, 0) == 0:
            around.enter(0)
            return
        left, even = around.at(-1, 0).level, around.is_even()
        if even and not self._read_break(int(left == 0)):
            around.enter(left)
            if left != 0:
                self._guess_state.miss[around.x] = [0] * GUESSES
            return

        guesses = Guesses(around, self._guess_state)
        out = self._model.layers.run(Inputs(around, guesses, self._habits).gather(even))
        hole = hole_error = 0
        if self._holes and (left != 0 or not even):
            p = prob(128 * out[_HOLE_OUTPUT])
            hole = self._coder.bit(p)
            hole_error = (hole << 16) - p
        peaks = None if hole else Peaks(guesses, around.ground(), out, self._area.wide)
        sample = around.enter(peaks.read_level(self._coder) if peaks else 0)
        guesses.learn(sample)
        self._habits.learn(around.x, sample, guesses)
        self._teach_layers(peaks, hole_error)

    def _read_break(self, k: int) -> int:
        """Whether an even sample differs from the one on its left."""
        around, model, x = self._around, self._model, self._around.x
        column, row = self._habits.columns[x], self._habits.row
        weights = (
            model.by_runs[k, min(log2(around.run(-1, 0) + 1), 11), min(log2(around.run(15, -1) + 1), 11)],
            model.by_habits[k, column.steady[0 if k else 1] >> 12, row.quick[0 if k else 2] >> 12],
            model.by_place[k, int(around.y == 0), 1 if x == 0 else 2 * (x == self._area.width - 1)],
            model.by_past[k, 1 + (around.past().often[0 if k else 1] >> 5) if self._area.background else 0],
        )
        p = prob(total(*weights) - 458752)
        b = self._coder.bit(p)
        add(share((b << 16) - p, 96), *weights)
        return b

    def _teach_layers(self, peaks: Peaks | None, hole_error: int) -> None:
        """`peaks` is None after a hole."""
        quota = self._quota
        size = (abs(hole_error) >> 5) + (peaks.surprise() if peaks else 0)
        self._owed += min(size, quota)
        if self._owed < quota:
            return
        self._owed -= quota
        self._dither = (self._dither + 157) & 255
        delta = peaks.deltas() if peaks else [0] * OUTPUTS
        delta[_HOLE_OUTPUT] = div(hole_error, 32)
        if size < quota:
            delta = [clip(div(d * ((quota << 8) // size), 256), -8191, 8191) for d in delta]
        self._model.layers.learn(delta, self._dither)


def decode_mixture(data: bytes, area: LineSlice, memory: LineMemory) -> Picture:
    """The levels of a line slice with the mixture method."""
    coder = ArithmeticDecoder(data)
    model = memory.model(Method.MIXTURE, False, MixtureModel)
    return MixtureDecoder(coder, area, model, holes=coder.flag(), speed=coder.uniform(4)).decode()
