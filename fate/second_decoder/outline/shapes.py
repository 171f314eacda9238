"""The segments of a free shape with `outline` (9.13)."""

from dataclasses import dataclass

from ..conventions import log2
from ..masks import Segment
from ..trace.shapes import HidingReader
from .decisions import Outliner, first_patches, near, window


@dataclass(frozen=True)
class OutlineShapeReader(HidingReader):
    """Reads one region's mask, in a block of height h."""

    outliner: Outliner
    h: int
    refs: int
    edge_scale: int

    def run(self, segment: Segment, i: int, v: int, c: int) -> int:
        return self.outliner.run(c, v, seen=segment.seen, kind=segment.kind, start=self.start(segment, i))

    def change_bit(self, segment: Segment, i: int, v: int) -> int:
        def k(dy: int, a: int, b: int) -> int:
            return sum(self.hidden(segment.x + i + dx, segment.y + dy) << (dx - a) for dx in range(a, b + 1))

        m = window(segment.rows, i, v)
        y, w, q = segment.y - self.top, segment.n, v + 2 * segment.kind
        patches = first_patches(m) + [
            (128, m(0, -8, -6) + 8 * m(-1, -8, -5)),
            (128, m(-2, 4, 7) + 16 * m(-3, 4, 6)),
            (256, k(-1, -1, 1) + 8 * k(0, -2, -1) + 32 * k(0, 1, 1) + 64 * k(1, -1, 0)),
            (128, k(-1, 1, 4) + 16 * k(0, 2, 4)),
            (128, k(1, -3, 3)),
            (128, k(-2, -2, 1) + 16 * k(2, -1, 1)),
            (128, q + 8 * near(i) + 32 * near(w - 1 - i)),
            (256, q + 8 * near(y) + 32 * near(self.h - 1 - y) + 128 * segment.seen),
            (128, q + 8 * (log2(w) - 2) + 32 * (self.refs > 0) + 64 * (self.edge_scale > 0)),
        ]
        return self.outliner.single_bit(patches, m(-1, -1, 1) + 8 * m(0, -2, -2) + 16 * k(0, -1, -1))
