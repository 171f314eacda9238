"""The network method (7.7)."""

from functools import cache
from operator import mul

from .. import trained
from ..arithmetic import Weight, add, prob, share, total
from ..conventions import Picture, clip, div, lg4, s32, sat16, sign, u32
from ..layers import by_unit, layer
from .common import LineMemory, LineSlice, Method
from .contexts import Contexts, TablesModel
from .surroundings import HOLE
from .tables import TablesDecoder

_TRUST = (255, 152, 90, 54, 32, 19, 11, 7, 4, 2, 1, 1, 0)
_GAIN = (128, 108, 91, 76, 64, 54, 45, 38, 32, 27, 23, 19, 16, 13, 11, 10)
_LIMIT = (4, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 27, 32, 39, 47, 51)
_NEIGHBOURS = [(first + i, dy) for first, dy in ((-3, -1), (-3, -2), (1, -1), (1, -2), (-4, 0), (-1, -3))
               for i in range(4)]


class _NetworkModel(TablesModel):
    def __init__(self, smooth: bool) -> None:
        super().__init__()
        self.out = [[256 * v for v in row] for row in trained.network_priors(smooth).output]


@cache
def _layers(smooth: bool) -> tuple[Picture, Picture]:
    priors = trained.network_priors(smooth)
    return by_unit(priors.first[0]) + by_unit(priors.first[1]), by_unit(priors.second)


def _signed_log(d: int) -> int:
    return sign(d) * 8 * lg4(min(abs(d), 1 << 20))


def _inputs(c: Contexts, smooth: bool) -> list[int]:
    p, expected = c.prediction, c.expected
    s = max(expected // 4 - 3, 0)
    gain, limit = _GAIN[expected - 4 * s], _LIMIT[expected - 4 * s]

    def scaled(d: int) -> int:
        return clip(s32(d) >> s, -limit, limit) * gain

    values = [c.around.at(dx, dy).value for dx, dy in _NEIGHBOURS]
    errors = [c.around.error(dx, dy) for dx, dy in _NEIGHBOURS]
    scaled_errors = [scaled(e or 0) for e in errors]
    inputs = [
        *[scaled(v - p) for v in values],
        *[256 * (v != p) for v in values],
        *scaled_errors,
        *[abs(e) for e in scaled_errors],
        *[256 * (e is HOLE) for e in errors],
        256,
        32 * min(expected, 12),
        64 * (expected & 3),
        32 * clip(c.local - expected, -16, 16),
        (32 * c.fraction) >> min(expected // 4, 8),
        512 * c.broken,
        *[_signed_log(s32(v - p)) for v in (c.w, c.n, c.ne)],
        16 * min(expected, 40),
    ]
    if smooth:
        return inputs + [scaled(guess - p) for guess in c.guesses]
    pairs = (c.w, c.nw), (c.n, c.nw), (c.n, c.ne), (c.w, c.ww), (c.n, c.nn), (c.nn, c.around.at(-1, -2).value)
    return inputs + [256 * (a == b) for a, b in pairs]


class NetworkDecoder(TablesDecoder):
    method = Method.NETWORK
    _model: _NetworkModel

    def __init__(self, data: bytes, area: LineSlice, memory: LineMemory) -> None:
        super().__init__(data, area, memory)
        self._dither = 0
        self._units: list[int] = []

    def new_model(self) -> TablesModel:
        return _NetworkModel(self._preamble.smooth)

    def choose(self, c: Contexts, linear: int) -> int:
        w, n = c.w, c.n
        c.guesses += [u32(w + n - c.nw), u32(w + c.ne - n), u32(2 * n - c.nn), u32(2 * w - c.ww)]
        miss = [lg4(c.sizes[i + 1] + 3) + (i > 0) for i in range(6)]
        trust = [_TRUST[min(m - min(miss), 12)] for m in miss]
        others = sum(16 * trust[i] * s32(c.guesses[i] - w) for i in range(1, 6))
        return div(trust[0] * linear + others, sum(trust))

    def prepare(self, c: Contexts) -> None:
        first, second = _layers(self._preamble.smooth)
        self._units = layer(layer(_inputs(c, self._preamble.smooth), first), second)

    def decide(self, output: int | None, *weights: Weight) -> int:
        speed = self._preamble.speed
        if output is None:
            return self._coder.adapt(48 << speed, *weights)
        out = self._model.out[output]
        p = prob(total(*weights) + (sum(map(mul, self._units, out)) >> 5))
        b = self._coder.bit(p)
        e = (b << 16) - p
        add(share(e, 8 << speed), *weights)
        self._dither = (self._dither + 81007) & 0x1FFFF
        g = (e * (2 << speed) + self._dither) >> 17
        out[:] = [sat16(weight + ((512 * unit * g + 16384) >> 15)) for weight, unit in zip(out, self._units)]
        return b
