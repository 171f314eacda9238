"""The clips to measure: from depthscene, or the folders of a corpus."""
import fnmatch
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator, Optional

import numpy as np

from .runner import PIX_FMT, Array, Failure, Runner

IMAGES = {".png", ".pgm", ".pfm", ".exr", ".tif", ".tiff"}
COLOUR_FRAMES = 8
SCENES: dict[str, tuple[str, str, dict[str, Any]]] = {
    "scene-sensor": ("<u2", ":noise=1.5:holes=0.03", {"class": "sensor", "depth_scale": 1000}),
    "scene-still": ("<u2", ":noise=1.5:holes=0.03:speed=0", {"class": "still camera", "depth_scale": 1000}),
    "scene-render": ("<u2", "", {"class": "render", "depth_scale": 1000}),
    "scene-disparity": ("|u1", "", {"class": "mvd", "depth_kind": "disparity"}),
    "scene-float": ("<f4", "", {"depth_scale": 1}),
}


@dataclass
class Item:
    name: str
    depth: Array                # frames x height x width
    colour: Optional[Array]     # of the first frames, aligned with them: frames x height x width x 3
    meta: dict[str, Any]
    files: list[Path] = field(default_factory=list)

    @property
    def bits(self) -> int:
        return int(8 * self.depth.itemsize)

    @property
    def moving(self) -> bool:
        return len(self.depth) > 1 and bool(self.meta.get("consecutive", True))

    @property
    def group(self) -> str:
        if self.bits == 32:
            return "float"
        return f"{self.meta.get('class', f'{self.bits}-bit')} {'sequences' if self.moving else 'stills'}"


def _chosen(name: str, patterns: str) -> bool:
    return any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns.split(","))


def scene_items(runner: Runner, patterns: str, frames: int, size: str) -> Iterator[Item]:
    if not re.fullmatch(r"\d+x\d+", size):
        raise Failure(f"SIZE is like 640x480, not '{size}'")
    width, height = map(int, size.split("x"))

    def render(options: str, count: int) -> bytes:
        return runner.ffmpeg("-f", "lavfi", "-i", f"depthscene=size={size}{options}", "-frames:v", count,
                             "-f", "rawvideo", "-")

    for name, (kind, options, meta) in SCENES.items():
        if _chosen(name, patterns):
            depth = np.frombuffer(render(f":format={PIX_FMT[kind]}{options}", frames), kind)
            colour = np.frombuffer(render(f":output=color{options}", min(frames, COLOUR_FRAMES)), "u1")
            yield Item(name, depth.reshape(frames, height, width), colour.reshape(-1, height, width, 3), dict(meta))


def _read_image(runner: Runner, path: Path, colour: bool = False) -> Array:
    link = runner.scratch / f"image{path.suffix}"
    link.unlink(missing_ok=True)
    link.symlink_to(path.resolve())
    try:
        stream = runner.probe(link, "stream=width,height,pix_fmt")["streams"][0]
        shape, pix_fmt = (stream["height"], stream["width"]), stream["pix_fmt"]
    except (Failure, LookupError):
        raise Failure(f"FFmpeg cannot read {path}") from None
    if colour or pix_fmt in ("rgb24", "rgba", "pal8"):
        rgb = np.frombuffer(runner.ffmpeg("-i", link, "-pix_fmt", "rgb24", "-f", "rawvideo", "-"), "u1")
        rgb = rgb.reshape(*shape, 3)
        if not colour and (rgb != rgb[..., :1]).any():
            raise Failure(f"{path} is a colour picture; name the depth images depth_000.png and so on")
        return rgb if colour else rgb[..., 0]
    kind = {"gray": "u1", "gray16le": "<u2", "gray16be": ">u2", "grayf32le": "<f4"}.get(pix_fmt)
    if not kind:
        raise Failure(f"{path} is {pix_fmt}; the benchmark takes gray of 8 or 16 bits, or floats")
    samples = np.frombuffer(runner.ffmpeg("-i", link, "-f", "rawvideo", "-"), kind)
    return samples.astype(kind.replace(">", "<")).reshape(shape)


def _read_meta(path: Path) -> dict[str, Any]:
    try:
        meta = json.loads(path.read_bytes()) if path.exists() else {}
    except ValueError as error:
        raise Failure(f"{path} is not JSON in UTF-8: {error}") from None
    if not isinstance(meta, dict):
        raise Failure(f"{path} must hold a JSON object")
    for keys, kinds, wanted in ((("depth_scale", "disparity_scale"), (int, float), "a number"),
                                (("consecutive", "color_aligned"), (bool,), "true or false"),
                                (("class", "depth_kind"), (str,), "text")):
        for key in keys:
            if meta.get(key) is not None and not isinstance(meta[key], kinds):
                raise Failure(f"{path}: {key} must be {wanted}, not {meta[key]!r}")
    if any(isinstance(meta.get(key), float) and not np.isfinite(meta[key]) for key in meta):
        raise Failure(f"{path} holds a number that is not finite")
    return {key: value for key, value in meta.items() if value is not None}


def _in_order(files: Iterator[Path]) -> list[Path]:
    return sorted(files, key=lambda f: [int(w) if w.isdecimal() else w for w in re.split(r"(\d+)", f.name)])


def corpus_items(runner: Runner, corpus: Path, patterns: str, frames: int) -> Iterator[Item]:
    if not corpus.is_dir():
        raise Failure(f"CORPUS: there is no folder {corpus}")
    for folder in [corpus.resolve(), *sorted(f for f in corpus.iterdir() if f.is_dir())]:
        images = _in_order(f for f in folder.iterdir() if f.suffix.lower() in IMAGES and f.name[0] != ".")
        files = ([f for f in images if re.match(r"depth_\d", f.name)] or images)[:frames]
        if not files or not _chosen(folder.name, patterns):
            continue
        depth = [_read_image(runner, file) for file in files]
        if len({(d.shape, d.dtype) for d in depth}) > 1:
            raise Failure(f"the images of {folder} differ in size or format")
        meta, colours, colour = _read_meta(folder / "meta.json"), _in_order(folder.glob("color_[0-9]*")), None
        if colours and meta.get("color_aligned", True):
            pictures = [_read_image(runner, file, colour=True) for file in colours[:min(len(depth), COLOUR_FRAMES)]]
            colour = np.stack(pictures) if all(p.shape[:2] == depth[0].shape for p in pictures) else None
        yield Item(folder.name, np.stack(depth), colour, meta, files)
