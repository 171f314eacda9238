"""depthintra verify."""
from pathlib import Path

from .failure import warn
from .result import Result, check_bytes, find_results, for_each


def _verify(path: Path) -> str:
    result = Result(path)
    result.check()
    record = result.record
    check_bytes(path, record)
    if not record.checksums:
        warn(f"{path}: its record has no checksums of the sources; run convert again to compare them and add those")
    return f"ok: {path}: {record.frames} frames, " + (
        "undamaged" if not record.checksums else "equal to the source" if not record.decoded_checksums else
        f"{result.reader.mode}, as when they were compared with the source")


def verify(paths: list[str], threads: int | None) -> int:
    results = [path for given in paths for path, _ in find_results(given)]
    failed = for_each(_verify, results, threads)
    print(f"{len(results) - failed} verified, {failed} failed")
    return 1 if failed else 0
