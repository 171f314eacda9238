"""The checks that a part and a joined result must pass."""
import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from .inputs import Input
from .plan import MICROSECONDS, Plan
from .programs import Failure, Programs, url


@dataclass
class Coded:
    stream: Any
    times: list[Fraction]
    hashes: list[str]

    def form(self) -> list[Any]:
        return [self.stream.get(key) for key in ("width", "height", "pix_fmt", "extradata_hash")]


def read_coded(programs: Programs, path: Path) -> Coded:
    found = programs.probe(path, "-show_data_hash", "md5", "-show_streams",
                           "-show_entries", "packet=pts,flags,data_hash")
    if len(found["streams"]) != 1 or found["streams"][0].get("codec_name") != "depthintra":
        raise Failure("the result is not one depthintra stream; the options after -- must be the encoder's")
    stream, packets = found["streams"][0], [p for p in found["packets"] if "D" not in p["flags"]]
    return Coded(stream, [p["pts"] * Fraction(stream["time_base"]) for p in packets], [p["data_hash"] for p in packets])


def require_times(coded: Coded, plan: Plan, frames: range, tolerance: Fraction = Fraction(1, MICROSECONDS)) -> None:
    if len(coded.times) != len(frames):
        raise Failure(f"{len(coded.times)} of {len(frames)} frames were written")
    for frame, time in zip(frames, coded.times):
        wanted = plan.seconds(frame) - plan.seconds(frames[0])
        if abs(time - wanted) > tolerance:
            raise Failure(f"frame {frame} is at {float(time):.6f} s instead of {float(wanted):.6f} s")


def _depth_plane(pix_fmt: str) -> str:
    """The filters that leave the depth alone, as gray."""
    if pix_fmt.startswith("gray"):
        return "null"
    if pix_fmt == "pal8":
        return "format=rgb24,extractplanes=g"
    return "extractplanes=g" if re.search("rgb|bgr|gbr", pix_fmt) else "extractplanes=y"


def _frame_hashes(programs: Programs, source: Input) -> list[str]:
    lines = programs.run(*source.options, "-map", f"0:{source.stream}",
                         "-vf", f"{source.filters},{_depth_plane(source.pix_fmt)}", "-noautoscale",
                         "-fps_mode", "passthrough", "-enc_time_base", "demux", "-f", "framemd5", "-").stdout
    return [line.split(",")[5] for line in lines.splitlines() if not line.startswith("#")]


def _require_exact(programs: Programs, source: Input, result: Input, frames: range) -> None:
    wanted, got = _frame_hashes(programs, source), _frame_hashes(programs, result)
    if not len(wanted) == len(got) == len(frames):
        raise Failure(f"of {len(frames)} frames, the source gives {len(wanted)} and the result {len(got)}")
    for frame, a, b in zip(frames, wanted, got):
        if a != b:
            raise Failure(f"frame {frame} does not decode to the source's values")


def _require_near(programs: Programs, source: Input, result: Input, frames: range, stream: Any) -> None:
    sides = [f"[{i}:{side.stream}]{side.filters},{_depth_plane(side.pix_fmt)},settb=1,setpts=N,fps=1[s{i}];"
             for i, side in enumerate((result, source))]
    holes = stream["holes"].replace("nan", "none")
    log = programs.run("-v", "level+info", "-nostats", *result.options, *source.options, "-filter_complex",
                       "".join(sides) + f"[s0][s1]depthcompare=holes={holes}", "-an", "-f", "null", "-").stderr
    found = re.findall(r"frames:(\d+) psnr:\S+ mse:\S+ max_error:(\S+) valid:\d+ changed_holes:(\d+)", log)
    count, error, changed = found[-1] if found else ("0", "0", "0")
    if int(count) != len(frames):
        raise Failure(f"only {count} of {len(frames)} frames could be compared with the source")
    if int(changed):
        raise Failure(f"{changed} samples changed between hole and valid")
    # The error is printed with nine digits.
    if stream["max_error"] != "none" and float(error) > float(stream["max_error"]) * (1 + 1e-8):
        raise Failure(f"a sample moved by {error}, more than the bound {stream['max_error']}")


def check_part(programs: Programs, plan: Plan, part: int, source: Input, path: Path) -> None:
    coded, frames = read_coded(programs, path), plan.frames(part)
    require_times(coded, plan, frames)
    result = Input(["-noautorotate", "-threads", "1", "-i", url(path)], "0", "null", coded.stream["pix_fmt"])
    if coded.stream["mode"] == "lossless":
        _require_exact(programs, source, result, frames)
    else:
        _require_near(programs, source, result, frames, coded.stream)
