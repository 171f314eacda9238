"""The valid mask with `outline` (9.13). Rows of bits are integers, as in `masks`."""

from typing import NamedTuple

from ..conventions import clip, log2
from ..masks import MARGIN, columns, pack, repeated
from ..scene.spots import Spots
from .decisions import Outliner, Patch, Window, first_patches, near, window

_ALL_ONES = -1


class Aids(NamedTuple):
    """The rows of each aid, over W by H. An aid that the slice does not have has none, and D then has no entries."""

    F: list[int]
    G: list[int]
    D: list[list[int]]


def presence_bits(spots: Spots) -> list[list[int]]:
    """D0, D1 and D2, from the slice's part of the scene."""
    grades = [[(13 * spot.presence + 390) >> 9 for spot in row] for row in spots]
    return [[pack((grade >> k) & 1 for grade in row) for row in grades] for k in range(3)]


def _forecast_patches(f: Window | None) -> list[Patch]:
    return [(256, f(-1, -1, 1) + 8 * f(0, -1, 1) + 64 * f(1, 0, 1) if f else None),
            *[(128, f(dy, -3, 3) if f else None) for dy in (-1, 0, 1)],
            (256, f(-2, -2, 1) + 16 * f(2, -1, 2) if f else None)]


def _ahead_patches(g: Window | None) -> list[Patch]:
    return [(256, g(-1, -1, 1) + 8 * g(0, -1, 1) + 64 * g(1, 0, 1) if g else None),
            (128, g(0, -3, -2) + 4 * g(0, 2, 3) + 16 * g(1, -2, -1) + 64 * g(1, 2, 2) if g else None)]


def _scene_patches(d: list[Window]) -> list[Patch]:
    def value(dy: int) -> int:
        return (d[0](0, -1, 0) if dy == 0 else d[0](dy, 0, 1)) + 4 * d[1](dy, -1, 1) + 32 * d[2](dy, -1, 1)

    return [(256, value(dy) if d else None) for dy in (-1, 0, 1)]


class OutlineMaskReader:
    """Reads one mask."""

    def __init__(self, outliner: Outliner, width: int, height: int, aids: Aids) -> None:
        self._outliner = outliner
        self._width = width
        self._height = height
        self._aids = aids
        self._mask: list[int] = []

    def read(self) -> list[int]:
        for y in range(self._height):
            self._mask.append(self._read_row(y))
        return self._mask

    def _read_row(self, y: int) -> int:
        width = self._width
        rows = {dy: self._mask[y + dy] if y + dy >= 0 else _ALL_ONES for dy in range(-6, 0)}
        rows[0] = repeated(columns(rows[-1], 0), -MARGIN, MARGIN)
        uneven = [self._uneven(y, v) for v in (0, 1)]
        x, seen = 0, False
        while x < width:
            v = columns(rows[0], x - 1)
            ahead = columns(uneven[v], x, width - x) | 1 << (width - x)
            c = log2(ahead & -ahead) if columns(rows[0], x - 4, 4) == 15 * v else 0
            if c > 0:
                same = self._outliner.run(c, v, seen=seen, kind=bool(self._aids.F) + 2 * (x + c == width),
                                          start=2 if y == 0 else int(x == 0))
                seen = same < c
                changes = int(seen)
            else:
                changes = self._single_bit(rows, x, y, v)
                same = 1 - changes
            rows[0] |= repeated(v, x, same) | repeated(1 - v, x + same, changes)
            x += same + changes
        return rows[0] & repeated(1, 0, width)

    def _uneven(self, y: int, v: int) -> int:
        """The row that is 0 at the columns x of the slice where even(x, v) holds."""
        F, G, D = self._aids
        around = slice(max(y - 1, 0), y + 2)
        uneven = 0
        for reach, rows in (4, self._mask[max(y - 4, 0):y]), (1, F[around] + G[around] + [aid[y] for aid in D]):
            for row in rows:
                differing = (row ^ -v) & repeated(1, 0, self._width)
                for by in range(reach + 1):
                    uneven |= differing << by | differing >> by
        return uneven

    def _single_bit(self, rows: dict[int, int], x: int, y: int, v: int) -> int:
        def aid_window(aid: list[int]) -> Window:
            return window({dy: aid[clip(y + dy, 0, self._height - 1)] for dy in range(-2, 3)}, x, v)

        F, G, D = self._aids
        m, width = window(rows, x, v), self._width
        border = 1 if x == 0 else 2 if x == width - 1 else 3 if x < 4 or x >= width - 4 else 0
        patches = [
            *first_patches(m),
            (128, m(-5, -3, 3)),
            (128, m(-6, -3, 3)),
            (128, m(0, -12, -6)),
            (128, m(-1, -11, -5)),
            (128, m(-2, 4, 10)),
            (256, v + 2 * border + 8 * near(y) + 32 * bool(F) + 64 * bool(G) + 128 * bool(D)),
            *_forecast_patches(aid_window(F) if F else None),
            *_ahead_patches(aid_window(G) if G else None),
            *_scene_patches([aid_window(aid) for aid in D]),
        ]
        return self._outliner.single_bit(patches, m(-1, -1, 1) + 8 * v + 16 * bool(F))
