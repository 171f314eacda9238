"""The HDF5 filter and the Zarr codec."""
import os
import subprocess
from pathlib import Path

import depthintra
import h5py
import numpy as np
import pytest
import zarr
from depths import TYPES, clip, same, succeeds, within


class Hdf5:
    def create(self, like, chunks, **options):
        self.file = h5py.File("a.h5", "w", rdcc_nbytes=0)
        return self.file.create_dataset("d", like.shape, like.dtype, chunks=chunks,
                                        **depthintra.hdf5.options(**options))

    def reopen(self):
        self.file.close()
        return h5py.File("a.h5")["d"]

    def first_chunk(self):
        place = self.reopen().id.get_chunk_info(0)
        return Path("a.h5"), place.byte_offset, place.size


class Zarr:
    def create(self, like, chunks, **options):
        return zarr.create_array("a.zarr", shape=like.shape, dtype=like.dtype, chunks=chunks, compressors=None,
                                 serializer=depthintra.zarr.Codec(**options))

    def reopen(self):
        return zarr.open_array("a.zarr")

    def first_chunk(self):
        path = Path("a.zarr/c/0/0/0")
        return path, 0, path.stat().st_size


@pytest.fixture(params=[Hdf5, Zarr])
def store(request):
    return request.param()


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("chunks", [(1, 21, 34), (3, 21, 34), (4, 16, 15), (7, 21, 1), (1, 1, 1)])
def test_chunks(store, kind, chunks):
    frames = clip(7, kind)[:, :2, :3] if chunks == (1, 1, 1) else clip(7, kind)
    store.create(frames, chunks, g=2)[:] = frames
    same(store.reopen()[:], frames)


@pytest.mark.parametrize("shape, chunks", [((4998,), (1000,)), ((147, 34), (50, 20)), ((7, 21, 34, 1), (2, 21, 34, 1))])
@pytest.mark.parametrize("kind", ["<u2", ">u2", ">f4"])
def test_shapes_and_orders(store, shape, chunks, kind):
    frames = clip(7, kind[1:]).astype(kind).reshape(shape)
    store.create(frames, chunks)[:] = frames
    assert (store.reopen()[:] == frames).all()


def test_chunk_is_its_frames(store):
    frames = clip(2)
    store.create(frames, frames.shape, preset="fast")[:] = frames
    path, offset, size = store.first_chunk()
    packets = [depthintra.encode(frame, preset="fast") for frame in frames]
    assert path.read_bytes()[offset:offset + size] == b"".join(len(p).to_bytes(4, "little") + p for p in packets)


@pytest.mark.parametrize("kind, bound", [("u2", 30), ("f4", 0.1)])
def test_bound_holds_when_chunks_are_rewritten(store, kind, bound):
    frames = clip(7, kind)
    array = store.create(frames, (4, 21, 34), max_error=bound, g=4)
    for column in range(34):
        array[:, :, column] = frames[:, :, column]
    got = store.reopen()[:]
    within(got, frames, bound)
    assert (got != frames).any()


@pytest.mark.parametrize("kind", ["u2", "f4"])
def test_relative_bound_holds_when_chunks_are_rewritten(store, kind):
    frames = np.nan_to_num(clip(4, kind), posinf=0, neginf=0)
    array = store.create(frames, (4, 21, 34), max_relative_error=0.02, g=4, preset="slow")
    for column in range(0, 34, 6):
        array[:, :, column:column + 6] = frames[:, :, column:column + 6]
    errors = np.abs(store.reopen()[:] - frames.astype("f8"))
    assert (errors <= 0.02 * np.abs(frames.astype("f8"))).all() and errors.any()


def test_damage(store):
    store.create(clip(7), (4, 21, 34))[:] = clip(7)
    path, offset, size = store.first_chunk()
    data = bytearray(path.read_bytes())
    data[offset + size // 2] ^= 1
    path.write_bytes(data)
    with pytest.raises((OSError, depthintra.DamagedError)):
        store.reopen()[0]
    same(store.reopen()[4:], clip(7)[4:])


@pytest.mark.parametrize("kind, options", [
    ("i2", {}), ("f8", {}), ("u4", {}), ("u2", {"qp": 30}), ("u2", {"preset": "best"}), ("u2", {"max_error": -3}),
])
def test_refused(store, kind, options):
    with pytest.raises((TypeError, ValueError), match="uint8, uint16 or float32|qp|preset|max_error"):
        store.create(np.zeros((2, 8, 8), kind), (1, 8, 8), **options)


def test_none_is_the_default(store):
    frames = np.array([[0, 1, 2, 3]], "f4")
    store.create(frames, (1, 4), max_error=3, holes=None, preset=None, g=None)[:] = frames
    within(store.reopen()[:], frames, 3)


@pytest.mark.parametrize("hole", [1000, "1e3", "01000"])
def test_hole_stays_however_it_is_written(store, hole):
    frames = np.arange(990, 1010, dtype="u2")[None]
    store.create(frames, frames.shape, max_error=3, holes=hole)[:] = frames
    same(store.reopen()[:] == 1000, frames == 1000)


def test_hdf5_with_other_filters():
    with h5py.File("a.h5", "w") as file:
        file.create_dataset("d", data=clip(7), fletcher32=True, **depthintra.hdf5.options())
        with pytest.raises(ValueError, match="shuffle"):
            file.create_dataset("e", data=clip(7), shuffle=True, **depthintra.hdf5.options())
    same(h5py.File("a.h5")["d"][:], clip(7))


def test_hdf5_plug_in():
    with h5py.File("a.h5", "w") as file:
        file.create_dataset("d", data=clip(7), chunks=(3, 16, 34), **depthintra.hdf5.options())
    dump = ["h5dump", "-d", "d", "-b", "LE", "-o", "raw", "a.h5"]
    assert subprocess.run(dump, capture_output=True).returncode
    plugged = {**os.environ, "HDF5_PLUGIN_PATH": depthintra.hdf5.PLUGIN_PATH}
    subprocess.run(dump, capture_output=True, check=True, env=plugged)
    assert Path("raw").read_bytes() == clip(7).astype("<u2").tobytes()
    subprocess.run(["h5repack", "-l", "CHUNK=1x21x34", "-f", "UD=53257,0,0", "a.h5", "b.h5"], check=True, env=plugged)
    repacked = h5py.File("b.h5")["d"]
    same(repacked[:], clip(7))
    assert repacked.id.read_direct_chunk((0, 0, 0))[1][4:] == depthintra.encode(clip(7)[0])
    for start in "import h5py", "import h5py, depthintra", "import depthintra, h5py":
        environment = None if "depthintra" in start else plugged
        assert succeeds(f"{start}; print(h5py.File('a.h5')['d'][:].sum())", env=environment) == f"{clip(7).sum()}\n"


def test_zarr_entry_point_and_shards():
    zarr.create_array("a.zarr", data=clip(7), chunks=(2, 21, 17), shards=(4, 21, 34), compressors=None,
                      serializer=depthintra.zarr.Codec(preset="ultrafast"))
    assert succeeds("import zarr; print(zarr.open_array('a.zarr')[:].sum())") == f"{clip(7).sum()}\n"
