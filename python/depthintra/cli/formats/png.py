"""PNG. libpng gives what would be displayed, so it is shown only the chunks that leave the numbers alone."""
import struct
import zlib
from pathlib import Path
from typing import Iterator

import numpy as np

from ..._arrays import Array
from ..failure import Failure, NotDepth, library
from .channels import Choice, Form, Frame, by_name, interleaved, pick

SIGNATURE = b"\x89PNG\r\n\x1a\n"
GRAY, PALETTE = 0, 3
# Longer chunks, such as colour profiles, would swell the record.
LONGEST_KEPT = 1024


def _chunk(name: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))


def _chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """The name and all the bytes of each."""
    at, name = len(SIGNATURE), b""
    while name != b"IEND":
        name, end = data[at + 4:at + 8], at + 12 + int.from_bytes(data[at:at + 4], "big")
        if end > len(data):
            raise Failure("the PNG is cut short or damaged")
        if zlib.crc32(data[at + 4:end - 4]) != int.from_bytes(data[end - 4:end], "big"):
            raise Failure(f"the PNG is damaged: CRC mismatch at byte {at}")
        yield name, data[at:end]
        at = end


def _grays(chunks: list[bytes]) -> Array | None:
    """The palette, if it has no colour."""
    palette = np.frombuffer(next(chunk[8:-4] for chunk in chunks if chunk[4:8] == b"PLTE"), "u1").reshape(-1, 3)
    return palette[:, 0] if (palette == palette[:, :1]).all() else None


def decode(data: bytes, choice: Choice) -> Frame:
    if data.startswith(b"\xff\xd8\xff"):
        raise NotDepth("JPEG", "it is a JPEG picture")
    if not data.startswith(SIGNATURE):
        raise Failure("it is not a PNG")
    (_, header), *chunks = _chunks(data)
    if any(name == b"acTL" and int.from_bytes(chunk[8:12], "big") > 1 for name, chunk in chunks):
        raise Failure("it is an animated PNG; save its frames as files of their own")
    bits, kind = header[16:18]
    rest = data[len(SIGNATURE) + len(header) + sum(len(chunk) for _, chunk in chunks):]
    if SIGNATURE in rest:
        raise Failure("it holds several PNGs, one after another; save them as files of their own")
    others = [chunk for name, chunk in chunks if name not in (b"IDAT", b"IEND", b"tIME", b"acTL", b"fcTL", b"fdAT")]
    kept = [chunk for chunk in others if len(chunk) <= LONGEST_KEPT]
    lost = [f"the chunk {chunk[4:8].decode('latin-1')}" for chunk in others if len(chunk) > LONGEST_KEPT]
    lost += ["what follows the picture"] * bool(rest.strip(b"\0\r\n"))
    indices = _chunk(b"PLTE", np.arange(1 << bits, dtype="u1").repeat(3).tobytes()) if kind == PALETTE else b""
    picture = library("imagecodecs").png_decode(b"".join(
        [SIGNATURE, header, indices, *(chunk for name, chunk in chunks if name in (b"IDAT", b"IEND"))]))

    form: Form = {"bits": bits, "kind": kind, "order": ">", "chunks": [chunk.hex() for chunk in kept], "left_out": lost}
    if kind == GRAY and bits < 8:
        picture //= 255 // ((1 << bits) - 1)
    elif kind == PALETTE:
        picture, grays = picture[..., 0], _grays(kept)
        if grays is None:
            form["caution"] = "the numbers are the indices of a colour palette"
        elif choice.channel != "index" and (grays != np.arange(len(grays))).any():
            # That is how programs that shrink PNGs store 8-bit gray.
            picture, form["grays"] = grays[picture], True
            form["caution"] = "the numbers are the grays of a palette; --channel index takes its indices"
    return pick(by_name(picture, alpha=True), choice, **form)


def _as_it_was(frame: Frame, picture: Array) -> bytes | None:
    """None if channels were left out, or lossy coding has made values that the form cannot hold."""
    bits, kind, kept = frame.form["bits"], frame.form["kind"], [bytes.fromhex(chunk) for chunk in frame.form["chunks"]]
    height, width, count = picture.shape
    if frame.form.get("grays") and (grays := _grays(kept)) is not None:
        if not np.isin(picture, grays).all():
            return None
        picture = (np.arange(256)[:, None] == grays).argmax(axis=1).astype("u1")[picture]
    if count != len(frame.form["channels"]) or int(picture.max()) >> bits:
        return None
    if bits < 8:
        # PNG's filters work on bytes, so packed rows are coded as if they were 8-bit gray.
        picture = np.packbits(np.unpackbits(picture, axis=2)[..., -bits:].reshape(height, -1), axis=1)
    coded = [chunk for name, chunk in _chunks(encode(picture)) if name in (b"IDAT", b"IEND")]
    return b"".join([SIGNATURE, _chunk(b"IHDR", struct.pack(">IIBB3x", width, height, bits, kind)), *kept, *coded])


def encode(picture: Array) -> bytes:
    return bytes(library("imagecodecs").png_encode(np.ascontiguousarray(picture)))


def count(path: Path, choice: Choice) -> int:
    return 1


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    yield decode(path.read_bytes(), choice)


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    frame, = frames
    picture = interleaved(frame)
    path.write_bytes(("bits" in frame.form and _as_it_was(frame, picture)) or encode(picture))
