"""The symbols of the lanes method: their costs, and the states that they are read from (7.5, step 5)."""

from bisect import bisect_right
from collections import deque
from itertools import accumulate

from ...conventions import sat16
from ...errors import require
from ...packet import ByteReader

_LEAST_STATE = 1 << 23


def symbol_starts(costs: list[list[int]]) -> list[int]:
    """`start[0..16]`, from a lane's rows of `cost`."""
    c = costs[0]
    for row in costs[1:]:
        c = [sat16(a + b) for a, b in zip(c, row)]
    least = min(c)
    distances = [min(cost - least, 12288) for cost in c]
    odds = [(65535 - ((d & 1023) << 5)) >> (4 + (d >> 10)) for d in distances]
    scale = (32752 << 13) // sum(odds)
    return [((before * scale) >> 13) + k for k, before in enumerate(accumulate(odds[:15], initial=0))] + [32768]


def learn_symbol(costs: list[list[int]], start: list[int], symbol: int, dither: int, s: int) -> None:
    dither &= (1 << s) - 1
    changes = [(((start[k + 1] - start[k]) >> 1) - (16376 if k == symbol else 0) + dither) >> s for k in range(16)]
    for row in costs:
        row[:] = [sat16(cost + change) for cost, change in zip(row, changes)]


class SymbolReader:
    """The three states, and the words that follow them."""

    def __init__(self, reader: ByteReader) -> None:
        self._reader = reader
        self._states = deque(reader.little(7) for _ in range(3))

    def read(self, start: list[int]) -> int:
        state = self._states.popleft()
        slot = state & 32767
        symbol = bisect_right(start, slot) - 1
        state = (state >> 15) * (start[symbol + 1] - start[symbol]) + slot - start[symbol]
        if state < _LEAST_STATE:
            state = (state << 32) + self._reader.little(4)
        self._states.append(state)
        return symbol

    def finish(self) -> None:
        require(all(state == _LEAST_STATE for state in self._states), "the states of a lanes slice do not end as 2^23")
