/*
 * depthintra lockstep method: the model that sums costs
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

#include "libavutil/intmath.h"

#include "dsp.h"

/** Beside a hole, the row of the holes takes the place of another. */
static int row_of(const DILaneStep *s, int i, int table)
{
    return s->rows[table < 2 ? table : table == 2 ? s->rows[2][i] ? 2 : 3 : 4][i];
}

static void weigh(DIBeat *b, const DILaneStep *s, const DILaneCosts *costs, int i)
{
    int sums[DI_LANE_SYMBOLS], least = INT_MAX;
    unsigned total = 0;

    for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
        sums[k] = costs[row_of(s, i, 0)][k];
        for (int t = 1; t < DI_SUM_TABLES; t++)
            sums[k] = av_clip_int16(sums[k] + costs[row_of(s, i, t)][k]);
        least = FFMIN(least, sums[k]);
    }
    /* 2^-cost, with a straight line between whole bits. */
    for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
        const unsigned cost = sums[k] - least;

        b->totals[k][i] = total += (4095 - 2 * av_zero_extend(cost, DI_LANE_COST)) >> FFMIN(cost >> DI_LANE_COST, 12);
    }
    b->scale[i] = DI_SUM_SCALE / total;
}

static unsigned start_of(const DIBeat *b, int i, int symbol)
{
    return symbol == DI_LANE_SYMBOLS ? 65536 : symbol ? ((unsigned)b->totals[symbol - 1][i] * b->scale[i] >> 12) + symbol : 0;
}

static void read_sum_c(DIBeat *b, DILaneStep *s, const DILaneCosts *costs)
{
    for (int i = 0; i < DI_LANES; i++) {
        int symbol = 0;

        weigh(b, s, costs, i);
        while (start_of(b, i, symbol + 1) <= b->low[i])
            symbol++;
        s->symbols[i] = symbol;
        b->start[i]   = start_of(b, i, symbol);
        b->width[i]   = start_of(b, i, symbol + 1) - b->start[i];
    }
}

static void write_sum_c(DIBeat *b, const DILaneStep *s, const DILaneCosts *costs, DIShares *shares)
{
    for (int i = 0; i < DI_LANES; i++) {
        weigh(b, s, costs, i);
        shares->bounds[i][0] = start_of(b, i, s->symbols[i]);
        shares->bounds[i][1] = start_of(b, i, s->symbols[i] + 1);
    }
}

static void learn_sum_c(const DIBeat *b, const DILaneStep *s, DILaneCosts *costs, uint32_t lanes, int dither)
{
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes), rounding = av_zero_extend(dither + 317 * i, DI_SUM_RATE);

        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            const unsigned weight = b->totals[k][i] - (k ? b->totals[k - 1][i] : 0);
            const int error = (int)(weight * b->scale[i] >> 14) - (k == s->symbols[i] ? DI_SUM_SCALE >> 14 : 0);

            for (int t = 0; t < DI_SUM_TABLES; t++)
                costs[row_of(s, i, t)][k] = av_clip_int16(costs[row_of(s, i, t)][k] + ((error + rounding) >> DI_SUM_RATE));
        }
    }
}

av_cold void ff_di_lockstep_sum_init(DILockstepDSP *dsp)
{
    dsp->read_sum  = read_sum_c;
    dsp->write_sum = write_sum_c;
    dsp->learn_sum = learn_sum_c;
}
