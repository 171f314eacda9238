"""depthintra info."""
import math
from pathlib import Path

from .._reader import Reader
from .bound import Bound
from .failure import blame
from .record import load_record, record_path
from .result import find_results, for_each


def _describe(path: Path) -> str:
    with blame(path), Reader(path) as reader:
        count, height, width = reader.shape
        size = path.stat().st_size
        facts = {
            "frames": count, "size": f"{width}x{height}", "type": reader.dtype,
            "duration": f"{reader.times[-1] - reader.times[0]:g} s from the first frame to the last",
            "mode": reader.mode, "bound": Bound.of(reader).text(),
            "hole": "none" if reader.hole is None else f"{reader.hole:g}",
            "unit": f"{reader.depth_unit} m" if reader.depth_unit else "unknown", "kind": reader.depth_kind,
            "intrinsics": ",".join(f"{number:g}" for number in reader.intrinsics or ()) or "unknown",
            "colour": "embedded" if reader.has_colour else "none", "bytes": size,
            "ratio": f"{math.prod(reader.shape) * reader.dtype.itemsize / size:.2f} to 1 against raw samples",
        }
    if record_path(path).exists():
        record = load_record(path)
        facts["origin"] = f"{record.time_origin} s"
        if record.source_bytes:
            facts["sources"] = (f"{len(record.sources)} with {record.storage.get('source')} samples, "
                                f"{record.source_bytes} bytes, {record.source_bytes / size:.2f} to 1")
    return "\n".join([str(path), *(f"  {name + ':':12}{value}" for name, value in facts.items())])


def info(paths: list[str]) -> int:
    return 1 if for_each(_describe, [path for given in paths for path, _ in find_results(given)], 1) else 0
