"""A source, and what is known of it before it is converted."""
from collections import Counter
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable

from ..failure import Failure, NotDepth
from ..formats.channels import Choice, Frame

NANOSECONDS = 10 ** 9
SAMPLES = 5


@dataclass
class Settings:
    """All that shapes a result, beside its source."""
    encoder_options: list[str]
    rate: str
    timestamps: str
    stream: int | None
    part_frames: int
    numbers: list[str] | None
    choice: Choice
    container: str


@dataclass
class Source:
    kind: str
    title: str                          # for messages
    name: Path                          # of the result, inside the output folder and without its ending
    up: int                             # steps from that name up to the folder of the files
    files: list[Path]
    times: list[int] | None = None      # nanoseconds, from the files' names
    topic: str | None = None
    notes: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    fault: Failure | None = None        # which stops it unless it was converted before


@dataclass
class Outline:
    files: list[str]
    count: int
    detail: dict[str, Any]              # the kind's own; it goes into the record
    rate: str
    origin: int = 0                     # the first frame's time, in nanoseconds
    offsets: list[int] | None = None    # each frame's time since then, unless they follow the rate
    cuts: list[int] | None = None       # where a part may start, unless that is anywhere
    pix_fmt: str | None = None
    options: dict[str, str] = field(default_factory=dict)   # for the encoder, unless the user gives them
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def set_times(self, times: list[int]) -> None:
        self.origin, self.offsets = times[0], [time - times[0] for time in times]

    def seconds(self, frame: int) -> Fraction:
        """Since the first frame."""
        return Fraction(self.offsets[frame], NANOSECONDS) if self.offsets else frame / Fraction(self.rate)


def unfit_times(times: list[int], container: str) -> tuple[int, str] | None:
    """The first frame whose time the container cannot hold, and why."""
    unit = 10 ** 6 if container == "mkv" else 10 ** 3
    ticks = [(time - times[0] + unit // 2) // unit for time in times]
    for frame in range(1, len(ticks)):
        step = ticks[frame] - ticks[frame - 1]
        if step <= 0:
            return frame, "go back in time" if step else "have the same time" + (
                ", in Matroska's milliseconds" if container == "mkv" else "")
        if container == "mp4" and step >= 2 ** 31 - 1:
            return frame, "are over 35 minutes apart, which MP4 cannot hold (--container nut can)"
    return None


def settle(read: Callable[[Choice, int], Frame], count: int, choice: Choice) -> Choice:
    """Decide once, on a few frames, whether RGB is colour, gray or packed. A black frame could be any of them."""
    verdicts: Counter[str] = Counter()
    others: list[NotDepth] = []
    for number in sorted({(count - 1) * step // (SAMPLES - 1) for step in range(SAMPLES)}):
        try:
            form = read(choice, number).form
        except NotDepth as other:
            others.append(other)
            continue
        if len(form.get("channels", ())) < 3:
            return choice if choice.packed != "auto" else replace(choice, packed="none")
        verdicts[form.get("packed", "none")] += 1
    plain = verdicts.pop("none", 0)
    if others and len(others) > verdicts.total() and len(others) >= plain:
        raise others[0]
    return replace(choice, packed=verdicts.most_common()[0][0] if verdicts else "none")
