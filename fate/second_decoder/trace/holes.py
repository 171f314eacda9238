"""The valid mask of a traced slice (9.12)."""

from ..conventions import Picture
from .decisions import Tracer


def _bit(rows: Picture, x: int, y: int) -> int:
    """A bit of the mask or the forecast, which count as 1 outside the slice."""
    return rows[y][x] if 0 <= y < len(rows) and 0 <= x < len(rows[y]) else 1


class ValidMaskReader:
    """Reads one mask. `forecast` is F over W by H, or has no rows if there is none."""

    def __init__(self, tracer: Tracer, width: int, forecast: Picture) -> None:
        self._tracer = tracer
        self._width = width
        self._forecast = forecast
        self._mask: Picture = []

    def read(self, height: int) -> Picture:
        for y in range(height):
            self._read_row(y)
        return self._mask

    def _read_row(self, y: int) -> None:
        row: list[int] = []
        self._mask.append(row)
        v, seen = 1, False
        while (x := len(row)) < self._width:
            c = self._run_length(x, y, v)
            if c > 0:
                same = self._run(x, y, c, v, seen)
                seen = same < c
                row += [v] * same + [1 - v] * seen
            else:
                row.append(self._single_bit(x, y))
            v = row[-1]

    def _run_length(self, x: int, y: int, v: int) -> int:
        """c."""
        first = max(x - 3, 0)
        if 1 - v in self._mask[y][first:x] or (y == 0 and v == 0):
            return 0
        aids = self._mask[max(y - 3, 0):y] + self._forecast[y:y + 1]
        end = next((i for i in range(first, self._width) if any(row[i] != v for row in aids)), self._width)
        return (end if end == self._width else end - 3) - x

    def _run(self, x: int, y: int, c: int, v: int, seen: bool) -> int:
        kind = bool(self._forecast) + 2 * (x + c == self._width)
        return self._tracer.run(x, y, c, v, seen=seen, kind=kind, start=2 if y == 0 else int(x == 0))

    def _single_bit(self, x: int, y: int) -> int:
        def B(dx: int, dy: int) -> int:
            return _bit(self._mask, x + dx, y + dy)

        def K(dx: int, dy: int) -> int:
            return 1 - _bit(self._forecast, x + dx, y + dy)

        facts = bool(self._forecast), 0, x == 0, y == 0, x == self._width - 1, 0, 0, self._tracer.guide.g
        return self._tracer.single_bit(x, y, B, K, facts)
