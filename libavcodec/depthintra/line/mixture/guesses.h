/*
 * depthintra mixture method: the likely values of a sample
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with FFmpeg; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_GUESSES_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_GUESSES_H

#include "fits.h"
#include "window.h"

enum {
    DI_GUESS_BLEND,         ///< of those up to DI_GUESS_OTHER, by how well they did nearby
    DI_GUESS_BROAD,         ///< many taps, fitted over a large area
    DI_GUESS_LOCAL,         ///< a few taps that leave out edges, fitted close by
    DI_GUESS_PHASED,        ///< the broad one, corrected by taps of this column and this row, for depth that was scaled up
    DI_GUESS_MEDIAN,
    DI_GUESS_PLANE,         ///< through W, N and NW, in the reciprocal of the depth
    DI_GUESS_W,
    DI_GUESS_N,
    DI_GUESS_NE,
    DI_GUESS_ALONG,         ///< the line through WW and W
    DI_GUESS_DOWN,          ///< the line through NN and N
    DI_GUESS_AHEAD,         ///< W + NE - N
    DI_GUESS_EARLIER,       ///< the forecast, moved as its neighbours were; without one, NW
    DI_GUESS_USUAL,         ///< the same of the background; without a forecast, NN
    DI_GUESS_OTHER,         ///< 2: the nearest samples of other surfaces
    DI_PEAKS = DI_GUESS_OTHER + 2,
};

#define DI_PHASE_TAPS 4

typedef struct DIGuessColumn {
    int16_t misses[DI_PEAKS];       ///< running means of di_fine_log() of each guess's fine error, plus half a level
    int16_t slow_miss;              ///< the first of those over a wider area
    int16_t taps[DI_PHASE_TAPS];
} DIGuessColumn;

typedef struct DIGuesser {
    DIFit          fits[2];         ///< broad and local
    DIGuessColumn *columns;         ///< as of the last sample in each, with one more on each side
    int16_t        row_taps[DI_PHASE_TAPS];
    int            floats;          ///< levels are the codes of floats

    /* Of the current sample. */
    int64_t       guesses[DI_PEAKS];    ///< levels with DI_FINE_BITS
    int64_t       tilt;             ///< which they include
    DIGuessColumn around;
    uint32_t      scale;            ///< the error to expect, with DI_FINE_BITS; at least half a level
    int32_t       taps[2][DI_LSQ_MAX];
    int32_t       column_part;      ///< of DI_GUESS_PHASED
} DIGuesser;

size_t ff_di_guesser_size(int width, int aided);

/** @param memory zeroed */
void ff_di_guesser_init(DIGuesser *g, uint8_t *memory, const DIWindow *w, int floats);

void ff_di_guesser_start_row(DIGuesser *g, const DIWindow *w);

void ff_di_guess(DIGuesser *g, const DIWindow *w, int x);

static inline int32_t di_guess_error(const DIGuesser *g, int guess, int64_t value)
{
    return av_clip64(value - g->guesses[guess], -(1 << 29), 1 << 29);
}

/** Learn from the sample that was guessed. It is in the window, and gets its errors. */
void ff_di_guesser_learn(DIGuesser *g, const DIMixtureDSP *dsp, const DIWindow *w, int x);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_GUESSES_H */
