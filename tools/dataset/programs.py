"""Finding and running ffmpeg and ffprobe."""
import json
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional


class Failure(Exception):
    """A cause to tell the user."""


@dataclass
class Programs:
    ffmpeg: str
    ffprobe: str

    def run(self, *arguments: str) -> "subprocess.CompletedProcess[str]":
        return _run(self.ffmpeg, "-nostdin", "-y", "-xerror", "-v", "level+warning", *arguments)

    def probe(self, path: Path, *arguments: str) -> Any:
        return json.loads(_run(self.ffprobe, "-v", "level+error", "-of", "json", *arguments, url(path)).stdout)


def url(path: Path) -> str:
    """The name by which FFmpeg opens a file, whatever colons it holds."""
    return f"file:{path}"


def _run(*command: str) -> "subprocess.CompletedProcess[str]":
    """A logged error is a failure: both programs can report a damaged file and still succeed."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode or re.search(r"^(\[[^]]* @ \w+\] )*\[error\] ", done.stderr, re.MULTILINE):
        said = "\n  ".join([line for line in done.stderr.splitlines() if "[info] " not in line][:4])
        raise Failure(f"{Path(command[0]).name} failed" + (f":\n  {said}" if said else f" ({done.returncode})"))
    return done


def find_programs(given: Optional[str]) -> Programs:
    home = Path(__file__).resolve().parent.parent
    usual = [home.parent / "build/bin/ffmpeg", home.parent.parent / "bin/depthintra-ffmpeg", "depthintra-ffmpeg"]
    for name in [given] if given else map(str, usual):
        found = shutil.which(name)
        if found:
            break
    else:
        raise Failure(f"cannot run {given}" if given else "cannot find our ffmpeg; run make, or name it with --ffmpeg")
    ffmpeg = Path(os.path.abspath(found))
    ffprobe = ffmpeg.with_name(ffmpeg.name.replace("ffmpeg", "ffprobe"))
    if ffprobe == ffmpeg or not ffprobe.exists():
        raise Failure(f"there is no ffprobe beside {ffmpeg}")
    if " depthintra " not in _run(str(ffmpeg), "-v", "error", "-encoders").stdout:
        raise Failure(f"{ffmpeg} has no depthintra encoder; name ours with --ffmpeg")
    return Programs(str(ffmpeg), str(ffprobe))
