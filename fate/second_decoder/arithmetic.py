"""Arithmetic decoding (section 3)."""

from collections.abc import Iterator
from itertools import islice, product, repeat

from .conventions import clip, s32

Weight = tuple[list[int], int]
"""A row and an index into it. Weights are stored unwrapped, as `prob` wraps their sum to the same effect."""

NUMBER_MODEL = 14
"""The number of weights in a number model."""


class Weights:
    """An array of weights with any number of dimensions. They are 0, or are taken from `start`."""

    def __init__(self, *shape: int, start: Iterator[int] = repeat(0)) -> None:
        self._rows = {index: list(islice(start, shape[-1])) for index in product(*map(range, shape[:-1]))}

    def row(self, *index: int) -> list[int]:
        """The weights along the last dimension."""
        return self._rows[index]

    def __getitem__(self, index: int | tuple[int, ...]) -> Weight:
        if isinstance(index, int):
            return self._rows[()], index
        return self._rows[index[:-1]], index[-1]


def _probabilities() -> list[int]:
    table = [0] * 1409
    odds = 1 << 31
    for i in range(705):
        p = ((odds << 16) + ((1 << 31) + odds) // 2) // ((1 << 31) + odds)
        table[704 - i] = p
        table[704 + i] = 65536 - p
        odds = (odds * 2114190000) >> 31
    return table


_P = _probabilities()


def prob(log_odds: int) -> int:
    """The chance of a 1, in 65536ths (3.2)."""
    return _P[clip(((s32(log_odds) + 512) >> 10) + 704, 0, 1408)]


def share(error: int, rate: int) -> int:
    return (error * rate + 512) >> 10


def total(*weights: Weight) -> int:
    return sum([row[i] for row, i in weights])


def add(amount: int, *weights: Weight) -> None:
    for row, i in weights:
        row[i] += amount


class ArithmeticDecoder:
    """One arithmetic stream (3.1), and the adaptive bits and numbers that are read from it (3.2)."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._position = 0
        self._low = self._next_bytes(7)
        self._range = 1 << 56

    def _next_bytes(self, count: int) -> int:
        chunk = self._data[self._position:self._position + count]
        self._position += count
        return int.from_bytes(chunk.ljust(count, b"\0"), "big")

    def _refill(self) -> None:
        if self._range < 1 << 24:
            self._low = (self._low << 32) + self._next_bytes(4)
            self._range <<= 32

    def bit(self, p: int) -> int:
        split = (self._range >> 16) * p
        if self._low < split:
            result = 1
            self._range = split
        else:
            result = 0
            self._low -= split
            self._range -= split
        self._refill()
        return result

    def uniform(self, n: int) -> int:
        self._range //= n
        quotient, self._low = divmod(self._low, self._range)
        self._refill()
        return min(quotient, n - 1)

    def flag(self) -> bool:
        return self.uniform(2) == 1

    def raw(self, n: int) -> int:
        v = 0
        while n > 0:
            k = min(n, 16)
            n -= k
            v = (v << k) + self.uniform(1 << k)
        return v

    def golomb(self, k: int) -> int:
        base = 0
        while k < 30 and self.flag():
            base += 1 << k
            k += 1
        return base + self.raw(k)

    def with_sign(self, v: int) -> int:
        """The text's recurring `v and flag() ? -v : v`."""
        return -v if v and self.flag() else v

    def adapt(self, rate: int, *weights: Weight) -> int:
        p = prob(total(*weights))
        b = self.bit(p)
        add(share((b << 16) - p, rate), *weights)
        return b

    def number(self, *models: list[int]) -> int:
        n = 0
        while n < 23 and self.adapt(40, *[(model, min(n, 13)) for model in models]):
            n += 1
        return (1 << n) + self.raw(n) - 1

    def signed(self, *models: list[int]) -> int:
        return self.with_sign(self.number(*models))
