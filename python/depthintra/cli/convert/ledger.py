"""Comparing coded frames with the source's arrays, and the record that comes of it."""
import json
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..._arrays import Array
from ..._reader import Reader
from ..bound import Bound
from ..failure import Failure
from ..formats.channels import Form, Frame, left_out
from ..record import Record, decimal, file_checksum
from ..storage import checksum
from .plan import Plan


@dataclass
class Ledger:
    """What is known of some frames. Forms are JSON, and each different one is held once."""
    checksums: list[str] = field(default_factory=list)
    decoded: list[str] = field(default_factory=list)
    forms: dict[str, int] = field(default_factory=dict)
    frame_forms: list[int] = field(default_factory=list)
    sha256: str = ""    # of the file that holds them

    def note(self, frame: Frame) -> None:
        self.checksums.append(checksum(frame.values))
        self.frame_forms.append(self.forms.setdefault(json.dumps(frame.form), len(self.forms)))

    def extend(self, other: "Ledger") -> None:
        numbers = [self.forms.setdefault(form, len(self.forms)) for form in other.forms]
        self.checksums += other.checksums
        self.decoded += other.decoded
        self.frame_forms += [numbers[number] for number in other.frame_forms]


def _require_near(source: Array, decoded: Array, hole: float | None, bound: Bound) -> None:
    with np.errstate(all="ignore"):
        wanted, got = source.astype("f8"), decoded.astype("f8")
    holes = [~np.isfinite(values) | (values == (np.nan if hole is None else hole)) for values in (wanted, got)]
    if changed := np.count_nonzero(holes[0] != holes[1]):
        raise Failure(f"{changed} samples changed between hole and valid")
    if error := bound.exceeded(wanted[~holes[0]], got[~holes[0]]):
        raise Failure(f"a sample moved by {error:g}, more than the bound {bound.text()}")


def compare(plan: Plan, frames: range, reader: Reader, ledger: Ledger, bound: Bound) -> None:
    """Exact frames are held against the ledger's checksums; for others the source is read again."""
    if len(reader) != len(frames):
        raise Failure(f"{len(reader)} of {len(frames)} frames were written")
    if list(reader.shape[1:]) != plan.shape:
        raise Failure(f"the frames were written as {reader.shape[2]}x{reader.shape[1]}")
    sources = None if reader.mode == "lossless" else plan.read(frames)
    for frame, decoded, wanted in zip(frames, reader, ledger.checksums):
        values = plan.storage.back(decoded, reader.hole)
        ledger.decoded.append(checksum(values))
        try:
            if sources:
                _require_near(next(sources).values, values, reader.hole, bound)
            elif ledger.decoded[-1] != wanted:
                raise Failure(f"frame {frame} does not decode to the source's values")
        except Failure as failure:
            raise Failure(failure.cause, failure.place or plan.place(frame)) from None


def make_record(plan: Plan, ledger: Ledger, file: Path) -> Record:
    outline = plan.outline
    forms: list[Form] = [json.loads(form) for form in ledger.forms]
    lost = dict.fromkeys([*outline.left_out, *(name for form in forms for name in left_out(form))])
    return Record(
        plan.fingerprint, file.stat().st_size, outline.count, plan.encoder.words, plan.origin(),
        [name for name, _, _ in plan.stamps], [decimal(outline.seconds(frame)) for frame in range(outline.count)],
        substance=plan.substance, sha256=file_checksum(file), kind=plan.kind, up=plan.up,
        source_bytes=sum(size for _, size, _ in plan.stamps), modified_ns=[time for _, _, time in plan.stamps],
        left_out=list(lost), storage=vars(plan.storage), detail=outline.detail, forms=forms,
        frame_forms=ledger.frame_forms, checksums=ledger.checksums,
        decoded_checksums=[] if ledger.decoded == ledger.checksums else ledger.decoded)
