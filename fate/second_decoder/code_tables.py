"""The three forms of a mapping's table (4.5)."""

import struct

from .arithmetic import ArithmeticDecoder, Weights
from .conventions import clip, div, log2, u32
from .description import Description
from .errors import require

_MOST_ENTRIES = 65536


class LongModel:
    """A model for `long`."""

    def __init__(self) -> None:
        self._longer = Weights(32)
        self._first = Weights(32)

    def read(self, coder: ArithmeticDecoder) -> int:
        n = 0
        while n < 31 and coder.adapt(256, self._longer[n]):
            n += 1
        if n == 0:
            return 0
        f = coder.adapt(128, self._first[n - 1])
        return ((2 + f) << (n - 1)) + coder.raw(n - 1) - 1


def _mant(v: int) -> int:
    return (1 << 23) + (v & 0x7FFFFF)


def _ex(v: int) -> int:
    return (v >> 23) & 255


def read_table(coder: ArithmeticDecoder, stream: Description) -> list[int]:
    """Read and check `count`, and then the table or the lattice."""
    count = coder.golomb(7) + 1
    require(count <= _MOST_ENTRIES, f"the table has {count} entries")
    if stream.format.is_float and stream.tools.guesses and coder.flag():
        return _read_lattice(coder, count)
    return _read_gaps(coder, stream, count)


def _read_gaps(coder: ArithmeticDecoder, stream: Description, count: int) -> list[int]:
    same, twice, smaller = Weights(4, 4), Weights(4), Weights(4)
    gaps = [LongModel() for _ in range(4)]
    table = [0 if stream.has_holes else coder.golomb(6)]
    expected, history = 1, 0
    for i in range(1, count):
        s = min(log2(expected), 3)
        hit = coder.adapt(256, same[s, history])
        if hit:
            gap = expected
        elif s > 1 and coder.adapt(256, twice[s]):
            gap = 2 * expected
        elif s > 0 and coder.adapt(256, smaller[s]):
            gap = expected - 1 - gaps[s].read(coder)
        else:
            gap = expected + 1 + gaps[s].read(coder)
        require(gap > 0, "the table does not rise")
        table.append(table[i - 1] + gap)
        history = (2 * history + hit) & 3
        expected = min(gap, table[i - 1] - table[i - 2]) if i > 2 else gap
        if table[i] >= 1 << 32:
            break
    require(table[-1] < 1 << (32 if stream.format.is_float else 16), "a code of the table is too large")
    return table


def _read_lattice(coder: ArithmeticDecoder, count: int) -> list[int]:
    counts, errors = [LongModel() for _ in range(8)], LongModel()
    step, usual = coder.raw(31), 0
    table = [0]
    for _ in range(1, count):
        last = table[-1]
        part = clip((_mant(step) * _mant(last)) >> clip(262 - _ex(step) - _ex(last), 0, 48), 1, 1 << 37)
        steps = counts[min(log2(usual >> 2), 7)].read(coder)
        rest = (1 << 38) - min(part * min(steps, 1 << 24), 1 << 37)
        z = ((_mant(last) << 38) + rest // 2) // rest
        gap = ((z >> 1) + (1 << 23) if z >= 1 << 24 else z) - _mant(last)
        error = coder.with_sign(errors.read(coder))
        table.append(u32(last + gap + error))
        require(table[-1] > last, "the lattice does not rise")
        if steps > 0 and abs(error) < gap // steps:
            step = u32(step + div(error << 23, gap + 1 + gap // steps * 64))
        usual = u32(usual + min(steps, u32(usual + 16)) - (usual >> 2))
    return table


def warped_table(stream: Description) -> list[int]:
    least_slack = min(int(struct.unpack("<f", stream.max_error.to_bytes(4, "little"))[0]), 65535)

    def slack(v: int) -> int:
        return max((_mant(stream.max_share) * v) >> (150 - _ex(stream.max_share)), least_slack)

    table = [0] if stream.has_holes else []
    place = len(table) << 16
    last = (1 << stream.format.depth) - 1
    while len(table) < _MOST_ENTRIES:
        v = min((place + 32768) >> 16, last)
        table.append(v)
        if place >= last << 16:
            break
        place += 2 * ((slack(max(v - slack(v) - 1, 0)) << 16) + 32767) // 15
    return table
