"""The choice of a line slice's method, and the two trivial methods (7, 7.1 and 7.2)."""

from ..conventions import Picture
from ..description import Tools
from ..errors import InvalidStream, require
from ..packet import ByteReader
from .common import LANE_TAPS, LineMemory, LineSlice, Method
from .lanes.decoder import GuessesDecoder, LanesDecoder
from .lockstep.direct import DirectDecoder
from .lockstep.summed import SummedDecoder
from .mixture.decoder import decode_mixture
from .network import NetworkDecoder
from .packed import decode_packed
from .tables import TablesDecoder


def _decode_raw(data: bytes, area: LineSlice) -> Picture:
    size = 4 if area.wide else 2
    require(len(data) == size * area.width * area.height, "a raw slice has the wrong size")
    reader = ByteReader(data, "a raw slice")
    return [[reader.little(size) for _ in range(area.width)] for _ in range(area.height)]


def decode_line_slice(data: bytes, area: LineSlice, memory: LineMemory, tools: Tools) -> Picture:
    """The levels of a line slice."""
    require(data, "a line slice is empty")
    method, data = data[0], data[1:]
    require(not (area.wide and method in (Method.PACKED, *LANE_TAPS)), f"a wide slice has method {method}")
    match method:
        case Method.RAW:
            return _decode_raw(data, area)
        case Method.REPEAT:
            if area.forecast is None:
                raise InvalidStream("a slice repeats a forecast that does not exist")
            return area.forecast
        case Method.PACKED:
            return decode_packed(data, area.width, area.height)
        case Method.LANES:
            return (GuessesDecoder if tools.guesses else LanesDecoder)(data, area, memory).decode()
        case Method.TABLES:
            return TablesDecoder(data, area, memory).decode()
        case Method.NETWORK:
            return NetworkDecoder(data, area, memory).decode()
        case Method.MIXTURE:
            require(tools.guesses, "a slice has the mixture method although guesses is not set")
            return decode_mixture(data, area, memory)
        case Method.SUMMED | Method.DIRECT:
            require(tools.lockstep, f"a slice has method {method} although lockstep is not set")
            return (SummedDecoder if method == Method.SUMMED else DirectDecoder)(data, area.width, area.height).decode()
    raise InvalidStream(f"unknown line method {method}")
