"""The ffmpeg options that read one part of a source, with its values and times unchanged."""
import re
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


def _require_unscaled(image: Path) -> None:
    """FFmpeg's PGM and PFM decoders scale the samples by a number in the header."""
    with open(image, "rb") as file:
        words = re.sub(rb"#.*", b"", file.read(4096)).split(None, 4)
    if len(words) < 4:
        raise Failure(f"{image} is empty or cut short")
    number = words[3].decode(errors="replace")
    if words[0] in (b"P2", b"P5") and number not in ("255", "65535"):
        raise Failure(f"{image} has the maximum {number}, so FFmpeg would rescale its values; 255 and 65535 are safe")
    if words[0] in (b"Pf", b"PF") and not re.fullmatch(r"[-+]?1(\.0*)?([eE][-+]?0+)?", number):
        raise Failure(f"{image} has the scale {number}, by which FFmpeg would divide its values; 1 and -1 are safe")


def open_part(plan: Plan, part: int, programs: Programs, scratch: Path) -> Input:
    frames = plan.frames(part)
    options = ["-noautorotate", "-err_detect", "crccheck", "-threads", "1"]
    if plan.stream is None:
        images = [Path(plan.files[frame]) for frame in frames]
        for image in images:
            if image.suffix.lower() in (".pgm", ".pfm"):
                _require_unscaled(image)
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
    found = programs.probe(first, "-select_streams", stream, "-show_entries", "stream=pix_fmt,codec_name")["streams"]
    if not found or "pix_fmt" not in found[0]:
        raise Failure(f"FFmpeg cannot decode {first.resolve()}")
    if found[0]["codec_name"] == "exr" and "f32" not in found[0]["pix_fmt"]:
        raise Failure("it holds 32-bit integers, of which FFmpeg would drop the lower half")
    return Input(options, stream, f"{trim}setpts=PTS-STARTPTS", found[0]["pix_fmt"])
