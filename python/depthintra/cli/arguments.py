"""The command line."""
import argparse
import os
import re
from fractions import Fraction
from pathlib import Path

import numpy as np

from .convert.names import ROLES, UNITS
from .formats.channels import PACKINGS
from .record import CONTAINERS

COMMANDS = {
    "convert": "Convert folders of depth images and arrays, videos and bags. Every result is checked, sources are "
               "only read, and running the same command again resumes.",
    "verify": "Decode every result, and compare it with the checksums that were taken from its sources.",
    "restore": "Write the sources again: their names, file types, sample values and modification times.",
    "info": "Print a file's frames, mode, bound, unit and ratio.",
    "view": "Show a file in Rerun as false colour and a point cloud, or save a picture.",
}


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def _rate(text: str) -> str:
    try:
        value = Fraction(text)
    except (ValueError, ZeroDivisionError):
        value = Fraction(0)
    if not 0 < value <= 1000 or value.numerator > 10 ** 6:
        raise argparse.ArgumentTypeError(f"'{text}' is not a rate up to 1000, such as 30, 29.97 or 30000/1001")
    return str(value)


def _size(text: str) -> str:
    if not re.fullmatch(r"[1-9][0-9]*x[1-9][0-9]*", text.lower()):
        raise argparse.ArgumentTypeError(f"'{text}' is not a width and a height, such as 640x480")
    return text.lower()


def _type(text: str) -> str:
    try:
        kind = np.dtype(text)
    except (TypeError, ValueError, SyntaxError):
        kind = np.dtype(object)
    if kind.kind not in "uif" or not text[-1].isdigit():
        raise argparse.ArgumentTypeError(f"'{text}' is not a type such as uint16, float32 or '>u2'")
    return kind.str if text.startswith(">") else kind.newbyteorder("<").str


def _roles(text: str) -> list[str]:
    roles = [role.strip() for role in text.split(",")]
    for role in roles:
        if role.count(".") > 1 or not set(role.split(".")) <= ROLES.keys():
            raise argparse.ArgumentTypeError(f"'{role}' is none of {', '.join(ROLES)}, or two of them with a point")
    return roles


def _convert(p: argparse.ArgumentParser) -> None:
    p.usage = "%(prog)s [options] -o FOLDER SOURCE... [-- encoder options]"
    p.add_argument("sources", nargs="+", metavar="SOURCE", help="a file, or a folder to search")
    p.add_argument("-o", "--output", required=True, metavar="FOLDER", help="where the results go")
    p.add_argument("-n", "--dry-run", action="store_true", help="show the plan, and write nothing")
    p.add_argument("--match", default="*", metavar="GLOB",
                   help="take only files whose path inside the source folder matches, such as '*depth*'")
    p.add_argument("--container", choices=CONTAINERS, default="mp4", help="default mp4; mkv rounds times to 1 ms")
    p.add_argument("--overwrite", action="store_true", help="replace results that are damaged, or of other sources")

    g = p.add_argument_group("names")
    g.add_argument("--rate", type=_rate, default="30", help="frames a second where there are no times; default 30")
    g.add_argument("--timestamps", choices=["auto", "none", *UNITS], default="auto",
                   help="the unit of the times in the names; auto knows decimal seconds, dates and the Unix clock")
    g.add_argument("--numbers", type=_roles, metavar="ROLES",
                   help=f"what each number in a name is, such as camera,frame or s.ns; from {', '.join(ROLES)}")

    g = p.add_argument_group("reading")
    g.add_argument("--channel", metavar="NAME", help="an EXR channel or layer, a key of an .npz, or R, G, B, A, 0...")
    g.add_argument("--packed", choices=["auto", *PACKINGS, "none"], default="auto",
                   help="depth packed in RGB, from its high byte down: rgb for RLBench, bgr for CARLA")
    g.add_argument("--size", type=_size, metavar="WxH", help="read .raw, .bin and the like as frames of this size")
    g.add_argument("--type", type=_type, help="their samples, such as float32 or '>u2'; default uint16, little-endian")
    g.add_argument("--stream", type=int, metavar="INDEX",
                   help="a video file's depth; default its only video, or the one titled DEPTH")
    g.add_argument("--topic", metavar="GLOB", help="a bag's image topics to take; default all that look like depth")

    g = p.add_argument_group("jobs")
    g.add_argument("--part-frames", type=_count, default=500, metavar="N",
                   help="split at the first key frame after every N frames; default 500")
    g.add_argument("--sshloginfile", type=Path, metavar="FILE",
                   help="run on these hosts, in GNU parallel's format; they must see the same paths")


def parser(command: str, program: str) -> argparse.ArgumentParser:
    p = argparse.ArgumentParser(prog=program, description=COMMANDS[command])
    if command == "convert":
        _convert(p)
    elif command == "view":
        p.add_argument("file", metavar="FILE")
        p.add_argument("-o", "--output", "--save", type=Path, metavar="NAME",
                       help="save a picture (.png) or a Rerun recording (.rrd) instead")
        p.add_argument("--frame", type=int, metavar="N", help="only this frame, from 0; a picture's default is 0")
    else:
        p.add_argument("paths", nargs="+", metavar="RESULT", help="a result, or a folder of them")
    if command == "restore":
        p.add_argument("-o", "--output", required=True, metavar="FOLDER", help="where the sources go")
        p.add_argument("--overwrite", action="store_true", help="replace files that are there")
    if command in ("convert", "verify", "restore"):
        p.add_argument("-j", "--jobs", type=_count, metavar="N", help="jobs at once on a host; default one a core")
    if command in ("convert", "restore"):
        p.add_argument("--ffmpeg", default=os.environ.get("FFMPEG"), metavar="PATH",
                       help="for videos; default $FFMPEG, then ours, then any")
    return p


def overview() -> argparse.ArgumentParser:
    from .. import __version__
    p = argparse.ArgumentParser(prog="depthintra", description="Depth maps to depthintra files, and back.")
    p.add_argument("--version", action="version", version=f"depthintra {__version__}")
    commands = p.add_subparsers(required=True, metavar="COMMAND")
    for name, text in COMMANDS.items():
        commands.add_parser(name, help=text.partition(". ")[0].rstrip("."))
    return p
