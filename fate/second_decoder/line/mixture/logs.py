"""Logarithms in 128ths of an octave (7.9)."""

from ...conventions import log2


def flog(v: int) -> int:
    n = log2(v)
    return 128 * (n - 1) + ((v << 7) >> n)


def fpow(v: int) -> int:
    return ((128 + v % 128) << (v // 128)) >> 7


def lc(v: int) -> int:
    return flog(v + 1) >> 1
