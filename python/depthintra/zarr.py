"""The codec for Zarr 3, which finds it by its entry point."""
import asyncio
from dataclasses import dataclass
from typing import Any

import numpy as np
from zarr.abc.codec import ArrayBytesCodec
from zarr.registry import register_codec

from ._arrays import TYPES
from ._frames import check_chunk, decode_chunk, encode_chunk
from ._options import as_text

__all__ = ["Codec"]

_NAME = "depthintra"


def _type_of(spec: Any) -> "np.dtype[Any]":
    """Zarr 3.0 has NumPy's types, and later releases have their own."""
    dtype: np.dtype[Any] = spec.dtype.to_native_dtype() if hasattr(spec.dtype, "to_native_dtype") else spec.dtype
    return dtype


@dataclass(frozen=True)
class Codec(ArrayBytesCodec):  # type: ignore[misc, unused-ignore]
    """A serializer for uint8, uint16 and float32. Options are the encoder's, but for qp and b."""

    is_fixed_size = False
    options: tuple[tuple[str, str], ...]

    def __init__(self, **options: object) -> None:
        check_chunk((1,), TYPES[4], options)
        object.__setattr__(self, "options", tuple(as_text(options).items()))

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Codec":
        # Unchecked: reading needs no option, and a later release may have written others.
        codec = object.__new__(cls)
        object.__setattr__(codec, "options", tuple(as_text(data.get("configuration", {})).items()))
        return codec

    def to_dict(self) -> dict[str, Any]:
        return {"name": _NAME, "configuration": dict(self.options)}

    def evolve_from_array_spec(self, array_spec: Any) -> "Codec":
        if _type_of(array_spec).newbyteorder("=") not in TYPES.values():
            raise TypeError(f"depthintra stores uint8, uint16 or float32, not {_type_of(array_spec)}.")
        return self

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: Any) -> int:
        raise NotImplementedError("The size depends on the samples.")

    async def _encode_single(self, chunk_data: Any, chunk_spec: Any) -> Any:
        data = await asyncio.to_thread(encode_chunk, chunk_data.as_numpy_array(), dict(self.options))
        return chunk_spec.prototype.buffer.from_bytes(data)

    async def _decode_single(self, chunk_data: Any, chunk_spec: Any) -> Any:
        dtype = _type_of(chunk_spec).newbyteorder("=")
        chunk = await asyncio.to_thread(decode_chunk, chunk_data.to_bytes(), chunk_spec.shape, dtype)
        return chunk_spec.prototype.nd_buffer.from_numpy_array(chunk)


register_codec(_NAME, Codec)
