"""Random access: opening a file and decoding one frame of it, beside reading that frame's PNG."""
import random
import shutil
import statistics
import zlib
from pathlib import Path

from .items import Item
from .runner import Failure, Runner, run
from .table import Column, Part, Values

FILE_FRAMES = 300
READS = 60
CODECS = {
    "depthintra medium": ["-c:v", "depthintra"],
    "depthintra ultrafast": ["-c:v", "depthintra", "-preset", "ultrafast"],
}


def _pngs(runner: Runner, item: Item) -> list[Path]:
    """The item's own files, if they are PNG."""
    paths = [runner.scratch / f"{number}.png" for number in range(len(item.depth))]
    if item.files and all(file.suffix.lower() == ".png" for file in item.files):
        for file, path in zip(item.files, paths):
            shutil.copyfile(file, path)
    else:
        runner.ffmpeg(*runner.raw_input(item.depth, "depth"), "-pred", "mixed", "-start_number", "0",
                      str(runner.scratch).replace("%", "%%") + "/%d.png")
    return paths


def measure(runner: Runner, item: Item) -> dict[str, Values]:
    if item.bits != 16:
        return {}
    count, pngs = len(item.depth), _pngs(runner, item)
    videos = [runner.scratch / f"{index}.mp4" for index in range(len(CODECS))]
    for options, video in zip(CODECS.values(), videos):
        short = runner.scratch / "short.mp4"
        runner.ffmpeg(*runner.raw_input(item.depth, "depth"), *options, short)
        runner.ffmpeg("-stream_loop", "-1", "-i", short, "-c", "copy", "-frames:v", FILE_FRAMES, video)

    # The codecs take turns, so that a change in the machine's load meets them all.
    requests, sums = [], []
    for number in random.Random(0).sample(range(FILE_FRAMES), READS):
        frame = item.depth[number % count]
        requests += [f"-1 {pngs[number % count]}\n", *(f"{number} {video}\n" for video in videos)]
        sums += [zlib.adler32(frame.byteswap().tobytes()), *[zlib.adler32(frame.tobytes())] * len(videos)]
    answers = [line.split() for line in run(runner.timer, data="".join(requests).encode()).stdout.splitlines()]
    if [int(checksum) for _, checksum in answers] != sums:
        raise Failure("random access gave a wrong frame")

    names = ["PNG", *CODECS]
    times = [statistics.median(float(seconds) for seconds, _ in answers[i::len(names)]) for i in range(len(names))]
    return {name: {"time": 1000 * time, "ratio": time / times[0]} for name, time in zip(names, times)}


PART = Part("Random access", [
    Column("time", "ms a frame", 2, plotted=True),
    Column("ratio", "time / PNG's", 2, plotted=True),
], measure)
