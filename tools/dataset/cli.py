"""The command line."""
import argparse
import io
import os
import sys
from fractions import Fraction
from pathlib import Path

from .batch import Batch
from .jobs import run_job
from .plan import UNITS, Settings
from .programs import Failure, find_programs
from .scheduler import read_logins, require_parallel
from .sources import find_sources


def count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def rate(text: str) -> str:
    try:
        value = Fraction(text)
    except (ValueError, ZeroDivisionError):
        value = Fraction(0)
    if not 0 < value <= 1000 or value.numerator > 10 ** 6:
        raise argparse.ArgumentTypeError(f"'{text}' is not a rate up to 1000, such as 30, 29.97 or 30000/1001")
    return str(value)


def parser() -> argparse.ArgumentParser:
    p = argparse.ArgumentParser(
        prog="depthintra-dataset", usage="%(prog)s [options] -o FOLDER SOURCE... [-- encoder options]",
        description="Convert folders of depth images, and recordings, to depthintra. Every result is checked, "
                    "sources are only read, and running the same command again resumes.")
    p.add_argument("sources", nargs="+", metavar="SOURCE", help="a recording, or a folder to search")
    p.add_argument("-o", "--output", required=True, metavar="FOLDER", help="where the results go")
    p.add_argument("--match", default="*", metavar="GLOB",
                   help="take only files whose path inside the source folder matches, such as '*depth*'")
    p.add_argument("--container", choices=["mp4", "nut", "mkv"], default="mp4",
                   help="default mp4; mkv rounds times to 1 ms")
    p.add_argument("--rate", type=rate, default="30", help="frames a second of numbered images; default 30")
    p.add_argument("--timestamps", choices=["auto", "none", *UNITS], default="auto",
                   help="the unit of the times in the images' names; auto takes names like 1305031102.160407 as s")
    p.add_argument("--stream", type=int, metavar="INDEX",
                   help="a recording's depth; default its only video, or the one titled DEPTH")
    p.add_argument("--part-frames", type=count, default=500, metavar="N",
                   help="split at the first key frame after every N frames; default 500")
    p.add_argument("-j", "--jobs", type=count, metavar="N", help="jobs at once on each host; default one a core")
    p.add_argument("--sshloginfile", type=Path, metavar="FILE",
                   help="run on these hosts, in GNU parallel's format; they must see the same paths")
    p.add_argument("--overwrite", action="store_true", help="replace results of other sources or options")
    p.add_argument("--ffmpeg", default=os.environ.get("FFMPEG"), metavar="PATH",
                   help="default $FFMPEG, or the one built or installed with this tool")
    return p


def convert(arguments: list[str]) -> int:
    cut = arguments.index("--") if "--" in arguments else len(arguments)
    given = parser().parse_intermixed_args(arguments[:cut])
    output = Path(os.path.abspath(given.output))
    settings = Settings(arguments[cut + 1:], given.rate, given.timestamps, given.stream, given.part_frames)
    logins = read_logins(given.sshloginfile) if given.sshloginfile else []
    require_parallel()
    batch = Batch(output, given.container, given.overwrite, given.jobs, logins, settings, find_programs(given.ffmpeg))
    return batch.run(find_sources(given.sources, given.match, output))


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if len(arguments) == 3 and arguments[0] == "--job":
            run_job(Path(arguments[1]), arguments[2])
            return 0
        return convert(arguments)
    except (Failure, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. The same command resumes.", file=sys.stderr)
        return 130
