"""The habits of the columns and the row, and the slice's counts of levels (7.9)."""

from ...conventions import clip, div
from .guesses import Guesses
from .logs import lc
from .surroundings import Sample

HABITS = 6


class Habits:
    def __init__(self) -> None:
        self.quick = [0] * HABITS
        self.steady = [0] * HABITS

    def learn(self, facts: list[int]) -> None:
        for k, fact in enumerate(facts):
            self.quick[k] += (fact - self.quick[k]) >> 3
            self.steady[k] += (fact - self.steady[k]) >> 5


class HabitState:
    def __init__(self, width: int) -> None:
        self.columns = [Habits() for _ in range(width + 1)]
        """The last one stays 0, and serves as column -1 too."""
        self.row = Habits()
        self.hits = 0
        self._seen = [0] * 4096

    def start_row(self) -> None:
        self.row = Habits()

    def known(self, level: int) -> int:
        return lc(self._seen[level & 4095])

    def learn(self, x: int, sample: Sample, guesses: Guesses) -> None:
        facts = [32767 * fact for fact in sample.facts]
        if sample.level == 0:
            self.columns[x].learn(facts[:1])
            self.row.learn(facts[:1])
            return
        error = guesses.errors(sample)
        off, across, down = [clip(div(error[k] * 8192, guesses.scale), -24576, 24576) for k in (0, 9, 10)]
        facts += [off, abs(off) - 4096]
        self.columns[x].learn(facts + [across])
        self.row.learn(facts + [down])
        self.hits += (32767 * (sample.level == guesses.middle) - self.hits) >> 9
        self._seen[sample.level & 4095] = min(self._seen[sample.level & 4095] + 1, 65535)
