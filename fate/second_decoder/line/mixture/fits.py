"""The linear fits, and the short filters on their errors (7.9, Fits and `tune`)."""

from operator import mul

from ...conventions import Picture, ceil_div, clip, div, log2, rdiv, sat16, sat32


def _solve(M: Picture) -> list[int]:
    """The coefficients for these sums. Row i holds M[i][i..N]."""
    for row in M:
        row[0] += 1 << 18
    top = max(1, *[max(row[0], abs(row[-1])) for row in M])
    s = max(log2(top) - 29, 0)
    gain = (1 << 30) // (top >> s)
    M = [[(v >> s) * gain for v in row] for row in M]
    for row in M:
        row[0] += 4
    for i, row in enumerate(M):
        row[0] = max(row[0], 4)
        for d in range(1, len(row) - 1):
            t = sat32(div(row[d] << 24, row[0]))
            M[i + d][:] = [sat32(v - ((t * above) >> 24)) for v, above in zip(M[i + d], row[d:])]
    c: list[int] = []
    for row in reversed(M):
        c.insert(0, clip(rdiv((row[-1] << 14) - sum(map(mul, row[1:], c)), row[0]), -1 << 17, 1 << 17))
    return c


class Fit:
    """A fit of n taps. Row i of a tile holds U[i][i..N]."""

    def __init__(self, width: int, n: int, columns: int, fade: int) -> None:
        self._columns, self._fade = columns, fade
        self._tiles = [[[0] * (n + 1 - i) for i in range(n)] for _ in range(ceil_div(width, columns) + 1)]
        """The last one stays 0, and serves as tile -1 too."""
        self._tile = self._y = -1
        self._c: list[int] = []
        self._taps: list[int] = []

    def predict(self, x: int, y: int, taps: list[int]) -> int:
        tile = x // self._columns
        if (tile, y) != (self._tile, self._y):
            self._tile, self._y = tile, y
            left, U, right = [self._tiles[tile + i] for i in (-1, 0, 1)]
            self._c = _solve([[a + 2 * b + c for a, b, c in zip(*rows)] for rows in zip(left, U, right)])
            U[:] = [[v - (v >> self._fade) for v in row] for row in U]
        self._taps = taps
        return sat32((8192 + sum(map(mul, self._c, taps))) >> 14)

    def teach(self, target: int, usual: int) -> None:
        """Learn what the last prediction should have been."""
        t = self._taps + [target]
        gain = (1 << 32) // (usual + (max(map(abs, t)) >> 8))
        v = [(tap * gain) >> 24 for tap in t]
        for i, (row, a) in enumerate(zip(self._tiles[self._tile], v)):
            if a:
                row[:] = [u + a * b for u, b in zip(row, v[i:])]


def phase_part(phase: list[int], errors: list[int]) -> int:
    return sat32(sum(map(mul, phase, errors)) >> 12)


def tune(phase: list[int], errors: list[int], e: int, scale: int) -> None:
    s = max(log2(scale) - 6, 0)
    e = sat16(e >> s)
    u = [sat16(error >> s) for error in errors]
    gain = div(e << 24, 4 * (scale >> s) ** 2 + e * e + sum(map(mul, u, u)))
    phase[:] = [sat16(t + ((gain * v + 32768) >> 16)) for t, v in zip(phase, u)]
