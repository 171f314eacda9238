"""The ffmpeg options that read one part of a source, with its values and times unchanged."""
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from .plan import MICROSECONDS, Plan
from .programs import Failure, Programs, url


@dataclass
class Input:
    options: list[str]  # up to and including -i
    stream: str
    filters: str
    pix_fmt: str


def concatenate(scratch: Path, files: list[Path], starts: list[Fraction], options: str = "") -> list[str]:
    """The options that read the files one after another, each from its start in seconds."""
    times = [round(start * MICROSECONDS) for start in starts]
    lengths = [f"duration {after - time}us\n" for time, after in zip(times, times[1:])] + [""]
    with open(scratch / "list.txt", "w") as listing:
        for number, (file, length) in enumerate(zip(files, lengths)):
            # Through links, so that no name is ever parsed as a pattern, an address or the list's syntax.
            link = scratch / f"{number}{file.suffix.lower()}"
            link.symlink_to(file)
            listing.write(f"file {link.name}\n{options}{length}")
    return ["-f", "concat", "-safe", "0", "-auto_convert", "0", "-i", url(scratch / "list.txt")]


def open_part(plan: Plan, part: int, programs: Programs, scratch: Path) -> Input:
    frames = plan.frames(part)
    options = ["-noautorotate", "-err_detect", "crccheck", "-flags2", "+stored_values", "-threads", "1"]
    if plan.stream is None:
        images = [Path(plan.files[frame]) for frame in frames]
        options += concatenate(scratch, images, [plan.seconds(frame) for frame in frames],
                               f"option framerate {1 / Fraction(plan.time_base)}\n")
        first, trim = scratch / f"0{images[0].suffix.lower()}", ""
    else:
        first = Path(plan.files[0])
        start = plan.ticks[frames[0]]
        if part:
            options += ["-seek_timestamp", "1", "-noaccurate_seek",
                        "-ss", f"{int(start * Fraction(plan.time_base) * MICROSECONDS)}us"]
        options += ["-copyts", "-fflags", "+genpts", "-i", url(first)]
        trim = f"trim=start_pts={start}:end_pts={plan.ticks[frames[-1]] + 1},"

    stream = str(plan.stream or 0)
    found = programs.probe(first, "-select_streams", stream, "-show_entries", "stream=pix_fmt")["streams"]
    if not found or "pix_fmt" not in found[0]:
        raise Failure(f"FFmpeg cannot decode {first.resolve()}")
    return Input(options, stream, f"{trim}setpts=PTS-STARTPTS", found[0]["pix_fmt"])
