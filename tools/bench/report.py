"""Results as Markdown tables and as plots."""
from pathlib import Path

from matplotlib.figure import Figure

from .table import Part, Row

OURS, OTHERS = "#1f6fb2", "#9a9a9a"


def table(part: Part, rows: list[Row], item_title: str) -> str:
    lines = [["group", item_title, "codec", *(c.title for c in part.columns)],
             ["---"] * 3 + ["---:"] * len(part.columns)]
    lines += [[row.group, row.item.replace("|", "\\|"), row.codec,
               *(f"{row.values[c.key]:.{c.digits}f}" if c.key in row.values else "-" for c in part.columns)]
              for row in rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def plot(part: Part, rows: list[Row], path: Path) -> None:
    """A panel of bars for each group and column."""
    groups = {row.group: [r for r in rows if r.group == row.group] for row in rows}
    columns = [c for c in part.columns if c.plotted]
    figure = Figure(figsize=(2 + 3 * len(columns), 0.5 + 0.25 * len(rows) + 0.8 * len(groups)), layout="constrained")
    figure.suptitle(part.title)
    grid = figure.subplots(len(groups), len(columns), squeeze=False, sharey="row",
                           height_ratios=[len(members) for members in groups.values()])
    for panels, (group, members) in zip(grid, groups.items()):
        for panel, column in zip(panels, columns):
            values = [row.values.get(column.key) for row in members]
            bars = panel.barh([row.codec for row in members], [value or 0 for value in values],
                              color=[OURS if row.codec.startswith("depthintra") else OTHERS for row in members])
            panel.bar_label(bars, ["-" if v is None else f"{v:.{column.digits}f}" for v in values], padding=2, size=8)
            panel.set_xlabel(column.title)
            panel.margins(x=0.2)
            panel.spines[["top", "right"]].set_visible(False)
        panels[0].set_title(group, loc="left", size=10, weight="bold", parse_math=False)
        panels[0].invert_yaxis()
    figure.savefig(path, dpi=100)
