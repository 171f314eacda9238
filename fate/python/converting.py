"""Running the depthintra command, and files to give it."""
import contextlib
import io
import json
import shlex
import struct
import zlib
from pathlib import Path

import depthintra
import imagecodecs
import numpy as np
from depthintra.cli import main


def command(line):
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        try:
            status = main(shlex.split(line))
        except SystemExit as end:
            status = end.code
    return status, said.getvalue()


def succeeds(line, *texts):
    status, said = command(line)
    assert status == 0 and all(text in said for text in texts), said
    return said


def fails(line, *texts):
    status, said = command(line)
    assert status and all(text in said for text in texts), said
    return said


def convert(options="", *texts):
    return succeeds(f"convert -o out d {options}", *texts)


def refuses(options, *texts):
    return fails(f"convert -o out d {options}", *texts)


def holds(wanted, path="out/d.mp4"):
    got = depthintra.read(path)
    assert got.shape == np.shape(wanted)
    np.testing.assert_array_equal(got, wanted)


def identical(got, wanted):
    assert (got.shape, got.dtype) == (wanted.shape, wanted.dtype) and got.tobytes() == wanted.tobytes()


def listing(folder):
    return {path.relative_to(folder): path.stat().st_mtime_ns for path in Path(folder).rglob("*") if path.is_file()}


def restore():
    """Verify and restore out, and check the names and times against d."""
    succeeds("verify out", "0 failed")
    said = succeeds("restore out -o back", "0 failed")
    assert listing("back/d") == listing("d")
    return said


def record(path="out/d.mp4"):
    return json.loads(Path(f"{path}.json").read_text())


def edit_record(path="out/d.mp4", **changes):
    Path(f"{path}.json").write_text(json.dumps({**record(path), **changes}))


def place(path):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    return Path(path)


def png(path, array):
    place(path).write_bytes(imagecodecs.png_encode(np.ascontiguousarray(array)))


def plain_png(path, rows, width, bits, kind, *chunks):
    """From the bytes of each row, for what libraries do not write."""
    header = struct.pack(">IIBB3x", width, len(rows), bits, kind)
    data = zlib.compress(b"".join(b"\0" + bytes(row) for row in rows))
    place(path).write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        for name, body in [(b"IHDR", header), *chunks, (b"IDAT", data), (b"IEND", b"")]))


def damage(path, at):
    data = bytearray(Path(path).read_bytes())
    data[at] ^= 0x55
    Path(path).write_bytes(data)
