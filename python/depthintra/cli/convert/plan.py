"""All that the jobs need to know of one source."""
import hashlib
import json
import stat
from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from pathlib import Path
from typing import Any, Iterator

from ..failure import Failure, NotDepth, blame
from ..formats.channels import Choice, Frame, left_out
from ..record import decimal
from ..sources import KINDS
from ..sources.outline import NANOSECONDS, Outline, Settings, Source
from ..storage import Storage, choose_storage
from .encoder import Encoder

# A file's name, size and modification time.
Stamp = tuple[str, int, int]


@dataclass
class Plan:
    kind: str
    title: str
    up: int
    result: str
    stamps: list[Stamp]
    fingerprint: str
    substance: str
    outline: Outline
    shape: list[int]
    storage: Storage
    encoder: Encoder
    starts: list[int]       # each part's first frame

    def frames(self, part: int) -> range:
        return range(*(self.starts + [self.outline.count])[part:part + 2])

    def place(self, frame: int) -> str:
        """For messages: the file that a frame is from, and its number if the file has several."""
        pages = self.outline.detail.get("pages")
        if not pages:
            return f"{self.title}, frame {frame}"
        starts = [0, *accumulate(pages)]
        file: int = bisect_right(starts, frame) - 1
        return self.outline.files[file] + (f", frame {frame - starts[file]}" if pages[file] > 1 else "")

    def read(self, frames: range) -> Iterator[Frame]:
        """Each has the size and type of the first."""
        count = 0
        for count, frame in enumerate(KINDS[self.kind].read(self.outline, frames), 1):
            height, width = frame.values.shape
            if ([height, width], frame.values.dtype.name) != (self.shape, self.storage.source):
                raise Failure(f"the size or pixel format changes: it is {width}x{height} {frame.values.dtype.name}, "
                              f"and the first frame {self.shape[1]}x{self.shape[0]} {self.storage.source}",
                              self.place(frames[count - 1]))
            yield frame
        if count != len(frames):
            raise Failure("it has changed, and no longer holds this frame", self.place(frames[count]))

    def times(self, frames: range) -> list[Fraction] | None:
        return [self.outline.seconds(frame) for frame in frames] if self.outline.offsets else None

    def origin(self) -> str:
        return decimal(Fraction(self.outline.origin, NANOSECONDS))

    def summary(self) -> str:
        outline, storage = self.outline, self.storage
        timing = f"over {float(outline.seconds(-1)):g} s" if outline.offsets else f"at {outline.rate} a second"
        stored = f", stored as {storage.stored}" * (storage.stored != storage.source)
        frames = "1 frame" if outline.count == 1 else f"{outline.count} frames"
        return "; ".join([f"{frames} of {self.shape[1]}x{self.shape[0]} {storage.source}{stored}"
                          + f", {timing}" * (outline.count > 1), *outline.notes])


def load_plan(path: Path) -> Plan:
    given = json.loads(path.read_bytes())
    return Plan(**{**given, "outline": Outline(**given["outline"]), "storage": Storage(**given["storage"]),
                   "encoder": Encoder(**given["encoder"])})


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()


def stamps_of(source: Source) -> list[Stamp]:
    stamps = []
    for file in source.files:
        status = file.stat()
        if not stat.S_ISREG(status.st_mode):
            raise Failure("it is not a plain file", file)
        stamps.append((file.name, status.st_size, status.st_mtime_ns))
    return stamps


def fingerprint(source: Source, stamps: list[Stamp], settings: Settings) -> str:
    """Changes with the settings and the stamps, but not when the source is moved. Records hold it, so it is fixed."""
    first = {key: vars(settings)[key] for key in ("encoder_options", "rate", "timestamps", "stream", "part_frames")}
    later = {"numbers": settings.numbers, "topic": source.topic,
             "choice": vars(settings.choice) if settings.choice != Choice() else None}
    return _digest([stamps, {**first, **{key: value for key, value in later.items() if value}}])


def _starts(outline: Outline, part_frames: int) -> list[int]:
    starts = [0]
    for frame in outline.cuts or range(0, outline.count, part_frames):
        if frame - starts[-1] >= part_frames:
            starts.append(frame)
    return starts


def _note_form(outline: Outline, frame: Frame) -> None:
    rules = frame.form.get("channels", {})
    if packed := frame.form.get("packed"):
        outline.notes.append(f"{8 * len(packed)} bits are packed in RGB, with {packed[0].upper()} as the high byte")
        outline.pix_fmt = None
    elif any(rule != "depth" for rule in rules.values()):
        outline.notes.append(f"the depth is channel {next(name for name in rules if rules[name] == 'depth')}")
    if "member" in frame.form:
        outline.notes.append(f"the depth is {frame.form['member'].removesuffix('.npy')}")
    if "caution" in frame.form:
        outline.cautions.append(frame.form["caution"])
    if outline.left_out:
        outline.cautions.append(f"not in the result: {', '.join(outline.left_out)}")


def make_plan(source: Source, stamps: list[Stamp], settings: Settings, encoder: Encoder, result: Path) -> Plan:
    kind = KINDS[source.kind]
    with blame(source.title):
        outline = kind.describe(source, settings)
        try:
            first, = kind.read(outline, range(1))
            storage = choose_storage(first.values, (frame.values for frame in kind.read(outline, range(outline.count))),
                                     8 * len(first.form.get("packed", "")))
        except NotDepth as odd:
            # The source as a whole is depth.
            raise Failure(odd.cause, odd.place) from None
    outline.notes[:0] = source.notes
    outline.left_out += [*left_out(first.form), *source.left_out]
    _note_form(outline, first)
    # What ffmpeg gives for such a file, so that the two compare equal byte for byte.
    if storage.source == "uint16" and first.form.get("order") == ">":
        outline.pix_fmt = "gray16be"
    starts, outline.cuts = _starts(outline, settings.part_frames), None
    # Equal for settings that differ only in what does not concern this source.
    substance = _digest([stamps, encoder.words, starts, outline.offsets or outline.rate, outline.origin, first.form,
                         first.values.shape, outline.detail.get("index"), source.topic])
    return Plan(source.kind, source.title, source.up, str(result), stamps, fingerprint(source, stamps, settings),
                substance, outline, list(first.values.shape), storage, encoder, starts)
