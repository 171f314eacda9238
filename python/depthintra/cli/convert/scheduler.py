"""Handing jobs to GNU parallel."""
import codecs
import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ..failure import Failure, report, warn
from ..ffmpeg import VARIABLE
from .jobs import run_job

# A work folder, and what to do in it.
Job = tuple[Path, str]
# A job finds its modules and ffmpeg where this process does, on any host and whatever folder it starts in.
START = ("import json, os, sys; sys.path[:], variables = json.loads(sys.argv[1]); os.environ.update(variables); "
         "from depthintra.cli import main; sys.exit(main(['job', *sys.argv[2:]]))")


def read_logins(path: Path) -> list[str]:
    """GNU parallel would take a byte-order mark or a carriage return for part of a host's name."""
    data = path.read_bytes()
    marks = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
             codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
    try:
        text = data.decode(next((name for mark, name in marks.items() if data.startswith(mark)), "utf-8-sig"),
                           errors="surrogateescape")
    except UnicodeError:
        raise Failure(f"{path} is not text; save it as UTF-8") from None
    logins = []
    for number, line in enumerate(text.splitlines(), 1):
        login = line.strip()
        if login and not login.startswith("#"):
            if not login.replace("\t", " ").isprintable():
                raise Failure(f"{path}, line {number}: {login!a} is not a login; save the file as UTF-8")
            logins.append(login)
    if not logins:
        raise Failure(f"{path} names no host")
    return logins


def _has_parallel() -> bool:
    """moreutils has a program of the same name, which is not a script."""
    if not (found := shutil.which("parallel")):
        return False
    with open(found, "rb") as program:
        return program.read(2) == b"#!"


@dataclass
class Scheduler:
    slots: int | None
    logins: list[str]

    def __post_init__(self) -> None:
        if self.logins and not _has_parallel():
            raise Failure("other hosts need GNU parallel; Debian's package is parallel")

    def _in_parallel(self, jobs: list[Job]) -> None:
        variables = {"OPENBLAS_NUM_THREADS": "1", VARIABLE: os.environ.get(VARIABLE, "")}
        start = [sys.executable, "-IB" if sys.dont_write_bytecode else "-I", "-c", START,
                 json.dumps([list(map(os.path.abspath, sys.path)), variables])]
        command = ["parallel", "--plain", "--null", f"-N{len(start) + 2}"]
        if self.slots:
            command += ["--jobs", str(self.slots)]
        if sys.stderr.isatty():
            command.append("--bar")
        with tempfile.NamedTemporaryFile("w", encoding="utf-8") as hosts:
            if self.logins:
                print(*self.logins, sep="\n", file=hosts, flush=True)
                command += ["--sshloginfile", hosts.name]
            # Every path goes in as an argument, which parallel quotes, and none into the command.
            words = (word for work, job in jobs for word in (*start, str(work), job))
            subprocess.run([*command, "env", "{}"], input=b"".join(os.fsencode(word) + b"\0" for word in words),
                           env={**os.environ, "PARALLEL_SHELL": "/bin/sh"})

    def run(self, jobs: list[Job]) -> None:
        """A job reports its own failure; the caller learns what succeeded from the files."""
        sys.stdout.flush()
        if jobs and (self.logins or (len(jobs) > 1 and _has_parallel())):
            self._in_parallel(jobs)
            return
        if len(jobs) > 1 and self.slots != 1:
            warn("without GNU parallel, the jobs run one after another")
            self.slots = 1
        for job in jobs:
            try:
                run_job(*job)
            except Failure as failure:
                report(failure)
