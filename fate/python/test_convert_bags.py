"""Depth topics of ROS 1 bags, ROS 2 bags and MCAP files."""
import contextlib
import io
import os
import sqlite3
import struct
from fractions import Fraction
from pathlib import Path

import depthintra
import imagecodecs
import mcap.reader
import mcap.writer
import numpy as np
import pytest
from commands import COLOUR, METRES, MILLIMETRES, X, ramp
from converting import convert, holds, listing, place, record, refuses, restore, succeeds
from rosbags import rosbag1, rosbag2
from rosbags.highlevel import AnyReader
from rosbags.typesys import Stores, get_typestore

STORES = {True: get_typestore(Stores.ROS1_NOETIC), False: get_typestore(Stores.ROS2_HUMBLE)}
START = 1700000000 * 10 ** 9 + 123456789
DEPTH, INFO = "/camera/depth/image_raw", "/camera/depth/camera_info"
HOLED = np.where(X % 9 < 2, 0, MILLIMETRES).astype("u2")


def image(array, encoding="16UC1", padding=0):
    rows = np.pad(array.reshape(len(array), -1).view("u1"), ((0, 0), (0, padding)))
    return "Image", dict(height=array.shape[0], width=array.shape[1], encoding=encoding, step=rows.shape[1],
                         is_bigendian=int(array.dtype.str[0] == ">"), data=rows.ravel())


def compressed(form, data):
    return "CompressedImage", dict(format=form, data=np.frombuffer(data, "u1"))


def camera_info(width=56):
    return "CameraInfo", dict(
        height=40, width=width, distortion_model="plumb_bob", d=np.array([.1, 0, 0, 0, 0]), r=np.eye(3).ravel(),
        k=np.array([50., 0, 27.5, 0, 51, 19.5, 0, 0, 1]), p=np.array([48., 0, 27, 0, 0, 48, 19, 0, 0, 0, 1, 0]),
        binning_x=0, binning_y=0)


def serialized(entries, ros1):
    """An entry is a topic, its stamp after START, a message, and the time of logging if that differs."""
    types = STORES[ros1].types
    for topic, stamp, (name, fields), *logged in entries:
        header = types["std_msgs/msg/Header"](*[169 + stamp // 10 ** 7] * ros1, types["builtin_interfaces/msg/Time"](
            *divmod(START + stamp, 10 ** 9)), "optical")
        if name == "CameraInfo":
            fields = {key.upper() if ros1 and len(key) == 1 else key: value for key, value in fields.items()}
            fields["roi"] = types["sensor_msgs/msg/RegionOfInterest"](0, 0, 0, 0, False)
        name, fields = (f"std_msgs/msg/{name}", fields) if name == "Float32" else \
            (f"sensor_msgs/msg/{name}", {"header": header, **fields})
        code = STORES[ros1].serialize_ros1 if ros1 else STORES[ros1].serialize_cdr
        yield topic, name, START + (logged[0] if logged else stamp + 5000), bytes(code(types[name](**fields), name))


def write_mcap(path, entries, ros1, **options):
    with open(path, "wb") as file:
        writer, channels = mcap.writer.Writer(file, chunk_size=9000, **options), {}
        writer.start("ros1" if ros1 else "ros2")
        for topic, name, time, data in serialized(entries, ros1):
            if topic not in channels:
                text = STORES[ros1].generate_msgdef(name, ros_version=2 - ros1)[0].encode()
                schema = writer.register_schema(name.replace("/msg", "" if ros1 else "/msg"), f"ros{2 - ros1}msg", text)
                channels[topic] = writer.register_channel(topic, "ros1" if ros1 else "cdr", schema)
            writer.add_message(channels[topic], time, data, time)
        writer.finish()


def bag(entries, kind="ros1"):
    path = place("d/take.bag" if kind == "ros1" else "d/take.mcap" if "bare" in kind else "d/take")
    if "bare" in kind:
        options = dict(use_chunking=False, use_statistics=False) if "flat" in kind else {}
        return write_mcap(path, entries, "ros1" in kind, **options)
    if kind == "ros1":
        writer = rosbag1.Writer(path)
        writer.set_compression(writer.CompressionFormat.LZ4)
    else:
        plugin = rosbag2.StoragePlugin.MCAP if kind == "mcap" else rosbag2.StoragePlugin.SQLITE3
        writer = rosbag2.Writer(path, version=8, storage_plugin=plugin)
    with writer:
        links = {}
        for topic, name, time, data in serialized(entries, kind == "ros1"):
            if topic not in links:
                links[topic] = writer.add_connection(topic, name, typestore=STORES[kind == "ros1"])
            writer.write(links[topic], time, data)
    if kind == "db3":
        os.rename("d/take/take.db3", "d/take.db3")
        os.remove("d/take/metadata.yaml")
        os.rmdir("d/take")


def messages(path, topic):
    if path.suffix == ".mcap":
        reader = mcap.reader.make_reader(io.BytesIO(path.read_bytes()))
        return [(message.log_time, message.data) for _, _, message in reader.iter_messages([topic])]
    with AnyReader([path]) as reader:
        return [(time, bytes(data)) for link, time, data in reader.messages() if link.topic == topic]


@pytest.mark.parametrize("kind", ["ros1", "sqlite", "mcap", "db3", "bare", "bare ros1", "bare flat"])
def test_each_kind_of_bag(kind):
    stamps = [0, 33000000, 70000000, 100000000, 250000000]
    bag([entry for stamp, frame in zip(stamps, ramp(5)) for entry in [
        (INFO, stamp, camera_info()), (DEPTH, stamp, image(frame)), ("/rgb", stamp, image(COLOUR, "rgb8"))]], kind)
    convert("--part-frames 2", "3 parts", "not taken: 1 bag topics", f"intrinsics from {INFO}")
    holds(ramp(5), "out/d/take.mp4")
    reader = depthintra.Reader("out/d/take.mp4")
    assert (reader.times.tolist(), reader.depth_unit) == ([0, .033, .07, .1, .25], Fraction(1, 1000))
    assert reader.intrinsics == (50, 51, 27.5, 19.5)
    assert record("out/d/take.mp4")["time_origin"] == "1700000000.123456789"
    assert "the topic /rgb" in restore()
    source, = Path("d").iterdir()
    for topic in DEPTH, INFO:
        assert messages("back" / source, topic) == messages(source, topic) != []
    convert("--part-frames 2", "1 done before")


@pytest.mark.parametrize("array, encoding", [(MILLIMETRES.astype(">u2"), "mono16"), (METRES, "32FC1"),
                                             (-MILLIMETRES.astype("i2"), "16SC1"), (METRES.astype(">f8"), "64FC1")])
def test_encodings_with_padded_rows(array, encoding):
    bag([(DEPTH, 0, image(array, encoding, padding=6))])
    convert()
    holds([array], "out/d/take.mp4")
    restore()


def rvl(array):
    nibbles, values, at, last = [], array.ravel().tolist(), 0, 0

    def put(number):
        while number > 7:
            nibbles.append(number & 7 | 8)
            number >>= 3
        nibbles.append(number)

    while at < len(values):
        start = next((i for i in range(at, len(values)) if values[i]), len(values))
        end = next((i for i in range(start, len(values)) if not values[i]), len(values))
        put(start - at)
        put(end - start)
        for value in values[start:end]:
            value -= (value >> 15) << 16
            put(2 * (value - last) if value >= last else 2 * (last - value) - 1)
            last = value
        at = end
    text = "".join(f"{nibble:x}" for nibble in nibbles)
    words = [int(text[i:i + 8].ljust(8, "0"), 16) for i in range(0, len(text), 8)]
    return struct.pack(f"<II{len(words)}I", array.shape[1], array.shape[0], *words)


@pytest.mark.parametrize("name, code", [("", imagecodecs.png_encode), (" png", imagecodecs.png_encode), (" rvl", rvl)])
@pytest.mark.parametrize("encoding", ["16UC1", "32FC1"])
def test_compressed_depth(name, code, encoding):
    stored, a, b = HOLED * 23, 10100, -1009
    data = struct.pack("<iff", 0, a, b) + code(stored)
    bag([(f"{DEPTH}/compressedDepth", 0, compressed(f"{encoding}; compressedDepth{name}", data)),
         (INFO, 0, camera_info())])
    convert("", "intrinsics from")
    wanted = stored if encoding == "16UC1" else np.where(stored, a / (stored.astype("f8") - b), np.nan).astype("f4")
    holds([wanted], "out/d/take.mp4")
    restore()
    (_, back), = messages(Path("back/d/take.bag"), f"{DEPTH}/compressedDepth")
    assert (imagecodecs.png_decode(back[back.index(b"\x89PNG"):]) == stored).all()
    convert("--overwrite -- -max_error 3")
    succeeds("restore out -o bounded")


@pytest.mark.parametrize("form, data", [("png", b""), ("png", bytes(12) + imagecodecs.png_encode(HOLED)[:-40]),
                                        ("rvl", bytes(12) + rvl(HOLED)[:-40])], ids=["empty", "png", "rvl"])
def test_a_bad_message_is_named(form, data):
    good = compressed("16UC1; compressedDepth", bytes(12) + imagecodecs.png_encode(HOLED))
    bag([(DEPTH, 0, good), (DEPTH, 10 ** 8, compressed(f"16UC1; compressedDepth {form}", data))])
    refuses("", f"take.bag, {DEPTH}, message 1: ")


def test_several_topics():
    bag([(INFO, 0, camera_info()), (DEPTH, 0, image(HOLED)), ("/camera/depth/image_rect", 0, image(METRES, "32FC1")),
         ("/ir/image", 0, image(MILLIMETRES)), ("/left", 0, image(COLOUR[..., 0].copy(), "mono8"))])
    convert("", "3 converted", "the topic /left")
    holds([HOLED], "out/d/take/camera_depth_image_raw.mp4")
    assert depthintra.Reader("out/d/take/camera_depth_image_rect.mp4").intrinsics == (48, 48, 27, 19)
    assert depthintra.Reader("out/d/take/ir_image.mp4").depth_unit is None
    restore()
    assert [len(messages(Path("back/d/take.bag"), topic)) for topic in (INFO, DEPTH, "/ir/image")] == [1, 1, 1]
    convert("--topic /left -- -depth_unit 1/4", "1 converted")
    assert depthintra.Reader("out/d/take/left.mp4").depth_unit == Fraction(1, 4)


@pytest.mark.parametrize("logged, times", [([0, 10 ** 8, 3 * 10 ** 8], [0, .1, .3]), ([0, 0, 0], [0, .1, .2])])
def test_stamps_that_do_not_rise(logged, times):
    bag([(DEPTH, 0, image(frame), time) for time, frame in zip(logged, ramp(3))])
    convert("--rate 10 --part-frames 1", "warning", "messages 0 and 1 have the same time")
    holds(ramp(3), "out/d/take.mp4")
    assert depthintra.Reader("out/d/take.mp4").times.tolist() == times


def test_camera_info_of_another_size():
    bag([(INFO, 0, camera_info(width=112)), (DEPTH, 0, image(HOLED))])
    convert("", "is for 112x40")
    assert depthintra.Reader("out/d/take.mp4").intrinsics is None


@pytest.mark.parametrize("kind", ["ros1", "sqlite", "bare"])
def test_a_cut_bag_stops_no_other(kind):
    bag([(DEPTH, 10 ** 8 * number, image(frame)) for number, frame in enumerate(ramp(9))], kind)
    largest = "d" / max(listing("d"), key=lambda name: ("d" / name).stat().st_size)
    os.truncate(largest, largest.stat().st_size // 2)
    np.save("d/1.npy", HOLED)
    refuses("", "d/take", "1 converted, 0 done before, 1 failed")


def test_messages_that_wait_in_the_log():
    bag([(DEPTH, 0, image(HOLED))], "db3")
    with contextlib.closing(sqlite3.connect("d/take.db3", isolation_level=None)) as recorder:
        recorder.execute("PRAGMA journal_mode=WAL")
        recorder.execute("INSERT INTO messages SELECT id + 1, topic_id, timestamp + 9999, data FROM messages")
        refuses("", "messages wait in take.db3-wal")


def test_a_file_that_the_metadata_omits():
    bag([(DEPTH, 0, image(HOLED))], "sqlite")
    write_mcap("d/take/more.mcap", [(DEPTH, 0, image(MILLIMETRES))], False)
    convert("", "2 converted")
    holds([MILLIMETRES], "out/d/take/more.mp4")


def test_the_unit_of_a_realsense_recording():
    bag([("/device_0/sensor_0/Depth_0/image/data", 0, image(HOLED, "mono16")),
         ("/device_0/sensor_0/Depth_0/info/camera_info", 0, camera_info()),
         ("/device_0/sensor_0/option/Depth Units/value", 0, ("Float32", {"data": 0.00025}))])
    convert()
    reader = depthintra.Reader("out/d/take.mp4")
    assert (reader.depth_unit, reader.intrinsics) == (Fraction(1, 4000), (50, 51, 27.5, 19.5))
    assert "warning" not in restore()
    succeeds("convert back/d -o again", "a value is 1/4000 m")


def test_a_name_that_looks_like_an_address():
    bag([(DEPTH, 0, image(HOLED))], "db3")
    os.rename("d/take.db3", "d/a?b#c%41.DB3")
    convert()
    succeeds("restore out -o 'x?y#z'")
    assert listing("x?y#z/d") == listing("d")
