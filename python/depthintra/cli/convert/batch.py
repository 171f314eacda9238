"""One run over many sources: what is left to do, and what became of it."""
import fcntl
import hashlib
import os
import shutil
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ..failure import Failure, NotDepth, blame, report, warn
from ..record import WORK_FOLDER, Record, load_record, write_json
from ..result import check_bytes
from ..sources.outline import Settings, Source
from .encoder import Encoder
from .find import untaken_line
from .jobs import ADOPT, JOIN, checked_part
from .plan import Plan, fingerprint, make_plan, stamps_of
from .scheduler import Job, Scheduler


@dataclass
class Task:
    source: Source
    work: Path
    parts: int      # 0 for a result of the first release, which is only compared with its sources


@dataclass
class Batch:
    output: Path
    settings: Settings
    encoder: Encoder
    scheduler: Scheduler
    overwrite: bool
    dry_run: bool
    untaken: Counter[str]
    notes: list[str]
    _earlier: int = 0
    _failed: int = 0
    _tasks: list[Task] = field(default_factory=list)

    def _result_of(self, source: Source) -> Path:
        return self.output / f"{source.name}.{self.settings.container}"

    def _sound_record(self, result: Path) -> Record | None:
        """None if there is no result, or one that may be replaced."""
        if not os.path.lexists(result):
            return None
        try:
            record = load_record(result)
            check_bytes(result, record)
            return record
        except Failure as failure:
            if self.overwrite:
                return None
            raise Failure(f"{result} exists, but is damaged or no result ({failure}); "
                          "--overwrite replaces it") from None

    def _work_folder(self, source: Source, substance: str) -> Path:
        """What is left of other plans for the same result, and of jobs that were killed, is removed."""
        key = hashlib.sha256(os.fsencode(self._result_of(source).relative_to(self.output))).hexdigest()[:16]
        work = self.output / WORK_FOLDER / f"{key}-{substance[:16]}"
        for stale in [*work.parent.glob(f"{key}-*"), *work.glob("unchecked-*")]:
            if stale != work and not self.dry_run:
                shutil.rmtree(stale)
        return work

    def _add(self, source: Source, plan: Plan, parts: int) -> None:
        task = Task(source, self._work_folder(source, plan.substance), parts)
        if parts:
            self.notes.append(f"{plan.title} -> {plan.result}: {plan.summary()}")
            for caution in plan.outline.cautions:
                warn(f"{plan.title}: {caution}")
        if not self.dry_run:
            task.work.mkdir(exist_ok=True)
            write_json(task.work / "plan.json", plan)
        self._tasks.append(task)

    def _prepare(self, source: Source, replace: bool) -> None:
        result, stamps = self._result_of(source), stamps_of(source)
        record = None if replace else self._sound_record(result)
        is_same = record is not None and record.fingerprint == fingerprint(source, stamps, self.settings)
        if record and is_same and record.checksums:
            self._earlier += 1
            return
        if source.fault and not is_same:
            raise source.fault
        plan = make_plan(source, stamps, self.settings, self.encoder, result)
        if record and record.substance == plan.substance:
            self._earlier += 1
        elif record and not is_same and not self.overwrite:
            gone = sorted(set(record.sources) - {name for name, _, _ in stamps})
            raise Failure(f"{result} exists, but is not the result of these files and options; " + (
                f"it may be the only copy of {len(gone)} others, such as {gone[0]}, so choose another folder with -o"
                if gone else "--overwrite replaces it"))
        else:
            self._add(source, plan, 0 if is_same else len(plan.starts))

    def _prepare_all(self, sources: list[Source], replace: bool = False) -> None:
        for source in sources:
            try:
                with blame(source.title):
                    self._prepare(source, replace)
            except NotDepth as other:
                self._work_folder(source, "")
                self.untaken[other.kind] += len(source.files)
                self.notes.append(f"{source.title}: not taken: {other.cause}")
            except Failure as failure:
                report(failure)
                self._failed += 1

    def _adopt(self) -> None:
        """A work folder goes when its task is done."""
        old = [task for task in self._tasks if not task.parts]
        self._tasks = [task for task in self._tasks if task.parts]
        if not self.dry_run:
            self.scheduler.run([(task.work, ADOPT) for task in old])
        wrong = [task for task in old if not self.dry_run and task.work.exists()]
        self._earlier += len(old) - len(wrong)
        for task in wrong:
            shutil.rmtree(task.work)
        if self.overwrite:
            self._prepare_all([task.source for task in wrong], replace=True)
        else:
            self._failed += len(wrong)

    def _convert(self, sources: list[Source]) -> int:
        self._prepare_all(sources)
        self._adopt()
        parts: list[Job] = [(task.work, str(part)) for task in self._tasks for part in range(task.parts)
                            if not checked_part(task.work, part)]
        print(f"{len(self._tasks)} to convert, {len(parts)} parts to encode", *self.notes, sep="\n", flush=True)
        if self.dry_run:
            converted, outcome = len(self._tasks), "would be converted"
        else:
            self.scheduler.run(parts)
            begun = {work for work, _ in parts}
            self.scheduler.run([(task.work, JOIN) for task in self._tasks if (task.parts > 1 or task.work not in begun)
                                and all((task.work / f"{part}.json").exists() for part in range(task.parts))])
            converted, outcome = sum(not task.work.exists() for task in self._tasks), "converted"
            self._failed += len(self._tasks) - converted
        if not converted + self._earlier + self._failed:
            report("no source holds depth")
        print(*untaken_line(self.untaken), f"{converted} {outcome}, {self._earlier} done before, {self._failed} failed",
              sep="\n")
        return 1 if self._failed or not converted + self._earlier else 0

    def run(self, sources: list[Source]) -> int:
        inputs = {source.files[0].resolve() for source in sources if source.kind == "video"}
        for source in sources:
            if self._result_of(source).resolve() in inputs:
                raise Failure(f"the result {self._result_of(source)} would replace a source; choose another folder")
        if self.dry_run:
            return self._convert(sources)
        (self.output / WORK_FOLDER).mkdir(parents=True, exist_ok=True)
        with open(self.output / WORK_FOLDER / "lock", "w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise Failure(f"another conversion is writing to {self.output}") from None
            return self._convert(sources)
