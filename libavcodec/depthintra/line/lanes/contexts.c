/*
 * depthintra lanes method: predictions and contexts without the tool guesses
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

#include "dsp.h"
#include "neighbours.h"

static void repeat_contexts_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        const int down = STEP(-1, -1, -1, 0), across = STEP(-1, -1, 0, -1);
        const int size   = mean(AT(size, -1, 0), AT(size, 1, -1));
        const int misses = mean(AT(trend, -1, 0), mean(AT(trend, 0, -1), AT(trend, 1, -1)));

        AT(size, 0, 0)   = size;
        AT(trend, 0, 0)  = misses - (misses >> 2);
        s->prediction[i] = median(d, i);
        s->shift[i]      = av_clip(((size >> 3) - 6) >> 2, 0, 11);
        s->rows[0][i] = DI_LANE_SHAPE + (di_sign7(down) * 7 + di_sign7(across)) * 7 + di_sign7(STEP(0, -1, 1, -1));
        s->rows[1][i] = DI_LANE_TREND + di_sign3(down) * 243 + di_sign3(across) * 81 +
                        di_sign3(STEP(-2, 0, -1, 0)) * 27 + di_sign3(STEP(0, -2, 0, -1)) * 9 +
                        di_sign3(STEP(1, -1, 2, -1)) * 3 + di_sign3(STEP(1, -2, 1, -1));
        s->rows[3][i] = DI_LANE_SIZE + FFMIN(size >> 4, 15) * 8 + FFMIN(misses >> 6, 7);
        guess(s, d, i, DI_LANE_HOLES);
    }
}

static void smooth_contexts_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        const int w = AT(value, -1, 0), by_median = distance(w, s->median[i]);
        const int usual = mean(AT(size, -2, 0), AT(size, -1, -1));
        const int sum = linear_step(s, d, i, DI_LANE_TAPS);
        int lead, chosen, local, expected;

        /* A step over an edge says little about the errors after it. */
        AT(size, -1, 0)  = AT(hole, -1, 0) ? usual : FFMIN(distance(w, s->prediction[i]), 4 * usual + 8);
        AT(trend, -1, 0) = (by_median + (by_median >> 1) - distance(w, s->linear[i])) & ~AT(hole, -1, 0);

        s->linear[i] = w + (sum >> 3);
        s->median[i] = median(d, i);

        lead   = (int16_t)(AT(trend, -1, 0) + AT(trend, 0, -1) + AT(trend, -1, -1) + AT(trend, 1, -1)) > -3;
        local  = di_log((uint16_t)near_sizes(d, i));
        chosen = s->prediction[i] = lead ? s->linear[i] : s->median[i];
        expected    = expected_log(d, i);
        s->shift[i] = av_clip((expected - 5) >> 2, 0, 11);

        s->rows[0][i] = DI_LANE_SHAPE + FFMIN(expected, 12 + (expected & 3)) * 9 + (lead ? sum & 7 : 8);
        s->rows[1][i] = DI_LANE_TREND + FFMIN(expected >> 1, 4) * 125 +
                        di_sign5((int16_t)(w - chosen)) * 25 + di_sign5((int16_t)(AT(value, 0, -1) - chosen)) * 5 +
                        di_sign5((int16_t)(AT(value, 1, -1) - chosen));
        s->rows[3][i] = DI_LANE_SIZE + av_clip(local - expected, 0, 15) * 8 + FFMIN(expected >> 1, 7);
        guess(s, d, i, DI_LANE_HOLES);
    }
}

av_cold void ff_di_lanes_contexts_init(DILanesDSP *dsp)
{
    dsp->contexts[0] = repeat_contexts_c;
    dsp->contexts[1] = smooth_contexts_c;
}
