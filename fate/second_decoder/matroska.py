"""A minimal Matroska reader: one track and no lacing."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .errors import require
from .packet import ByteReader

_EBML_MAGIC = bytes.fromhex("1A45DFA3")
_SEGMENT, _TRACKS, _TRACK_ENTRY, _CLUSTER, _BLOCK_GROUP = 0x18538067, 0x1654AE6B, 0xAE, 0x1F43B675, 0xA0
_CODEC_ID, _CODEC_PRIVATE, _BLOCK, _SIMPLE_BLOCK = 0x86, 0x63A2, 0xA1, 0xA3
_LACING = 0x06


class Track(NamedTuple):
    codec_id: str
    codec_private: bytes
    packets: list[bytes]


def _read_number(reader: ByteReader) -> tuple[int, int]:
    """A variable-length number: its length marker, in place, and its value."""
    first = reader.big(1)
    require(first, "a Matroska number is longer than eight bytes")
    more = 8 - first.bit_length()
    marker = 1 << (7 * (more + 1))
    return marker, (first << (8 * more)) + reader.big(more) - marker


def _elements(data: bytes) -> Iterator[tuple[int, bytes]]:
    """The ID and content of each element, descending into those that hold tracks and blocks."""
    reader = ByteReader(data, "the Matroska file")
    while reader.left:
        element = sum(_read_number(reader))
        _, size = _read_number(reader)
        if element not in (_SEGMENT, _TRACKS, _TRACK_ENTRY, _CLUSTER, _BLOCK_GROUP):
            yield element, reader.take(size)


def _block_payload(block: bytes) -> bytes:
    reader = ByteReader(block, "a Matroska block")
    _read_number(reader)  # The track.
    reader.take(2)  # The time.
    require(not reader.big(1) & _LACING, "a Matroska block is laced")
    return reader.take(reader.left)


def read_track(path: Path) -> Track:
    """The codec ID, codec private data and packets of a file's only track."""
    data = path.read_bytes()
    require(data.startswith(_EBML_MAGIC), "not a Matroska file")
    codec_ids, private, packets = [], b"", []
    for element, content in _elements(data):
        if element == _CODEC_ID:
            codec_ids.append(content.rstrip(b"\0").decode("ascii", "replace"))
        elif element == _CODEC_PRIVATE:
            private = content
        elif element in (_BLOCK, _SIMPLE_BLOCK):
            packets.append(_block_payload(content))
    require(len(codec_ids) == 1, f"the file has {len(codec_ids)} tracks, not one")
    return Track(codec_ids[0], private, packets)
