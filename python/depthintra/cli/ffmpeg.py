"""Finding and running ffmpeg and ffprobe. Only videos, and options that the library lacks, need them."""
import json
import os
import re
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import IO, Any, Iterator

from .failure import Failure

# How the choice of --ffmpeg reaches every job. It is not FFMPEG, which a script that stands in for ffmpeg may run.
VARIABLE = "DEPTHINTRA_FFMPEG"
PATH_OPTION_SINCE = 61      # the version of libavcodec with which "-/option file" came


def url(path: Path) -> str:
    """The name by which FFmpeg opens a file, whatever colons it holds."""
    return f"file:{path}"


def _check(program: str, status: int, log: str) -> None:
    """A logged error is a failure: both programs can report a damaged file and still succeed."""
    if status or re.search(r"^(\[[^]]* @ \w+\] )*\[error\] ", log, re.MULTILINE):
        said = "\n  ".join(log.splitlines()[:4])
        raise Failure(f"{Path(program).name} failed" + (f":\n  {said}" if said else f" ({status})"))


def _run(*command: str) -> "subprocess.CompletedProcess[str]":
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace")
    _check(command[0], done.returncode, done.stderr)
    return done


@dataclass
class Programs:
    ffmpeg: str
    ffprobe: str

    def _command(self, *arguments: str) -> list[str]:
        return [self.ffmpeg, "-nostdin", "-y", "-xerror", "-v", "level+warning", *arguments]

    @cached_property
    def is_ours(self) -> bool:
        return " depthintra " in _run(self.ffmpeg, "-v", "error", "-encoders").stdout

    @cached_property
    def pixel_formats(self) -> dict[str, Any]:
        return {entry["name"]: entry for entry in self.probe("-show_pixel_formats")["pixel_formats"]}

    def filter_file(self, path: Path) -> list[str]:
        version = re.search(r"libavcodec +(\d+)", _run(self.ffmpeg, "-version").stdout)
        return ["-filter_script:v" if version and int(version[1]) < PATH_OPTION_SINCE else "-/filter:v", url(path)]

    def run(self, *arguments: str) -> str:
        """Return the warnings."""
        return _run(*self._command(*arguments)).stderr

    def probe(self, *arguments: str) -> Any:
        return json.loads(_run(self.ffprobe, "-v", "level+error", "-of", "json", *arguments).stdout)

    @contextmanager
    def pipe(self, *arguments: str, writing: bool = False) -> Iterator[IO[bytes]]:
        """ffmpeg's output, or its input. Its failure is raised at the end of the block."""
        with tempfile.TemporaryFile() as log:
            ends = (subprocess.PIPE, subprocess.DEVNULL) if writing else (subprocess.DEVNULL, subprocess.PIPE)
            process = subprocess.Popen(self._command(*arguments), stdin=ends[0], stdout=ends[1], stderr=log)
            end = process.stdin or process.stdout
            assert end
            try:
                with end:
                    yield end
            except BrokenPipeError:
                pass
            except BaseException:
                process.kill()
                raise
            finally:
                process.wait()
            log.seek(0)
            _check(self.ffmpeg, process.returncode, log.read(1 << 20).decode(errors="replace"))


@cache
def _find(given: str | None) -> Programs:
    # That of the checkout or installation which this package is in, then any other.
    home = Path(__file__).resolve().parents[3]
    usual = [home / "build/bin/ffmpeg", home.parent.parent / "bin/depthintra-ffmpeg", "depthintra-ffmpeg", "ffmpeg"]
    found = next(filter(None, map(shutil.which, [given] if given else map(str, usual))), None)
    if not found:
        raise Failure(f"cannot run {given}" if given else "this needs ffmpeg; install it, or name it with --ffmpeg")
    ffmpeg = Path(os.path.abspath(found))
    ffprobe = ffmpeg.with_name(ffmpeg.name.replace("ffmpeg", "ffprobe"))
    if ffprobe == ffmpeg or not ffprobe.exists():
        raise Failure(f"there is no ffprobe beside {ffmpeg}")
    return Programs(str(ffmpeg), str(ffprobe))


def programs() -> Programs:
    return _find(os.environ.get(VARIABLE))


def choose(given: str) -> None:
    os.environ[VARIABLE] = _find(given).ffmpeg
