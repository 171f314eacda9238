"""What is on disk: plans, checked parts and results. A file gets its name only once it is whole."""
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .plan import Plan, decimal
from .programs import Failure


def publish(temporary: Path, final: Path) -> None:
    with open(temporary, "rb") as file:
        os.fsync(file.fileno())
    temporary.replace(final)


def _write_json(path: Path, value: Any) -> None:
    temporary = path.with_name(f".{os.getpid()}.json")
    temporary.write_text(json.dumps(value, indent=1) + "\n")
    publish(temporary, path)


def save_plan(work: Path, plan: Plan) -> None:
    work.mkdir(parents=True, exist_ok=True)
    _write_json(work / "plan.json", asdict(plan))


def load_plan(work: Path) -> Plan:
    return Plan(**json.loads((work / "plan.json").read_text()))


def part_path(work: Path, part: int) -> Path:
    return work / f"{part}.nut"


def record_path(result: Path) -> Path:
    return result.with_name(result.name + ".json")


def write_record(plan: Plan, size: int) -> None:
    _write_json(record_path(Path(plan.result)), {
        "fingerprint": plan.fingerprint, "bytes": size, "frames": len(plan.ticks),
        "encoder_options": plan.encoder_options, "time_origin": plan.origin,
        "sources": [Path(f).name for f in plan.files],
        "times": [decimal(plan.seconds(frame)) for frame in range(len(plan.ticks))],
    })


def is_done(result: Path, mark: str) -> bool:
    try:
        record = json.loads(record_path(result).read_bytes())
        return bool(record["fingerprint"] == mark and record["bytes"] == result.stat().st_size)
    except (OSError, ValueError, KeyError, TypeError):
        return False


def require_free(result: Path) -> None:
    if os.path.lexists(result):
        raise Failure(f"{result} exists, but is not the result of these files and options; --overwrite replaces it")
