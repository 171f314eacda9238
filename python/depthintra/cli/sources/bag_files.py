"""The messages of ROS 1 bags, ROS 2 bags and MCAP files, in and out."""
import os
import shutil
from collections import Counter
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Callable, Iterable, Iterator

from ..failure import Failure, blame, library

ENDINGS = ".bag", ".mcap", ".db3"
METADATA = "metadata.yaml"
ENCODINGS = {"ros1": True, "cdr": False}


@dataclass
class Topic:
    type: str
    count: int
    ros1: bool | None   # None if its messages are not ROS's
    definition: str


# Takes a topic, and the first and last time of logging. Gives each message's time of logging, and its bytes.
Messages = Callable[[str, int | None, int | None], Iterator[tuple[int, bytes]]]


@cache
def types(ros1: bool, name: str = "", definition: str = "") -> Any:
    """ROS 1 bags can define a usual type in their own way, as RealSense's recorder does."""
    typesys = library("rosbags.typesys")
    if not (ros1 and definition):
        return typesys.get_typestore(typesys.Stores.ROS1_NOETIC if ros1 else typesys.Stores.LATEST)
    store = typesys.get_typestore(typesys.Stores.EMPTY)
    store.register(typesys.get_types_from_msg(definition, name))
    return store


@dataclass
class Bag:
    topics: dict[str, Topic]
    _messages: Messages

    def read(self, name: str, first: int | None = None, last: int | None = None) -> Iterator[tuple[int, Any]]:
        topic = self.topics[name]
        store = types(True, topic.type, topic.definition) if topic.ros1 else types(False)
        parse = store.deserialize_ros1 if topic.ros1 else store.deserialize_cdr
        for time, data in self._messages(name, first, None if last is None else last + 1):
            yield time, parse(data, topic.type)

    def first(self, name: str) -> Any:
        return next(self.read(name))[1]


def _from_rosbags(reader: Any, ros1: bool) -> Bag:
    topics: dict[str, Topic] = {}
    for link in reader.connections:
        is_ros = ros1 or link.ext.serialization_format == "cdr"
        topic = topics.setdefault(link.topic, Topic(link.msgtype, 0, ros1 if is_ros else None, link.msgdef.data))
        topic.count += link.msgcount

    def messages(name: str, start: int | None, stop: int | None) -> Iterator[tuple[int, bytes]]:
        links = [link for link in reader.connections if link.topic == name]
        return ((time, data) for _, time, data in reader.messages(links, start, stop))

    return Bag(topics, messages)


def _from_mcap(stream: Any) -> Bag:
    def reader() -> Any:
        stream.seek(0)
        return library("mcap.reader").make_reader(stream, validate_crcs=True)

    magic = stream.read(8)
    stream.seek(max(os.fstat(stream.fileno()).st_size - 8, 0))
    if not magic.startswith(b"\x89MCAP") or stream.read() != magic:
        raise Failure("it is no MCAP file, or is cut short; 'mcap recover' saves what is left")
    summary = reader().get_summary()
    # Only with an index can the library sort by time without holding every message; without one it needs no sorting.
    indexed = bool(summary and summary.chunk_indexes)
    if summary and summary.statistics and summary.channels and summary.schemas:
        counts = summary.statistics.channel_message_counts
        channels = {number: (summary.schemas.get(c.schema_id), c) for number, c in summary.channels.items()}
    else:
        counts, channels = Counter(), {}
        for schema, channel, _ in reader().iter_messages(log_time_order=indexed):
            counts[channel.id] += 1
            channels[channel.id] = schema, channel
    topics: dict[str, Topic] = {}
    for number, (schema, channel) in channels.items():
        ros1 = ENCODINGS.get(channel.message_encoding) if schema else None
        name = schema.name.replace("/msg/", "/").replace("/", "/msg/") if schema else ""
        topic = topics.setdefault(channel.topic, Topic(name, 0, ros1, schema.data.decode() if ros1 else ""))
        topic.count += counts.get(number, 0)

    def messages(name: str, start: int | None, stop: int | None) -> Iterator[tuple[int, bytes]]:
        found = reader().iter_messages([name], starting_at=start, ending_before=stop, log_time_order=indexed)
        return ((message.log_time, message.data) for _, _, message in found)

    return Bag(topics, messages)


@contextmanager
def _plain_name(path: Path, name: str) -> Iterator[Path]:
    """A link to the path. rosbags goes by lower-case endings, and hands names to SQLite as addresses."""
    with TemporaryDirectory() as folder:
        Path(folder, name).symlink_to(path)
        yield Path(folder, name)


def folder_bag(files: list[Path]) -> list[Path]:
    """Those of a folder's files that make a ROS 2 bag, if any. One that its metadata omits is a bag of its own."""
    for metadata in (file for file in files if file.name == METADATA and file.is_file()):
        text = metadata.read_bytes()
        parts = [file for file in files
                 if file.name.removesuffix(".zstd").endswith((".db3", ".mcap")) and os.fsencode(file.name) in text]
        if parts and b"rosbag2_bagfile_information" in text:
            return [*parts, metadata]
    return []


def location(files: list[Path]) -> Path:
    """A bag is one file, or a ROS 2 folder whose last file is its metadata."""
    return files[0].parent if files[-1].name == METADATA else files[0]


@contextmanager
def open_bag(files: list[Path]) -> Iterator[Bag]:
    path = location(files)
    ending = "" if path.is_dir() else path.suffix.lower()
    with blame(path), ExitStack() as stack:
        for file in files:
            if (log := file.with_name(f"{file.name}-wal")).exists() and log.stat().st_size:
                raise Failure(f"messages wait in {log.name}, as the bag was not closed; on a copy, run "
                              "sqlite3 FILE 'PRAGMA wal_checkpoint(TRUNCATE)', and then ros2 bag reindex", file)
        if ending == ".mcap":
            yield _from_mcap(stack.enter_context(open(path, "rb")))
            return
        module = library("rosbags.rosbag1" if ending == ".bag" else "rosbags.rosbag2")
        link = stack.enter_context(_plain_name(path, f"bag{ending}"))
        try:
            reader = stack.enter_context(module.Reader(link))
        except (module.ReaderError, UnicodeError) as error:
            way = f"; {'rosbag' if ending == '.bag' else 'ros2 bag'} reindex may mend a copy of it"
            raise Failure(str(error).replace(str(link), str(path)).rstrip(".") + way,
                          files[-1] if isinstance(error, UnicodeError) else None) from None
        yield _from_rosbags(reader, ending == ".bag")


# The time of logging, the topic, and the message.
Entry = tuple[int, str, Any]


def _write_mcap(path: Path, entries: Iterable[tuple[int, str, str, bytes]], ros1: bool) -> None:
    with open(path, "wb") as stream:
        writer, channels = library("mcap.writer").Writer(stream), {}
        writer.start("ros1" if ros1 else "ros2")
        for time, topic, name, data in entries:
            if topic not in channels:
                definition = types(ros1).generate_msgdef(name, ros_version=2 - ros1)[0].encode()
                schema = writer.register_schema(name.replace("/msg/", "/") if ros1 else name,
                                                "ros1msg" if ros1 else "ros2msg", definition)
                channels[topic] = writer.register_channel(topic, "ros1" if ros1 else "cdr", schema)
            writer.add_message(channels[topic], time, data, time)
        writer.finish()


def write_bag(scratch: Path, names: list[str], entries: Iterable[Entry], ros1: bool) -> list[Path]:
    """Write a bag like one of these names, and return its files. A ROS 2 folder gets one file of messages."""
    serialize = types(ros1).serialize_ros1 if ros1 else types(ros1).serialize_cdr
    coded = ((time, topic, message.__msgtype__, bytes(serialize(message, message.__msgtype__)))
             for time, topic, message in entries)
    path, is_folder = scratch / names[0].removesuffix(".zstd"), names[-1] == METADATA
    if path.suffix.lower() == ".mcap" and not is_folder:
        _write_mcap(path, coded, ros1)
        return [path]
    with _plain_name(scratch, "scratch") as link:
        if ros1:
            writer = library("rosbags.rosbag1").Writer(path)
        else:
            module = library("rosbags.rosbag2")
            plugin = module.StoragePlugin.MCAP if path.suffix == ".mcap" else module.StoragePlugin.SQLITE3
            folder = link / "ros2" / (path.stem if is_folder else "bag")
            writer = module.Writer(folder, version=8, storage_plugin=plugin)
        with writer:
            links = {}
            for time, topic, name, data in coded:
                if topic not in links:
                    links[topic] = writer.add_connection(topic, name, typestore=types(ros1))
                writer.write(links[topic], time, data)
        if not ros1:
            for file in folder.iterdir():
                shutil.move(file, scratch / METADATA if file.name == METADATA else path)
    return [path, scratch / METADATA] if is_folder else [path]
