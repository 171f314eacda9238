"""A depth topic of a bag."""
import fnmatch
import heapq
import re
from itertools import accumulate
from pathlib import Path
from typing import Any, Iterator

from ..failure import Failure, NotDepth, blame
from ..formats.channels import Frame
from ..result import Result
from ..storage import checksum
from ..target import Target, check_written
from .bag_files import METADATA, Bag, Entry, location, open_bag, types, write_bag
from .outline import NANOSECONDS, Outline, Settings, Source, unfit_times
from .ros_camera import describe_camera, info_message, info_topic, unit_topic
from .ros_images import COMPRESSED, IMAGE, fields_of, frame_of


def _is_depth(bag: Bag, topic: str) -> bool:
    try:
        return frame_of(bag.first(topic)).values.itemsize > 1 or bool(re.search("depth|disparity", topic, re.I))
    except NotDepth:
        return False
    except Failure:
        # So that its conversion reports this.
        return True


def find_topics(files: list[Path], pattern: str | None) -> tuple[list[str], list[str], list[str]]:
    """The topics that look like depth, those to take, and those that no result will hold."""
    with open_bag(files) as bag:
        images = sorted(name for name, topic in bag.topics.items()
                        if topic.type in (IMAGE, COMPRESSED) and topic.count and topic.ros1 is not None)
        depth = [name for name in images if _is_depth(bag, name)]
        taken = [name for name in images if fnmatch.fnmatchcase(name, pattern)] if pattern else depth
        kept = {*taken, *(info_topic(bag, name, bag.first(name).header.frame_id) for name in taken),
                *map(unit_topic, taken)}
        return depth, taken, sorted(name for name, topic in bag.topics.items() if topic.count and name not in kept)


def _choose_times(outline: Outline, settings: Settings) -> None:
    stamps, logged = outline.detail["stamps"], outline.detail["logged"]
    if not (unfit := unfit_times(stamps, settings.container)):
        outline.set_times(stamps)
        outline.notes.append("times from the messages' stamps")
        return
    instead = "follow at --rate"
    if not unfit_times(logged, settings.container):
        outline.set_times(logged)
        instead = "have the times at which they were recorded"
    outline.cautions.append(f"the stamps of messages {unfit[0] - 1} and {unfit[0]} {unfit[1]}; so the frames "
                            f"{instead}, and only the record has the stamps")


def _frame(files: list[Path], topic: str, number: int, message: Any) -> Frame:
    with blame(f"{location(files)}, {topic}, message {number}"):
        return frame_of(message)


def describe(source: Source, settings: Settings) -> Outline:
    topic, logged, stamps, numbers = str(source.topic), [], [], []
    with open_bag(source.files) as bag:
        first = _frame(source.files, topic, 0, bag.first(topic))
        for time, message in bag.read(topic):
            logged.append(time)
            stamps.append(message.header.stamp.sec * NANOSECONDS + message.header.stamp.nanosec)
            numbers += [message.header.seq] if bag.topics[topic].ros1 else []
        if len(logged) != bag.topics[topic].count:
            raise Failure(f"it lists {bag.topics[topic].count} messages of {topic}, and holds {len(logged)}; "
                          "ros2 bag reindex mends that")
        detail = {"topic": topic, "ros1": bag.topics[topic].ros1, "logged": logged, "stamps": stamps, "seq": numbers}
        outline = Outline(list(map(str, source.files)), len(logged), detail, settings.rate)
        describe_camera(outline, bag, topic, first)
    _choose_times(outline, settings)
    # A part is read by its times of logging. A bag that is compressed as a whole would be unpacked for each.
    latest, earliest = list(accumulate(logged, max)), list(accumulate(reversed(logged), min))[::-1]
    outline.cuts = [0] + [frame for frame in range(1, len(logged))
                          if latest[frame - 1] < earliest[frame] and source.files[0].suffix != ".zstd"]
    return outline


def read(outline: Outline, frames: range) -> Iterator[Frame]:
    files, topic = list(map(Path, outline.files)), outline.detail["topic"]
    logged = outline.detail["logged"][frames.start:frames.stop]
    with open_bag(files) as bag:
        for number, (_, message) in zip(frames, bag.read(topic, min(logged), max(logged))):
            yield _frame(files, topic, number, message)


def _header(seq: list[int], stamp: int, frame_id: str) -> Any:
    """seq holds a number in ROS 1, and none in ROS 2."""
    known = types(bool(seq)).types
    time = known["builtin_interfaces/msg/Time"](*divmod(stamp, NANOSECONDS))
    return known["std_msgs/msg/Header"](*seq, time, frame_id)


def _entries(result: Result, sums: dict[str, list[str]], cameras: set[str]) -> Iterator[Entry]:
    detail = result.record.detail
    ros1, topic, camera = detail["ros1"], detail["topic"], detail.get("camera")
    # Two depth topics can share their CameraInfo.
    if camera and camera["topic"] in cameras:
        camera = None
    cameras.update([camera["topic"]] if camera else [])
    form = result.record.forms[0]
    # Inverse depth would round values again that were not coded exactly.
    compressed = "format" in form and not (form.get("inverse") and result.record.decoded_checksums)
    if "format" in form and not compressed:
        topic = topic.removesuffix("/compressedDepth")
    for number, frame in enumerate(result.frames()):
        time = detail["logged"][number]
        header = _header(detail["seq"][number:number + 1], detail["stamps"][number], frame.form["frame_id"])
        if "unit" in detail and not number:
            yield time, detail["unit"][0], types(ros1).types["std_msgs/msg/Float32"](detail["unit"][1])
        if camera and (camera["count"] > 1 or not number):
            yield time, camera["topic"], info_message(camera, header, ros1)
        sums.setdefault(topic, []).append(checksum(frame.values))
        yield time, topic, types(ros1).types[COMPRESSED if compressed else IMAGE](
            header=header, **fields_of(frame, compressed))


def restore(results: list[Result], target: Target) -> None:
    """One bag, with each result's topic and its CameraInfo."""
    record, cameras = results[0].record, set[str]()
    sums: dict[str, list[str]] = {}
    topics = {result.record.detail["topic"]: result for result in results}
    entries = heapq.merge(*(_entries(result, sums, cameras) for result in topics.values()), key=lambda entry: entry[0])
    with target.scratch() as scratch:
        files = write_bag(scratch, record.sources, entries, record.detail["ros1"])
        with open_bag(files) as bag:
            for topic in sums:
                check_written((frame_of(message) for _, message in bag.read(topic)), sums[topic])
        for file in files:
            target.place(file, file.name, record.modified_ns[-1 if file.name == METADATA else 0])
