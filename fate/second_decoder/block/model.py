"""The model of a block slice (9.1)."""

from functools import cached_property

from .. import trained
from ..arithmetic import NUMBER_MODEL as N, Weights
from ..masks import MaskModel
from ..outline.model import OutlineModel
from ..trace.model import TraceModel


class BlockModel:
    def __init__(self, smooth: bool) -> None:
        start = iter(trained.smooth_weights())

        def table(*shape: int) -> Weights:
            return Weights(*shape, start=start)

        self.bent = table(2, 2, 5)
        self.bent_near = table(3)
        self.sine_bent = table(2, 5)
        self.choice = table(4, 3)
        self.choice_like = table(4, 3)
        self.merge_like = table(4, 4, 3)
        self.fine = table(2, 5)
        self.fine_vector = table(2, 2, N)
        self.vector_after = table(3, N)

        replacing = list(start) if smooth else []
        start = iter(replacing + trained.block_weights()[len(replacing):])
        self.by_size = table(75, 23)
        self.by_border = table(48, 23)
        self.by_neighbours = table(81, 23)
        self.by_cover = table(12, 23)
        self.by_colour = table(160, 23)
        self.probable = table(2, 6)
        self.probable_inherited = table(3)
        self.inherited = table(2, 6)
        self.qp_change = table(N)
        self.cluster = table(3, 4, 3)
        self.floor = table(3)
        self.fourth = table(1)
        self.flat = table(3, 2)
        self.moved = table(4, 2, 7)
        self.tilted = table(4, 2, 7)
        self.tilted_too = table(2, 2)
        self.downward = table(4)
        self.offset = table(4, 7, N)
        self.offset_any = table(4, N)
        self.slope = table(2, 3, N)
        self.slope_size = table(7, N)
        self.at_break = table(2)
        self.far_side = table(2, 2)
        self.from_break = table(2, N)
        self.skipped = table(4)
        self.sine = table(4, 5)
        self.last = table(2, 5, N)
        self.last_other = table(2, 6, N)
        self.level_near = table(2, 28, 3)
        self.level_place = table(2, 5, 10, 3)
        self.level_last = table(2, 24, 3)
        self.rest = table(8, N)
        self.merge = table(3)
        self.view = table(1)
        self.vector = table(2, N)
        self.nudge_shape = table(256)
        self.nudge_before = table(16, 81)
        self.nudge_last = table(3, 4)
        self.filtered = table(3, 3)
        self.shapes = MaskModel(start)
        self.holes = MaskModel(start)
        assert next(start, None) is None, "the model has fewer weights than the trained table"

    @cached_property
    def trace(self) -> TraceModel:
        """The model of 9.12, which has its starting values until a slice is traced."""
        return TraceModel()

    @cached_property
    def outline(self) -> OutlineModel:
        """The model of 9.13."""
        return OutlineModel()
