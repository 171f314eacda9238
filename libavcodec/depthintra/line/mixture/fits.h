/*
 * depthintra mixture method: predictors that are fitted to the samples so far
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_FITS_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_FITS_H

/**
 * @file
 * A linear predictor by least squares. Each tile of columns keeps sums that fade from row to row,
 * and is predicted from its own and those of the tiles beside it.
 */

#include <stddef.h>

#include "libavcodec/depthintra/line/common/lsq.h"
#include "dsp.h"

#define DI_FIT_BITS 14      ///< fraction bits of a coefficient

typedef struct DIFitShape {
    int taps;
    int tile_shift;     ///< log2 of a tile's columns
    int fade_shift;     ///< sums lose 1/2^this in a row
    int ridge_shift;    ///< log2 of what holds coefficients near 0
} DIFitShape;

typedef struct DIFit {
    DIFitShape shape;
    int        terms;           ///< sums of a tile
    int        tile;            ///< the one that coef is for, or -1
    int64_t   *sums;            ///< with a tile of zeros on each side
    int        coef[DI_LSQ_MAX];
} DIFit;

/** The bytes of sums. */
size_t ff_di_fit_size(const DIFitShape *shape, int width);

/** @param sums zeroed */
void ff_di_fit_init(DIFit *f, const DIFitShape *shape, int64_t *sums);

/** @return the weighted sum of the taps, in their unit */
int32_t ff_di_fit_predict(DIFit *f, int x, const int32_t *taps);

/**
 * Add an observation to the tile of the last prediction.
 * @param usual the size that its error may be expected to have, above 0
 */
void ff_di_fit_learn(DIFit *f, const DIMixtureDSP *dsp, const int32_t *taps, int32_t target, int64_t usual);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_FITS_H */
