"""The summed method (7.11)."""

from ... import trained
from ..common import Method
from ..lanes.guesses import GuessesLane
from ..lanes.symbols import add_to_costs, cost_distances, running_starts, scale_odds
from .decoder import LockstepDecoder


class SummedDecoder(LockstepDecoder[GuessesLane]):
    """The model is `cost`, and a lane's chances are odds[k] * scale."""

    _METHOD = Method.SUMMED
    _LANE = GuessesLane

    def _priors(self, smooth: bool) -> list[list[int]]:
        return trained.summed_costs(smooth)

    def _costs(self, lane: GuessesLane) -> list[list[int]]:
        r0, r1, r2, r3, r4 = lane.rows
        return [self._model[r] for r in (r0, r1, r2 if lane.around else r3, r4)]

    def _chances(self, lane: GuessesLane) -> list[int]:
        odds = [(4095 - 2 * (d & 1023)) >> min(d >> 10, 12) for d in cost_distances(self._costs(lane))]
        return scale_odds(odds, 65519 << 12)

    def _starts(self, chances: list[int]) -> list[int]:
        return running_starts(chances, 12) + [65536]

    def _learn(self, i: int, lane: GuessesLane, chances: list[int], symbol: int) -> None:
        if self._count % self._period == 0:
            dither = (181 * (self._count // self._period) + 317 * i) & 255
            add_to_costs(self._costs(lane), [((chance >> 14) - (16379 if k == symbol else 0) + dither) >> 8
                                             for k, chance in enumerate(chances)])
