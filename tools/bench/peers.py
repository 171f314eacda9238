"""Other Python libraries that store arrays, as far as they are installed. Each frame is coded alone."""
import importlib
import io
from typing import Any, Callable

import numpy as np

from .runner import Array

# From frames to their size in bytes, and a function that gives one back by its number.
Codec = Callable[[Array], tuple[int, Callable[[int], Array]]]
PNG = "cv2 PNG"


def _module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def of_bytes(encode: Callable[[Array], Any], decode: Callable[[Any], Array]) -> Codec:
    def codec(frames: Array) -> tuple[int, Callable[[int], Array]]:
        coded = [encode(frame) for frame in frames]
        return sum(map(len, coded)), lambda number: decode(coded[number]).reshape(frames.shape[1:])
    return codec


def _hdf5(h5py: Any, compression: str) -> Codec:
    def codec(frames: Array) -> tuple[int, Callable[[int], Array]]:
        data = h5py.File(io.BytesIO(), "w", rdcc_nbytes=0).create_dataset(
            "depth", data=frames, chunks=(1, *frames.shape[1:]), compression=compression, shuffle=True)
        return data.id.get_storage_size(), data.__getitem__
    return codec


def _zarr(zarr: Any) -> Codec:
    def codec(frames: Array) -> tuple[int, Callable[[int], Array]]:
        store: dict[str, Any] = {}
        array = zarr.create_array(store, shape=frames.shape, dtype=frames.dtype, chunks=(1, *frames.shape[1:]),
                                  compressors=zarr.codecs.ZstdCodec(level=3))
        for number, frame in enumerate(frames):
            array[number] = frame
        return sum(len(chunk) for key, chunk in store.items() if key.startswith("c/")), array.__getitem__
    return codec


def exact(bits: int) -> dict[str, Codec]:
    codecs = {}
    if (cv2 := _module("cv2")) and bits < 32:
        codecs[PNG] = of_bytes(lambda frame: cv2.imencode(".png", frame)[1],
                               lambda data: cv2.imdecode(data, cv2.IMREAD_UNCHANGED))
    if h5py := _module("h5py"):
        codecs |= {f"h5py {name}": _hdf5(h5py, name) for name in ("gzip", "lzf")}
    if hasattr(zarr := _module("zarr"), "create_array"):
        codecs["Zarr zstd"] = _zarr(zarr)
    if (pco := _module("pcodec")) and bits > 8:
        codecs["pcodec"] = of_bytes(lambda frame: pco.standalone.simple_compress(frame.ravel(), pco.ChunkConfig()),
                                    pco.standalone.simple_decompress)
    return codecs


def _sz3(imagecodecs: Any, bound: float) -> Codec:
    def codec(frames: Array) -> tuple[int, Callable[[int], Array]]:
        return of_bytes(lambda frame: imagecodecs.sz3_encode(frame.astype("f4"), mode="abs", abs=bound),
                        lambda data: imagecodecs.sz3_decode(data, shape=frames.shape[1:], dtype=np.float32))(frames)
    return codec


def bounded(bound: float) -> dict[str, Codec]:
    codecs, imagecodecs = {}, _module("imagecodecs")
    if getattr(getattr(imagecodecs, "SZ3", None), "available", False):
        codecs["SZ3"] = _sz3(imagecodecs, bound)
    if getattr(getattr(imagecodecs, "LERC", None), "available", False):
        codecs["LERC"] = of_bytes(lambda frame: imagecodecs.lerc_encode(frame, level=bound), imagecodecs.lerc_decode)
    return codecs
