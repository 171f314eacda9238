"""ROS's Image and CompressedImage messages as frames, and back."""
import struct
from typing import Any

import numpy as np

from ..._arrays import Array
from ..failure import Failure, NotDepth
from ..formats import png
from ..formats.channels import Choice, Form, Frame

IMAGE, COMPRESSED = "sensor_msgs/msg/Image", "sensor_msgs/msg/CompressedImage"
TYPES = {"mono8": "u1", "8UC1": "u1", "8SC1": "i1", "mono16": "u2", "16UC1": "u2", "16SC1": "i2", "32SC1": "i4",
         "32FC1": "f4", "64FC1": "f8"}
# The codec's number, and A and B: for 32FC1, a stored q means A / (q - B) metres.
DEPTH_HEADER = struct.Struct("<iff")


def _varints(data: bytes) -> Array:
    """RVL's numbers: three bits a nibble, the lowest first, and the nibbles of each 32-bit word from its top."""
    octets = np.frombuffer(data, "u1", len(data) // 4 * 4).reshape(-1, 4)[:, ::-1]
    nibbles = np.stack([octets >> 4, octets & 15], axis=2).ravel()
    ends = np.flatnonzero(nibbles < 8)
    starts = np.concatenate([[0], ends[:-1] + 1])
    places = np.arange(ends[-1] + 1) - starts.repeat(ends - starts + 1)
    if places.max() > 10:
        raise Failure("its RVL data is damaged")
    return np.asarray(np.add.reduceat((nibbles[:len(places)] & 7).astype("i8") << 3 * places, starts))


def decode_rvl(data: bytes) -> Array:
    """After the size come runs: a count of zeros, a count of other samples, and the step to each of those."""
    width, height = struct.unpack_from("<II", data)
    if max(width, height) > 1 << 14:
        raise Failure(f"its RVL data claims {width}x{height} samples")
    numbers = _varints(data[8:])
    is_step, is_valid = np.zeros(len(numbers), bool), np.zeros(width * height, bool)
    at = sample = 0
    while sample < width * height and at + 2 <= len(numbers):
        zeros, count = numbers[at:at + 2].tolist()
        at, sample = at + 2 + count, sample + zeros + count
        is_step[at - count:at] = is_valid[sample - count:sample] = True
    if sample != width * height or at > len(numbers):
        raise Failure("its RVL data is cut short or damaged")
    steps, values = numbers[is_step], np.zeros(width * height, "u2")
    values[is_valid] = np.cumsum(steps >> 1 ^ -(steps & 1)).astype("u2")
    return values.reshape(height, width)


def _raw(message: Any) -> Frame:
    if message.encoding not in TYPES:
        raise NotDepth("colour", f"its encoding is {message.encoding}")
    kind = np.dtype("<>"[bool(message.is_bigendian)] + TYPES[message.encoding])
    if message.step < message.width * kind.itemsize or len(message.data) < message.step * message.height:
        raise Failure(f"{len(message.data)} bytes in rows of {message.step} are not {message.width}x{message.height} "
                      f"samples of {message.encoding}")
    values = np.ndarray((message.height, message.width), kind, message.data, strides=(message.step, kind.itemsize))
    return Frame(values, {"encoding": message.encoding, "type": kind.str})


def _compressed(message: Any) -> Frame:
    data, encoding = message.data.tobytes(), message.format.partition(";")[0].strip()
    form: Form = {"encoding": encoding, "format": message.format}
    if data.startswith(png.SIGNATURE) and not (encoding == "32FC1" and "compressedDepth" in message.format):
        return Frame(png.decode(data, Choice(packed="none")).values, form)
    if "compressedDepth" not in message.format:
        raise NotDepth("colour", f"its format is {message.format}")
    if len(data) <= DEPTH_HEADER.size or data.startswith(png.SIGNATURE):
        raise Failure("its compressedDepth is empty, or has no header")
    (_, a, b), data = DEPTH_HEADER.unpack_from(data), data[DEPTH_HEADER.size:]
    stored = decode_rvl(data) if "rvl" in message.format else png.decode(data, Choice(packed="none")).values
    if encoding != "32FC1":
        return Frame(stored, {**form, "inverse": None})
    with np.errstate(all="ignore"):
        metres = np.float32(a) / (stored.astype("f4") - np.float32(b))
    return Frame(np.where(stored, metres, np.float32("nan")), {**form, "inverse": [a, b]})


def frame_of(message: Any) -> Frame:
    frame = _compressed(message) if hasattr(message, "format") else _raw(message)
    frame.form["frame_id"] = message.header.frame_id
    return frame


def fields_of(frame: Frame, compressed: bool) -> dict[str, Any]:
    """Those of the message, but for its header. RVL becomes PNG."""
    values, form = frame
    if not compressed:
        kind = np.dtype(form.get("type", values.dtype))
        return {"height": values.shape[0], "width": values.shape[1], "encoding": form["encoding"],
                "is_bigendian": int(kind.str[0] == ">"), "step": values.shape[1] * kind.itemsize,
                "data": np.frombuffer(values.astype(kind).tobytes(), "u1")}
    a, b = form.get("inverse") or (0, 0)
    if form.get("inverse"):
        with np.errstate(all="ignore"):
            values = np.where(np.isnan(values), 0, np.rint(a / values.astype("f8") + b)).astype("u2")
    header = DEPTH_HEADER.pack(0, a, b) if "inverse" in form else b""
    return {"format": form["format"].replace("rvl", "png"), "data": np.frombuffer(header + png.encode(values), "u1")}
