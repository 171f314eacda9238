"""The frames of a source, their times, and its division into parts."""
import hashlib
import json
import re
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional

from .programs import Failure, Programs
from .sources import Source

MICROSECONDS = 1000000
UNITS = {"s": 1, "ms": 10 ** 3, "us": 10 ** 6, "ns": 10 ** 9}


@dataclass
class Settings:
    """All that shapes a result, beside its source."""
    encoder_options: list[str]
    rate: str
    timestamps: str
    stream: Optional[int]
    part_frames: int


@dataclass
class Plan:
    source: str
    files: list[str]
    stream: Optional[int]   # of a recording; None for images
    time_base: str          # seconds a tick
    ticks: list[int]        # each frame's time
    origin: str             # the first frame's time in the source, in seconds
    starts: list[int]       # each part's first frame
    encoder_options: list[str]
    result: str
    fingerprint: str
    programs: dict[str, str]

    def frames(self, part: int) -> range:
        return range(*(self.starts + [len(self.ticks)])[part:part + 2])

    def seconds(self, frame: int) -> Fraction:
        """Since the first frame."""
        return (self.ticks[frame] - self.ticks[0]) * Fraction(self.time_base)


def fingerprint(source: Source, settings: Settings) -> str:
    """Changes with the settings and with any file's name, size or time, but not when the source is moved."""
    files = [(f.name, s.st_size, s.st_mtime_ns) for f in source.files for s in [f.stat()]]
    return hashlib.sha256(json.dumps([files, asdict(settings)]).encode()).hexdigest()


def _image_times(images: list[Path], settings: Settings) -> tuple[Fraction, list[int], str]:
    unit = settings.timestamps
    if unit == "auto":
        unit = "s" if all(re.fullmatch(r"\d+\.\d+", i.stem) for i in images) else "none"
    if unit == "none":
        return 1 / Fraction(settings.rate), list(range(len(images))), "0"
    times = []
    for image in images:
        numbers = re.findall(r"\d+(?:\.\d+)?", image.stem)
        if len(numbers) != 1:
            raise Failure(f"--timestamps needs one number in each name, and {image.name} has {len(numbers)}")
        times.append(Fraction(numbers[0]) / UNITS[unit])
    ticks = [round((time - times[0]) * MICROSECONDS) for time in times]
    return Fraction(1, MICROSECONDS), ticks, decimal(times[0])


def decimal(seconds: Fraction) -> str:
    whole, nanoseconds = divmod(round(abs(seconds) * 10 ** 9), 10 ** 9)
    return f"{'-' * (seconds < 0)}{whole}.{nanoseconds:09}".rstrip("0").rstrip(".")


def _depth_stream(streams: list[Any], wanted: Optional[int]) -> Any:
    videos = [s for s in streams if s.get("codec_type") == "video" and not s["disposition"]["attached_pic"]]
    chosen = [s for s in videos if s["index"] == wanted] if wanted is not None else \
        [s for s in videos if len(videos) == 1 or s.get("tags", {}).get("title", "").lower() == "depth"]
    if len(chosen) != 1:
        listed = ", ".join(f"{s['index']} ({s.get('pix_fmt')})" for s in videos) or "none"
        raise Failure(f"choose the depth with --stream; the video streams are: {listed}")
    return chosen[0]


def _recording_times(programs: Programs, file: Path, stream: int) -> tuple[list[int], set[int]]:
    """The times of all frames, and of the key frames."""
    packets = programs.probe(file, "-fflags", "+genpts", "-select_streams", str(stream),
                             "-show_entries", "packet=pts,flags")["packets"]
    shown = [p for p in packets if "D" not in p["flags"]]
    if not shown or any("pts" not in p for p in shown):
        raise Failure("its frames have no times" if shown else "it has no frames")
    return sorted(p["pts"] for p in shown), {p["pts"] for p in shown if "K" in p["flags"]}


def make_plan(source: Source, settings: Settings, programs: Programs, result: Path, mark: str) -> Plan:
    stream = None
    if source.is_recording:
        found = _depth_stream(programs.probe(source.files[0], "-show_streams")["streams"], settings.stream)
        stream, time_base = found["index"], Fraction(found["time_base"])
        ticks, keys = _recording_times(programs, source.files[0], stream)
        origin = decimal(ticks[0] * time_base)
    else:
        time_base, ticks, origin = _image_times(source.files, settings)
        keys = set(ticks)

    starts = [0]
    for frame in range(1, len(ticks)):
        if ticks[frame] <= ticks[frame - 1]:
            which = f"frames {frame - 1} and {frame}" if source.is_recording else \
                f"{source.files[frame - 1].name} and {source.files[frame].name}"
            raise Failure(f"{which} have the same time")
        if frame - starts[-1] >= settings.part_frames and ticks[frame] in keys:
            starts.append(frame)
    return Plan(str(source), [str(f) for f in source.files], stream, str(time_base), ticks, origin, starts,
                settings.encoder_options, str(result), mark, asdict(programs))
