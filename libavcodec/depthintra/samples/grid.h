/*
 * depthintra floats as integers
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_GRID_H
#define AVCODEC_DEPTHINTRA_SAMPLES_GRID_H

/**
 * @file
 * A grid numbers finite floats in order. Within each power of two it puts a
 * fixed count of neighbouring floats in one bin, or spaces the bins by their
 * logarithm, so a bound on the error holds exactly and needs no floating-point
 * arithmetic. With bins of one, every float keeps its bits. No finite float has code 0.
 */

#include <stdint.h>

#include "libavcodec/depthintra/format/stream.h"

#define DI_GRID_EXACT     23        ///< the precision that limits nothing
#define DI_GRID_MOST_BINS (1 << 21)
#define DI_GRID_PIECES    256       ///< straight pieces of the logarithm over a power of two
#define DI_GRID_PIECE_BITS 15

/** What the frame's header says of a grid. */
typedef struct DIGridShape {
    uint32_t error;         ///< bits of the float that no value may move by more than
    int      precision;     ///< 0..DI_GRID_EXACT: at most 2^this bins to a power of two, even if that breaks the bound
    int      log_bins;      ///< 0, or a power of two gets so many logarithmic bins if they are fewer
} DIGridShape;

typedef struct DIGrid {
    DIGridShape shape;
    int      exact;
    uint32_t bin[255];          ///< floats to a bin, by exponent; 2^23 where all count as zero, 0 where bins are logarithmic
    uint32_t first[256];        ///< the first bin of each exponent
    uint64_t logs[DI_GRID_PIECES + 1];  ///< 2^38 * ln(1 + i / DI_GRID_PIECES), if there are such bins
    uint64_t log_width;         ///< of one
} DIGrid;

void ff_di_grid_init(DIGrid *g, DIGridShape shape);

/** The coarsest shape that keeps a bound. */
DIGridShape ff_di_grid_shape(DIBound bound);

/** The log_bins at which no value moves by more than a share of itself, or 0 if that is too little. */
int ff_di_grid_bins(double share);

static inline int di_float_is_finite(uint32_t bits)
{
    return (bits & 0x7F800000) != 0x7F800000;
}

static inline uint64_t di_grid_log(const DIGrid *g, uint32_t mantissa)
{
    const uint64_t *log = g->logs + (mantissa >> DI_GRID_PIECE_BITS);
    return log[0] + ((log[1] - log[0]) >> DI_GRID_PIECE_BITS) * (mantissa & ((1 << DI_GRID_PIECE_BITS) - 1));
}

/** @param bits of a finite float */
static inline uint32_t di_grid_code(const DIGrid *g, uint32_t bits)
{
    const int exponent = bits >> 23 & 0xFF;
    const uint32_t mantissa = bits & 0x7FFFFF, bin = g->bin[exponent];
    const uint32_t index = g->exact ? bits & INT32_MAX :
                           g->first[exponent] + (bin ? mantissa / bin : di_grid_log(g, mantissa) / g->log_width);

    return (index | 1U << 31) ^ -(bits >> 31);
}

/** @return the bits of the float in the middle of a bin; finite for any code */
uint32_t ff_di_grid_value(const DIGrid *g, uint32_t code);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_GRID_H */
