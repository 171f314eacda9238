"""How far a sample may move."""
from dataclasses import dataclass

import numpy as np

from .._arrays import Array
from .._reader import Reader


@dataclass(frozen=True)
class Bound:
    """The larger of the two holds. The names are the encoder's options, and None is one that is not given."""
    max_error: float | None = None
    max_relative_error: float | None = None

    @staticmethod
    def of(reader: Reader) -> "Bound":
        return Bound(reader.max_error, reader.max_relative_error)

    def __bool__(self) -> bool:
        """Whether it allows an error."""
        return bool(self.max_error or self.max_relative_error)

    def options(self) -> dict[str, str]:
        return {name: repr(value) for name, value in vars(self).items() if value is not None}

    def text(self) -> str:
        parts = [f"{self.max_error:g}"] if self.max_error is not None else []
        if self.max_relative_error:
            parts.append(f"{100 * self.max_relative_error:g} % of the value")
        return "the larger of " * (len(parts) > 1) + " and ".join(parts) or "none"

    def exceeded(self, wanted: Array, got: Array) -> float:
        """The largest error that is too large, or 0."""
        if self == Bound():
            return 0
        errors = np.abs(wanted - got)
        allowed = np.maximum(self.max_error or 0, (self.max_relative_error or 0) * np.abs(wanted))
        return float(errors[errors > allowed].max(initial=0))
