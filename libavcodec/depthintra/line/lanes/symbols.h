/*
 * depthintra lanes method: what symbols leave open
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

#include "libavcodec/depthintra/line/common/classes.h"
#include "step.h"

typedef struct DIEscapeModel {
    DIWeight across[4], negative[3], longer[3][4][17];
} DIEscapeModel;

/** One lane of a diagonal. */
typedef struct DILane {
    DIDiagonal *diagonal;
    int         index;          ///< into the diagonal's arrays
    int         prediction;
    int         shift;
    int         smooth;
} DILane;

static av_always_inline int di_lane_at(const DILane *l, int dx, int dy)
{
    return l->diagonal[dx + DI_LANE_LAG * dy].value[l->index + dy];
}

static av_always_inline void di_lane_copy(DIDiagonal *to, int to_lane, const DIDiagonal *from, int from_lane)
{
    to->value[DI_LANE_ABOVE + to_lane] = from->value[DI_LANE_ABOVE + from_lane];
    to->hole[DI_LANE_ABOVE + to_lane]  = from->hole[DI_LANE_ABOVE + from_lane];
    to->size[DI_LANE_ABOVE + to_lane]  = from->size[DI_LANE_ABOVE + from_lane];
    to->trend[DI_LANE_ABOVE + to_lane] = from->trend[DI_LANE_ABOVE + from_lane];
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

/** An error from the prediction, or from across an edge. @param size receives its size */
static av_always_inline int di_lane_escape(DIArith *c, DIPass pass, DIEscapeModel *m, const DILane *l,
                                           int level, int *size)
{
    const int shift = l->shift, other = di_lane_across(l);
    const int reach = FFABS(other - l->prediction) >> shift, rate = 64;
    const int across = reach >= 8 && DI_CODE_BIT(c, pass, rate, 2 * FFABS(level - other) < FFABS(level - l->prediction),
                                                 m->across + FFMIN(av_log2(reach) - 3, 3));
    const int base = across ? other : l->prediction, kind = across ? 2 : reach >= 8;
    const int least = across ? 0 : ((l->smooth ? 10 : 16) << shift) + 1;
    const int order = across ? shift : shift + 3, toward = other < l->prediction;
    const unsigned wanted = FFABS(level - base) - least + (1 << order);
    int log = order, negative;

    while (log < 16 && DI_CODE_BIT(c, pass, rate, wanted >> (log + 1) > 0, &m->longer[kind][FFMIN(shift, 3)][log - order]))
        log++;
    *size    = (1 << log | di_arith_raw(c, pass, log, wanted)) - (1 << order) + least;
    negative = *size && toward ^ DI_CODE_BIT(c, pass, rate, toward ^ (level < base), m->negative + kind);
    return negative ? base - *size : base + *size;
}

/** Code what a symbol leaves open, and complete the sample in the diagonal. */
static av_always_inline void di_lane_miss(DIArith *c, DIPass pass, DIEscapeModel *m, const DILane *l,
                                          int symbol, int level)
{
    uint16_t *value = l->diagonal->value + l->index, *usual = l->diagonal->size + l->index;
    int size;

    if (symbol != DI_SYMBOL_ESCAPE) {
        size    = di_arith_uniform(c, pass, 1 << (ff_di_error_classes[l->smooth].bits[symbol] + l->shift),
                                   FFABS(level - *value));
        *value += (size ^ -(symbol & 1)) + (symbol & 1);
        return;
    }
    *value = di_lane_escape(c, pass, m, l, level, &size);
    if (size && !l->smooth)
        *usual = (3 * *usual + 8 * (di_log(size) - 4)) >> 2;
}

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_SYMBOLS_H */
