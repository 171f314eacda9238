"""Comparing the decoded conformance streams with their listed MD5 sums."""

import hashlib
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from .files import decode_file


def _failure(path: Path, expected: str | None) -> str | None:
    """Why a stream fails, or None if it passes."""
    if expected is None:
        return "not a Matroska file of the list"
    digest = hashlib.md5(usedforsecurity=False)
    try:
        for frame in decode_file(path):
            digest.update(frame.data)
    except Exception as error:  # A fault of the decoder fails this stream, and the others still run.
        return f"{type(error).__name__}: {error}"
    return None if digest.hexdigest() == expected else f"MD5 is {digest.hexdigest()}, not {expected}"


def verify(listing: Path, names: list[str]) -> bool:
    """Check the named streams, or else all Matroska files of the list, and print the outcome."""
    sums = {}
    for line in listing.read_text(encoding="utf-8").splitlines():
        md5, _, name = line.partition("  ")
        if name.endswith(".mkv"):
            sums[name] = md5
    names = [name if "." in name else f"{name}.mkv" for name in names] or list(sums)

    failed = 0
    with ProcessPoolExecutor() as pool:
        paths = [listing.parent / "streams" / name for name in names]
        for name, failure in zip(names, pool.map(_failure, paths, map(sums.get, names))):
            if failure:
                print(f"{name}: {failure}", flush=True)
                failed += 1
    print(f"second decoder: {len(names) - failed} passed, {failed} failed")
    return bool(names) and not failed
