"""The decoder: from packets to frames (sections 2 to 6, and 11)."""

from collections import defaultdict
from dataclasses import dataclass
from typing import BinaryIO

from .arithmetic import ArithmeticDecoder
from .background import Background, next_background
from .block.model import BlockModel
from .block.slice import decode_block_slice
from .block.state import SCENE, BlockFrame
from .colour import Colour, colour_size
from .conventions import Picture
from .description import Description, parse_extradata, read_description
from .errors import DecodeError, InvalidStream, require
from .header import BlockParameters, FrameHeader, read_frame_header
from .line.common import LineMemory, LineSlice
from .line.slice import decode_line_slice
from .packet import CRC_START, DepthPacket, crc, parse_packet, split_series, unwrap
from .references import BlockReference, Decoded, History, Reference, make_forecast
from .scene.making import make_scene
from .scene.picture import scene_picture
from .scene.spots import Scene


@dataclass(frozen=True)
class Frame:
    """A decoded frame. `data` is its raw planes, in the stream's pixel format."""

    stream: Description
    samples: Picture
    data: bytes


class _Sequence:
    """What lasts from one key frame to the next (2.5, 4.1 and 5.4 to 5.7)."""

    def __init__(self, stream: Description) -> None:
        self.stream = stream
        self.chain = 0
        self.history = History(stream.views)
        self._line_memories: defaultdict[int, LineMemory] = defaultdict(LineMemory)
        self._block_memories: defaultdict[int, BlockModel] = defaultdict(lambda: BlockModel(stream.tools.smooth))

    def decode(self, packet: DepthPacket, header: FrameHeader, colour: Colour | None) -> Decoded:
        references = self.history.references(header.refs, header.mapping)
        background = scene = None
        if header.blocks:
            levels, scene = self._decode_blocks(packet, header, header.blocks, references, colour)
        else:
            levels, background = self._decode_lines(packet, header, references, colour)
        return Decoded(header.mapping.to_samples(levels, header.blocks is not None), background, scene)

    def _decode_blocks(self, packet: DepthPacket, header: FrameHeader, parameters: BlockParameters,
                       references: list[Reference], colour: Colour | None) -> tuple[Picture, Scene | None]:
        """The levels, and the scene that the frame leaves."""
        converted = [BlockReference(r, parameters, header.mapping) for r in references]
        pictures = {r: reference.picture for r, reference in enumerate(converted)}
        scene = None
        if header.scene:
            scene = make_scene(converted, parameters, header.scene, header.mapping.scale)
            pictures[SCENE] = scene_picture(scene, parameters)
        frame = BlockFrame(self.stream, parameters, converted, pictures, scene)
        levels: Picture = []
        for i, (data, rows) in enumerate(zip(packet.slices, header.slice_rows)):
            slice_colour = colour.for_slice(rows.start) if colour else None
            levels += decode_block_slice(data, frame, rows, slice_colour, self._block_memories[i])
        return levels, scene

    def _decode_lines(self, packet: DepthPacket, header: FrameHeader, references: list[Reference],
                      colour: Colour | None) -> tuple[Picture, Background | None]:
        """The levels, and the background that the frame leaves."""
        mapping, guesses = header.mapping, self.stream.tools.guesses
        forecast = make_forecast(references, header.field, mapping) if header.field else None
        background = self.history.background(references)
        levels: Picture = []
        for i, (data, rows) in enumerate(zip(packet.slices, header.slice_rows)):
            area = LineSlice(self.stream.width, len(rows), mapping.wide,
                             forecast=forecast[rows.start:rows.stop] if forecast else None,
                             colour=colour.for_slice(rows.start) if colour else None,
                             background=background.for_slice(rows) if background else None,
                             real=mapping.real)
            levels += decode_line_slice(data, area, self._line_memories[i], self.stream.tools)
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
        if packet.key:
            self._verify(packet, CRC_START)
            coder = ArithmeticDecoder(packet.header)
            sequence = _Sequence(read_description(coder, packet.mode))
        elif sequence is None:
            raise InvalidStream("a predicted frame does not follow a good frame")
        else:
            self._check_predicted(packet, sequence.stream, sequence.chain)
        stream = sequence.stream
        require(stream.embedded == wrapped, "embedded does not agree with the form of the packet")

        if packet.key:
            frame = self._decode_frame(sequence, packet, coder)
        elif stream.ahead:
            frame = self._decode_with_stack(sequence, packet)
        else:
            frame = self._decode_frame(sequence, packet, ArithmeticDecoder(packet.header))
        sequence.history.show(frame)
        sequence.chain = packet.chain()
        self._sequence = sequence
        return Frame(stream, frame.samples, stream.format.planes(frame.samples))

    def _decode_frame(self, sequence: _Sequence, packet: DepthPacket, coder: ArithmeticDecoder) -> Decoded:
        """Decode a packet's own frame. `coder` stands at its header (4.2)."""
        stream = sequence.stream
        header = read_frame_header(coder, stream, packet.key, len(packet.slices))
        return sequence.decode(packet, header, self._next_colour(stream, header) if stream.embedded else None)

    def _decode_with_stack(self, sequence: _Sequence, packet: DepthPacket) -> Decoded:
        """The frame that a predicted packet shows where `ahead` is set (2.5)."""
        if not packet.header:
            require(packet.slices == [b""], "a packet that shows a frame of the stack has data or several slices")
            return sequence.history.pop()
        inner_packets, header = split_series(packet.header)
        for inner in inner_packets:
            require(not inner.key, "a key frame is coded ahead")
            self._check_predicted(inner, sequence.stream, CRC_START)
            sequence.history.push(self._decode_frame(sequence, inner, ArithmeticDecoder(inner.header)))
        return self._decode_frame(sequence, packet, ArithmeticDecoder(header))

    def _check_predicted(self, packet: DepthPacket, stream: Description, chain: int) -> None:
        self._verify(packet, chain)
        require(stream.views > 0, "a predicted frame occurs although views is 0")
        require(packet.mode == stream.mode, "the mode changes between key frames")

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
