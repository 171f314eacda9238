"""The instructions that coding takes with NEON and with AVX2, counted under qemu-user; see doc/benchmark.md."""
import argparse
import collections
import re
import sys
import tempfile
from pathlib import Path

from .items import Item, corpus_items, scene_items
from .runner import PIX_FMT, Failure, Runner, run

Counts = collections.Counter[str]   # by function
Command = list[object]

# Without ERMS the C library copies by vectors, as it does on aarch64, and not by one repeated instruction.
EMULATORS = {"NEON": ["qemu-aarch64", "-cpu", "cortex-a72"], "AVX2": ["qemu-x86_64", "-cpu", "max,-erms,-fsrm"]}
SETTINGS = "-preset ultrafast,-preset fast,-preset medium,-qp 40"


def build_plugin(folder: Path) -> Path:
    version = re.search(rb"version (\d+)", run(EMULATORS["NEON"][0], "--version").stdout)
    plugin = folder / "count.so"
    run("gcc", "-O2", "-shared", "-fPIC", f"-DINTERFACE={1 if version and int(version[1]) < 9 else 2}", "-o", plugin,
        Path(__file__).with_name("count_plugin.c"))
    return plugin


def count_run(emulated: Command, *arguments: object) -> Counts:
    counts: Counts = collections.Counter()
    done = run(*emulated, "-nostdin", "-y", "-v", "error", "-xerror", "-filter_threads", 1, *arguments)
    for line in done.stdout.decode().splitlines():
        count, function = line.split(" ", 1)
        counts[function] += int(count)
    return counts


def measure(emulated: Command, item: Item, options: list[str], scratch: Path) -> tuple[Counts, Counts, bytes]:
    """What encoding and decoding the frames adds to a run on the first alone; and the coded file."""
    raw, coded = scratch / "in.raw", scratch / "coded.nut"
    runs = []
    for frames in item.depth[:0], item.depth:
        raw.write_bytes(item.depth[0].tobytes() + frames.tobytes())
        encoding = count_run(emulated, "-f", "rawvideo", "-pixel_format", PIX_FMT[item.depth.dtype.str], "-video_size",
                             f"{item.depth.shape[2]}x{item.depth.shape[1]}", "-i", raw, "-c:v", "depthintra",
                             "-threads", 1, *options, "-bitexact", coded)
        decoding = count_run(emulated, "-threads", 1, "-i", coded, "-c:v", "rawvideo", "-f", "null", "-")
        runs.append((encoding, decoding))
    for short, long in zip(*runs):
        long.subtract(short)
    return *runs[1], coded.read_bytes()


def report(item: Item, setting: str, programs: list[Command], functions: int, scratch: Path) -> None:
    neon, avx2 = (measure(program, item, setting.split(), scratch) for program in programs)
    if neon[2] != avx2[2]:
        raise Failure(f"the two builds code {item.name} differently with {setting}")
    row = [item.name, f"`{setting}`"]
    for ours, theirs in zip(neon[:2], avx2[:2]):
        row += [f"{ours.total() / item.depth.size:.1f}", f"{theirs.total() / item.depth.size:.1f}",
                f"{ours.total() / theirs.total():.2f}"]
    print(f"| {' | '.join(row)} |", flush=True)
    for title, counts in ("NEON encoding", neon[0]), ("AVX2 encoding", avx2[0]), \
                         ("NEON decoding", neon[1]), ("AVX2 decoding", avx2[1]):
        for name, count in counts.most_common(functions):
            print(f"{title} {count / item.depth.size:8.2f} {name}", file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--neon", type=Path, required=True)
    parser.add_argument("--avx2", type=Path, required=True)
    parser.add_argument("--corpus", type=Path)
    parser.add_argument("--items")
    parser.add_argument("--frames", type=int, default=1)
    parser.add_argument("--size", default="640x480")
    parser.add_argument("--settings", default=SETTINGS)
    parser.add_argument("--functions", type=int, default=0)
    given = parser.parse_args()
    if given.frames < 1:
        raise Failure("FRAMES is at least 1")

    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(given.avx2.with_name("ffmpeg"), Path(), Path(folder))
        items = list(corpus_items(runner, given.corpus, given.items or "*", given.frames) if given.corpus else
                     scene_items(runner, given.items or "scene-sensor", given.frames, given.size))
        if not items:
            raise Failure("no item matches ITEMS")
        plugin = build_plugin(Path(folder))
        programs: list[Command] = [[*EMULATORS["NEON"], "-plugin", plugin, given.neon],
                                   [*EMULATORS["AVX2"], "-plugin", plugin, given.avx2]]
        print("| item | options | encoding: NEON | AVX2 | ratio | decoding: NEON | AVX2 | ratio |\n" + "|---" * 8 + "|")
        for item in items:
            for setting in given.settings.split(","):
                report(item, setting, programs, given.functions, Path(folder))


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(f"error: {failure}")
