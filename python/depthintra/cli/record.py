"""The record beside each result: what its sources were, and what it must decode to."""
import hashlib
import json
import os
from dataclasses import MISSING, dataclass, field, fields, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, get_origin

from .failure import Failure, blame
from .formats.channels import Form

CONTAINERS = "mp4", "nut", "mkv"
WORK_FOLDER = ".depthintra"


@dataclass
class Record:
    """doc/datasets.md describes the keys. The first release wrote only those that have no default."""
    fingerprint: str
    bytes: int
    frames: int
    encoder_options: list[str]
    time_origin: str
    sources: list[str]
    times: list[str]
    substance: str = ""
    sha256: str = ""
    kind: str = ""
    up: int = 0
    source_bytes: int = 0
    modified_ns: list[int] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    storage: dict[str, Any] = field(default_factory=dict)
    detail: dict[str, Any] = field(default_factory=dict)
    forms: list[Form] = field(default_factory=list)
    frame_forms: list[int] = field(default_factory=list)
    checksums: list[str] = field(default_factory=list)
    decoded_checksums: list[str] = field(default_factory=list)
    own_checksum: str = ""

    def digest(self) -> str:
        return hashlib.sha256(json.dumps({**vars(self), "own_checksum": ""}, sort_keys=True).encode()).hexdigest()


def decimal(seconds: Fraction) -> str:
    whole, nanoseconds = divmod(round(abs(seconds) * 10 ** 9), 10 ** 9)
    return f"{'-' * (seconds < 0)}{whole}.{nanoseconds:09}".rstrip("0").rstrip(".")


def file_checksum(path: Path) -> str:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


def publish(temporary: Path, final: Path) -> None:
    """A file gets its name only once it is whole."""
    with open(temporary, "rb") as file:
        os.fsync(file.fileno())
    temporary.replace(final)


def write_json(path: Path, value: object) -> None:
    """Data classes become objects."""
    temporary = path.with_name(f".{os.urandom(8).hex()}.json")
    try:
        with open(temporary, "w") as file:
            json.dump(value, file, indent=1, default=vars)
            file.write("\n")
        publish(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def record_path(result: Path) -> Path:
    return result.with_name(result.name + ".json")


def save_record(result: Path, record: Record) -> None:
    write_json(record_path(result), replace(record, own_checksum=record.digest()))


def load_record(result: Path) -> Record:
    with blame(record_path(result)):
        try:
            given = json.loads(record_path(result).read_bytes())
        except FileNotFoundError:
            raise Failure("the record is missing; without it, only ffmpeg and Python read the frames") from None
        except ValueError as error:
            raise Failure(f"the record is damaged: {error}") from None
        if not isinstance(given, dict):
            raise Failure("it is not a result's record")
        # A record that has lost a key must not pass for one of the first release.
        is_whole = any(key in given for key in ("sha256", "checksums"))
        for key in fields(Record):
            needed = is_whole or (key.default is MISSING and key.default_factory is MISSING)
            kind: Any = get_origin(key.type) or key.type
            if (needed or key.name in given) and not isinstance(given.get(key.name), kind):
                raise Failure(f"the record is damaged: '{key.name}' is missing, or no {kind.__name__}")
        record = Record(**{key.name: given[key.name] for key in fields(Record) if key.name in given})
        lists: list[list[Any]] = [record.checksums, record.frame_forms, record.decoded_checksums or record.checksums]
        if any(len(entries) != record.frames for entries in [record.times, *(lists if is_whole else [])]):
            raise Failure(f"the record is damaged: it does not list {record.frames} frames")
        return record
