"""The decoder: from packets to frames (sections 2 to 6, and 11)."""

from collections import defaultdict
from dataclasses import dataclass
from typing import BinaryIO

from .arithmetic import ArithmeticDecoder
from .background import Background, next_background
from .block.model import BlockModel
from .block.slice import decode_block_slice
from .block.state import BlockFrame
from .colour import Colour, colour_size
from .conventions import Picture
from .description import Description, parse_extradata, read_description
from .errors import DecodeError, InvalidStream, require
from .header import BlockParameters, FrameHeader, read_frame_header
from .line.common import LineMemory, LineSlice
from .line.slice import decode_line_slice
from .packet import CRC_START, DepthPacket, crc, parse_packet, unwrap
from .references import BlockReference, History, Reference, make_forecast


@dataclass(frozen=True)
class Frame:
    """A decoded frame. `data` is its raw planes, in the stream's pixel format."""

    stream: Description
    samples: Picture
    data: bytes


class _Sequence:
    """What lasts from one key frame to the next (4.1 and 5.4 to 5.6)."""

    def __init__(self, stream: Description) -> None:
        self.stream = stream
        self.chain = 0
        self._history = History(stream.views)
        self._line_memories: defaultdict[int, LineMemory] = defaultdict(LineMemory)
        self._block_memories: defaultdict[int, BlockModel] = defaultdict(BlockModel)

    def decode(self, packet: DepthPacket, header: FrameHeader, colour: Colour | None) -> Frame:
        references = self._history.references(header.refs, header.mapping)
        if header.blocks:
            levels, background = self._decode_blocks(packet, header, header.blocks, references, colour), None
        else:
            levels, background = self._decode_lines(packet, header, references, colour)
        samples = header.mapping.to_samples(levels, header.blocks is not None)
        self._history.add(samples, background)
        self.chain = packet.chain()
        return Frame(self.stream, samples, self.stream.format.planes(samples))

    def _decode_blocks(self, packet: DepthPacket, header: FrameHeader, parameters: BlockParameters,
                       references: list[Reference], colour: Colour | None) -> Picture:
        frame = BlockFrame(self.stream, parameters, [BlockReference(r, parameters, header.mapping) for r in references])
        levels: Picture = []
        for i, (data, rows) in enumerate(zip(packet.slices, header.slice_rows)):
            slice_colour = colour.for_slice(rows.start) if colour else None
            levels += decode_block_slice(data, frame, rows, slice_colour, self._block_memories[i])
        return levels

    def _decode_lines(self, packet: DepthPacket, header: FrameHeader, references: list[Reference],
                      colour: Colour | None) -> tuple[Picture, Background | None]:
        """The levels, and the background that the frame leaves."""
        mapping, guesses = header.mapping, self.stream.tools.guesses
        forecast = make_forecast(references, header.field, mapping) if header.field else None
        background = self._history.background(references)
        levels: Picture = []
        for i, (data, rows) in enumerate(zip(packet.slices, header.slice_rows)):
            area = LineSlice(self.stream.width, len(rows), mapping.wide,
                             forecast=forecast[rows.start:rows.stop] if forecast else None,
                             colour=colour.for_slice(rows.start) if colour else None,
                             background=background.for_slice(rows) if background else None,
                             real=mapping.real)
            levels += decode_line_slice(data, area, self._line_memories[i], guesses)
        return levels, next_background(background, levels, forecast, header.top) if guesses else None


class Decoder:
    """Decodes one stream, a packet at a time.

    `extradata` is that of 2.4, or an `hvcC` record (2.3) if `hevc_track` is set. `colour` stands in for an H.265
    decoder: for each packet with colour, it gives the bytes that `colour_check` covers (6.1). Without `checks`,
    no CRC of the stream is compared.
    """

    def __init__(self, extradata: bytes = b"", *, hevc_track: bool = False, colour: BinaryIO | None = None,
                 checks: bool = True) -> None:
        self._colour = colour
        self._checks = checks
        self._sequence: _Sequence | None = None
        self._length_size: int | None = None
        if hevc_track:
            require(len(extradata) > 21, "the hvcC record is cut short")
            self._length_size = 1 + (extradata[21] & 3)
        elif extradata:
            parse_extradata(extradata, checks)

    def decode(self, data: bytes) -> Frame:
        """Decode the next packet. After a `DecodeError`, only a key frame can be decoded (11)."""
        sequence, self._sequence = self._sequence, None
        wrapped = self._length_size is not None or data.startswith(b"\0")
        packet = parse_packet(unwrap(data, self._length_size) if wrapped else data)
        coder = ArithmeticDecoder(packet.header)
        if packet.key:
            self._verify(packet, CRC_START)
            sequence = _Sequence(read_description(coder, packet.mode))
        elif sequence is None:
            raise InvalidStream("a predicted frame does not follow a good frame")
        else:
            self._verify(packet, sequence.chain)
            require(sequence.stream.views > 0, "a predicted frame occurs although views is 0")
            require(packet.mode == sequence.stream.mode, "the mode changes between key frames")

        stream = sequence.stream
        require(stream.embedded == wrapped, "embedded does not agree with the form of the packet")
        header = read_frame_header(coder, stream, packet.key, len(packet.slices))
        frame = sequence.decode(packet, header, self._next_colour(stream, header) if wrapped else None)
        self._sequence = sequence
        return frame

    def _verify(self, packet: DepthPacket, chain: int) -> None:
        if self._checks:
            packet.verify(chain)

    def _next_colour(self, stream: Description, header: FrameHeader) -> Colour | None:
        """Check the packet's colour (6.1), and return it if the frame depends on it."""
        if self._colour is None and not header.uses_colour:
            return None
        size = colour_size(stream.width, stream.height)
        data = self._colour.read(size) if self._colour else b""
        if len(data) < size:
            raise DecodeError("the frame's decoded colour is not supplied")
        require(not self._checks or crc(CRC_START, data) == header.colour_check, "the check of the colour fails")
        return Colour(data, stream.width, stream.height) if header.uses_colour else None
