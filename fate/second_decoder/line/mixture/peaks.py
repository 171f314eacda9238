"""The peaks: reading a level under them, and the deltas that it gives (7.9)."""

from itertools import accumulate

from ...arithmetic import ArithmeticDecoder
from ...conventions import clip, div, log2
from .guesses import GUESSES, Guesses
from .layers import OUTPUTS
from .logs import flog

_ONE = 1 << 30
_H = list(accumulate(range(127), lambda h, _: (h * 4271771996) >> 32, initial=_ONE))
_TAIL = [(o << 30) // (_ONE + o) for o in [_H[4 * (i % 32)] >> (i // 32) for i in range(992)]] + [0]


def _below(d: int) -> int:
    i, part = divmod(min(abs(d), (31 << 24) - 1), 1 << 19)
    t = _TAIL[i] - (((_TAIL[i] - _TAIL[i + 1]) * part) >> 19)
    return t if d < 0 else _ONE - t


class _Peak:
    """The peak of guess k. `place` is the guess less the ground."""

    def __init__(self, k: int, place: int, less: int, scale: int, out: list[int]) -> None:
        self.place = place
        self.width = clip(flog(scale) - 640 + (out[16 + k] >> 2), -512, 3584) + 512
        self.weight = _H[less % 128] >> (12 + less // 128)
        self._gain = (_H[self.width % 128] >> 14) << 8
        self._shift = 32768 * out[32 + k]

    def reach(self, v: int) -> int:
        return ((16 * v + 8 - self.place) * self._gain) >> (self.width // 128)

    def mass(self, v: int) -> int:
        return _below(self.reach(v) - self._shift)

    def width_delta(self, level: int, a: int, b: int, t: int) -> int:
        if self.width in (0, 4096):
            return 0
        low, high = self.reach(level - 1), self.reach(level)
        span = high - low
        f = _below(-span)
        z = (clip(high, -_ONE, _ONE) * (_ONE - b) - clip(low, -_ONE, _ONE) * a) >> 30
        z = ((z * 710) >> 10) + (((span * 710) >> 10) * f // (_ONE - 2 * f) if span >= 1024 else 1 << 24)
        return clip(div(-z * t, 1 << 24), -8192, 8191)


class Peaks:
    """The peaks of one sample."""

    def __init__(self, guesses: Guesses, ground: int, out: list[int], wide: bool) -> None:
        best = max(range(GUESSES), key=out.__getitem__)
        lesses = [(out[best] - v) >> 2 for v in out[:GUESSES]]
        self._peaks = {k: _Peak(k, guesses.g[k] - ground, less, guesses.scale, out)
                       for k, less in enumerate(lesses) if less < 1664}
        self._best = self._peaks[best]
        self._total = sum([peak.weight for peak in self._peaks.values()])
        self._first, self._last = 1, (1 << (32 if wide else 16)) - 1
        self._lower, self._upper = 0, self._total << 30

    def _above(self, coder: ArithmeticDecoder, v: int) -> int:
        v = clip(v, self._first, self._last - 1)
        m = sum([peak.weight * peak.mass(v) for peak in self._peaks.values()])
        whole = self._upper - self._lower
        s = max(log2(whole) - 40, 0)
        b = coder.bit(clip(((((self._upper - m) >> s) + 1) << 16) // ((whole >> s) + 2), 1, 65535))
        if b:
            self._first, self._lower = v + 1, m
        else:
            self._last, self._upper = v, m
        return b

    def read_level(self, coder: ArithmeticDecoder) -> int:
        up = self._above(coder, (self._best.place + 8) >> 4)
        step = 1 << max(self._best.width // 128 - 3, 0)
        while self._first < self._last:
            if self._above(coder, self._first + step - 1 if up else self._last - step) != up:
                break
            step *= 2
        while self._first < self._last:
            self._above(coder, (self._first + self._last) // 2)
        return self._first

    def surprise(self) -> int:
        """What the level that was read adds to `size`."""
        return 2048 - ((self._upper - self._lower) >> 19) // self._total

    def deltas(self) -> list[int]:
        """The deltas for the level that was read."""
        level = self._first
        masses = {k: (peak.mass(level - 1), peak.mass(level)) for k, peak in self._peaks.items()}
        mine = {k: (self._peaks[k].weight * (b - a + 1)) >> 2 for k, (a, b) in masses.items()}
        whole = 1 + sum(mine.values())
        delta = [0] * OUTPUTS
        for k, peak in self._peaks.items():
            t = (mine[k] << 11) // whole
            delta[k] = t - (peak.weight << 11) // self._total
            if t > 0:
                a, b = masses[k]
                delta[16 + k] = peak.width_delta(level, a, b, t)
                delta[32 + k] = div(t * (a + b - _ONE), _ONE)
        return delta
