"""The kinds of source. Each says what one holds, reads its frames, and writes it again from results."""
from typing import Iterator, Protocol

from ..formats.channels import Frame
from ..result import Result
from ..target import Target
from . import bag, pictures, video
from .outline import Outline, Settings, Source


class Kind(Protocol):
    def describe(self, source: Source, settings: Settings) -> Outline: ...

    def read(self, outline: Outline, frames: range) -> Iterator[Frame]:
        """Some damage is found only after the last frame, so the caller reads to the end."""

    def restore(self, results: list[Result], target: Target) -> None: ...


KINDS: dict[str, Kind] = {"pictures": pictures, "video": video, "bag": bag}
