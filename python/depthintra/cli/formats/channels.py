"""Which of a picture's channels hold the depth, and making the channels again from it."""
import re
from dataclasses import dataclass
from typing import Any, Collection, NamedTuple

import numpy as np

from ..._arrays import Array
from ..failure import Failure, NotDepth

Channels = dict[str, Array]
# All that is needed to write a frame as it was, beside its values; it goes into JSON. Its "channels" maps each name to
# "depth", to the shift of a packed byte, to a constant's type and bytes, or to None if the channel is left out.
Form = dict[str, Any]
# The channels that hold a packed number, from the high byte down.
PACKINGS = "rgb", "bgr", "rg", "bg"


class Frame(NamedTuple):
    values: Array
    form: Form


@dataclass(frozen=True)
class Choice:
    """The user's word on how to read a picture."""
    channel: str | None = None
    packed: str = "auto"
    size: str | None = None
    type: str | None = None


def by_name(picture: Array, alpha: bool = False) -> Channels:
    """The channels of height x width, or of height x width x channels. alpha says what the second of two is."""
    planes = np.moveaxis(np.atleast_3d(picture), 2, 0)
    names = {1: "Y", 2: "YA" if alpha else "01", 3: "RGB", 4: "RGBA"}.get(len(planes))
    return dict(zip(names or map(str, range(len(planes))), planes))


def named_depth(names: Collection[str], wanted: str | None) -> str | None:
    """The name that the user gave, as a whole or as a layer or a layer's channel; else one that says depth."""
    if wanted in names:
        return wanted
    rules = [rf"(^|\.){re.escape(wanted)}($|\.)"] if wanted else \
        [r"(^|\.)depth(\.[zvy])?$", "^z$", "depth|distance|disparity"]
    for rule in rules:
        found = [name for name in names if re.search(rule, name, re.IGNORECASE)]
        if len(found) == 1:
            return found[0]
    return None


def unclear(names: Collection[str], wanted: str | None) -> Failure:
    cause = f"{wanted} names none of its channels, or several" if wanted else "it is unclear which channel is the depth"
    return Failure(f"{cause}; choose with --channel from {', '.join(names)}")


def _bits(plane: Array) -> Array:
    return plane.view(f"u{plane.itemsize}")


def _equal(a: Array, b: Array) -> bool:
    return a.dtype == b.dtype and np.array_equal(_bits(a), _bits(b))


def _constant(plane: Array) -> list[str] | None:
    flat = (_bits(plane) == _bits(plane)[0, 0]).all()
    return [plane.dtype.str, plane[:1, :1].tobytes().hex()] if flat else None


def _carries(high: Array, middle: Array, low: Array) -> bool:
    """Where a packed number's low byte jumps, the number goes on evenly, or the bytes above move by a little."""
    if _constant(low):
        high, middle, low = low, high, middle
    number = high.astype("i4") << 16 | middle.astype("i4") << 8 | low
    jumps = carried = 0
    for rows in number, number.T:
        jumped = np.abs(np.diff(rows[1:] & 255, axis=0)) > 128
        is_even = np.abs(np.diff(rows, 2, axis=0)) < 128
        has_carry = (np.diff(rows[1:] >> 8, axis=0) != 0) & (np.abs(np.diff(rows[1:] >> 16, axis=0)) <= 1)
        jumps, carried = jumps + int(jumped.sum()), carried + int((jumped & (is_even | has_carry)).sum())
    # A mask of a few pure colours can do the same.
    return jumps >= 8 and carried >= 0.75 * jumps and len(np.unique(low)) > 32


def _packing(rgb: list[Array], wanted: str) -> str | None:
    if any(plane.dtype != np.uint8 for plane in rgb) or wanted == "none":
        return None
    if wanted != "auto":
        return wanted
    found = [order for order, planes in (("rgb", rgb), ("bgr", rgb[::-1])) if _carries(*planes)]
    if len(found) == 2:
        raise Failure("it looks like depth packed in RGB, in either order; "
                      "give --packed rgb if R is the high byte, --packed bgr if B is, or --packed none")
    if found and _constant(rgb["rgb".index(found[0][2])]):
        return found[0][:2]
    return found[0] if found else None


def _unnamed_depth(channels: Channels) -> str:
    solid = [name for name in channels if name != "A"] or ["A"]
    if all(_equal(channels[solid[0]], channels[name]) for name in solid[1:]):
        return solid[0]
    if solid == ["Y", "U", "V"]:
        # Dither and lossy coding move the chroma of gray by a level or two in 256.
        if all(np.ptp(channels[name]) <= channels[name].max() // 64 for name in "UV"):
            return "Y"
        raise NotDepth("colour", "it is a colour video")
    varied = sum(not _constant(channels[name]) for name in solid)
    if sorted(solid) != ["B", "G", "R"] or (varied == 1 and channels["R"].dtype != np.uint8):
        raise unclear(channels, None)
    raise NotDepth("colour", "it is a colour picture; for depth in one channel give --channel, "
                             "and for depth packed in RGB, --packed")


def _rule(plane: Array, depth: Array) -> object:
    return "depth" if plane is depth or _equal(plane, depth) else _constant(plane)


def pick(channels: Channels, choice: Choice, named: bool = False, **form: Any) -> Frame:
    """named says that the file gave the names, so that a --channel which is not among them is a mistake."""
    names, wanted = list(channels), choice.channel
    if wanted and wanted.isdecimal() and not named and int(wanted) < len(names):
        wanted = names[int(wanted)]
    name = names[0] if len(names) == 1 and not named else named_depth(names, wanted)
    if wanted and named and not name:
        raise unclear(names, wanted)
    rgb = [channels[letter] for letter in "RGB" if letter in channels]
    if not name and len(rgb) == 3 and (order := _packing(rgb, choice.packed)):
        shifts = dict(zip(reversed(order.upper()), (0, 8, 16)))
        depth = np.bitwise_or.reduce([channels[letter].astype("u4") << shift for letter, shift in shifts.items()])
        rules = {other: shifts[other] if other in shifts else _constant(channels[other]) for other in names}
        return Frame(depth, {**form, "channels": rules, "packed": order})
    depth = channels[name or _unnamed_depth(channels)]
    return Frame(depth, {**form, "channels": {other: _rule(channels[other], depth) for other in names}})


def left_out(form: Form) -> list[str]:
    return [*(f"the channel {name}" for name, rule in form.get("channels", {}).items() if rule is None),
            *form.get("left_out", [])]


def spread(frame: Frame) -> Channels:
    """The channels that were not left out."""
    def plane(rule: Any) -> Array:
        if isinstance(rule, int):
            return (frame.values >> rule).astype("u1")
        if rule == "depth":
            return frame.values
        return np.broadcast_to(np.frombuffer(bytes.fromhex(rule[1]), rule[0]), frame.values.shape)

    return {name: plane(rule) for name, rule in frame.form["channels"].items() if rule is not None}


def interleaved(frame: Frame) -> Array:
    """Height x width x channels. If more than the alpha was left out, it is the depth alone."""
    channels = spread(frame)
    whole = channels.keys() >= frame.form["channels"].keys() - {"A"}
    return np.dstack(list(channels.values()) if whole else [frame.values])
