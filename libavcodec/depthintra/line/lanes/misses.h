/*
 * depthintra lanes method: which samples are not as guessed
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_MISSES_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_MISSES_H

#include "libavcodec/depthintra/format/logit.h"
#include "step.h"

/** Code which lanes of an even area miss their guess, as the gaps between them. */
static av_always_inline uint32_t di_lanes_even(DIArith *c, DIPass pass, DIWeight model[2][DI_LANES + 1],
                                               uint32_t lanes, uint32_t misses)
{
    uint32_t found = 0;

    while (lanes) {
        const uint32_t wanted = lanes & misses;
        const int count = av_popcount(lanes);
        int skip;

        if (!DI_CODE_BIT(c, pass, 48, !!wanted, &model[!!found][count], &model[!!found][0]))
            break;
        skip = di_arith_uniform(c, pass, count, av_popcount(lanes & ~wanted & (wanted - 1)));
        while (skip--)
            lanes &= lanes - 1;
        found |= lanes & -lanes;
        lanes &= lanes - 1;
    }
    return found;
}

/** A loop that compilers do not unroll by themselves. */
#define DI_IF_TABLE(table, statement) if (tables > (table)) { const int t = (table); statement; }
#define DI_EACH_TABLE(statement) do {                                                   \
        DI_IF_TABLE(0, statement) DI_IF_TABLE(1, statement) DI_IF_TABLE(2, statement)   \
        DI_IF_TABLE(3, statement) DI_IF_TABLE(4, statement) DI_IF_TABLE(5, statement)   \
        DI_IF_TABLE(6, statement) DI_IF_TABLE(7, statement) DI_IF_TABLE(8, statement)   \
    } while (0)

/** The usual counts of tables get code of their own. */
#define DI_BY_TABLES(function, ...) (tables == 5 ? function(__VA_ARGS__, 5) : tables == 4 ? function(__VA_ARGS__, 4) : \
                                     tables == 8 ? function(__VA_ARGS__, 8) : function(__VA_ARGS__, tables))

/** That a lane misses its guess, of 65536. */
static av_always_inline unsigned di_lane_chance(const DIWeight *w, const DILaneStep *s, size_t i, int tables)
{
    DIWeight sum = 0;

    DI_EACH_TABLE(sum += w[s->rows[t][i]]);
    return ff_di_logit_prob[di_logit_index(sum)];
}

/** Learn from the flags of some lanes. */
void ff_di_misses_learn(DIWeight *weights, const DILaneStep *s, uint32_t lanes, int tables, const DILineAids *aids);

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_MISSES_H */
