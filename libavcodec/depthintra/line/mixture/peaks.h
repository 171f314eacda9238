/*
 * depthintra mixture method: a level under a sum of logistic peaks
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_PEAKS_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_PEAKS_H

#include "guesses.h"

/** The network's outputs. All but the last are DI_PEAKS each, one for each guess. */
enum {
    DI_OUT_WEIGHT = 0,                          ///< half its log2
    DI_OUT_WIDTH  = DI_OUT_WEIGHT + DI_PEAKS,   ///< the same, against half the guesser's scale
    DI_OUT_OFFSET = DI_OUT_WIDTH + DI_PEAKS,    ///< from the guess, in twice the width
    DI_OUT_HOLE   = DI_OUT_OFFSET + DI_PEAKS,   ///< half its log-odds
};

typedef struct DIPeak {
    int64_t centre;     ///< a fine level
    int64_t offset;     ///< in widths
    int     weight;     ///< up to 2^18
    int     gain, shift;
    int     guess;
    int     held;       ///< its width is at a limit
} DIPeak;

/** What a level was coded under. */
typedef struct DIPeaks {
    DIPeak   peaks[DI_PEAKS];
    int      count;
    int      heaviest;
    int64_t  weight;    ///< of all
    uint32_t level;
    int      surprise;  ///< the share of the mass that was at other levels, with DI_DELTA_BITS
} DIPeaks;

/** Thread-safe. */
void ff_di_peaks_init(void);

/** Set the peaks, and code a level from 1 to last. @param pass DI_READ or DI_WRITE */
uint32_t ff_di_peaks_code(DIArith *c, DIPass pass, DIPeaks *m, const DIGuesser *g, const int16_t *outputs,
                          uint32_t last, uint32_t level);

/** For the outputs of those peaks, how much a rise would have saved. */
void ff_di_peaks_deltas(int16_t *deltas, const DIPeaks *m);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_PEAKS_H */
