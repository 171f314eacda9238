"""The notation of section 1.

The text's `a / b` is `div(a, b)`, or `a // b` where neither can be negative.
"""

from typing import TypeVar

T = TypeVar("T")

Picture = list[list[int]]
"""Rows of numbers, from the top."""


def div(a: int, b: int) -> int:
    """Division rounded toward zero."""
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def rdiv(a: int, b: int) -> int:
    return div(a + b // 2 if a >= 0 else a - b // 2, b)


def ceil_div(a: int, b: int) -> int:
    return -(-a // b)


def align(a: int, b: int) -> int:
    return ceil_div(a, b) * b


def clip(v: int, low: int, high: int) -> int:
    v = low if v < low else v
    return high if v > high else v


def u16(v: int) -> int:
    return v & 0xFFFF


def u32(v: int) -> int:
    return v & 0xFFFFFFFF


def s16(v: int) -> int:
    return ((v + 0x8000) & 0xFFFF) - 0x8000


def s32(v: int) -> int:
    return ((v + 0x80000000) & 0xFFFFFFFF) - 0x80000000


def sat16(v: int) -> int:
    return -32768 if v < -32768 else 32767 if v > 32767 else v


def sat32(v: int) -> int:
    return -0x80000000 if v < -0x80000000 else 0x7FFFFFFF if v > 0x7FFFFFFF else v


def log2(v: int) -> int:
    return v.bit_length() - 1 if v else 0


def sign(v: int) -> int:
    return (v > 0) - (v < 0)


def sign3(v: int) -> int:
    return (v > 0) + (v >= 0)


def sign5(v: int) -> int:
    return clip(v, -2, 2) + 2


def sign7(v: int) -> int:
    return (v > -6) + (v > -2) + (v > -1) + (v > 0) + (v > 1) + (v > 5)


def lg4(v: int) -> int:
    n = log2(v + 1)
    return 4 * n + ((4 * (v + 1)) >> n) - 4


def median_guess(w: int, n: int, nw: int) -> int:
    """The text's recurring `clip(w + n - nw, min(w, n), max(w, n))`."""
    return clip(w + n - nw, min(w, n), max(w, n))


def nearest_sample(picture: list[list[T]], x: int, y: int) -> T:
    """A sample of a picture that repeats its nearest sample outside itself."""
    row = picture[clip(y, 0, len(picture) - 1)]
    return row[clip(x, 0, len(row) - 1)]


def padded(picture: Picture, margin: int) -> Picture:
    """A picture with a margin on each side, which repeats the nearest sample."""
    return [row[:1] * margin + row + row[-1:] * margin
            for row in picture[:1] * margin + picture + picture[-1:] * margin]


def fill_from_left(row: list[int], start: int = 0) -> list[int]:
    """Replace each 0 by the nearest other number to its left, or by `start` if there is none."""
    filled = []
    for v in row:
        start = v or start
        filled.append(start)
    return filled
