"""A layer of a network (7.7), which tracing (9.12) uses too."""

from operator import mul

from .conventions import Picture, clip


def by_unit(m: list[int]) -> Picture:
    """A layer's weights, as one row for each of the 32 numbers that it gives."""
    return [[m[64 * (i // 2) + 2 * j + i % 2] for i in range(len(m) // 32)] for j in range(32)]


def layer(inputs: list[int], rows: Picture) -> list[int]:
    return [clip(sum(map(mul, inputs, row)) >> 6, 0, 2047) for row in rows]
