"""The shape that every part's results have."""
import statistics
from dataclasses import dataclass, field
from typing import Callable

from .items import Item
from .runner import Runner

Values = dict[str, float]


@dataclass
class Row:
    item: str
    group: str
    codec: str
    values: Values


@dataclass
class Column:
    key: str
    title: str
    digits: int
    pool: Callable[[list[float]], float] = statistics.geometric_mean
    plotted: bool = False


@dataclass
class Part:
    title: str
    columns: list[Column]
    measure: Callable[[Runner, Item], dict[str, Values]]    # by codec; empty if the item does not suit
    published: dict[str, Values] = field(default_factory=dict)      # rows of a paper, to stand beside the means


def pooled(part: Part, rows: list[Row]) -> list[Row]:
    """A row for each group and codec, whose item is the number of items in it. Published rows follow."""
    result = []
    for group in dict.fromkeys(row.group for row in rows):
        for codec in dict.fromkeys(row.codec for row in rows if row.group == group):
            members = [row.values for row in rows if (row.group, row.codec) == (group, codec)]
            known = {c.key: [m[c.key] for m in members if c.key in m] for c in part.columns}
            values = {c.key: c.pool(known[c.key]) for c in part.columns if known[c.key]}
            result.append(Row(str(len(members)), group, codec, values))
    return result + [Row("", "the paper", name, values) for name, values in part.published.items()]
