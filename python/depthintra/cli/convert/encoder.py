"""The options after --: for the library if it knows them all, and else for our ffmpeg."""
import re
import warnings
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from ..._frames import encode
from ..._writer import write
from ..failure import Failure
from ..ffmpeg import programs, url


@dataclass
class Encoder:
    words: list[str]
    needs_ffmpeg: bool

    def named(self) -> dict[str, str]:
        """By name, without a stream specifier. A value that starts with a dash may add a name that means nothing."""
        places = range(0, len(self.words) - 1, 1 if self.needs_ffmpeg else 2)
        return {re.sub(r"^-|(:v)?(:0)?$", "", self.words[place]): self.words[place + 1]
                for place in places if self.words[place].startswith("-")}

    def recode(self, exact: Path, coded: Path, extra: list[str]) -> list[str]:
        """Code a file again with ffmpeg, and return the encoder's warnings."""
        # "-pix_fmt +" and -noautoscale turn every conversion into an error.
        log = programs().run("-threads", "1", "-i", url(exact), "-pix_fmt", "+", "-noautoscale", "-threads", "1",
                             "-c:v", "depthintra", *self.words, *extra, "-f", "nut", url(coded))
        return re.findall(r"^\[depthintra @ \w+\] \[warning\] (.*)", log, re.MULTILINE)


def choose_encoder(words: list[str]) -> Encoder:
    """Try the options on one frame, so that a mistake is found at once. Floats allow every value of every option."""
    frame, encoder = np.ones((64, 64), "f4"), Encoder(words, False)
    try:
        if len(words) % 2 or not all(word.startswith("-") for word in words[::2]):
            raise ValueError("They come in pairs, such as -max_error 2.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            encode(frame, **encoder.named())
        return encoder
    except ValueError as error:
        refusal = Failure(f"the options after --: {error}")
    try:
        if not programs().is_ours:
            raise refusal
    except Failure:
        raise refusal from None
    encoder = Encoder(words, True)
    with TemporaryDirectory() as folder:
        write(Path(folder, "trial.nut"), [frame], threads=1)
        try:
            # Without the filters' checks, which depend on the source's format.
            encoder.recode(Path(folder, "trial.nut"), Path(folder, "coded.nut"), ["-vf", "null"])
        except Failure as failure:
            raise Failure(f"the options after --: {failure}") from None
    return encoder
