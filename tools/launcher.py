"""Start the depthintra command of a checkout or an installation, in a Python that has its libraries.

This file runs on the Python of the user's PATH, which may be older than the package allows.
"""
import os
import shutil
import subprocess
import sys
from typing import List, NoReturn

HERE = os.path.dirname(os.path.realpath(__file__))
CHECKOUT = os.path.dirname(HERE)
OLDEST = 3, 10


def run(paths: List[str], program: str, arguments: List[str]) -> NoReturn:
    if sys.version_info < OLDEST:
        sys.exit(f"error: {sys.executable} is older than Python {OLDEST[0]}.{OLDEST[1]}, which depthintra needs")
    sys.path[:] = paths + [path for path in sys.path if path != HERE]
    # Nothing here multiplies matrices, and starting the threads for it takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from depthintra.cli import main
    sys.exit(main(arguments, program or None))


def _again(python: str, program: str, arguments: List[str]) -> NoReturn:
    os.execv(python, [python, "-I", os.path.join(HERE, "launcher.py"), program, *arguments])


def _paths() -> List[str]:
    if os.path.isdir(os.path.join(HERE, "python")):
        # Caches written into an installation would outlast its removal.
        sys.dont_write_bytecode = True
        return [os.path.join(HERE, "python"), os.path.join(HERE, "packages", "python%d.%d" % sys.version_info[:2])]
    return [os.path.join(CHECKOUT, "python")]


def launch(program: str, arguments: List[str]) -> NoReturn:
    """Without the libraries, as after a set-up that had no network, those of this Python may do."""
    paths, python = _paths(), None
    if len(paths) == 1:
        if subprocess.run(["ffbuild/converter.sh"], cwd=CHECKOUT, stdin=subprocess.DEVNULL, stdout=2).returncode:
            sys.exit(1)
        if os.path.exists(os.path.join(CHECKOUT, "build/venv/convert/.state")):
            python = os.path.join(CHECKOUT, "build/venv/convert/bin/python")
    elif not os.path.isdir(paths[1]) and os.path.isdir(os.path.dirname(paths[1])):
        name, = os.listdir(os.path.dirname(paths[1]))
        python = shutil.which(name, path=os.pathsep.join([os.defpath, os.environ.get("PATH", "")]))
    if python:
        _again(python, program, arguments)
    try:
        run(paths, program, arguments)
    except ModuleNotFoundError as error:
        sys.exit(f"error: {sys.executable} has no {error.name}; build or install depthintra again, where pip can work")


if __name__ == "__main__":
    run(_paths(), sys.argv[1], sys.argv[2:])
