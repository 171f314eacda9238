/*
 * depthintra: what a frame's levels stand for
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_MAPPING_H
#define AVCODEC_DEPTHINTRA_SAMPLES_MAPPING_H

/**
 * @file
 * Samples become codes, and codes become the levels that an engine sees.
 *
 * The code of an integer sample is its value; where the stream has a hole
 * value, that takes code 0 and the values below it move up by one. The code of
 * a float is its bin of a DIGrid less a base, and 0 for a hole. A value table
 * may then number the codes in use. Level 0 is a hole wherever holes exist.
 */

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/depthintra/format/arith.h"
#include "libavcodec/depthintra/format/stream.h"

#include "grid.h"

#define DI_LEVELS     65536
#define DI_WARP_REACH 7

#define DI_LOSSY_FLOAT_ERROR (1.0F / 2048)  ///< half a level of the block engine

/** From this place in raster order on, holes in a float frame have these bits. */
typedef struct DIHoleRun {
    uint32_t start;
    uint32_t bits;
} DIHoleRun;

typedef struct DIMapping {
    int        is_float;
    int        has_holes;       ///< level 0 means a hole
    int        guesses;         ///< the stream has that tool
    int        has_hole_value;
    uint32_t   hole_value;
    int        last_code;       ///< of an integer sample

    DIGrid     grid;
    uint32_t   base;
    int        wide;            ///< levels are codes, of 32 bits
    DIHoleRun *runs;
    int        nb_runs;
    unsigned   runs_size;

    int        warped;          ///< the table is that of ff_di_mapping_warp(), and block slices index it too
    int        count;           ///< entries of the value table; 0 without one
    uint32_t   lattice;         ///< if not 0, the table is spelled as lattice.h says, with a step of these bits
    uint32_t   table[DI_LEVELS];    ///< ascending codes
} DIMapping;

/** Start a frame of the stream, with no table and the exact grid. */
void ff_di_mapping_reset(DIMapping *m, const DIStream *stream);
void ff_di_mapping_uninit(DIMapping *m);

/**
 * Give integers the table that a relative bound implies, in which DI_WARP_REACH entries to either side keep it.
 * It ends at the last code, or when it is full.
 * @param levels receives the entry of each code up to there, unless NULL
 */
void ff_di_mapping_warp(DIMapping *m, DIBound bound, uint16_t *levels);

int ff_di_mapping_add_run(DIMapping *m, uint32_t start, uint32_t bits);

/** The most bytes that ff_di_mapping_code() writes. */
size_t ff_di_mapping_max_size(const DIMapping *m);

/** @param pass DI_READ, after ff_di_mapping_reset(), or DI_WRITE */
int ff_di_mapping_code(DIArith *c, DIPass pass, DIMapping *m, const DIStream *stream);

/** The part of that which is the entries of the table. */
int ff_di_table_code(DIArith *c, DIPass pass, DIMapping *m);

/** ff_di_mapping_nearest() for the codes below count; 0 for a hole. */
void ff_di_mapping_invert(uint16_t *entries, const DIMapping *m, int count);

/** The entry of the table that is nearest to the code of a valid sample, and not a hole. */
int ff_di_mapping_nearest(const DIMapping *m, uint32_t code);

static inline int di_float_is_hole(const DIMapping *m, uint32_t bits)
{
    /* A hole value of 0 stands for both zeros. */
    return !di_float_is_finite(bits) ||
           (m->has_hole_value && (m->hole_value ? bits == m->hole_value : !(bits << 1)));
}

/** Whether a float has code 0 in this frame. */
static inline int di_float_has_no_code(const DIMapping *m, uint32_t bits)
{
    return di_float_is_hole(m, bits) || (m->guesses && m->nb_runs && bits == m->runs[0].bits);
}

/** @return an integer sample, or the bits of a valid float */
static inline uint32_t di_mapping_value(const DIMapping *m, uint32_t code)
{
    uint32_t bits;

    if (!m->is_float)
        return !code ? m->hole_value : code - (code <= m->hole_value);
    bits = ff_di_grid_value(&m->grid, code + m->base);
    if (di_float_is_hole(m, bits))
        bits += bits << 1 ? -1 : 1;
    return bits;
}

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_MAPPING_H */
