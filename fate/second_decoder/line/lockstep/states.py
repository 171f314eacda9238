"""The state of each lane, and the words that they share (7.10)."""

from ...errors import require
from ...packet import ByteReader
from ..lanes.symbols import take_symbol

_WORD = 1 << 16


def _read_states(reader: ByteReader, count: int) -> list[int]:
    held = length = 0

    def take(n: int) -> int:
        nonlocal held, length
        while length < n:
            held, length = (held << 8) + reader.big(1), length + 8
        length -= n
        bits, held = divmod(held, 1 << length)
        return bits

    states = []
    for _ in range(count):
        size = 16 + take(4)
        states.append((1 << size) + take(size))
    return states


class States:
    """What follows the arithmetic stream. Each method takes the number of a lane."""

    def __init__(self, reader: ByteReader, count: int) -> None:
        self._states = _read_states(reader, count)
        require(reader.left % 2 == 0, "a lockstep slice ends in half a word")
        self._words = [reader.little(2) for _ in range(reader.left // 2)]
        self._words.reverse()

    def symbol(self, i: int, start: list[int]) -> int:
        """Step 3."""
        symbol, state = take_symbol(self._states[i], start, 16)
        self._refill(i, state)
        return symbol

    def bits(self, i: int, count: int) -> int:
        """Step 4."""
        state, bits = divmod(self._states[i], 1 << count)
        self._refill(i, state)
        return bits

    def retire(self, i: int) -> None:
        """The end of step 7."""
        high, word = divmod(self._states[i], _WORD)
        require(high == 1, f"lane {i} of a lockstep slice retires with a state of 2^17 or more")
        self._words.append(word)

    def finish(self) -> None:
        require(not any(self._words), "a word that is left in a lockstep slice is not 0")

    def _refill(self, i: int, state: int) -> None:
        if state < _WORD:
            require(self._words, "the words of a lockstep slice run out")
            state = (state << 16) + self._words.pop()
        self._states[i] = state
