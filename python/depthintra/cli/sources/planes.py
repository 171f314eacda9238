"""The raw planes in which a video's frames pass to and from ffmpeg with their numbers unchanged."""
import re
from dataclasses import dataclass

import numpy as np

from ..failure import Failure
from ..ffmpeg import programs
from ..formats.channels import Channels

PLANAR = re.compile(r"(gray(f32|1?\d)?|yuv[aj]?4[0-4]{2}p\d*|gbra?p(f32|1?\d)?)([lb]e)?")


@dataclass
class Planes:
    pix_fmt: str
    type: str
    bits: int
    shapes: dict[str, tuple[int, int]]
    filter: str = "null"    # which gives the format from that of the source

    def size(self) -> int:
        return sum(height * width for height, width in self.shapes.values()) * np.dtype(self.type).itemsize

    def split(self, data: bytes) -> Channels:
        ends = np.cumsum([height * width for height, width in self.shapes.values()])
        planes = np.split(np.frombuffer(data, self.type), ends[:-1])
        found = {name: plane.reshape(shape) for (name, shape), plane in zip(self.shapes.items(), planes)}
        return {name: found[name] for name in "YUVRGBA" if name in found}

    def join(self, channels: Channels) -> bytes:
        """Planes that were left out become gray and opaque."""
        first = next(iter(channels.values()))
        opaque = 1 if first.dtype.kind == "f" else (1 << self.bits) - 1
        plain = {name: np.broadcast_to(opaque if name == "A" else (opaque + 1) // 2, first.shape) for name in "UVA"}
        return b"".join({**plain, **channels}.get(name, first)[:height, :width].astype(self.type).tobytes()
                        for name, (height, width) in self.shapes.items())

    def declared(self) -> str | None:
        """The format for the result: this one without alpha, and gray for RGB."""
        name = re.sub("^yuv[aj]", "yuv", re.sub("^gbra?p", "gray", self.pix_fmt))
        return name if name in programs().pixel_formats else None


def planes_for(pix_fmt: str, width: int, height: int) -> Planes:
    formats = programs().pixel_formats
    entry, name = formats[pix_fmt], pix_fmt
    bits, flags = max(component["bit_depth"] for component in entry["components"]), entry["flags"]
    ending = "" if bits <= 8 else "f32le" if "f32" in pix_fmt else f"{bits}le"
    filters = "null"
    if not PLANAR.fullmatch(pix_fmt):
        if flags["rgb"] or flags["palette"]:
            name = f"gbr{'a' * flags['alpha']}p{ending}"
        elif entry["nb_components"] == 2:
            name, filters = f"gray{ending}", "extractplanes=y"
        else:
            name = f"yuv444p{ending}" if entry["nb_components"] > 2 else "gray"
        if name not in formats or "f16" in pix_fmt or 1 < bits < 8 or (bits > 16 and "f32" not in pix_fmt):
            raise Failure(f"its pixel format, {pix_fmt}, cannot be read with its numbers unchanged")
        filters += f",scale=in_range=pc:out_range=pc,format={name}"
    entry = formats[name]
    chroma = -(-height >> entry.get("log2_chroma_h", 0)), -(-width >> entry.get("log2_chroma_w", 0))
    letters = ("GBRA" if name.startswith("gbr") else "YUVA")[:entry["nb_components"]]
    kind = "u1" if bits <= 8 else "<>"[entry["flags"]["big_endian"]] + ("f4" if "f32" in name else "u2")
    shapes = {letter: chroma if letter in "UV" else (height, width) for letter in letters}
    return Planes(name, kind, bits, shapes, filters)
