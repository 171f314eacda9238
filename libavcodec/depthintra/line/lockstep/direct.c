/*
 * depthintra lockstep method: the model with one context a sample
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

#include "libavcodec/depthintra/line/lanes/neighbours.h"

#include "dsp.h"

#define V(dx, dy) AT(value, dx, dy)

/** All that does not depend on the predictor. @param context if no hole is near */
static void guess_directly(DILaneStep *s, DIDiagonal *d, int i, int context)
{
    const int holes = (AT(hole, -1, 0) & 1) | (AT(hole, 0, -1) & 2) | (AT(hole, -1, -1) & 4) | (AT(hole, 1, -1) & 8);
    const int steps = STEP(0, -1, -1, 0) | STEP(0, -1, -1, -1) | STEP(0, -1, 1, -1);
    const int hole  = (holes & 3) == 3;

    s->fill[i]     = (holes & 3) == 1 ? V(0, -1) : (holes & 11) == 3 ? V(1, -1) : V(-1, 0);
    s->rows[0][i]  = holes ? holes : DI_DIRECT_HOLES + context;
    V(0, 0)        = hole ? s->fill[i] : s->prediction[i];
    AT(hole, 0, 0) = -hole;
    s->even[0] |= (uint32_t)(holes == 15 || !(steps | holes)) << i;
    s->misses  |= (uint32_t)(s->wanted[i] != (hole ? 0 : s->prediction[i])) << i;
}

static void predict_repeat_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        const int shape = (di_sign5(STEP(-1, -1, -1, 0)) * 5 + di_sign5(STEP(-1, -1, 0, -1))) * 5 + di_sign5(STEP(0, -1, 1, -1));

        AT(size, 0, 0)   = mean(AT(size, -1, 0), AT(size, 1, -1));
        s->prediction[i] = median(d, i);
        s->shift[i]      = av_clip(((AT(size, 0, 0) >> 3) - 6) >> 2, 0, 11);
        guess_directly(s, d, i, (shape * 3 + di_sign3(STEP(1, -1, 2, -1))) * 3 + di_sign3(STEP(1, -2, 1, -1)));
    }
}

static void predict_smooth_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        const int sum = linear_step(s, d, i, DI_DIRECT_TAPS), usual = mean(AT(size, -1, 0), AT(size, 0, -1));
        const int sizes = near_sizes(d, i) + AT(size, -2, 0) + AT(size, 1, -2);
        const int expected = FFMAX(di_log((uint16_t)(sizes + 7)) - 12, 0);
        const uint16_t linear = V(-1, 0) + (sum >> 3);
        /* The two part at an edge. */
        const int edge = distance(linear, median(d, i)) > 4 * usual + 8;

        s->prediction[i] = edge ? median(d, i) : linear;
        s->shift[i]      = av_clip((expected - 6) >> 2, 0, 11);
        guess_directly(s, d, i, ((FFMIN(expected, 12 + (expected & 3)) / 2 * 5 + di_sign5(OFF(V(-1, 0)))) * 5 +
                                 di_sign5(OFF(V(0, -1)))) * 5 + (edge ? 4 : sum >> 1 & 3));
    }
}

static void finish_c(DILaneStep *s, DIDiagonal *d)
{
    for (int i = 0; i < DI_LANES; i++) {
        const int usual = mean(AT(size, -1, 0), AT(size, 0, -1));

        AT(size, 0, 0) = AT(hole, 0, 0) ? usual : FFMIN(distance(V(0, 0), s->prediction[i]), 4 * usual + 8);
    }
}

static int end_of(const DIDirectRow starts, int symbol)
{
    return symbol < DI_LANE_SYMBOLS - 1 ? 2 * starts[symbol + 1] : 65536;
}

static void read_direct_c(DIBeat *b, DILaneStep *s, const DIDirectRow *rows)
{
    for (int i = 0; i < DI_LANES; i++) {
        const int16_t *starts = rows[s->rows[0][i]];
        int symbol = 0;

        while (end_of(starts, symbol) <= b->low[i])
            symbol++;
        s->symbols[i] = symbol;
        b->start[i]   = 2 * starts[symbol];
        b->width[i]   = end_of(starts, symbol) - b->start[i];
    }
}

static void write_direct_c(DIShares *shares, const DILaneStep *s, const DIDirectRow *rows)
{
    for (int i = 0; i < DI_LANES; i++) {
        shares->bounds[i][0] = 2 * rows[s->rows[0][i]][s->symbols[i]];
        shares->bounds[i][1] = end_of(rows[s->rows[0][i]], s->symbols[i]);
    }
}

static void learn_direct_c(const DILaneStep *s, DIDirectRow *rows, uint32_t lanes)
{
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes);
        int16_t *starts = rows[s->rows[0][i]];

        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            starts[k] -= (starts[k] - k - (k > s->symbols[i] ? 32768 - DI_LANE_SYMBOLS : 0)) >> DI_DIRECT_RATE;
    }
}

av_cold void ff_di_lockstep_direct_init(DILockstepDSP *dsp)
{
    dsp->predict[0]   = predict_repeat_c;
    dsp->predict[1]   = predict_smooth_c;
    dsp->finish       = finish_c;
    dsp->read_direct  = read_direct_c;
    dsp->write_direct = write_direct_c;
    dsp->learn_direct = learn_direct_c;
}
