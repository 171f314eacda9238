"""From a lane's symbol to its sample (7.5, step 6)."""

from collections.abc import Callable

from ...arithmetic import ArithmeticDecoder, Weights
from ...conventions import lg4, log2, u16
from .site import Site

_STEP_CLASSES = {6: (0, 0), 8: (1, 0), 10: (2, 1), 12: (4, 2), 14: (8, 3)}
_SMOOTH_CLASSES = {4: (0, 0), 6: (1, 0), 8: (2, 0), 10: (3, 0), 12: (4, 1), 14: (6, 2)}


class ValueReader:
    """The meaning of the symbols in one slice, and the weights of its escapes."""

    def __init__(self, coder: ArithmeticDecoder, smooth: bool) -> None:
        self._coder = coder
        self._smooth = smooth
        self._classes = _SMOOTH_CLASSES if smooth else _STEP_CLASSES
        self._crosses = Weights(4)
        self._longer = Weights(3, 4, 16)
        self._turns = Weights(3)

    def apply(self, lane: Site, symbol: int, take: Callable[[int], int]) -> None:
        """Set the lane's sample. `take(n)` gives the n bits of a class."""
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
            sample.value = self._read_class(lane, symbol, take)
        if not self._smooth:
            sample.trend += 256

    def _read_class(self, lane: Site, symbol: int, take: Callable[[int], int]) -> int:
        a, b = self._classes[symbol & 14]
        size = (a << lane.low) + 1 + take(b + lane.low)
        if not self._smooth:
            lane.sample.size = (3 * lane.sample.size + 16 * ((symbol & 14) - 6) + 32 * lane.low) >> 2
        return u16(lane.prediction - size if symbol & 1 else lane.prediction + size)

    def _read_escape(self, lane: Site) -> int:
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
