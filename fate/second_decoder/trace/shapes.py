"""The segments of a traced free shape (9.12)."""

from dataclasses import dataclass

from ..masks import Segment, SegmentReader, columns
from .decisions import Tracer
from .inputs import Bits


@dataclass(frozen=True)
class HidingReader(SegmentReader):
    """What tracing and outlines (9.13) share. `top` is the block's first row, and `hidden` takes the slice's places."""

    top: int
    hidden: Bits

    def even(self, segment: Segment, i: int, v: int) -> bool:
        x, y = segment.x + i, segment.y
        return super().even(segment, i, v) and not self.hidden(x, y - 1) and not self.hidden(x - 1, y)

    def start(self, segment: Segment, i: int) -> int:
        """`start` of a run from bit i on."""
        return 2 if segment.y == self.top else int(i == 0)


@dataclass(frozen=True)
class ShapeReader(HidingReader):
    """Reads one region's mask."""

    tracer: Tracer

    def run(self, segment: Segment, i: int, v: int, c: int) -> int:
        return self.tracer.run(segment.x + i, segment.y, c, v,
                               seen=segment.seen, kind=segment.kind, start=self.start(segment, i))

    def change_bit(self, segment: Segment, i: int, v: int) -> int:
        x, y, w = segment.x + i, segment.y, segment.n

        def B(dx: int, dy: int) -> int:
            return columns(segment.rows[dy], i + dx) ^ v

        def K(dx: int, dy: int) -> int:
            return self.hidden(x + dx, y + dy)

        facts = segment.kind & 1, segment.kind >> 1, i == 0, y == self.top, i == w - 1, i > w - 4, v
        return self.tracer.single_bit(x, y, B, K, (*facts, self.tracer.guide.g))
