"""The model of tracing (9.12)."""

from collections.abc import Iterator

from .. import trained
from ..arithmetic import Weights
from ..layers import by_unit
from .runs import RunModel


class KindModel:
    """The weights and the network of one kind. `first` and `second` never change."""

    def __init__(self, start: Iterator[int], network: trained.TracePriors) -> None:
        self.near = Weights(2048, start=start)
        self.runs = RunModel(start)
        self.first = by_unit(network.first)
        self.second = by_unit(network.second)
        self.out = [256 * v for v in network.output]


class TraceModel:
    def __init__(self) -> None:
        start = iter(trained.trace_weights())
        self.shapes, self.holes = [KindModel(start, network) for network in trained.trace_networks()]
        assert next(start, None) is None, "the model has fewer weights than the trained table"
