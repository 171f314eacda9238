"""The direct method (7.12)."""

from functools import cache

from ... import trained
from ...conventions import clip, lg4, s16, sign5
from ..common import Method
from ..lanes.site import Site, way
from ..lanes.symbols import running_starts, scale_odds
from .decoder import LockstepDecoder

_ODDS = (65535, 55109, 46341, 38968)


@cache
def _starting_shares(smooth: bool) -> list[list[int]]:
    return [running_starts(scale_odds([_ODDS[c & 3] >> (c >> 2) for c in row], 32752 << 16), 16)
            for row in trained.direct_costs(smooth)]


class DirectLane(Site):
    """Steps 1 and 7."""

    def _predict_smooth(self) -> tuple[int, int]:
        self._edge = min(abs(self._linear - self._median), 4095) > 4 * self._usual + 8
        self._e = max(lg4(self._near + self._sizes(((-2, 0), (1, -2))) + 7) - 12, 0)
        return self._median if self._edge else self._linear, clip((self._e - 6) >> 2, 0, 11)

    def _finish_guess(self) -> None:
        w, n, nw, ne, _, _ = self._named
        around = self.around & 15
        self.row = around or 16 + (self._smooth_context() if self._smooth else self._step_context())
        self.even = around == 15 or (around == 0 and w == nw == ne == n)
        self.guess(around & 3 == 3)

    def _step_context(self) -> int:
        w, n, nw, ne, _, _ = self._named
        return (225 * sign5(s16(w - nw)) + 45 * sign5(s16(n - nw)) + 9 * sign5(s16(ne - n))
                + 3 * way(self._V(2, -1), ne) + way(ne, self._V(1, -2)))

    def _smooth_context(self) -> int:
        e = self._e
        return (125 * (min(e, 12 + (e & 3)) >> 1) + 25 * sign5(self._off(self.w)) + 5 * sign5(self._off(self.n))
                + (4 if self._edge else (self._sum >> 1) & 3))

    def note_errors(self) -> None:
        if self._smooth:
            self._note_size()


class DirectDecoder(LockstepDecoder[DirectLane]):
    """The model is `shares`, and a lane's chances are its row of them."""

    _METHOD = Method.DIRECT
    _LANE = DirectLane

    def _priors(self, smooth: bool) -> list[list[int]]:
        return _starting_shares(smooth)

    def _chances(self, lane: DirectLane) -> list[int]:
        return self._model[lane.row]

    def _starts(self, chances: list[int]) -> list[int]:
        return [2 * share for share in chances] + [65536]

    def _learn(self, i: int, lane: DirectLane, chances: list[int], symbol: int) -> None:
        if i % self._period == self._count % self._period:
            shares = self._model[lane.row]
            for k in range(16):
                shares[k] -= (shares[k] - k - (32752 if k > symbol else 0)) >> 6
