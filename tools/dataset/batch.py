"""One run over many sources: what is left to do, and what became of it."""
import fcntl
import hashlib
import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from . import store
from .plan import Plan, Settings, fingerprint, make_plan
from .programs import Failure, Programs
from .scheduler import run_jobs
from .sources import Source


@dataclass
class Batch:
    output: Path
    container: str
    overwrite: bool
    slots: Optional[int]
    logins: list[str]
    settings: Settings
    programs: Programs

    def result_of(self, source: Source) -> Path:
        return self.output / f"{source.name}.{self.container}"

    def _prepare(self, source: Source) -> Optional[tuple[Path, Plan]]:
        """The source's work folder and plan, or None if it is done."""
        result, mark = self.result_of(source), fingerprint(source, self.settings)
        if store.is_done(result, mark):
            return None
        if not self.overwrite:
            store.require_free(result)
        plan = make_plan(source, self.settings, self.programs, result, mark)
        key = hashlib.sha256(os.fsencode(result.relative_to(self.output))).hexdigest()[:16]
        work = self.output / ".depthintra" / f"{key}-{mark[:16]}"
        for stale in work.parent.glob(f"{key}-*"):
            if stale != work:
                shutil.rmtree(stale)
        store.save_plan(work, plan)
        return work, plan

    def _convert(self, sources: list[Source]) -> int:
        plans: dict[Path, Plan] = {}
        earlier = 0
        for source in sources:
            try:
                prepared = self._prepare(source)
            except (Failure, OSError) as failure:
                print(f"error: {source}: {failure}", file=sys.stderr)
                continue
            if prepared:
                plans[prepared[0]] = prepared[1]
            else:
                earlier += 1

        def missing(work: Path) -> list[int]:
            return [part for part in range(len(plans[work].starts)) if not store.part_path(work, part).exists()]

        parts = [(work, str(part)) for work in plans for part in missing(work)]
        print(f"{len(plans)} to convert, {len(parts)} parts to encode")
        run_jobs(parts, self.slots, self.logins)
        run_jobs([(work, "join") for work in plans if not missing(work)], self.slots, self.logins)

        converted = sum(store.is_done(Path(plan.result), plan.fingerprint) for plan in plans.values())
        failed = len(sources) - earlier - converted
        print(f"{converted} converted, {earlier} done before, {failed} failed")
        return 1 if failed else 0

    def run(self, sources: list[Source]) -> int:
        inputs = {file.resolve() for source in sources if source.is_recording for file in source.files}
        for source in sources:
            if self.result_of(source).resolve() in inputs:
                raise Failure(f"the result {self.result_of(source)} would replace a source; choose another folder")
        (self.output / ".depthintra").mkdir(parents=True, exist_ok=True)
        with open(self.output / ".depthintra/lock", "w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise Failure(f"another conversion is writing to {self.output}") from None
            return self._convert(sources)
