"""The grid that puts finite floats into numbered bins (5.3)."""

from bisect import bisect_left, bisect_right
from itertools import accumulate

from .conventions import ceil_div, clip

_OCTAVE = 1 << 23
_LOGS = list(accumulate([((1 << 24) // (513 + 2 * i)) << 15 for i in range(256)], initial=0))


def _ln(m: int) -> int:
    i = m >> 15
    return _LOGS[i] + ((_LOGS[i + 1] - _LOGS[i]) >> 15) * (m & 32767)


class FloatGrid:
    """A magnitude is the bits of a float without its sign."""

    def __init__(self, grid_error: int, precision: int, log_bins: int) -> None:
        self.parameters = grid_error, precision, log_bins
        self.exact = self.parameters == (0, 23, 0)
        self._log_width = ceil_div(_LOGS[256], log_bins) if log_bins else 0
        ee = grid_error >> 23
        em = grid_error % _OCTAVE + (_OCTAVE if ee > 0 else 0)
        self._bin: list[int] = []
        self._by_log: list[bool] = []
        self._first = [0]
        for e in range(255):
            d = max(e, 1) - max(ee, 1)
            steps = _OCTAVE if d < 0 else em >> d
            self._bin.append(clip(2 * steps - 1, 1 << (23 - precision), _OCTAVE))
            bins = ceil_div(_OCTAVE, self._bin[e])
            self._by_log.append(e > 0 and 0 < log_bins < bins)
            self._first.append(self._first[e] + (0 if e + 1 < ee else log_bins if self._by_log[e] else bins))

    def _edge(self, k: int) -> int:
        return _OCTAVE + bisect_left(range(_OCTAVE), k * self._log_width, key=_ln)

    def magnitude(self, index: int) -> int:
        """The magnitude that stands for a bin."""
        index = min(index, self._first[255] - 1)
        if index <= 0:
            return 0
        e = bisect_right(self._first, index) - 1
        k = index - self._first[e]
        if self._by_log[e]:
            a, b = self._edge(k), self._edge(k + 1) - 1
            m = min(2 * a * b // (a + b), b) - _OCTAVE
        else:
            m = (k * self._bin[e] + min((k + 1) * self._bin[e], _OCTAVE)) // 2
        return (e << 23) + m

    def index(self, magnitude: int) -> int:
        """The bin of a finite magnitude."""
        e, m = divmod(magnitude, _OCTAVE)
        return self._first[e] + (_ln(m) // self._log_width if self._by_log[e] else m // self._bin[e])
