"""The jobs that run on any host: coding a part, joining the parts, and checking a result of the first release."""
import json
import os
import shutil
import warnings
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from ..._reader import Reader
from ..._writer import Writer
from ..bound import Bound
from ..failure import Failure, blame, warn
from ..record import file_checksum, publish, save_record, write_json
from ..result import Result
from .ledger import Ledger, compare, make_record
from .plan import Plan, load_plan

JOIN, ADOPT = "join", "adopt"
LOSSY_OPTIONS = {"qp", "q", "b", "qscale", "global_quality"}


def part_path(work: Path, part: int) -> Path:
    return work / f"{part}.nut"


def checked_part(work: Path, part: int) -> Ledger | None:
    """None unless the part is there, as it was when it was checked."""
    try:
        ledger = Ledger(**json.loads((work / f"{part}.json").read_bytes()))
        return ledger if ledger.sha256 == file_checksum(part_path(work, part)) else None
    except (OSError, ValueError, TypeError):
        return None


def _number(options: dict[str, str], name: str) -> float | None:
    try:
        return float(Fraction(options[name]))
    except (KeyError, ValueError):
        return None


def _write(plan: Plan, frames: range, path: Path, options: dict[str, str], exact: bool) -> Ledger:
    ledger, times = Ledger(), plan.times(frames)
    with Writer(path, **options, fps=plan.outline.rate, pix_fmt=plan.outline.pix_fmt) as writer:
        for place, frame in enumerate(plan.read(frames)):
            try:
                writer.write(plan.storage.store(frame.values, exact), times[place] - times[0] if times else None)
            except (Failure, ValueError) as error:
                raise Failure(str(error), plan.place(frames[place])) from None
            ledger.note(frame)
    return ledger


def _encode(plan: Plan, work: Path, part: int, scratch: Path) -> None:
    frames, path, named = plan.frames(part), scratch / "part.nut", plan.encoder.named()
    bound = Bound(_number(named, "max_error"), _number(named, "max_relative_error"))
    inner = plan.storage.inner_bound(bound).options()
    exact = not bound and not LOSSY_OPTIONS & named.keys()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        if plan.encoder.needs_ffmpeg:
            ledger = _write(plan, frames, scratch / "exact.nut", {**plan.outline.options, "preset": "ultrafast"}, exact)
            said = plan.encoder.recode(scratch / "exact.nut", path,
                                       [word for name, value in inner.items() for word in (f"-{name}", value)])
        else:
            ledger, said = _write(plan, frames, path, {**plan.outline.options, **named, **inner}, exact), []
    for warning in dict.fromkeys([*said, *(str(warning.message) for warning in caught)]) if not part else ():
        warn(f"{plan.title}: {warning}")
    with Reader(path) as reader:
        if len(plan.starts) == 1 and reader.mode == "lossless" and not plan.encoder.needs_ffmpeg:
            # The join follows at once, and holds every frame against these.
            ledger.decoded = ledger.checksums
        else:
            compare(plan, frames, reader, ledger, bound or Bound.of(reader))
    ledger.sha256 = file_checksum(path)
    publish(path, part_path(work, part))
    write_json(work / f"{part}.json", ledger)


def _join(plan: Plan, work: Path, scratch: Path) -> None:
    result, ledger = Path(plan.result), Ledger()
    temporary = scratch / f"result{result.suffix}"
    with Writer(temporary, fps=plan.outline.rate, time_origin=plan.origin()) as writer:
        for part in range(len(plan.starts)):
            if not (checked := checked_part(work, part)):
                raise Failure(f"part {part + 1} was damaged while it waited; the same command codes it again")
            ledger.extend(checked)
            with Reader(part_path(work, part)) as reader:
                writer.append(reader, plan.times(plan.frames(part)))
    record = make_record(plan, ledger, temporary)
    Result(temporary, record).check()
    result.parent.mkdir(parents=True, exist_ok=True)
    # Stopped between these steps, there is a record without a file, which counts as not done.
    result.unlink(missing_ok=True)
    save_record(result, record)
    publish(temporary, result)
    if later := record.left_out[len(plan.outline.left_out):]:
        warn(f"{plan.title}: not in the result, from some frames: {', '.join(later)}")
    print(f"done: {result}: {record.frames} frames, {record.bytes} bytes", flush=True)


def _adopt(plan: Plan) -> None:
    """The first release checked with the decoder that had read the source, and so passed some that it had misread."""
    path, frames, ledger = Path(plan.result), range(plan.outline.count), Ledger()
    old = Result(path)
    old.check_times()
    for frame in plan.read(frames):
        ledger.note(frame)
    plan.storage.stored = old.reader.dtype.name
    try:
        compare(plan, frames, old.reader, ledger, Bound.of(old.reader))
    except Failure as failure:
        raise Failure(f"it does not hold its sources ({failure}); --overwrite replaces it", path) from None
    save_record(path, replace(make_record(plan, ledger, path), times=old.record.times,
                              time_origin=old.record.time_origin))
    print(f"checked: {path} holds its sources, and its record now has their checksums", flush=True)


def run_job(work: Path, job: str) -> None:
    """job is a part's number, JOIN or ADOPT. The only part of a source is joined at once."""
    if not work.is_dir():
        raise Failure(f"this host does not see {work}; all hosts must share the sources and the output folder")
    plan = load_plan(work / "plan.json")
    with blame(plan.title), TemporaryDirectory(dir=work, prefix=f"unchecked-{os.getpid()}-") as scratch:
        if job == ADOPT:
            _adopt(plan)
        elif job != JOIN:
            _encode(plan, work, int(job), Path(scratch))
            if len(plan.starts) > 1:
                print(f"checked: {plan.title}: part {int(job) + 1} of {len(plan.starts)}", flush=True)
                return
        if job != ADOPT:
            _join(plan, work, Path(scratch))
    shutil.rmtree(work)
