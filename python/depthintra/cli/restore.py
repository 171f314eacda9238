"""depthintra restore."""
from collections import defaultdict
from pathlib import Path

from .failure import Failure, blame, report, warn
from .formats import BY_ENDING
from .record import Record, load_record
from .result import Result, find_results, for_each
from .sources import KINDS
from .target import Target, check_names


def _kind(record: Record) -> str:
    return record.kind or ("pictures" if Path(record.sources[0]).suffix.lower() in BY_ENDING else "video")


def _folder(name: Path, record: Record) -> Path:
    """It follows from where the result lies, so a record holds no path. For the first release's, it is a guess."""
    up = record.up if record.kind else len(record.sources) == 1 and Path(record.sources[0]).stem == name.stem
    parts = name.with_suffix("").parts
    return Path(*parts[:max(len(parts) - up, 0)])


def restore(paths: list[str], output: str, overwrite: bool, threads: int | None) -> int:
    # The topics of one bag are several results.
    groups: dict[tuple[Path, str | Path], list[Path]] = defaultdict(list)
    failed = 0
    for path, name in (found for given in paths for found in find_results(given)):
        try:
            with blame(path):
                record = load_record(path)
                check_names(record)
                groups[_folder(name, record), record.sources[0] if record.kind == "bag" else path].append(path)
        except Failure as failure:
            report(failure)
            failed += 1

    def restore_group(key: tuple[Path, str | Path]) -> str:
        with blame(groups[key][0]):
            results = [Result(path, salvage=True) for path in groups[key]]
            target, record = Target(Path(output), key[0], overwrite), results[0].record
            if record.left_out:
                warn(f"{results[0].path}: not in the result, and so not restored: {', '.join(record.left_out)}")
            if record.sha256 and record.own_checksum != record.digest():
                warn(f"{results[0].path}: its record has changed, so names and times may be wrong")
            if not record.checksums:
                warn(f"{results[0].path}: its record has no checksums, layouts or modification times")
            KINDS[_kind(record)].restore(results, target)
        return f"restored: {target.path(record.sources[0])}" + (
            f" and {len(record.sources) - 1} more" if len(record.sources) > 1 else "") + (
            "" if results[0].reader.mode == "lossless" else f", {results[0].reader.mode} and so not exact")

    for folder in {folder for folder, _ in groups}:
        Target(Path(output), folder, overwrite).clear_scratch()
    lost = for_each(restore_group, list(groups), threads)
    print(f"{len(groups) - lost} restored, {failed + lost} failed")
    return 1 if failed + lost else 0
