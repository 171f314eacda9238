"""One sample of the lanes method: what 7.5 and 7.8 share of steps 1 to 3."""

from abc import abstractmethod

from ...colour import Colour
from ...conventions import lg4
from ..common import luma_context
from .site import Site

_FAR = ((-2, 0), (-3, 0), (-2, -1), (-3, -1), (-1, -2), (0, -2), (1, -2), (2, -2))


class Lane(Site):
    """A lane with `flat`, and with `rows` of `cost`."""

    _FIRST_R2: int
    """r2 where `around` is 0."""

    def _finish_guess(self) -> None:
        w, n, nw, ne, ww, nn = self._named
        flat = self.around == 0 and w == nw == ne == ww == nn == self._V(2, -1) == n
        self._first_prediction = self.prediction
        if flat:
            self.prediction = n
        self.guess(self.around & 3 == 3)
        self.even = (flat or self.around == 255) and self._may_be_even()
        self.even_kind = (0 if flat else 1) if self.even else None
        self.broken = False
        self.rows = self._smooth_rows() if self._smooth else self._step_rows()
        self.rows.insert(2, self._FIRST_R2 + self.around)

    def mark_broken(self, kind: int) -> None:
        self.broken = True
        self.rows[2] = self._FIRST_R2 + 256 + kind

    def _P(self, dx: int, dy: int) -> int:
        return self._area.P(self._x + dx, self._y + dy)

    def _energy(self) -> int:
        """e of a smooth slice."""
        return max(lg4(self._near + self._sizes(_FAR) + 15) - 16, 0)

    def _may_be_even(self) -> bool:
        return True

    def _colour_context(self, colour: Colour) -> int:
        side = 0 if self.w == self.n else 1 if self.prediction == self.w else 2
        return 3 * luma_context(colour, self._x, self._y) + side

    @abstractmethod
    def _step_rows(self) -> list[int]:
        """The rows of step 1 but for r2, in a slice that is not smooth."""

    @abstractmethod
    def _smooth_rows(self) -> list[int]:
        """The same in a smooth slice."""

    @abstractmethod
    def add_aids(self) -> None:
        """Step 3."""
