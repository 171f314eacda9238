"""Finding the sources under the given paths, naming their results, and counting what is not taken."""
import fnmatch
import itertools
import os
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Iterator

from ..failure import Failure
from ..formats import BY_ENDING, RAW_ENDINGS
from ..result import unreadable
from ..sources import bag_files, video
from ..sources.bag import find_topics
from ..sources.outline import Settings, Source
from .names import NUMBER, Ambiguous, Series, plain_order, sort_out

# What the first release took. Other files beside these do not change the names of their results.
FIRST_ENDINGS = {".png", ".pgm", ".pfm", ".exr", ".tif", ".tiff", *video.ENDINGS}


def _pattern(stem: str, kept: dict[int, str] | None = None) -> str:
    """Each number as #, but for those to keep."""
    places = iter(range(len(stem)))
    return NUMBER.sub(lambda _: (kept or {}).get(next(places), "#"), stem)


def _label(pattern: str) -> str:
    label = re.sub(r"[-_. ]*#[-_. ]*", "_", pattern).strip("_")
    return label if label.strip(".") else "frames"


def _sequences(files: list[Path]) -> Iterator[list[Path]]:
    """Pictures whose names differ in numbers alone. Letter case counts only where it tells files apart."""
    groups = defaultdict(list)
    for file in files:
        groups[_pattern(file.stem).casefold(), file.suffix.lower().replace(".tiff", ".tif")].append(file)
    for group in groups.values():
        spellings = defaultdict(list)
        is_one = len({tuple(NUMBER.findall(file.stem)) for file in group}) == len(group)
        for file in group:
            spellings["" if is_one else _pattern(file.stem) + file.suffix].append(file)
        yield from spellings.values()


def _is_first(files: list[Path]) -> bool:
    return files[0].suffix.lower() in FIRST_ENDINGS


@dataclass
class Finder:
    settings: Settings
    match: str
    topic: str | None
    output: Path
    untaken: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)

    def _pictures(self, files: list[Path], name: Path, up: int, label: str | None) -> Iterator[Source]:
        """The result is name, or else is in that folder."""
        stems, fault = [file.stem for file in files], None
        try:
            found = sort_out(stems, self.settings.timestamps, self.settings.numbers)
        except Ambiguous as doubt:
            found, fault = [Series({}, plain_order(stems), None, "")], doubt
        for series in found:
            first, camera = files[series.order[0]], series.camera if len(found) > 1 else None
            pattern = _pattern(first.stem, camera)
            inner = _label(pattern) if camera else label
            title = first if len(series.order) == 1 else first.with_name(pattern + first.suffix)
            yield Source("pictures", str(title), name / inner if inner else name, 1 if inner else up,
                         [files[place] for place in series.order], series.times, fault=fault,
                         notes=[f"in {first.name}, {series.conclusion}"] if series.conclusion else [])

    def _bag(self, files: list[Path], name: Path, up: int) -> Iterator[Source]:
        place = bag_files.location(files)
        try:
            depth, taken, others = find_topics(files, self.topic)
        except Failure as failure:
            yield Source("bag", str(place), name, up, files, fault=failure)
            return
        if not taken:
            self.untaken["bags without depth"] += 1
            self.notes.append(f"{place}: not taken: no image topic " + (
                f"matches {self.topic}" if self.topic else "looks like depth; --topic names one"))
        elif others:
            self.untaken["bag topics"] += len(others)
        listed = [f"the topic {topic}" for topic in others[:5]] + [f"{len(others) - 5} more"] * (len(others) > 5)
        for topic in taken:
            inner = "" if depth == [topic] else _label(topic.replace("/", "#"))
            yield Source("bag", f"{place}, {topic}", name / inner, up + bool(inner), files, topic=topic,
                         left_out=listed if topic == taken[0] else [])

    def _is_picture(self, file: Path) -> bool:
        return file.suffix.lower() in (*BY_ENDING, *(RAW_ENDINGS if self.settings.choice.size else ()))

    def _recording(self, file: Path, name: Path) -> Iterator[Source]:
        if file.suffix.lower() in bag_files.ENDINGS:
            yield from self._bag([file], name, 1)
        else:
            yield Source("video", str(file), name, 1, [file])

    def _in_folder(self, files: list[Path], name: Path, root: Path) -> Iterator[Source]:
        def matches(file: Path) -> bool:
            return self.match == "*" or fnmatch.fnmatchcase(str(file.relative_to(root)), self.match)

        parts = bag_files.folder_bag(files)
        is_bag = any(map(matches, parts))
        if is_bag:
            yield from self._bag(parts, name, 0)
        pictures = []
        for file in files:
            if is_bag and file in parts:
                continue
            if self._is_picture(file):
                pictures.append(file)
            if not matches(file):
                self.untaken["outside --match"] += 1
            elif file.suffix.lower() in (*video.ENDINGS, *bag_files.ENDINGS):
                yield from self._recording(file, name / file.stem)
            elif not self._is_picture(file):
                hint = " (--size reads them)" if file.suffix.lower() in RAW_ENDINGS else ""
                self.untaken[(file.suffix.lower() or "without an ending") + hint] += 1

        # The result's name does not depend on --match, so that runs with several patterns can share a folder.
        sequences = list(_sequences(pictures))
        leading = list(filter(_is_first, sequences)) or sequences
        for sequence in sequences:
            if chosen := list(filter(matches, sequence)):
                alone = len(leading) == 1 and sequence is leading[0]
                yield from self._pictures(chosen, name, 0, None if alone else _label(_pattern(sequence[0].stem)))

    def _under(self, root: Path) -> Iterator[Source]:
        if root.resolve() == self.output.resolve():
            raise Failure(f"the output folder must not be the source {root}")
        for folder, folders, names in os.walk(root, onerror=unreadable, followlinks=True):
            here = Path(folder)
            above = {self.output.resolve()} | {path.resolve() for path in (here, *here.parents)}
            self.untaken["hidden files"] += sum(name.startswith(".") for name in names)
            self.untaken["hidden folders"] += sum(name.startswith(".") for name in folders)
            folders[:] = sorted(f for f in folders if not f.startswith(".") and (here / f).resolve() not in above)
            files = [here / name for name in sorted(names) if not name.startswith(".")]
            yield from self._in_folder(files, root.name / here.relative_to(root), root)

    def _at(self, path: Path) -> Iterator[Source]:
        if path.is_dir():
            return self._under(path)
        if not path.is_file():
            raise Failure(f"there is no file or folder {path}")
        known = path.suffix.lower() in (*video.ENDINGS, *bag_files.ENDINGS)
        if self._is_picture(path) or (self.settings.choice.size and not known):
            return self._pictures([path], Path(path.stem), 1, None)
        if path.suffix.lower() in RAW_ENDINGS:
            raise Failure("raw frames need --size", path)
        return self._recording(path, Path(path.stem))

    def find(self, paths: list[str]) -> list[Source]:
        found = []
        for path in dict.fromkeys(Path(os.path.abspath(given)) for given in paths):
            before, here = self.untaken.copy(), list(self._at(path))
            if not here:
                which = f" that match {self.match}" * (self.match != "*")
                raise Failure("\n".join([f"{path} holds no images or recordings{which}", *self.notes,
                                         *untaken_line(self.untaken - before)]))
            found += here
        return list(_with_own_names(found))


def _renamed(source: Source, mark: str) -> Source:
    name = source.name.with_name(f"{source.name.name}_{mark}") if source.up else source.name / mark
    return replace(source, name=name, up=source.up or 1)


def _with_own_names(found: list[Source]) -> Iterator[Source]:
    """Sources from one folder are told apart by their ending, or a number. Those from two would be restored as one."""
    taken: dict[Path, Source] = {}
    seen = set()
    for source in sorted(found, key=lambda source: not _is_first(source.files)):
        if (key := (source.name, source.files[0], source.topic)) in seen:
            continue
        seen.add(key)
        other, first = taken.get(source.name), source.files[0]
        if other and other.files[0].suffix.lower() == first.suffix.lower() and other.files[0].parent != first.parent:
            yield replace(source, fault=Failure(f"it and {other.title} would both become {source.name}; "
                                                "convert them into different folders"))
            continue
        if other:
            ending = [first.suffix[1:].lower()] * (other.files[0].suffix.lower() != first.suffix.lower())
            marks = itertools.chain(ending, map(str, itertools.count(2)))
            source = next(named for mark in marks if (named := _renamed(source, mark)).name not in taken)
        taken[source.name] = source
        yield source


def untaken_line(untaken: Counter[str]) -> list[str]:
    counts = [f"{count} {kind}" for kind, count in untaken.most_common() if count]
    return [f"not taken: {', '.join(counts)}"] if counts else []
