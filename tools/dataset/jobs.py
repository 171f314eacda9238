"""The two jobs that GNU parallel runs: encoding a part, and joining the parts."""
import re
import shutil
import sys
import tempfile
import uuid
from fractions import Fraction
from pathlib import Path

from . import store
from .check import check_part, read_coded, require_times
from .inputs import concatenate, open_part
from .plan import MICROSECONDS, Plan
from .programs import Failure, Programs, url


def _encode(plan: Plan, programs: Programs, part: int, temporary: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        source = open_part(plan, part, programs, Path(scratch))
        # "-pix_fmt +" and -noautoscale turn every conversion into an error.
        warnings = programs.run(*source.options, "-map", f"0:{source.stream}", "-vf", source.filters,
                                "-pix_fmt", "+", "-noautoscale", "-fps_mode", "passthrough",
                                "-enc_time_base", plan.time_base, "-threads", "1", "-c:v", "depthintra",
                                *plan.encoder_options, "-f", "nut", url(temporary)).stderr
        if "chroma planes hold a picture" in warnings:
            raise Failure("it is a colour video, not depth")
        if not part:
            for warning in re.findall(r"^\[depthintra @ \w+\] \[warning\] (.*)", warnings, re.MULTILINE):
                print(f"warning: {plan.source}: {warning}", file=sys.stderr)
        check_part(programs, plan, part, source, temporary)


def _join(plan: Plan, programs: Programs, work: Path, temporary: Path) -> None:
    paths = [store.part_path(work, part) for part in range(len(plan.starts))]
    parts = [read_coded(programs, path) for path in paths]
    for start, part in zip(plan.starts, parts):
        if part.form() != parts[0].form():
            raise Failure(f"the size, pixel format or camera changes at frame {start}")

    result, frames, time_base = Path(plan.result), range(len(plan.ticks)), Fraction(plan.time_base)
    last_length = plan.seconds(-1) - plan.seconds(-2) if len(frames) > 1 else max(time_base, Fraction(1, 30))
    options = ["-c", "copy", "-bsf:v", f"setts=pts=PTS:dts=PTS:duration={float(last_length)}/TB",
               "-metadata", f"time_origin={plan.origin}"]
    if result.suffix == ".mp4":
        options += ["-movflags", "use_metadata_tags+faststart",
                    "-video_track_timescale", str(min(time_base.denominator, MICROSECONDS))]
    with tempfile.TemporaryDirectory() as scratch:
        inputs = concatenate(Path(scratch), paths, [plan.seconds(start) for start in plan.starts])
        programs.run(*inputs, *options, url(temporary))

    # The parts were compared with the source, so equal packets are enough.
    joined = read_coded(programs, temporary)
    require_times(joined, plan, frames, Fraction(1, 1000 if result.suffix == ".mkv" else MICROSECONDS))
    if joined.form() != parts[0].form() or joined.hashes != [h for part in parts for h in part.hashes]:
        raise Failure("the joined file does not hold the packets of its parts")
    # The decoder verifies each packet's checksum, which finds a part that was damaged since its check.
    try:
        programs.run("-threads", "1", "-i", url(temporary), "-fps_mode", "passthrough", "-enc_time_base", "demux",
                     "-f", "null", "-")
    except Failure:
        for path in paths:
            path.unlink()
        raise


def run_job(work: Path, job: str) -> None:
    """job is a part's number or "join"."""
    if not work.is_dir():
        raise Failure(f"this host does not see {work}; all hosts must share the sources and the output folder")
    plan = store.load_plan(work)
    programs, result = Programs(**plan.programs), Path(plan.result)
    temporary = work / f"unchecked-{uuid.uuid4().hex}{result.suffix if job == 'join' else '.nut'}"
    try:
        if job == "join":
            _join(plan, programs, work, temporary)
            result.parent.mkdir(parents=True, exist_ok=True)
            # Stopped between these steps, there is a record without a file, which counts as not done.
            result.unlink(missing_ok=True)
            store.write_record(plan, temporary.stat().st_size)
            store.publish(temporary, result)
            shutil.rmtree(work)
            print(f"done: {result}: {len(plan.ticks)} frames, {result.stat().st_size} bytes")
        else:
            _encode(plan, programs, int(job), temporary)
            store.publish(temporary, store.part_path(work, int(job)))
            print(f"checked: {plan.source}: part {int(job) + 1} of {len(plan.starts)}")
    except (Failure, OSError) as failure:
        where = ""
        if job != "join" and plan.stream is None:
            frames = plan.frames(int(job))
            where = f" ({Path(plan.files[frames[0]]).name} to {Path(plan.files[frames[-1]]).name})"
        raise Failure(f"{plan.source}{where}: {failure}") from None
    finally:
        temporary.unlink(missing_ok=True)
