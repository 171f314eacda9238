"""The packed method (7.3)."""

from ..conventions import Picture, align, fill_from_left, median_guess, u16
from ..errors import InvalidStream, require

_GROUP_CODES = range(2, 5)
_FIRST_ESCAPE_CODE = 5
_LONGEST = 11

_Code = dict[tuple[int, int], int]
"""The symbol for each (length, codeword)."""


class _Bits:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._position = 0

    def take(self, n: int) -> int:
        start, end = self._position, self._position + n
        require(end <= 8 * len(self._data), "the bits of a packed slice run out")
        self._position = end
        return (int.from_bytes(self._data[start // 8:(end + 7) // 8], "little") >> (start % 8)) & ((1 << n) - 1)

    def huff(self, code: _Code) -> int:
        word = 0
        for length in range(1, _LONGEST + 1):
            word = 2 * word + self.take(1)
            if (length, word) in code:
                return code[length, word]
        raise InvalidStream("the bits of a packed slice spell no symbol")


def _read_lengths(bits: _Bits, c: int) -> list[int]:
    n = bits.take(9)
    require(n <= (64 if c >= _FIRST_ESCAPE_CODE else 256), f"Huffman code {c} has {n} symbols")
    lengths: list[int] = []
    for s in range(n):
        mirror = ((s & 0x55) << 1) + ((s >> 1) & 0x55)
        start = 0 if s == 0 else lengths[mirror if c in _GROUP_CODES and mirror < s else s - 1]
        k = 0
        while bits.take(1) == 0 and k < 3:
            k += 1
        rank = (1 << k) - 1 + bits.take(k)
        lengths.append((start + (rank // 2 + 1 if rank & 1 else 12 - rank // 2)) % 12)
    return lengths


def _canonical_code(lengths: list[int]) -> _Code:
    code: _Code = {}
    word = 0
    for length in range(1, _LONGEST + 1):
        word *= 2
        for symbol, its_length in enumerate(lengths):
            if its_length == length:
                code[length, word] = symbol
                word += 1
        require(word <= 1 << length, "the codewords of a Huffman code do not fit")
    return code


def _fields(group: int) -> list[int]:
    return [(group >> (2 * i)) & 3 for i in range(4)]


def _read_group(bits: _Bits, codes: list[_Code], above: int) -> int:
    t = sum((0, 1, 1, 2)[field] for field in _fields(above))
    return bits.huff(codes[2 + (t >= 2) + (t >= 5)])


def _read_escape(bits: _Bits, codes: list[_Code], a: int) -> int:
    e = bits.huff(codes[_FIRST_ESCAPE_CODE + (a >= 1) + (a >= 4) + (a >= 10) + (a >= 40)])
    symbol = 3 + (e if e < 16 else ((4 + e % 4) << (e // 4 - 2)) + bits.take(e // 4 - 2))
    require(symbol < 65536, f"a packed slice has the symbol {symbol}")
    return symbol


def _levels(symbols: list[int], above: list[int]) -> list[int]:
    """A row of levels, from its symbols and the levels above."""
    row = []
    w = nw = 0
    hw = hnw = True
    for symbol, level_above, n in zip(symbols, above, fill_from_left(above)):
        hn = level_above == 0
        hole = 0 if (hw if hn == hnw else hn) else 3
        level = 0
        if symbol != hole:
            rank = symbol - (symbol > hole)
            level = u16(median_guess(w, n, nw) + (rank // 2 + 1 if rank & 1 else -(rank // 2)))
        row.append(level)
        w, nw, hw, hnw = level or w, n, level == 0, hn
    return row


def decode_packed(data: bytes, width: int, height: int) -> Picture:
    bits = _Bits(data)
    codes = [_canonical_code(_read_lengths(bits, c)) for c in range(10)]
    columns = align(width, 32)
    masks, groups, symbols, row = [0] * (columns // 32), [0] * (columns // 4), [0] * columns, [0] * width
    levels = []
    for _ in range(height):
        masks = [bits.huff(codes[above != 0]) for above in masks]
        groups = [_read_group(bits, codes, above) if (masks[i // 8] >> (i % 8)) & 1 else 0
                  for i, above in enumerate(groups)]
        fields = [field for group in groups for field in _fields(group)]
        symbols = [_read_escape(bits, codes, above) if field == 3 else field for field, above in zip(fields, symbols)]
        row = _levels(symbols[:width], row)
        levels.append(row)
    return levels
