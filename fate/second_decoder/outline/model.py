"""The model of outlines (9.13)."""

from dataclasses import dataclass

from .. import trained
from ..conventions import Picture
from ..trace.runs import RunModel

_FIRST_HOLE_ROW = 2816
_ROWS = 7168
_OUTPUTS = 32


@dataclass
class KindModel:
    """One kind's part of the model. `rows` starts at the kind's first row."""

    rows: Picture
    out: Picture
    runs: RunModel
    owed: int = 0


class OutlineModel:
    def __init__(self) -> None:
        # The inner lists are shared with the trained table, so learning replaces them and never changes them.
        rows, out = trained.outline_rows()[:_ROWS], trained.outline_rows()[_ROWS:]
        start = iter(trained.outline_run_weights())
        self.shapes = KindModel(rows[:_FIRST_HOLE_ROW], out[:_OUTPUTS], RunModel(start))
        self.holes = KindModel(rows[_FIRST_HOLE_ROW:], out[_OUTPUTS:], RunModel(start))
        assert next(start, None) is None, "the model has fewer weights than the trained table"
