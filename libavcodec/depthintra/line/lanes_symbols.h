/*
 * depthintra lanes method: the meaning of symbols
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_SYMBOLS_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_SYMBOLS_H

#include "libavcodec/depthintra/format/logit.h"

#include "classes.h"
#include "lanes_dsp.h"

enum {
    DI_SYMBOL_GUESS,                        ///< what DILanesDSP.contexts put in the diagonal
    DI_SYMBOL_OTHER,                        ///< a hole; if that was the guess, the prediction
    DI_SYMBOL_ESCAPE,                       ///< spelled out in the arithmetic stream
    DI_SYMBOL_NE,                           ///< repeats that neighbour
    DI_SYMBOL_N,                            ///< these two only where the slice is not smooth
    DI_SYMBOL_W,
    /* The rest, in pairs of up and down, are classes of (|error| - 1) >> shift. */
};

typedef struct DIErrorClasses {
    uint8_t first;          ///< symbol
    uint8_t limit;          ///< the first size without a class
    uint8_t start[6], bits[6];
    uint8_t of_size[16];
} DIErrorClasses;

static const DIErrorClasses di_error_classes[2] = {
    { 6, 16, { 0, 1, 2, 4, 8 },    { 0, 0, 1, 2, 3 },    { 0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4 } },
    { 4, 10, { 0, 1, 2, 3, 4, 6 }, { 0, 0, 0, 0, 1, 2 }, { 0, 1, 2, 3, 4, 4, 5, 5, 5, 5 } },
};

typedef struct DIEscapeModel {
    DIWeight across[4], negative[3], longer[3][4][17];
} DIEscapeModel;

/** One lane of a diagonal. */
typedef struct DILane {
    DIDiagonal *diagonal;
    int         index;          ///< into the diagonal's arrays
    int         prediction;
    int         expected;
    int         smooth;
} DILane;

static av_always_inline int di_lane_at(const DILane *l, int dx, int dy)
{
    return l->diagonal[dx + DI_LANE_LAG * dy].value[l->index + dy];
}

static av_always_inline int di_lane_shift(const DILane *l)
{
    return FFMIN(FFMAX(l->expected - (l->smooth ? 5 : 6), 0) >> 2, 11);
}

/** The neighbour that is furthest from the prediction. */
static av_always_inline int di_lane_across(const DILane *l)
{
    int other = di_lane_at(l, -1, 0);

    for (int dx = 0; dx < 2; dx++)
        if (FFABS(di_lane_at(l, dx, -1) - l->prediction) > FFABS(other - l->prediction))
            other = di_lane_at(l, dx, -1);
    return other;
}

/** The symbol of a level that was not guessed. */
static av_always_inline int di_lane_symbol(const DILane *l, int level)
{
    const DIErrorClasses *classes = di_error_classes + l->smooth;
    const int error = level - l->prediction, shift = di_lane_shift(l);
    const unsigned size = (unsigned)(FFABS(error) - 1) >> shift;
    int symbol = classes->first + 2 * classes->of_size[size & 15] + (error < 0);

    symbol = size >= classes->limit ? DI_SYMBOL_ESCAPE : symbol;
    if (l->smooth) {
        if (size >= classes->limit && level == di_lane_at(l, 1, -1))
            symbol = DI_SYMBOL_NE;
    } else if (size | shift) {
        symbol = level == di_lane_at(l, 1, -1) ? DI_SYMBOL_NE : symbol;
        symbol = level == di_lane_at(l, 0, -1) ? DI_SYMBOL_N  : symbol;
        symbol = level == di_lane_at(l, -1, 0) ? DI_SYMBOL_W  : symbol;
    }
    return !level || !error ? DI_SYMBOL_OTHER : symbol;
}

/** An error from the prediction, or from across an edge. @param size receives its size */
static av_always_inline int di_lane_escape(DIArith *c, DIPass pass, DIEscapeModel *m, const DILane *l,
                                           int level, int *size)
{
    const int shift = di_lane_shift(l), other = di_lane_across(l);
    const int reach = FFABS(other - l->prediction) >> shift, rate = 64;
    const int across = reach >= 8 && DI_CODE_BIT(c, pass, rate, 2 * FFABS(level - other) < FFABS(level - l->prediction),
                                                 m->across + FFMIN(av_log2(reach) - 3, 3));
    const int base = across ? other : l->prediction, kind = across ? 2 : reach >= 8;
    const int least = across ? 0 : (di_error_classes[l->smooth].limit << shift) + 1;
    const int order = across ? shift : shift + 3, toward = other < l->prediction;
    const unsigned wanted = FFABS(level - base) - least + (1 << order);
    int log = order, negative;

    while (log < 16 && DI_CODE_BIT(c, pass, rate, wanted >> (log + 1) > 0, &m->longer[kind][FFMIN(shift, 3)][log - order]))
        log++;
    *size    = (1 << log | di_arith_raw(c, pass, log, wanted)) - (1 << order) + least;
    negative = *size && toward ^ DI_CODE_BIT(c, pass, rate, toward ^ (level < base), m->negative + kind);
    return negative ? base - *size : base + *size;
}

/** Code what a symbol leaves open, and put the sample in the diagonal. */
static av_always_inline void di_lane_miss(DIArith *c, DIPass pass, DIEscapeModel *m, const DILane *l,
                                          int symbol, int level, int fill)
{
    const DIErrorClasses *classes = di_error_classes + l->smooth;
    DIDiagonal *d = l->diagonal;
    int size = 0;

    if (symbol >= classes->first) {
        const int class = (symbol - classes->first) >> 1, shift = di_lane_shift(l);
        const int bits  = classes->bits[class] + shift;

        size = (classes->start[class] << shift) + 1;
        if (bits)
            size += di_arith_uniform(c, pass, 1 << bits, FFABS(level - l->prediction) - size);
        level = l->prediction + (size ^ -(symbol & 1)) + (symbol & 1);
    } else if (symbol == DI_SYMBOL_OTHER) {
        d->value[l->index] = d->hole[l->index] ? l->prediction : fill;
        d->hole[l->index] ^= 0xFFFF;
        return;
    } else if (symbol == DI_SYMBOL_ESCAPE) {
        level = di_lane_escape(c, pass, m, l, level, &size);
    } else {
        level = di_lane_at(l, DI_SYMBOL_N - symbol, -(symbol != DI_SYMBOL_W));
    }
    d->value[l->index] = level;
    d->hole[l->index]  = 0;
    if (!l->smooth) {
        d->trend[l->index] += 256;
        if (size)
            d->size[l->index] = (d->size[l->index] * 3 + (4 - 3) * 8 * (di_log(size) - 4)) >> 2;
    }
}

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_SYMBOLS_H */
