"""What a bag says of a depth topic's camera: CameraInfo, and the unit."""
import dataclasses
import re
from fractions import Fraction
from typing import Any

import numpy as np

from ..formats.channels import Frame
from .bag_files import Bag, types
from .outline import Outline

CAMERA_INFO = "sensor_msgs/msg/CameraInfo"
# ROS's convention, REP 118.
UNITS = {"16UC1": "1/1000", "32FC1": "1"}
OTHER_THAN_DISTANCE = re.compile(r"(?<![a-z])ir(?![a-z])|infra|conf|dispar|label|segm|mask|ampl|intens|therm", re.I)
MATRICES = "d", "k", "r", "p"


def info_topic(bag: Bag, topic: str, frame_id: str) -> str | None:
    """The one beside the topic, as in ROS and in RealSense's own bags; else the only one of its frame."""
    known = [name for name, entry in bag.topics.items()
             if entry.type == CAMERA_INFO and entry.count and entry.ros1 is not None]
    base = re.sub(r"/compressed(Depth)?$", "", topic)
    parent = base.rpartition("/")[0]
    beside = f"{base}/camera_info", f"{parent}/camera_info", f"{parent.rpartition('/')[0]}/info/camera_info"
    for name in beside:
        if name in known:
            return name
    alike = [name for name in known if frame_id and bag.first(name).header.frame_id == frame_id]
    return alike[0] if len(alike) == 1 else None


def unit_topic(topic: str) -> str:
    """Where RealSense's recorder states the unit."""
    return "/".join(topic.split("/")[:3]) + "/option/Depth Units/value" if "/Depth_" in topic else ""


def _plain(message: Any) -> dict[str, Any]:
    """Without the header, and with ROS 2's names."""
    return {key.lower(): _plain(value) if key == "roi" else value.tolist() if key.lower() in MATRICES else value
            for key, value in vars(message).items() if key not in ("header", "__msgtype__")}


def info_message(camera: dict[str, Any], header: Any, ros1: bool) -> Any:
    known, values = types(ros1).types, {**camera["info"], "header": header}
    values.update({key: np.array(values[key], "f8") for key in MATRICES},
                  roi=known["sensor_msgs/msg/RegionOfInterest"](**values["roi"]))
    return known[CAMERA_INFO](**{key.name: values[key.name.lower()] for key in dataclasses.fields(known[CAMERA_INFO])
                                 if key.name.lower() in values})


def _take_info(outline: Outline, bag: Bag, topic: str, first: Frame) -> None:
    if not (name := info_topic(bag, topic, first.form["frame_id"])):
        return
    messages = (message for _, message in bag.read(name))
    info = _plain(next(messages))
    outline.detail["camera"] = {"topic": name, "count": bag.topics[name].count, "info": info}
    # K is that of the sensor's image, and P that of the rectified one.
    key, places = ("p", (0, 5, 2, 6)) if "rect" in topic and info["p"][0] else ("k", (0, 4, 2, 5))
    if any(_plain(message)[key] != info[key] for message in messages):
        outline.cautions.append(f"{name} changes; only its first message is kept")
    if (info["height"], info["width"]) not in (first.values.shape, (0, 0)):
        outline.cautions.append(f"{name} is for {info['width']}x{info['height']}, so the result has no intrinsics")
    elif info[key][places[0]] > 0 and info[key][places[1]] > 0:
        outline.options["intrinsics"] = ",".join(repr(info[key][place]) for place in places)
        outline.notes.append(f"intrinsics from {name}")


def describe_camera(outline: Outline, bag: Bag, topic: str, first: Frame) -> None:
    _take_info(outline, bag, topic, first)
    if (stated := unit_topic(topic)) in bag.topics:
        outline.detail["unit"] = stated, bag.first(stated).data
        unit = str(Fraction(f"{outline.detail['unit'][1]:.7g}").limit_denominator(10 ** 9))
    elif first.form["encoding"] in UNITS and not OTHER_THAN_DISTANCE.search(topic):
        unit = UNITS[first.form["encoding"]]
    else:
        return
    outline.options.update(depth_unit=unit, depth_kind="distance")
    outline.notes.append(f"a value is {unit} m")
