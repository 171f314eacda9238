"""Samples of any type in one of the codec's three, and back."""
import hashlib
import math
from dataclasses import dataclass
from typing import Iterable

import numpy as np

from .._arrays import Array
from .bound import Bound
from .failure import Failure

OWN = "uint8", "uint16", "float32"
# float32 holds every whole number up to this.
MOST_WHOLE = 1 << 24


def checksum(values: Array) -> str:
    """SHA-256 of the rows, little-endian."""
    return hashlib.sha256(np.ascontiguousarray(values, values.dtype.newbyteorder("<")).data).hexdigest()


@dataclass
class Storage:
    """The stream holds the source's own numbers, never shifted or scaled ones."""
    source: str
    stored: str
    most: int | None = None     # if the source holds less than its type does

    def store(self, values: Array, exact: bool) -> Array:
        with np.errstate(all="ignore"):
            stored = values.astype(self.stored, copy=False)
            if self.source in OWN:
                return stored
            if values.dtype.kind == "f":
                bits = f"u{values.itemsize}"
                changed = (stored.astype(values.dtype).view(bits) != values.view(bits)) & exact
                way = "; to accept an error, give a bound, such as: -- -max_error 0.0001"
            else:
                changed = (stored != values) | (values > MOST_WHOLE) | (values.astype("f8") < -MOST_WHOLE)
                way = f"; it holds whole numbers up to {MOST_WHOLE}"
        if changed.any():
            raise Failure(f"{self.source} is stored as {self.stored}, which cannot hold {values[changed][0]}{way}")
        return stored

    def back(self, decoded: Array, hole: float | None) -> Array:
        kind = np.dtype(self.source)
        with np.errstate(all="ignore"):
            if kind == decoded.dtype or kind == np.float64:
                return decoded.astype(kind, copy=False)
            if kind.kind == "f":
                most = float(np.finfo(kind).max)
                return np.where(np.isfinite(decoded), decoded.clip(-most, most), decoded).astype(kind)
            whole = np.rint(decoded, dtype="f8")
            # The whole numbers on both sides keep a bound that is a whole number.
            whole += np.sign(decoded - whole) * (whole == hole)
            low, high = (0, 1) if kind.kind == "b" else (np.iinfo(kind).min, self.most or np.iinfo(kind).max)
            return np.asarray(whole.clip(low, high), kind)

    def inner_bound(self, bound: Bound) -> Bound:
        """The encoder's bound that keeps this one, with the rounding on the way in or back."""
        error, share = bound.max_error, bound.max_relative_error
        if self.source == "float64":
            return Bound(error and error * 0.99, share and share * 0.99)
        # The source's own value is among those that the way back rounds to, so that at most doubles an error.
        if self.source == "float16":
            return Bound(error and error / 2, share and share / 2)
        if self.stored == "float32" != self.source:
            return Bound(error and math.floor(error), share and share / 2)
        return bound


def choose_storage(first: Array, everything: Iterable[Array], packed_bits: int) -> Storage:
    """everything is read only for integers that the codec lacks, until a frame shows that they need floats."""
    kind = first.dtype
    if kind.kind == "f" and kind.itemsize > 8:
        raise Failure(f"the codec has nothing to hold {kind.name} in")
    if kind.name in OWN or kind.kind in "bf":
        return Storage(kind.name, kind.name if kind.name in OWN else "uint8" if kind.kind == "b" else "float32")
    fits = all(values.min() >= 0 and int(values.max()) < 1 << 16 for values in everything)
    stored = "float32" if not fits else "uint8" if kind.itemsize == 1 else "uint16"
    return Storage(kind.name, stored, (1 << packed_bits) - 1 if packed_bits else None)
