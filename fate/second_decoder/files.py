"""Decoding a Matroska file (2.3 and 2.4)."""

import gzip
import io
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from .decoder import Decoder, Frame
from .errors import DecodeError, require
from .matroska import Track, read_track

_BITMAP_HEADER_SIZE = 40
_BITMAP_TAG = slice(16, 20)


def read_colour(path: Path) -> BinaryIO | None:
    """The decoded colour of NAME.mkv, which is NAME.colour.gz if there is such a file."""
    colour = path.with_suffix(".colour.gz")
    return io.BytesIO(gzip.decompress(colour.read_bytes())) if colour.exists() else None


def decoder_for(track: Track, colour: BinaryIO | None = None, checks: bool = True) -> Decoder:
    """A decoder that is ready for the track's packets."""
    if track.codec_id == "V_MPEGH/ISO/HEVC":
        return Decoder(track.codec_private, hevc_track=True, colour=colour, checks=checks)
    require(track.codec_id == "V_MS/VFW/FOURCC" and track.codec_private[_BITMAP_TAG] == b"DPTI",
            "the track is neither depthintra nor HEVC")
    return Decoder(track.codec_private[_BITMAP_HEADER_SIZE:], colour=colour, checks=checks)


def decode_file(path: Path, checks: bool = True) -> Iterator[Frame]:
    track = read_track(path)
    decoder = decoder_for(track, read_colour(path), checks)
    for number, packet in enumerate(track.packets):
        try:
            yield decoder.decode(packet)
        except DecodeError as error:
            raise type(error)(f"frame {number}: {error}") from error
