"""The trained tables (section 10), parsed from the C initializers that define them."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .errors import DecodeError
from .packet import CRC_START, crc

_FOLDER = Path(__file__).resolve().parents[2] / "libavcodec" / "depthintra"
_TOKEN = re.compile(r"\[\d+\]|\.\w+|-?\d+|[{}]")

_Shape = int | list["_Shape"] | dict[str, "_Shape"]
"""A C type: so many bytes, an array of other types, or a structure."""


class NetworkPriors(NamedTuple):
    first: tuple[list[int], list[int]]
    second: list[int]
    output: list[list[int]]


class PolishUnit(NamedTuple):
    weights: list[int]
    limit: int
    gain: int


class TracePriors(NamedTuple):
    first: list[int]
    second: list[int]
    output: list[int]


def _parse(tokens: Iterator[str], shape: _Shape) -> list[int]:
    """Flatten an initializer whose opening brace has been read."""
    index = 0
    if isinstance(shape, int):
        values = [0] * shape
        while (token := next(tokens)) != "}":
            if token.startswith("["):
                index = int(token[1:-1])
            else:
                values[index] = int(token)
                index += 1
        return values

    names = list(shape) if isinstance(shape, dict) else []
    members = list(shape.values()) if isinstance(shape, dict) else shape
    parts = [_parse(iter("}"), member) for member in members]
    while (token := next(tokens)) != "}":
        if token == "{":
            parts[index] = _parse(tokens, members[index])
            index += 1
        else:
            index = names.index(token[1:]) if token.startswith(".") else int(token[1:-1])
    return [value for part in parts for value in part]


def _load(file: str, name: str, shape: _Shape, check: int) -> list[int]:
    text = re.sub(r"/\*.*?\*/", "", (_FOLDER / file).read_text(encoding="utf-8"), flags=re.DOTALL)
    found = re.search(rf"\b{name}\[[^=]*=\s*\{{([^;]*);", text)
    if found is None:
        raise DecodeError(f"{file} does not define {name}")
    try:
        values = _parse(iter(_TOKEN.findall(found[1])), shape)
    except (IndexError, StopIteration, ValueError):
        raise DecodeError(f"{name} in {file} does not have the shape of section 10") from None
    if crc(CRC_START, bytes(value & 255 for value in values)) != check:
        raise DecodeError(f"{name} in {file} does not have the CRC of section 10")
    return values


def _rows(values: list[int], length: int) -> list[list[int]]:
    return [values[i:i + length] for i in range(0, len(values), length)]


@cache
def block_weights() -> list[int]:
    """The starting weights of the model of 9.1, from `by_size` on."""
    return [8192 * v for v in _load("trained/block_priors.c", "ff_di_block_priors", 29586, 0x7AE3727A)]


@cache
def smooth_weights() -> list[int]:
    """The starting weights of the model of 9.1 with `smooth`, up to `filtered`."""
    return [8192 * v for v in _load("trained/smooth_priors.c", "ff_di_smooth_priors", 12393, 0x31457C2F)]


@cache
def polish_units() -> list[PolishUnit]:
    """The units of 9.10."""
    values = _load("trained/polish_priors.c", "ff_di_polish_priors", 416, 0xF4CE48DD)
    return [PolishUnit(row[:24], row[24], row[25]) for row in _rows(values, 26)]


@cache
def outline_rows() -> list[list[int]]:
    """The starting `rows` of 9.13, and then the rows of `out`."""
    return _rows([128 * v for v in _load("trained/outline_priors.c", "ff_di_outline_priors", 115712, 0x7ED1C2E1)], 16)


@cache
def outline_run_weights() -> list[int]:
    """The starting weights of the runs of 9.13."""
    return [8192 * v for v in _load("trained/outline_priors.c", "ff_di_outline_run_priors", 668, 0x27C9A50A)]


@cache
def lane_costs(guesses: bool, smooth: bool) -> list[list[int]]:
    """The starting `cost` of 7.5, or of 7.8."""
    if guesses:
        both = _load("trained/guesses_priors.c", "ff_di_guess_priors", [73312, 73312], 0xFAFDD084)
    else:
        both = _load("trained/lanes_priors.c", "ff_di_lane_priors", [45152, 45152], 0x08FBE113)
    return _rows([256 * v for v in _rows(both, len(both) // 2)[smooth]], 16)


@cache
def lane_missed(guesses: bool) -> list[int]:
    """The starting `missed` of 7.5, or of 7.8."""
    if guesses:
        values = _load("trained/guesses_priors.c", "ff_di_guess_missed_priors", 4582, 0x6F2D0838)
    else:
        values = _load("trained/lanes_priors.c", "ff_di_lane_missed_priors", 2822, 0x70924545)
    return [8192 * v for v in values]


@cache
def summed_costs(smooth: bool) -> list[list[int]]:
    """The starting `cost` of 7.11."""
    both = _load("trained/lockstep_priors.c", "ff_di_summed_priors", [47200, 47200], 0xD548629B)
    return _rows([256 * v for v in _rows(both, 47200)[smooth]], 16)


@cache
def direct_costs(smooth: bool) -> list[list[int]]:
    """c of 7.12, for each row."""
    both = _load("trained/lockstep_priors.c", "ff_di_direct_priors", [18256, 18256], 0x4145632F)
    return _rows(_rows(both, 18256)[smooth], 16)


@cache
def mixture_layers() -> list[list[list[int]]]:
    """The starting weights of the four layers of 7.9, as a row for each input."""
    weights = [256 * v for v in _load("trained/mixture_priors.c", "ff_di_mixture_priors", 81920, 0x850939CB)]
    rows = _rows(weights[:576 * 128], 128)
    return [rows[:320], rows[320:448], rows[448:], _rows(weights[576 * 128:], 64)]


@cache
def network_priors(smooth: bool) -> NetworkPriors:
    """The layers of 7.7."""
    one_set: _Shape = {"first": [4352, 4352], "second": 2048, "output": [32] * 30}
    both = _load("trained/network_priors.c", "ff_di_net_priors", [one_set, one_set], 0xAF796A25)
    values = _rows(both, len(both) // 2)[smooth]
    return NetworkPriors((values[:4352], values[4352:8704]), values[8704:10752], _rows(values[10752:], 32))


@cache
def trace_weights() -> list[int]:
    """The starting weights of the model of 9.12."""
    return [8192 * v for v in _load("trained/trace_priors.c", "ff_di_trace_priors", 4764, 0xC68B1FB4)]


@cache
def trace_networks() -> list[TracePriors]:
    """The layers of 9.12, for shapes and for holes."""
    one_set: _Shape = {"first": 3584, "second": 1024, "output": 32}
    both = _load("trained/trace_priors.c", "ff_di_trace_nets", [one_set, one_set], 0x9E60FFC3)
    return [TracePriors(values[:3584], values[3584:4608], values[4608:]) for values in _rows(both, len(both) // 2)]
