"""The four layers, and how they learn (7.9).

The text's mul(a, b) is (a * b + 2048) >> 12.
"""

import struct

from ... import trained
from ...conventions import Picture, clip, s16, s32, sat16

OUTPUTS = 64


class _Layer:
    """Rows of weights, one for each input.

    For speed each row is also kept as one long integer, with a field of 32 bits for each weight. One multiplication
    then gives all of a row's products.
    """

    def __init__(self, rows: Picture) -> None:
        self._fields = struct.Struct(f"<{len(rows[0])}i")
        self._ones = sum(1 << (32 * j) for j in range(len(rows[0])))
        self._signs = self._ones << 31
        self._rows = [row.copy() for row in rows]
        self._packed = [self._pack(row) for row in rows]

    def _pack(self, row: list[int]) -> int:
        """The sum of row[j] << (32 * j)."""
        return (int.from_bytes(self._fields.pack(*row), "little") ^ self._signs) - self._signs

    def sums(self, inputs: list[int]) -> list[int]:
        # 2^31 keeps a negative product from borrowing from the next field. The mask then leaves the low 16 bits of
        # each mul(), which are all that the wrapped sum depends on, with 16 bits above them for its carries.
        bias, mask = self._signs + 2048 * self._ones, 0xFFFF000 * self._ones
        total = sum([(a * row + bias) & mask for a, row in zip(inputs, self._packed) if a]) >> 12
        return [s16(v) for v in self._fields.unpack(total.to_bytes(self._fields.size, "little"))]

    def back(self, inputs: list[int], deltas: list[tuple[int, int]]) -> list[int]:
        """The deltas of the layer before. `deltas` has (j, delta[j]) for those that are not 0."""
        return [clip(s32(8192 + sum([row[j] * d for j, d in deltas])) >> 14, -8191, 8191) if 0 < a < 2047 else 0
                for a, row in zip(inputs, self._rows)]

    def learn(self, inputs: list[int], deltas: list[tuple[int, int]], dither: int, s: int) -> None:
        """An input or a delta of 0 changes nothing, as the dither is below 2^s."""
        dither >>= 8 - s
        for i, (a, row) in enumerate(zip(inputs, self._rows)):
            if a:
                for j, d in deltas:
                    row[j] = sat16(row[j] + ((((a * d + 2048) >> 12) + dither) >> s))
                self._packed[i] = self._pack(row)


class Layers:
    def __init__(self) -> None:
        self._layers = [_Layer(rows) for rows in trained.mixture_layers()]
        self._inputs: Picture = []

    def run(self, inputs: list[int]) -> list[int]:
        """`out` for these inputs."""
        self._inputs = [inputs]
        for layer in self._layers[:-1]:
            self._inputs.append([clip(v >> 2, 0, 2047) for v in layer.sums(self._inputs[-1])])
        return self._layers[-1].sums(self._inputs[-1])

    def learn(self, delta: list[int], dither: int) -> None:
        """Learn from the deltas of the last run."""
        for number in 3, 2, 1:
            layer, inputs = self._layers[number], self._inputs[number]
            deltas = [(j, d) for j, d in enumerate(delta) if d]
            if number > 1:
                delta = layer.back(inputs, deltas)
            layer.learn(inputs, deltas, dither, 7 if number == 3 else 4)
