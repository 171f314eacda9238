/*
 * depthintra block engine: loop filters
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_FILTER_H
#define AVCODEC_DEPTHINTRA_BLOCK_FILTER_H

#include "block.h"

#define DI_DEBLOCK_STRENGTHS 8
#define DI_POLISH_STRENGTHS  8
#define DI_WIENER_FILTERS    3
#define DI_WIENER_LIMITS     8
#define DI_WIENER_MAX        255
#define DI_WIENER_STEP       4      ///< coefficients are multiples of this

typedef struct DIFilters {
    int deblock, polish;    ///< their strengths
    int count;
    int limit[DI_WIENER_FILTERS];
    int coef[DI_WIENER_FILTERS][DI_WIENER_TAPS];
    uint8_t *choices;       ///< for each tree: 0, or 1 + its filter
} DIFilters;

static inline int di_trees(int samples)
{
    return (samples + DI_CTU - 1) / DI_CTU;
}

/** @param pass DI_READ or DI_WRITE */
void ff_di_filters_code(DIArith *c, DIPass pass, DISlice *s, DIFilters *f);

/** Spread small steps between blocks over their samples. Large ones are edges, and stay. */
void ff_di_deblock(DISlice *s, int strength);

/** Repeat the slice's outermost samples, as the filters after deblocking need. */
void ff_di_extend_samples(DISlice *s);

/** The largest difference from a neighbour that a Wiener filter takes into account. */
int ff_di_wiener_limit(const DISlice *s, int index);

/** A filter as DIBlockDSP.wiener takes it. */
void ff_di_wiener_kernel(int16_t *kernel, const DISlice *s, const DIFilters *f, int index);

/** Apply the Wiener filters, and turn samples into levels. Rows are written to multiples of 16. */
void ff_di_output_levels(const DIPlane *levels, const DISlice *s, const DIFilters *f);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_FILTER_H */
