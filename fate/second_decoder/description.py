"""The stream description (4.1), and the extradata that repeats it (2.4)."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .arithmetic import ArithmeticDecoder
from .errors import Unsupported, require
from .formats import PixelFormat, is_finite, pixel_format
from .packet import CRC_START, check_version, crc

_LONGEST_SIDE = 16384
_FLOAT_ONE = 0x3F800000


class Tools(NamedTuple):
    """The bits of `tools`, from the lowest."""

    lut: bool
    mtt: bool
    angular67: bool
    wedge: bool
    contour: bool
    sdc: bool
    plane: bool
    palette: bool
    copy: bool
    dst: bool
    tskip: bool
    deblock: bool
    wiener: bool
    edges: bool
    nudge: bool
    colour: bool
    trace: bool
    guesses: bool
    relative: bool
    smooth: bool
    video: bool
    outline: bool
    lockstep: bool


@dataclass(frozen=True)
class Description:
    mode: int
    tools: Tools
    format: PixelFormat
    width: int
    height: int
    range: int
    max_error: int
    max_share: int
    has_hole_value: bool
    hole_value: int
    views: int
    embedded: bool
    ahead: bool
    unit: Fraction | None
    kind: int
    intrinsics: tuple[Fraction, ...] | None

    @property
    def has_holes(self) -> bool:
        return self.has_hole_value or self.format.is_float


def _read_tools(coder: ArithmeticDecoder) -> Tools:
    bits = coder.golomb(0) ^ 0xFFFF
    known = len(Tools._fields)
    unknown = [str(i) for i in range(known, bits.bit_length()) if (bits >> i) & 1]
    if unknown:
        raise Unsupported(f"unknown tool bit {', '.join(unknown)}")
    return Tools(*(bool((bits >> i) & 1) for i in range(known)))


def _read_ratio(coder: ArithmeticDecoder) -> Fraction:
    negative = coder.flag()
    ratio = Fraction(coder.golomb(8), coder.golomb(4) + 1)
    return -ratio if negative else ratio


def read_description(coder: ArithmeticDecoder, mode: int) -> Description:
    """Read and check a stream description (4.1)."""
    stream = Description(
        mode=mode,
        tools=(tools := _read_tools(coder)),
        format=pixel_format(coder.golomb(1)),
        width=coder.golomb(10) + 1,
        height=coder.golomb(10) + 1,
        range=coder.uniform(3),
        max_error=coder.raw(31) if mode in (1, 3) else 0,
        max_share=coder.raw(31) if mode in (1, 3) and tools.relative else 0,
        has_hole_value=(has_hole_value := coder.flag()),
        hole_value=coder.raw(32) if has_hole_value and coder.flag() else 0,
        views=(views := coder.uniform(16) + 1 if coder.flag() else 0),
        embedded=(embedded := coder.flag()),
        ahead=tools.video and views == 1 and not embedded and coder.flag(),
        unit=_read_ratio(coder) if coder.flag() else None,
        kind=coder.uniform(3),
        intrinsics=tuple(_read_ratio(coder) for _ in range(4)) if coder.flag() else None,
    )
    require(max(stream.width, stream.height) <= _LONGEST_SIDE, f"the size {stream.width}x{stream.height} is too large")
    require(is_finite(stream.max_error), "max_error is not finite")
    require(stream.max_share < _FLOAT_ONE, "max_share is not below 1")
    require(not (embedded and tools.colour and tools.outline), "embedded is set together with colour and outline")
    if stream.format.is_float:
        require(is_finite(stream.hole_value), "hole_value is not finite")
    else:
        require(stream.hole_value < 1 << stream.format.depth, f"hole_value {stream.hole_value} exceeds the depth")
    return stream


def parse_extradata(data: bytes, checks: bool = True) -> Description:
    """Read and check extradata (2.4)."""
    size = int.from_bytes(data[1:3], "little")
    require(8 <= size <= len(data), "the extradata is cut short")
    body, stored = data[:size - 4], int.from_bytes(data[size - 4:size], "little")
    require(not checks or crc(CRC_START, body) == stored, "the check of the extradata fails")
    check_version(body[0])
    require(body[3] < 4, f"the extradata has mode {body[3]}")
    return read_description(ArithmeticDecoder(body[4:]), body[3])
