"""The symbols of the lanes method: their costs, and the states that they are read from (7.5, step 5)."""

from bisect import bisect_right
from collections import deque
from itertools import accumulate

from ...conventions import sat16
from ...errors import require
from ...packet import ByteReader

_LEAST_STATE = 1 << 23


def cost_distances(costs: list[list[int]]) -> list[int]:
    """c[k] - the least of c, from a lane's rows of `cost`."""
    c = costs[0]
    for row in costs[1:]:
        c = [sat16(a + b) for a, b in zip(c, row)]
    least = min(c)
    return [cost - least for cost in c]


def scale_odds(odds: list[int], total: int) -> list[int]:
    """odds[k] * scale, where scale is `total` / the sum of odds."""
    scale = total // sum(odds)
    return [v * scale for v in odds]


def running_starts(scaled_odds: list[int], shift: int) -> list[int]:
    """(((odds[0] + ... + odds[k - 1]) * scale) >> shift) + k, for k in 0..15."""
    return [(before >> shift) + k for k, before in enumerate(accumulate(scaled_odds[:15], initial=0))]


def symbol_starts(costs: list[list[int]]) -> list[int]:
    """`start[0..16]`, from a lane's rows of `cost`."""
    distances = [min(d, 12288) for d in cost_distances(costs)]
    odds = [(65535 - ((d & 1023) << 5)) >> (4 + (d >> 10)) for d in distances]
    return running_starts(scale_odds(odds, 32752 << 13), 13) + [32768]


def take_symbol(state: int, start: list[int], bits: int) -> tuple[int, int]:
    """The symbol in the lowest bits of a state, and the state without it."""
    high, slot = divmod(state, 1 << bits)
    symbol = bisect_right(start, slot) - 1
    return symbol, high * (start[symbol + 1] - start[symbol]) + slot - start[symbol]


def add_to_costs(costs: list[list[int]], changes: list[int]) -> None:
    for row in costs:
        row[:] = [sat16(cost + change) for cost, change in zip(row, changes)]


def learn_symbol(costs: list[list[int]], start: list[int], symbol: int, dither: int, s: int) -> None:
    dither &= (1 << s) - 1
    changes = [(((start[k + 1] - start[k]) >> 1) - (16376 if k == symbol else 0) + dither) >> s for k in range(16)]
    add_to_costs(costs, changes)


class SymbolReader:
    """The three states, and the words that follow them."""

    def __init__(self, reader: ByteReader) -> None:
        self._reader = reader
        self._states = deque(reader.little(7) for _ in range(3))

    def read(self, start: list[int]) -> int:
        symbol, state = take_symbol(self._states.popleft(), start, 15)
        if state < _LEAST_STATE:
            state = (state << 32) + self._reader.little(4)
        self._states.append(state)
        return symbol

    def finish(self) -> None:
        require(all(state == _LEAST_STATE for state in self._states), "the states of a lanes slice do not end as 2^23")
