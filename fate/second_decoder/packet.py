"""Depth packets, their checks and their wrapping in H.265 NAL units (2.1 to 2.3), and series of them (2.5)."""

import zlib
from dataclasses import dataclass

from .errors import InvalidStream, Unsupported, require

VERSION = 1
CRC_START = 0xFFFFFFFF
_DEPTH_UNIT_TYPE = 58
_MOST_COLOUR_UNITS = 64


def crc(c: int, data: bytes) -> int:
    """The CRC of 2.2, which is zlib's without the inversions before and after."""
    return zlib.crc32(data, c ^ 0xFFFFFFFF) ^ 0xFFFFFFFF


def check_version(version: int) -> None:
    if version != VERSION:
        raise Unsupported(f"unknown version {version}")


class ByteReader:
    """Bytes that are read in order and must not run out."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data = data
        self._name = name
        self.position = 0

    @property
    def left(self) -> int:
        return len(self._data) - self.position

    def take(self, count: int) -> bytes:
        require(0 <= count <= self.left, f"{self._name} is cut short")
        self.position += count
        return self._data[self.position - count:self.position]

    def little(self, count: int) -> int:
        return int.from_bytes(self.take(count), "little")

    def big(self, count: int) -> int:
        return int.from_bytes(self.take(count), "big")


@dataclass(frozen=True)
class DepthPacket:
    """The fields of 2.1. `front` is the packet up to the end of the header."""

    key: bool
    mode: int
    front: bytes
    header: bytes
    slices: list[bytes]
    checks: list[bytes]

    def verify(self, chain: int) -> None:
        """Compare the stored checks with the data (2.2)."""
        seed = crc(CRC_START if self.key else chain, self.front)
        for i, (data, check) in enumerate(zip(self.slices, self.checks)):
            require(crc(seed, data) ^ 0xFFFFFFFF == int.from_bytes(check, "little"), f"the check of slice {i} fails")

    def chain(self) -> int:
        """What the checks of the next packet start from (2.2)."""
        return crc(CRC_START, b"".join(self.checks))


def _read_size(reader: ByteReader) -> int:
    size = 0
    for i in range(5):
        byte = reader.little(1)
        size += (byte & 127) << (7 * i)
        if byte < 128:
            return size
    raise InvalidStream("a size has more than five bytes")


def parse_packet(data: bytes) -> DepthPacket:
    """Split a depth packet (2.1)."""
    reader = ByteReader(data, "the packet")
    predicted, version = divmod(reader.little(1), 128)
    check_version(version)
    mode, last_slice = divmod(reader.little(1), 64)
    header_size = _read_size(reader)
    sizes = [_read_size(reader) for _ in range(last_slice)]
    header = reader.take(header_size)
    front = data[:reader.position]
    slices, checks = [], []
    for i in range(last_slice + 1):
        slices.append(reader.take(sizes[i] if i < last_slice else reader.left - 4))
        checks.append(reader.take(4))
    return DepthPacket(not predicted, mode, front, header, slices, checks)


def split_series(header: bytes) -> tuple[list[DepthPacket], bytes]:
    """The inner packets of a header that is a series (2.5), and the arithmetic stream after them."""
    reader = ByteReader(header, "the series of packets")
    packets = []
    while size := _read_size(reader):
        packets.append(parse_packet(reader.take(size)))
    return packets, reader.take(reader.left)


def _split_units(data: bytes, length_size: int | None) -> list[bytes]:
    if length_size is None:
        before, *units = data.split(b"\0\0\1")
        require(not any(before), "the packet does not begin with a start code")
        return units
    reader = ByteReader(data, "a NAL unit")
    units = []
    while reader.left:
        units.append(reader.take(reader.big(length_size)))
    return units


def unwrap(data: bytes, length_size: int | None) -> bytes:
    """The depth packet within NAL units (2.3). These have start codes if `length_size` is None."""
    for i, unit in enumerate(_split_units(data, length_size)):
        if unit and (unit[0] >> 1) & 63 == _DEPTH_UNIT_TYPE:
            require(unit[:2] == b"\x74\x01", "the header of the depth's NAL unit is not 74 01")
            require(i > 0, "no colour comes before the depth's NAL unit")
            require(i <= _MOST_COLOUR_UNITS, f"{i} NAL units come before the depth's")
            return unit[2:].rstrip(b"\0").removesuffix(b"\x80").replace(b"\0\0\3", b"\0\0")
    raise InvalidStream("the packet has no NAL unit of type 58")
