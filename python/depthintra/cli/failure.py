"""Causes to tell the user."""
import importlib
import sys
from contextlib import contextmanager
from typing import Any, Iterator


class Failure(Exception):
    """place is the file at fault, once that is known."""

    def __init__(self, cause: str, place: object = None) -> None:
        super().__init__(cause)
        self.cause, self.place = cause, place

    def __str__(self) -> str:
        return self.cause if self.place is None else f"{self.place}: {self.cause}"


class NotDepth(Failure):
    """A sound file that holds something else. kind is what the summary counts it as."""

    def __init__(self, kind: str, cause: str) -> None:
        super().__init__(cause)
        self.kind = kind


@contextmanager
def blame(place: object) -> Iterator[None]:
    """Name the place in any error that names none. The formats' libraries raise all kinds for a damaged file."""
    try:
        yield
    except Failure as failure:
        if failure.place is None:
            failure.place = place
        raise
    except OSError as error:
        raise Failure(error.strerror or str(error), error.filename or place) from error
    except (LookupError, AttributeError, TypeError) as error:
        raise Failure(f"it is damaged, or not laid out as expected ({type(error).__name__}: {error})", place) from error
    except Exception as error:
        raise Failure(str(error) or f"it is damaged ({type(error).__name__})", place) from error


def library(module: str) -> Any:
    """A library is loaded when a file needs it: each takes time, and none comes with the bare package."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0].replace("rerun", "rerun-sdk")
        raise Failure(f"this needs the Python package {package} ({error}); "
                      f"install it with: {sys.executable} -m pip install {package}") from None


def warn(text: object) -> None:
    sys.stderr.write(f"warning: {text}\n")


def report(failure: object) -> None:
    sys.stderr.write(f"error: {failure}\n")
