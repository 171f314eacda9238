"""Keyword options as the text that libdepthintra takes."""
import ctypes
import numbers
from typing import Any, Mapping

import numpy as np


def _number(name: str, value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Rational):
        return f"{value.numerator}/{value.denominator}"
    if isinstance(value, numbers.Real):
        return repr(float(value))
    raise TypeError(f"The option {name} takes a number or text, not {value!r}.")


def _intrinsics(value: Any) -> str:
    given = np.asarray(value)
    if given.shape == (9,):
        given = given.reshape(3, 3)
    if given.shape == (3, 3) and not (given[0, 1] or given[1, 0]) and given[2].tolist() == [0, 0, 1]:
        given = given[[0, 1, 0, 1], [0, 1, 2, 2]]
    if given.shape != (4,):
        raise ValueError(f"intrinsics is (fx, fy, cx, cy), or a 3 x 3 camera matrix without skew; not {value!r}.")
    return ",".join(_number("intrinsics", number) for number in given)


def as_text(options: Mapping[str, object]) -> dict[str, str]:
    """None stands for the default."""
    return {name: value if isinstance(value, str) else _intrinsics(value) if name == "intrinsics" else
            _number(name, value) for name, value in options.items() if value is not None}


def c_options(options: Mapping[str, object]) -> "ctypes.Array[ctypes.c_char_p]":
    words = [f"{name}={text}".encode() for name, text in as_text(options).items()]
    if any(b"\0" in word for word in words):
        raise ValueError("An option cannot hold a null character.")
    return (ctypes.c_char_p * (len(words) + 1))(*words)
