"""TIFF, through tifffile."""
import itertools
import json
import logging
import math
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

import numpy as np

from ..._arrays import Array
from ..failure import Failure, NotDepth, library
from .channels import Choice, Form, Frame, by_name, interleaved, pick

BLACK_IS_0, RGB, PALETTE = 1, 2, 3
DEFLATE = 8
EXACT_COMPRESSIONS = {1, 5, DEFLATE, 32773, 32946, 34925, 50000}
# Names, orientation and date; GeoTIFF's place on the earth; GDAL's metadata and mark for no data.
KEPT_TAGS = {269, 271, 272, 274, 285, 306, 315, 33432, 33550, 33922, 34264, 34735, 34736, 34737, 42112, 42113}
RESOLUTION = 282, 283, 296
# Those that are written anew, and the name of the program.
LAYOUT_TAGS = {*range(254, 260), 262, 266, 270, 273, *range(277, 285), 296, 297, 305, 317, 320, *range(322, 326), 330,
               *range(338, 342), 347, 32997, 32998}


def _refuse_errors(record: logging.LogRecord) -> bool:
    """tifffile logs a broken chain of pages, and goes on with fewer."""
    if record.levelno >= logging.ERROR:
        raise Failure(f"the TIFF is damaged: {record.getMessage()}")
    return False


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    logging.getLogger("tifffile").addFilter(_refuse_errors)
    with open(path, "rb") as stream, library("tifffile").TiffFile(stream) as file:
        yield file


def _unlisted(file: Any) -> int:
    """The frames of a large ImageJ or tifffile stack, which lists only its first page; else 0."""
    if len(file.pages) > 1 or not (file.is_imagej or file.is_shaped) or not file.series[0].is_truncated:
        return 0
    return int(file.series[0].size // file.pages[0].size)


def _pages(file: Any) -> Iterator[Any]:
    """Some files have a preview as their page, and the picture below it."""
    for page in file.pages:
        yield page
        yield from page.pages or ()


def _slices(file: Any) -> Iterator[tuple[Any, int]]:
    """Each frame's page, and its place in that. Masks and previews do not count."""
    main = next((page for page in _pages(file) if not page.is_reduced and not page.is_mask), file.pages[0])
    for page in _pages(file):
        if not page.is_mask and not (page.is_reduced and page.shape != main.shape):
            yield from ((page, place) for place in range(_unlisted(file) or page.imagedepth))


def _samples(file: Any, page: Any, place: int) -> Array:
    """Height x width x channels."""
    if any(at + size > file.filehandle.size for at, size in zip(page.dataoffsets, page.databytecounts)):
        raise Failure("the TIFF is cut short")
    if page.dtype is None or page.dtype.kind not in "buif":
        raise Failure(f"its samples, of {page.bitspersample} bits and sample format {page.sampleformat}, are not depth")
    if _unlisted(file):
        file.filehandle.seek(page.dataoffsets[0] + place * page.nbytes)
        whole, place = file.filehandle.read_array(file.byteorder + page.dtype.char, page.size), 0
    else:
        whole = page.asarray(maxworkers=1)
    return np.dstack(list(whole.reshape(page.shaped)[:, place]))


def _form(file: Any, page: Any) -> Form:
    return {
        "order": file.byteorder, "photometric": int(page.photometric), "planar": int(page.planarconfig),
        "compression": int(page.compression), "predictor": int(page.predictor),
        "tile": [page.tilelength, page.tilewidth] if page.is_tiled else None,
        "palette": page.colormap.tolist() if page.photometric == PALETTE and page.bitspersample == 8 else None,
        "extra": [int(kind) for kind in page.extrasamples],
        "description": page.description,
        "resolution": [page.tags[code].value for code in RESOLUTION] if all(code in page.tags for code in RESOLUTION)
        else None,
        "left_out": [f"the tag {tag.name}" for tag in page.tags if tag.code not in KEPT_TAGS | LAYOUT_TAGS],
        "tags": [[tag.code, int(tag.dtype), tag.count, tag.astuple()[3].hex()]
                 for tag in page.tags if tag.code in KEPT_TAGS],
    }


def count(path: Path, choice: Choice) -> int:
    with _opened(path) as file:
        return sum(1 for _ in _slices(file))


def read(path: Path, choice: Choice, pages: range) -> Iterator[Frame]:
    with _opened(path) as file:
        masks = ["the mask"] * any(page.is_mask for page in itertools.islice(_pages(file), 8))
        for page, place in itertools.islice(_slices(file), pages.start, pages.stop):
            if page.photometric > PALETTE and page.samplesperpixel > 2 and not choice.channel:
                raise NotDepth("colour", "it is a colour picture")
            channels = by_name(_samples(file, page, place), alpha=any(page.extrasamples))
            if page.photometric < RGB and len(channels) > 2:
                channels = {str(band): plane for band, plane in enumerate(channels.values())}
            frame = pick(channels, choice, **_form(file, page))
            frame.form["left_out"] += masks
            yield frame


def _description(text: str, whole: bool) -> bytes | None:
    """tifffile's own is JSON that also tells the layout, which may no longer be the same."""
    if text.startswith('{"shape":') and (not whole or '"truncated"' in text):
        stale = ("truncated",) if whole else ("truncated", "shape", "axes")
        text = json.dumps({key: value for key, value in json.loads(text).items() if key not in stale})
    return text.encode() or None


def _write_page(file: Any, frame: Frame) -> None:
    picture, form = interleaved(frame), frame.form
    whole = picture.shape[2] == len(form.get("channels", ""))
    layout: dict[str, Any] = {"photometric": RGB if picture.shape[2] == 3 else BLACK_IS_0}
    if whole and (form.get("photometric", RGB + 2) <= RGB or form.get("palette")):
        layout = {"photometric": form["photometric"], "extrasamples": form["extra"] or None,
                  "colormap": form["palette"] and np.array(form["palette"], "u2")}
    if picture.shape[2] == 1:
        picture = picture[..., 0]
    else:
        layout["planarconfig"] = form["planar"]
        picture = np.moveaxis(picture, 2, 0) if form["planar"] == 2 else picture
    if resolution := form.get("resolution"):
        layout.update(resolution=tuple(map(tuple, resolution[:2])), resolutionunit=resolution[2])
    exact = form.get("compression") in EXACT_COMPRESSIONS
    tile = form.get("tile")
    file.write(picture, **layout, compression=form["compression"] if exact else DEFLATE,
               predictor=exact and form["compression"] > 1 and form["predictor"] > 1,
               tile=tile if tile and math.gcd(*tile, 16) == 16 else None,
               description=_description(form.get("description", ""), whole), metadata=None,
               extratags=[(*tag[:3], bytes.fromhex(tag[3]), False) for tag in form.get("tags", [])])


def write(path: Path, frames: Iterator[Frame], count: int) -> None:
    first = next(frames)
    big = count * interleaved(first).nbytes > 2 ** 31
    with open(path, "wb") as stream:
        with library("tifffile").TiffWriter(stream, byteorder=first.form.get("order"), bigtiff=big) as file:
            for frame in itertools.chain([first], frames):
                _write_page(file, frame)
