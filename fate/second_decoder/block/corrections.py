"""The corrections of a block slice (9.11)."""

import copy

from ..arithmetic import NUMBER_MODEL, Weights
from ..conventions import Picture, clip, log2, rdiv, sign3
from ..line.common import LineSlice
from ..line.mixture.decoder import MixtureDecoder, MixtureModel
from ..line.mixture.surroundings import TILTED_FORECAST, TILTED_LEVEL
from ..masks import MaskReader, pack, unpack
from .state import SliceState


def correct(state: SliceState, levels: Picture) -> None:
    """Correct the levels in place."""
    u = 2 * state.parameters.bound + 1
    if state.parameters.mixed:
        _correct_by_mixture(state, levels, u)
    else:
        _correct_by_mask(state, levels, u)


def _correct_by_mask(state: SliceState, levels: Picture, u: int) -> None:
    coder, parameters = state.coder, state.parameters
    # The model has already gone to the memory, so what this mask teaches it is not kept.
    reader = MaskReader(coder, copy.deepcopy(state.model.holes))
    care = [pack(row) for row in state.valid]
    mask = reader.read_mask(state.width, state.height, care=care)
    corrected = [unpack(row & valid, state.width) for row, valid in zip(mask, care)]

    signs, sizes = Weights(3), Weights(8, NUMBER_MODEL)
    for y, row in enumerate(levels):
        for x in range(state.width):
            if not corrected[y][x]:
                continue
            hint = 0
            if x > 0 and corrected[y][x - 1]:
                hint = rdiv(row[x - 1] - row[x], u)
            elif y > 0 and corrected[y - 1][x]:
                hint = rdiv(levels[y - 1][x] - row[x], u)
            down = coder.adapt(64, signs[sign3(hint)])
            v = 1 + coder.number(sizes.row(min(log2(2 * abs(hint)), 7)))
            row[x] = clip(row[x] + (-v if down else v) * u, parameters.least_level, parameters.last_level)


def _correct_by_mixture(state: SliceState, levels: Picture, u: int) -> None:
    parameters = state.parameters
    forecast = [[TILTED_FORECAST + 16 * level // u if valid else 0 for level, valid in zip(*rows)]
                for rows in zip(levels, state.valid)]
    area = LineSlice(state.width, state.height, wide=True, forecast=forecast, tilted=True)
    changes = MixtureDecoder(state.coder, area, MixtureModel(), holes=False, speed=parameters.mixed - 1).decode()
    for y, row in enumerate(levels):
        for x, change in enumerate(changes[y]):
            if state.valid[y][x]:
                row[x] = clip(row[x] + (change - TILTED_LEVEL) * u, parameters.least_level, parameters.last_level)
