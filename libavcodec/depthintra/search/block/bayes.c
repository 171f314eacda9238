/*
 * depthintra block search: early end of splitting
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

#include "libavcodec/depthintra/format/arith.h"

#include "bayes.h"

#define FRAME_PERIOD 4
#define TREE_PERIOD  11
#define ENOUGH       6                  ///< blocks of each outcome
#define OFFSET       128                ///< alpha of equation 5, in 1/DI_BIT of an octave
#define CEILING      (40 * DI_BIT)      ///< its greatest threshold, as a cost

/** -2 * log2(prior * density) at a log cost, less a constant, in 1/DI_BIT. */
static int64_t surprise(const DIBayesClass *c, int split, int at)
{
    const int64_t mean = c->sum[split] / c->count[split];
    const int64_t variance = c->squares[split] / c->count[split] - mean * mean + DI_BIT * DI_BIT / 16;

    return (at - mean) * (at - mean) * 369 / variance + ff_di_log2(variance) - 2 * ff_di_log2(c->count[split]);
}

static void update_threshold(DIBayesClass *c)
{
    int low, high;

    c->threshold = 0;
    if (c->count[0] < ENOUGH)
        return;
    low = c->sum[0] / c->count[0];
    if (c->count[1] < ENOUGH) {
        c->threshold = c->count[0] > 8 * ENOUGH ? low : 0;
    } else {
        high = c->sum[1] / c->count[1];
        for (low -= 2 * DI_BIT; high - low > 8; ) {
            const int middle = (low + high) / 2;
            *(surprise(c, 0, middle) < surprise(c, 1, middle) ? &low : &high) = middle;
        }
        c->threshold = low;
    }
    c->threshold = FFMIN(c->threshold + OFFSET, ff_di_log2(CEILING));
}

void ff_di_bayes_start_frame(DIBayes *b)
{
    b->trees = 0;
    if (b->frames++ % FRAME_PERIOD)
        return;
    for (DIBayesClass *c = b->classes; c < b->classes + DI_BAYES_CLASSES; c++) {
        for (int split = 0; split < 2; split++) {
            const int64_t count = c->count[split], kept = count / 2;

            c->sum[split]     = kept ? c->sum[split]     / count * kept : 0;
            c->squares[split] = kept ? c->squares[split] / count * kept : 0;
            c->count[split]   = kept;
        }
    }
}

void ff_di_bayes_start_tree(DIBayes *b)
{
    if (b->learning || b->frames == 1)
        for (int i = 0; i < DI_BAYES_CLASSES; i++)
            update_threshold(b->classes + i);
    b->learning = (b->frames - 1) % FRAME_PERIOD == 0 && b->trees++ % TREE_PERIOD == 0;
}

void ff_di_bayes_learn(DIBayes *b, int class, int64_t cost, int split)
{
    DIBayesClass *c = b->classes + class;
    const int64_t log = ff_di_log2(cost + 1);

    /* Outside of learning, blocks below the threshold are missing, which would bias it. */
    if (!b->learning && c->threshold)
        return;
    c->count[split]++;
    c->sum[split]     += log;
    c->squares[split] += log * log;
}

int ff_di_bayes_stops(const DIBayes *b, int class, int64_t cost)
{
    return !b->learning && ff_di_log2(cost + 1) <= b->classes[class].threshold;
}
