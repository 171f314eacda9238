"""Handing jobs to GNU parallel."""
import codecs
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

from .programs import Failure

ENTRY = Path(__file__).resolve().parent.parent / "depthintra-dataset"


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


def require_parallel() -> None:
    if not shutil.which("parallel") or b"GNU parallel" not in subprocess.run(
            ["parallel", "--version"], stdin=subprocess.DEVNULL, capture_output=True).stdout:
        raise Failure("GNU parallel is needed; Debian's package is parallel")


def run_jobs(jobs: list[tuple[Path, str]], slots: Optional[int], logins: list[str]) -> None:
    """A job reports its own failure; the caller learns what succeeded from the files."""
    if not jobs:
        return
    command = ["parallel", "--plain", "--null", "-N4"]
    if slots:
        command += ["--jobs", str(slots)]
    if sys.stderr.isatty():
        command.append("--bar")
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as hosts:
        if logins:
            print(*logins, sep="\n", file=hosts, flush=True)
            command += ["--sshloginfile", hosts.name]
        # Every path goes in as an argument, which parallel quotes, and none into the command.
        words = (word for work, job in jobs for word in (str(ENTRY), "--job", str(work), job))
        sys.stdout.flush()
        subprocess.run([*command, "python3", "{}"], input=b"".join(os.fsencode(word) + b"\0" for word in words),
                       env={**os.environ, "PARALLEL_SHELL": "/bin/sh"})
