"""Which number in a file's name is the time, the frame and the camera."""
import re
import statistics
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timezone
from fractions import Fraction
from functools import cached_property
from typing import Callable, Iterable, Sequence

from ..failure import Failure

NUMBER = re.compile(r"\d+(?:\.\d+)?")
# The power of ten of each unit, in a second.
UNITS = {"s": 0, "ms": 3, "us": 6, "ns": 9}
# A role with a point reads the digits before and after a number's point apart.
ROLES = {"frame": "the frame", "camera": "the camera", "skip": "of no meaning", "s": "seconds", "ms": "milliseconds",
         "us": "microseconds", "ns": "nanoseconds"}
_YEAR, _DAY = r"(?P<year>(?:19|20)\d\d)", r"(?P<{}>\d\d)\D?(?P<{}>\d\d)"
_CLOCK = r"(?P<hour>\d\d)\D?(?P<minute>\d\d)\D?(?P<second>\d\d)(?P<part>\d{3}|\d{6}|\d{9})?(?!\d)"
YEAR_FIRST = re.compile(rf"(?<!\d){_YEAR}\D?{_DAY.format('month', 'day')}\D{{0,2}}{_CLOCK}")
YEAR_LAST = [re.compile(rf"(?<!\d){_DAY.format(*order)}\D?{_YEAR}\D{{1,2}}{_CLOCK}")
             for order in (("day", "month"), ("month", "day"))]
TIME_OF_DAY = re.compile(r"(?<![\d.])([01]\d|2[0-3])([0-5]\d)([0-5]\d)(?=\.\d)")
CAMERA = re.compile(r"(cam|camera|view|sensor|device|kinect|realsense|(?<![a-z])(c|dev|rs))[-_. ]?(id)?[-_. =]?$", re.I)
# A clock's seconds between 1998 and 2100.
EPOCH = range(9 * 10 ** 8, 41 * 10 ** 8)
NANOSECONDS = 10 ** 9


class Ambiguous(Failure):
    pass


def _usual_step(values: Iterable[Fraction | int]) -> Fraction:
    ordered = sorted(set(values))
    return Fraction(statistics.median_low([b - a for a, b in zip(ordered, ordered[1:])] or [0]))


@dataclass
class Column:
    """One of the numbers, in every name."""
    label: str      # what stands before it
    texts: Sequence[str]

    @cached_property
    def values(self) -> list[Fraction | int]:
        return [Fraction(text) if "." in text else int(text) for text in self.texts]

    @cached_property
    def distinct(self) -> int:
        return len(set(self.texts))

    @cached_property
    def has_point(self) -> bool:
        return any("." in text for text in self.texts)

    @cached_property
    def counts(self) -> bool:
        return not self.has_point and _usual_step(self.values) == 1

    @cached_property
    def clock(self) -> str | None:
        """The unit in which it is the time of day."""
        ends = min(self.values), max(self.values)
        units = [unit for unit, power in UNITS.items() if all(end // 10 ** power in EPOCH for end in ends)]
        return units[0] if units and (units == ["s"] or not self.counts) else None

    def halves(self) -> "list[Column]":
        parts = [text.partition(".") for text in self.texts]
        return [Column(self.label, [part[0] for part in parts]), Column(".", [part[2] or "0" for part in parts])]

    def fraction_unit(self) -> str | None:
        """The unit in which it could be the part of a second, by its longest number."""
        return {3: "ms", 6: "us", 7: "ns", 8: "ns", 9: "ns"}.get(max(map(len, self.texts)))


@dataclass
class Series:
    """One camera's files, as places in the list of names."""
    camera: dict[int, str]      # the text of each number that tells the camera, by its place in the name
    order: list[int]
    times: list[int] | None     # nanoseconds
    conclusion: str


def _date(found: re.Match[str]) -> str:
    year, month, day, hour, minute, second = map(int, found.group("year", "month", "day", "hour", "minute", "second"))
    seconds = int(datetime(year, month, day, hour, minute, second, tzinfo=timezone.utc).timestamp())
    return f"{seconds}.{found['part']}" if found["part"] else str(seconds)


def _time_of_day(found: re.Match[str]) -> str:
    return str(3600 * int(found[1]) + 60 * int(found[2]) + int(found[3]))


def _in_seconds(stems: list[str], pattern: re.Pattern[str], seconds: Callable[[re.Match[str]], str]) -> list[str]:
    """Nothing, unless every stem has such a time."""
    if not all(map(pattern.search, stems)):
        return []
    try:
        changed = [pattern.sub(seconds, stem, count=1) for stem in stems]
    except ValueError:
        return []
    return changed if len({len(NUMBER.findall(stem)) for stem in changed}) == 1 else []


def _without_dates(stems: list[str], by_hand: bool) -> list[str]:
    """A date with its time counts as one number, of seconds. by_hand says that the user has given roles."""
    if found := _in_seconds(stems, YEAR_FIRST, _date):
        return found
    day_first, month_first = (_in_seconds(stems, pattern, _date) for pattern in YEAR_LAST)
    if day_first and month_first and len({date.group("day", "month") for stem in stems
                                          if (date := YEAR_LAST[0].search(stem))}) > 1:
        if by_hand:
            return stems
        raise Ambiguous(f"the day or the month may come first in {stems[0]}; put the year first, or give --numbers")
    # Seconds that count on would not all be below 60 on both sides of a full hundred.
    minutes = {time.groups()[:2] for stem in stems if (time := TIME_OF_DAY.search(stem))}
    return day_first or month_first or (len(minutes) > 1 and _in_seconds(stems, TIME_OF_DAY, _time_of_day)) or stems


def _spread(times: Iterable[Fraction | int]) -> Fraction:
    """The longest step as a multiple of the shortest."""
    ordered = sorted(times)
    steps = [b - a for a, b in zip(ordered, ordered[1:])]
    return Fraction(max(steps)) / min(steps) if min(steps) else Fraction(10 ** 18)


def _point_role(column: Column) -> str | None:
    """Whether 12.9658000 is a decimal, or lacks the zeros of 12.009658000. None if it could be either."""
    whole, fraction = column.halves()
    digits, unit = [text for text in fraction.texts if text != "0"], fraction.fraction_unit()
    lengths = set(map(len, digits))
    if len(lengths) < 2 or any(text[0] == "0" for text in digits):
        return "s"
    # A printed decimal does not end in 0, and a count of nanoseconds is seldom that small.
    unpadded = any(text[-1] == "0" for text in digits)
    decimal = any(len(text) <= max(lengths) - 4 and text[-1] != "0" for text in digits)
    if unpadded != decimal:
        return "s" if decimal else unit and f"s.{unit}"
    if not unit:
        return "s"
    as_decimal = _spread(column.values)
    as_count = _spread(a * 10 ** UNITS[unit] + b for a, b in zip(whole.values, fraction.values))
    if min(as_decimal, as_count) <= 3 and max(as_decimal, as_count) >= 2 * min(as_decimal, as_count):
        return "s" if as_decimal < as_count else f"s.{unit}"
    return "s" if unit == "ms" and not column.clock else None


def _agree(columns: Sequence[Column], groups: Iterable[list[int]]) -> bool:
    """Whether one order of each group's files lets all these numbers rise."""
    for group in groups:
        rows = sorted([column.values[place] for column in columns] for place in group)
        if any(x > y for a, b in zip(rows, rows[1:]) for x, y in zip(a, b)):
            return False
    return True


def _groups(cameras: Sequence[Column], count: int) -> list[list[int]]:
    groups = defaultdict(list)
    for place in range(count):
        groups[tuple(camera.values[place] for camera in cameras)].append(place)
    return [groups[key] for key in sorted(groups)]


def _is_fraction(seconds: Column, column: Column) -> bool:
    """Whether a number after a clock's seconds is the part of a second, and no counter."""
    unit = column.fraction_unit()
    if seconds.clock != "s" or seconds.has_point or column.has_point or not unit or column.counts:
        return False
    rises = seconds.distinct > 1 and _agree([seconds, column], _groups([], len(column.texts)))
    return _usual_step(column.values) * 10 ** 5 >= 10 ** UNITS[unit] and (unit == "ns" or not rises)


def _evident_role(columns: list[Column], place: int, bare: bool) -> str | None:
    column = columns[place]
    labelled = CAMERA.search(column.label) and not column.clock
    if column.has_point:
        whole, fraction = column.halves()
        # Such as shot2.0001.exr.
        if not bare and not column.clock and fraction.counts and min(map(len, fraction.texts)) > 2:
            return "skip.frame" if whole.distinct == 1 else "camera.frame" if labelled else None
    elif labelled and len(columns) > 1:
        few = "cam" in column.label.lower() and max(map(len, column.texts)) < 3
        return "camera" if few or column.distinct < len(column.texts) else None
    elif place and _is_fraction(columns[place - 1], column):
        return column.fraction_unit()
    return None


def _time_place(columns: list[Column], free: list[int], stated: bool) -> int | None:
    found = [place for place in free if columns[place].clock] or [place for place in free if columns[place].has_point]
    if not found and stated:
        found = [place for place in free if len(free) == 1 or not columns[place].counts]
        if len(found) != 1:
            raise Ambiguous("it is unclear which number is the time")
    return found[0] if found else None


def _guess(columns: list[Column], unit: str | None, bare: bool) -> list[str]:
    count = len(columns[0].texts)
    varying = [place for place, column in enumerate(columns) if column.distinct > 1 or count == 1]
    roles = {place: role for place in varying if count > 1 and (role := _evident_role(columns, place, bare))}
    roles.update({place - 1: "s" for place, role in roles.items() if role in UNITS})
    free = [place for place in varying if place not in roles]
    time = next((place for place in roles if roles[place] == "s"), None)
    if time is None and (time := _time_place(columns, free, bool(unit))) is not None:
        roles[time] = unit or columns[time].clock or "s"
        if roles[time] == "s" and columns[time].has_point:
            if not (role := _point_role(columns[time])):
                raise Ambiguous("the digits after the point may be a decimal fraction (s), or a count without its "
                                "leading zeros (s.ns, s.us or s.ms)")
            roles[time] = role
        free.remove(time)

    # One number must give the order. Another may disagree with it only if it is different in every name.
    groups = _groups([columns[place] for place in roles if roles[place] == "camera"], count)
    ordering = [columns[place] for place in free] + ([] if time is None else [_time_column(columns, roles)])
    if not _agree(ordering, groups):
        counters = [place for place in free if columns[place].counts]
        if any(column.distinct < count for column in ordering) or (time is None and len(counters) != 1):
            raise Ambiguous("its numbers give different orders, so one may be a camera")
        free = counters if time is None else []
    return [roles.get(place, "frame" if place in free else "skip") for place in range(len(columns))]


def _parts(columns: list[Column], roles: dict[int, str]) -> list[tuple[int, Column, str]]:
    return [(place, column, part) for place, role in sorted(roles.items())
            for column, part in zip(columns[place].halves() if "." in role else [columns[place]], role.split("."))]


def _time_column(columns: list[Column], roles: dict[int, str]) -> Column:
    """Nanoseconds: the sum of all numbers that have a unit."""
    terms = [[value * 10 ** (9 - UNITS[role]) for value in column.values]
             for _, column, role in _parts(columns, roles) if role in UNITS]
    return Column("", [str(round(sum(row))) for row in zip(*terms)])


def _conclusion(columns: list[Column], roles: list[str], place: int) -> str:
    def meaning(role: str) -> str:
        return " and unpadded ".join(map(ROLES.__getitem__, role.split("."))) if role.startswith("s.") else \
            ", then ".join(map(ROLES.__getitem__, role.split(".")))

    return "; ".join(f"{column.texts[place]} is {meaning(role)}" for column, role in zip(columns, roles)
                     if role != "skip")


def _advice(columns: list[Column], stem: str) -> str:
    few = min(columns, key=lambda column: column.distinct if column.distinct > 1 else len(column.texts) + 1)
    example = ["skip" if column.distinct == 1 else "s" if column.has_point or column.clock == "s" else
               column.clock or ("camera" if column is few else "frame") for column in columns]
    return (f"; say what each number in {stem} is, such as --numbers {','.join(example)} "
            f"(the roles are {', '.join(ROLES)})")


def plain_order(stems: list[str]) -> list[int]:
    """By the values of the numbers, from the left."""
    return sorted(range(len(stems)), key=lambda place: [Fraction(text) for text in NUMBER.findall(stems[place])])


def sort_out(stems: list[str], timestamps: str, given: list[str] | None) -> list[Series]:
    """The stems differ in numbers alone. given has a role for each number, and counts if there are as many."""
    plain = _without_dates(stems, bool(given))
    texts = zip(*map(NUMBER.findall, plain))
    columns = [Column(label, column) for label, column in zip(NUMBER.split(plain[0]), texts)]
    if not columns:
        return [Series({}, list(range(len(stems))), None, "")]
    try:
        roles = given if given and len(given) == len(columns) else \
            _guess(columns, timestamps if timestamps in UNITS else None, bool(NUMBER.fullmatch(plain[0])))
    except Ambiguous as doubt:
        raise Ambiguous(doubt.cause + _advice(columns, stems[0])) from None
    parts = _parts(columns, dict(enumerate(roles)))
    cameras = {place: column for place, column, role in parts if role == "camera"}
    time = _time_column(columns, dict(enumerate(roles)))
    keys = ([time] if time.texts else []) + [column for _, column, role in parts if role == "frame"]

    found = []
    for group in _groups(list(cameras.values()), len(stems)):
        rows = sorted(([column.values[place] for column in keys], place) for place in group)
        for (a, first), (b, second) in zip(rows, rows[1:]):
            if a == b:
                way = "; leave one out with --match" if NUMBER.findall(plain[first]) == NUMBER.findall(plain[second]) \
                    or len(columns) == 1 else _advice(columns, stems[0])
                raise Ambiguous(f"{stems[first]} and {stems[second]} have the same "
                                f"{'time' if time.texts else 'number'}{way}")
        order = [place for _, place in rows]
        times = [int(time.values[place]) for place in order] if time.texts and timestamps != "none" else None
        found.append(Series({place: camera.texts[order[0]] for place, camera in cameras.items()}, order, times,
                            _conclusion(columns, roles, order[0]) + ", from the date or clock" * (plain is not stems)))
    return found
