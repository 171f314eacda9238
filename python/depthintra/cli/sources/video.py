"""The depth stream of a video file, through ffmpeg."""
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator

from ..failure import Failure, NotDepth, blame
from ..ffmpeg import programs, url
from ..formats.channels import Choice, Frame, pick, spread
from ..result import Result
from ..storage import checksum
from ..target import Target, check_written
from .outline import NANOSECONDS, Outline, Settings, Source, settle, unfit_times
from .planes import planes_for

ENDINGS = ".mkv", ".mp4", ".mov", ".nut", ".avi", ".y4m"
# What a depthintra stream states, and the value that means nothing was stated.
CARRIED = {"depth_unit": "0/1", "depth_kind": "unknown", "intrinsics": "unknown", "views": "1"}
EXACT_CODECS = {"depthintra", "ffv1", "png", "rawvideo", "tiff", "pgm", "pfm", "exr"}


def _depth_stream(streams: list[Any], wanted: int | None) -> Any:
    videos = [s for s in streams if s.get("codec_type") == "video" and not s["disposition"]["attached_pic"]]
    if not videos:
        raise NotDepth("without video", "it holds no video")
    chosen = [s for s in videos if s["index"] == wanted] if wanted is not None else \
        [s for s in videos if len(videos) == 1 or _title(s).lower() == "depth"]
    if len(chosen) != 1:
        listed = ", ".join(f"{s['index']} ({s.get('pix_fmt')})" for s in videos)
        raise Failure(f"choose the depth with --stream; the video streams are: {listed}")
    if "pix_fmt" not in chosen[0]:
        raise Failure(f"{programs().ffmpeg} cannot decode it; name another with --ffmpeg")
    return chosen[0]


def _title(stream: Any) -> str:
    return str(stream.get("tags", {}).get("title", ""))


def _stored_values() -> list[str]:
    return ["-flags2", "+stored_values"] if programs().is_ours else []


def _survey(path: Path, wanted: int | None) -> tuple[dict[str, Any], list[Any], set[int]]:
    """The detail, all streams, and the times of the key frames."""
    streams = programs().probe(*_stored_values(), "-show_streams", url(path))["streams"]
    stream = _depth_stream(streams, wanted)
    packets = programs().probe("-fflags", "+genpts", "-select_streams", str(stream["index"]),
                               "-show_entries", "packet=pts,flags", url(path))["packets"]
    shown = [packet for packet in packets if "D" not in packet["flags"]]
    if not shown or any("pts" not in packet for packet in shown):
        raise Failure("its frames have no times" if shown else "it has no frames")
    detail = {key: stream[key] for key in ("index", "codec_name", "pix_fmt", "width", "height", "time_base")}
    detail.update(title=_title(stream), ticks=sorted(packet["pts"] for packet in shown),
                  stated={key: str(stream[key]) for key, nothing in CARRIED.items()
                          if str(stream.get(key, nothing)) != nothing})
    return detail, streams, {packet["pts"] for packet in shown if "K" in packet["flags"]}


def _read(path: Path, detail: dict[str, Any], choice: Choice, frames: range) -> Iterator[Frame]:
    planes, ticks = planes_for(detail["pix_fmt"], detail["width"], detail["height"]), detail["ticks"]
    options = ["-noautorotate", "-err_detect", "crccheck", "-threads", "1", "-copyts", "-fflags", "+genpts"]
    options += _stored_values()
    if frames.start:
        options += ["-seek_timestamp", "1", "-noaccurate_seek",
                    "-ss", f"{int(ticks[frames.start] * Fraction(detail['time_base']) * 10 ** 6)}us"]
    # With "+" and -noautoscale nothing is converted. A frame of another size fails the crop.
    options += ["-i", url(path), "-map", f"0:{detail['index']}", "-vf",
                f"trim=start_pts={ticks[frames.start]}:end_pts={ticks[frames[-1]] + 1},"
                f"format={detail['pix_fmt']},{planes.filter},"
                f"crop='if(eq(iw,{detail['width']})*eq(ih,{detail['height']}),iw,0)':exact=1",
                "-pix_fmt", f"+{planes.pix_fmt}", "-noautoscale", "-fps_mode", "passthrough",
                "-enc_time_base", detail["time_base"], "-f", "rawvideo", "-"]
    count = 0
    with blame(path):
        with programs().pipe(*options) as output:
            while len(data := output.read(planes.size())) == planes.size() and count < len(frames):
                count += 1
                yield pick(planes.split(data), choice)
        if data or count != len(frames):
            raise Failure(f"frames {frames.start} to {frames[-1]} do not decode to as many of one size and format")


def describe(source: Source, settings: Settings) -> Outline:
    path, = source.files
    detail, streams, keys = _survey(path, settings.stream)
    ticks, unit = detail["ticks"], Fraction(detail["time_base"])
    times = [round(tick * unit * NANOSECONDS) for tick in ticks]
    if unfit := unfit_times(times, settings.container):
        raise Failure(f"frames {unfit[0] - 1} and {unfit[0]} {unfit[1]}; to give them even times: "
                      "ffmpeg -i INPUT -c copy -bsf:v setts=ts=N/30/TB OUTPUT")
    # A frame that is not a key frame can take long to reach.
    cuts = [0] + [frame for frame in range(1, len(ticks)) if ticks[frame] in keys]
    samples = cuts if len(cuts) > 1 else range(min(len(ticks), 100))
    try:
        choice = settle(lambda choice, n: list(_read(path, detail, choice, range(samples[n], samples[n] + 1)))[0],
                        len(samples), settings.choice)
    except NotDepth as other:
        raise other if settings.stream is None or len(streams) == 1 else Failure(other.cause) from None
    outline = Outline([str(path)], len(ticks), {**detail, "choice": vars(choice)}, settings.rate, cuts=cuts,
                      pix_fmt=planes_for(detail["pix_fmt"], 1, 1).declared(), options=detail["stated"])
    outline.left_out = [f"stream {s['index']} ({_title(s) or s.get('codec_name', s.get('codec_type'))})"
                        for s in streams if s["index"] != detail["index"]]
    if any(s["index"] == detail["index"] and s.get("embedded_texture") == "true" for s in streams):
        outline.left_out.append("the embedded colour")

    outline.set_times(times)
    steps = {(after - tick) * unit for tick, after in zip(ticks, ticks[1:])}
    if len(steps) == 1 and Fraction(1, 1000) <= (step := steps.pop()) and max(step.as_integer_ratio()) <= 10 ** 6:
        outline.rate, outline.offsets = str(1 / step), None
    return outline


def read(outline: Outline, frames: range) -> Iterator[Frame]:
    return _read(Path(outline.files[0]), outline.detail, Choice(**outline.detail["choice"]), frames)


def _tick_of_frame(ticks: list[int], start: int, stop: int) -> str:
    """An expression of FFmpeg's in the frame's number, N: raw frames bring no times of their own."""
    step = ticks[start + 1] - ticks[start] if stop - start > 1 else 0
    if all(ticks[frame] == ticks[start] + (frame - start) * step for frame in range(start, stop)):
        return f"{ticks[start]}+(N-{start})*{step}"
    half = (start + stop) // 2
    return f"if(lt(N,{half}),{_tick_of_frame(ticks, start, half)},{_tick_of_frame(ticks, half, stop)})"


def _write(path: Path, result: Result, detail: dict[str, Any]) -> list[str]:
    planes, ticks = planes_for(detail["pix_fmt"], detail["width"], detail["height"]), detail["ticks"]
    unit = Fraction(detail["time_base"])
    filters = f"settb={unit},setpts='{_tick_of_frame(ticks, 0, len(ticks))}'"
    if path.suffix.lower() == ".y4m":
        codec = ["-strict", "unofficial"]
    elif detail["codec_name"] in EXACT_CODECS and detail["pix_fmt"] != "pal8":
        codec = ["-c:v", detail["codec_name"]]
        filters += f",scale=in_range=pc:out_range=pc,format={detail['pix_fmt']}" * (planes.filter != "null")
        codec += [word for name, value in detail["stated"].items() if name in CARRIED for word in (f"-{name}", value)]
    else:
        # FFmpeg 7 puts FFV1 only into MP4's forerunner, which readers of MP4 take.
        codec = ["-c:v", "ffv1", *["-f", "mov"] * (path.suffix.lower() == ".mp4")]
    path.with_name("filters").write_text(filters)
    step = max((ticks[-1] - ticks[0]) // max(len(ticks) - 1, 1), 1)
    sums = []
    # From yuvj, ffmpeg would scale the values for a codec that lacks it.
    with programs().pipe("-f", "rawvideo", "-pixel_format", planes.pix_fmt.replace("yuvj", "yuv"),
                         "-framerate", str(1 / (unit * step)), "-video_size", f"{detail['width']}x{detail['height']}",
                         "-i", "pipe:0", *programs().filter_file(path.with_name("filters")), "-fps_mode", "passthrough",
                         "-enc_time_base", str(unit), *codec, "-metadata:s:v", f"title={detail['title']}",
                         "-bsf:v", f"setts=pts=PTS:dts=DTS:duration={float(unit * step):.9f}/TB",
                         "-fflags", "+bitexact", *(["-f", "matroska"] * (path.suffix.lower() not in ENDINGS)),
                         url(path), writing=True) as frames:
        for frame in result.frames():
            sums.append(checksum(frame.values))
            frames.write(planes.join(spread(frame)))
    return sums


def _first_detail(result: Result) -> dict[str, Any]:
    """For a record of the first release, which has none."""
    record, (_, height, width) = result.record, result.reader.shape
    times = [Fraction(record.time_origin) + Fraction(time) for time in record.times]
    even = Path(record.sources[0]).suffix.lower() in (".avi", ".y4m") and len(times) > 1
    unit = min(b - a for a, b in zip(times, times[1:])).limit_denominator(30000) if even else Fraction(1, 10 ** 6)
    return {"codec_name": "ffv1" if result.reader.dtype.kind == "u" else "depthintra", "width": width, "height": height,
            "pix_fmt": {1: "gray", 2: "gray16le", 4: "grayf32le"}[result.reader.dtype.itemsize], "title": "",
            "time_base": str(unit), "ticks": [round(time / unit) for time in times], "stated": {}, "choice": {}}


def restore(results: list[Result], target: Target) -> None:
    result, = results
    detail, name = result.record.detail or _first_detail(result), result.record.sources[0]
    with target.scratch() as scratch:
        temporary = scratch / f"file{Path(name).suffix}"
        sums = _write(temporary, result, detail)
        written = _survey(temporary, None)[0]
        check_written(_read(temporary, written, Choice(**detail["choice"]), range(len(written["ticks"]))), sums)
        target.place(temporary, name, next(iter(result.record.modified_ns), None))
