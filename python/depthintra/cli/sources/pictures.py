"""A sequence of files, each with a frame or a stack of them."""
from bisect import bisect_right
from itertools import accumulate
from pathlib import Path
from typing import Iterator

from ..failure import Failure, NotDepth, blame, report
from ..formats import format_of
from ..formats.channels import Choice, Frame
from ..result import Result
from ..storage import checksum
from ..target import Target, check_written
from .outline import Outline, Settings, Source, settle, unfit_times


def _read(files: list[str], pages: list[int], choice: Choice, frames: range) -> Iterator[Frame]:
    starts = [0, *accumulate(pages)]
    for place in range(bisect_right(starts, frames[0]) - 1, bisect_right(starts, frames[-1])):
        path, start = Path(files[place]), starts[place]
        wanted = range(max(frames.start - start, 0), min(frames.stop - start, pages[place]))
        with blame(path):
            yield from format_of(path).read(path, choice, wanted)


def _count(files: list[Path], choice: Choice) -> list[int]:
    pages, others = [], []
    for path in files:
        try:
            with blame(path):
                pages.append(format_of(path).count(path, choice))
                if not pages[-1]:
                    raise Failure("it holds no frame")
        except NotDepth as other:
            others.append(other)
    if others:
        raise Failure(others[0].cause, others[0].place) if pages else others[0]
    return pages


def _take_times(outline: Outline, source: Source, times: list[int], settings: Settings) -> None:
    outline.origin = times[0]
    if outline.count > len(times) > 1:
        cause = "the names give a time for each file, and some files hold several frames"
    elif unfit := unfit_times(times, settings.container):
        cause = f"{source.files[unfit[0] - 1].name} and {source.files[unfit[0]].name} {unfit[1]}"
    else:
        if len(times) > 1:
            outline.set_times(times)
        return
    if settings.timestamps != "auto":
        raise Failure(cause)
    outline.cautions.append(f"{cause}; so the frames follow at --rate, and only their names have the times")


def describe(source: Source, settings: Settings) -> Outline:
    files, pages = list(map(str, source.files)), _count(source.files, settings.choice)
    choice = settle(lambda choice, number: next(_read(files, pages, choice, range(number, number + 1))),
                    sum(pages), settings.choice)
    outline = Outline(files, sum(pages), {"pages": pages, "choice": vars(choice)}, settings.rate)
    if source.times:
        _take_times(outline, source, source.times, settings)
    return outline


def read(outline: Outline, frames: range) -> Iterator[Frame]:
    return _read(outline.files, outline.detail["pages"], Choice(**outline.detail["choice"]), frames)


def _write(path: Path, result: Result, frames: range) -> None:
    sums = []

    def noted() -> Iterator[Frame]:
        for frame in map(result.frame, frames):
            sums.append(checksum(frame.values))
            yield frame

    format_of(path).write(path, noted(), len(frames))
    choice = Choice(**result.record.detail.get("choice", {}))
    check_written(format_of(path).read(path, choice, range(len(frames))), sums)


def restore(results: list[Result], target: Target) -> None:
    """A file that cannot be restored does not stop the others."""
    result, = results
    record = result.record
    start = failed = 0
    with target.scratch() as scratch:
        for place, name in enumerate(record.sources):
            frames = range(start, start + (record.detail["pages"][place] if record.detail else 1))
            temporary, start = scratch / f"file{Path(name).suffix}", frames.stop
            try:
                with blame(target.path(name)):
                    _write(temporary, result, frames)
                    target.place(temporary, name, record.modified_ns[place] if record.modified_ns else None)
            except Failure as failure:
                report(failure if failure.place == target.path(name) else f"{target.path(name)}: {failure}")
                failed += 1
    if failed or start != record.frames:
        raise Failure(f"{failed} of its {len(record.sources)} files were not restored" if failed else
                      f"its record names the files of {start} frames, not {record.frames}")
