"""Measure the chosen parts on the chosen items, and write the report."""
import argparse
import json
import platform
import re
import sys
import tempfile
from dataclasses import asdict
from pathlib import Path

from . import access, jpegxl, lerobot, lossless, lossy, papers, python, report
from .items import corpus_items, scene_items
from .runner import Failure, Runner
from .table import Row, pooled

PARTS = {"lossless": lossless.PART, "lerobot": lerobot.PART, "access": access.PART, "lossy": lossy.PART,
         "python": python.EXACT, "bounds": python.BOUNDED, **papers.PARTS}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench", description="See doc/benchmark.md.")
    for name in ("ffmpeg", "timer", "output"):
        parser.add_argument(f"--{name}", type=Path, required=True)
    parser.add_argument("--corpus", type=Path)
    parser.add_argument("--parts", default=",".join(PARTS))
    parser.add_argument("--items", default="*")
    parser.add_argument("--frames", type=int, default=30)
    parser.add_argument("--size", default="640x480")
    return parser.parse_args()


def heading(runner: Runner, given: argparse.Namespace) -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    version = runner.ffmpeg("-version").split()[2].decode()
    source = given.corpus.resolve().name if given.corpus else f"depthscene at {given.size}"
    return (f"# Benchmark\n\n{source}, up to {given.frames} frames an item. FFmpeg {version} on one thread of "
            f"{model[1] if model else platform.machine()}.\n"
            + ("" if runner.has_x265 else "This build has no libx265.\n")
            + ("" if jpegxl.installed() else "JPEG XL is not installed.\n"))


def measure(runner: Runner, given: argparse.Namespace) -> dict[str, list[Row]]:
    results: dict[str, list[Row]] = {name: [] for chosen in given.parts.split(",")
                                     for name in (papers.PARTS if chosen == "papers" else [chosen])}
    if not results.keys() <= PARTS.keys():
        raise Failure(f"PARTS takes {','.join(PARTS)} or papers, not '{given.parts}'")
    if given.frames < 1:
        raise Failure("FRAMES must be 1 or more")
    for item in (corpus_items(runner, given.corpus.expanduser(), given.items, given.frames) if given.corpus else
                 scene_items(runner, given.items, given.frames, given.size)):
        for name, rows in results.items():
            print(f"BENCH   {name}: {item.name}", file=sys.stderr)
            measured = PARTS[name].measure(runner, item)
            rows += [Row(item.name, item.group, codec, values) for codec, values in measured.items()]
    if not any(results.values()):
        raise Failure(f"no item matches '{given.items}' and suits {given.parts}; see doc/benchmark.md")
    return results


def write(results: dict[str, list[Row]], summary: str, output: Path) -> None:
    (output / "results.json").write_text(json.dumps({name: list(map(asdict, rows)) for name, rows in results.items()}))
    details = "\n# Each item\n"
    for name, part in PARTS.items():
        (output / f"{name}.png").unlink(missing_ok=True)
        if results.get(name):
            means = pooled(part, results[name])
            report.plot(part, means, output / f"{name}.png")
            summary += f"\n## {part.title}\n\n{report.table(part, means, 'items')}\n![]({name}.png)\n"
            details += f"\n## {part.title}\n\n{report.table(part, results[name], 'item')}"
        elif name in results:
            summary += f"\n## {part.title}\n\nNo item suits this part.\n"
    (output / "results.md").write_text(summary + details, errors="surrogateescape")
    print(f"{summary}\nThe tables and plots are in {output}.")


def main() -> None:
    given = arguments()
    try:
        given.output.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            runner = Runner(given.ffmpeg, given.timer, Path(scratch))
            write(measure(runner, given), heading(runner, given), given.output)
    except (Failure, OSError) as failure:
        sys.exit(f"error: {failure}")


main()
