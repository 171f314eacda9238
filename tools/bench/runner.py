"""Running codecs on arrays, and what that costs."""
import json
import re
import resource
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import numpy as np

Array = Any
PIX_FMT = {"|u1": "gray", "<u2": "gray16le", "<f4": "grayf32le"}


class Failure(Exception):
    """A cause to tell the user."""


@dataclass
class Cost:
    seconds: float  # of CPU
    memory: float   # peak resident MiB


@dataclass
class Trip:
    size: int
    decoded: Array
    encoding: Cost
    decoding: Cost


def run(*command: object, data: bytes = b"") -> "subprocess.CompletedProcess[bytes]":
    done = subprocess.run([str(word) for word in command], input=data, capture_output=True)
    if done.returncode:
        raise Failure(f"{' '.join(map(str, command))} failed:\n{done.stderr.decode(errors='replace')[-1000:]}")
    return done


def x265(parameters: str) -> list[str]:
    return ["-c:v", "libx265", "-x265-params", f"{parameters}:pools=none:frame-threads=1:info=0:log-level=error"]


class Runner:
    def __init__(self, ffmpeg: Path, timer: Path, scratch: Path) -> None:
        self.command = [ffmpeg, "-nostdin", "-y", "-xerror", "-filter_threads", "1"]
        self.ffprobe, self.timer, self.scratch = ffmpeg.with_name("ffprobe"), timer, scratch
        self.has_x265 = b" libx265 " in self.ffmpeg("-encoders")

    def ffmpeg(self, *arguments: object) -> bytes:
        return run(*self.command, "-v", "error", *arguments).stdout

    def probe(self, path: Path, entries: str, *options: str) -> Any:
        return json.loads(run(self.ffprobe, "-v", "error", *options, "-of", "json", "-show_entries", entries,
                              path).stdout)

    def syntax_statistics(self) -> dict[str, float]:
        """The decoder's, for the first frame of the last trip."""
        tags = self.probe(self.scratch / "coded.nut", "frame_tags", "-syntax_stats", "1")["frames"][0]["tags"]
        return {key.removeprefix("lavc.depthintra."): float(value) for key, value in tags.items()
                if key.startswith(("lavc.depthintra.bits.", "lavc.depthintra.inherit."))}

    def measure(self, *command: object) -> Cost:
        """Through GNU time, since a child of this process would inherit its peak memory."""
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        log = run("/usr/bin/time", "-f", "%M", "-o", self.scratch / "memory", *command).stderr
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        # ffmpeg's own figure, in whole milliseconds, leaves out the start of the process.
        own = re.search(rb"bench: utime=([\d.]+)s stime=([\d.]+)s", log)
        if own:
            seconds = max(float(own[1]) + float(own[2]), 0.001)
        return Cost(seconds, int((self.scratch / "memory").read_text()) / 1024)

    def raw_input(self, frames: Array, name: str, pix_fmt: Optional[str] = None) -> list[object]:
        frames.tofile(self.scratch / name)
        return ["-f", "rawvideo", "-pixel_format", pix_fmt or PIX_FMT[frames.dtype.str],
                "-video_size", f"{frames.shape[2]}x{frames.shape[1]}", "-framerate", "30", "-i", self.scratch / name]

    def trip(self, frames: Array, options: list[str], pix_fmt: Optional[str] = None,
             colour: Optional[Array] = None) -> Trip:
        """Encode and decode on one thread. The size counts packets alone."""
        pix_fmt = pix_fmt or PIX_FMT[frames.dtype.str]
        coded, decoded = self.scratch / "coded.nut", self.scratch / "decoded"
        inputs = self.raw_input(frames, "depth", pix_fmt)
        if colour is not None:
            inputs += [*self.raw_input(colour, "colour", "rgb24"), "-filter_complex", "depthtexture"]
        timed = [*self.command, "-hide_banner", "-nostats", "-benchmark"]
        encoding = self.measure(*timed, *inputs, "-threads", "1", *options, coded)
        decoding = self.measure(*timed, "-threads", "1", "-i", coded, "-fps_mode", "passthrough",
                                "-pix_fmt", pix_fmt, "-threads", "1", "-f", "rawvideo", decoded)
        if decoded.stat().st_size != frames.nbytes:
            raise Failure(f"{' '.join(options)} lost frames")
        size = sum(int(packet["size"]) for packet in self.probe(coded, "packet=size")["packets"])
        return Trip(size, np.fromfile(decoded, frames.dtype).reshape(frames.shape), encoding, decoding)
