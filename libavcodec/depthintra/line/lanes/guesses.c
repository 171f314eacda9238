/*
 * depthintra lanes method: predictions and contexts with the tool guesses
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

#define V(dx, dy) AT(value, dx, dy)
#define TRAIL(k, dx, dy) s->trails[(s->turn + (dx) + DI_LANE_LAG * (dy)) & 3].of[k][1 + i + (dy)]
#define GIVEN(field, dx, dy) g[(dx) + DI_LANE_LAG * (dy)].field[1 + i + (dy)]

enum { RUN, ERROR };    ///< the trails of a slice that is not smooth

/** No hole is near; some are; one is guessed. */
static int hole_class(const DILaneStep *s, int i)
{
    return !!s->rows[2][i] + ((s->rows[2][i] & 3) == 3);
}

static void predict_repeat_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        AT(size, 0, 0)   = mean(AT(size, -1, 0), AT(size, 1, -1));
        s->prediction[i] = median(d, i);
        s->shift[i]      = av_clip(((AT(size, 0, 0) >> 3) - 6) >> 2, 0, 11);
        guess(s, d, i, DI_ROW_HOLES);
    }
}

static void describe_repeat_c(DILaneStep *s, DIDiagonal *d)
{
    for (int i = 0; i < DI_LANES; i++) {
        const int down = STEP(-1, -1, -1, 0), across = STEP(-1, -1, 0, -1);
        const int longer = (int16_t)(TRAIL(RUN, -1, 0) - TRAIL(RUN, -1, -1));

        s->rows[0][i] = DI_ROW_FIRST + ((di_sign7(down) * 7 + di_sign7(across)) * 3 + di_sign3(longer)) * 4 +
                        (s->rows[2][i] & 3);
        s->rows[1][i] = DI_ROW_SECOND + di_sign3(down) * 243 + di_sign3(across) * 81 + di_sign3(STEP(1, -2, 1, -1)) * 27 +
                        di_sign3((int16_t)TRAIL(ERROR, -1, 0)) * 9 + di_sign3(STEP(1, -1, 2, -1)) * 3 +
                        di_sign3(STEP(0, -1, 1, -1));
        s->rows[3][i] = DI_ROW_THIRD + (di_sign5(OFF(2 * V(-1, 0) - V(-2, 0))) * 5 + di_sign5(OFF(V(-1, 0)))) * 27 +
                        di_sign3(STEP(-3, 0, -2, 0)) * 9 + di_sign3(STEP(-1, -2, -1, -1)) * 3 + di_sign3(OFF(V(2, -1)));
        s->rows[4][i] = DI_ROW_FOURTH + (av_log2(FFMIN(AT(trend, 0, -1), 7) + 1) * 7 + di_sign7(OFF(V(1, -1)))) * 25 +
                        di_sign5(OFF(V(-1, 0) + V(1, -1) - V(0, -1))) * 5 + di_sign5(OFF(2 * V(0, -1) - V(0, -2)));
    }
}

static void finish_repeat_c(DILaneStep *s, DIDiagonal *d)
{
    for (int i = 0; i < DI_LANES; i++) {
        TRAIL(RUN, 0, 0)   = V(0, 0) == V(-1, 0) ? TRAIL(RUN, -1, 0) + 1 : 0;
        TRAIL(ERROR, 0, 0) = (V(0, 0) - s->prediction[i]) & ~AT(hole, 0, 0);
        AT(trend, 0, 0)    = V(0, 0) == V(0, -1) ? AT(trend, 0, -1) + 1 : 0;
    }
}

static uint16_t predictor(const DILaneStep *s, const DIDiagonal *d, int i, int k)
{
    return !k ? s->linear[i] : k == 1 ? s->median[i] : k == 2 ? V(-1, 0) + V(0, -1) - V(-1, -1) : 2 * V(-1, 0) - V(-2, 0);
}

static void predict_smooth_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        const int sum = linear_step(s, d, i, DI_LANE_TAPS);
        int best = 0;

        for (int k = 0; k < DI_LANE_TRAILS; k++) {
            TRAIL(k, 0, 0) = mean(TRAIL(k, -1, 0), mean(TRAIL(k, 0, -1), TRAIL(k, 1, -1)));
            if (TRAIL(k, 0, 0) >> 2 < TRAIL(best, 0, 0) >> 2)
                best = k;
        }
        s->linear[i]     = V(-1, 0) + (sum >> 3);
        s->median[i]     = median(d, i);
        s->fraction[i]   = best ? 8 : sum & 7;
        s->prediction[i] = predictor(s, d, i, best);
        s->expected[i]   = expected_log(d, i);
        s->shift[i]      = av_clip((s->expected[i] - 6) >> 2, 0, 11);
        guess(s, d, i, DI_ROW_HOLES);
    }
}

static void describe_smooth_c(DILaneStep *s, DIDiagonal *d)
{
    for (int i = 0; i < DI_LANES; i++) {
        const int w = V(-1, 0), n = V(0, -1), ne = V(1, -1), expected = s->expected[i];

        s->rows[0][i] = DI_ROW_FIRST + ((hole_class(s, i) * 5 + di_sign5(OFF(ne + n - V(1, -2)))) * 7 + di_sign7(OFF(n))) * 5 +
                        di_sign5(OFF(w + V(0, -2) - V(-1, -2)));
        s->rows[1][i] = DI_ROW_SECOND + ((hole_class(s, i) * 9 + s->fraction[i]) * 5 + di_sign5(OFF(2 * w - V(-2, 0)))) * 5 +
                        di_sign5(OFF(n + V(-2, 0) - V(-2, -1)));
        s->rows[3][i] = DI_ROW_THIRD + (FFMIN(expected, 12 + (expected & 3)) * 5 + di_sign5(OFF(w + n - V(-1, -1)))) * 7 +
                        di_sign7(OFF(s->linear[i]));
        s->rows[4][i] = DI_ROW_FOURTH + ((di_sign7(OFF(w)) * 5 + di_sign5(OFF(2 * n - V(0, -2)))) * 5 +
                                           di_sign5(OFF(w + ne - n))) * 3 + di_sign3(STEP(1, -1, 2, -1));
    }
}

static void finish_smooth_c(DILaneStep *s, DIDiagonal *d)
{
    for (int i = 0; i < DI_LANES; i++) {
        /* A step over an edge says little about the errors after it. */
        const int usual = mean(AT(size, -1, 0), AT(size, 0, -1)), most = 4 * usual + 8;

        AT(size, 0, 0) = AT(hole, 0, 0) ? usual : FFMIN(distance(V(0, 0), s->prediction[i]), most);
        for (int k = 0; k < DI_LANE_TRAILS && !AT(hole, 0, 0); k++)
            TRAIL(k, 0, 0) += FFMIN(distance(V(0, 0), predictor(s, d, i, k)), most) - (TRAIL(k, 0, 0) >> 2);
    }
}

static int fine(int difference)
{
    return av_clip_intp2((int16_t)difference, 11) * (1 << DI_DRIFT_BITS);
}

static uint32_t aid_c(DILaneStep *s, const DIDiagonal *d, const DILaneGiven *g)
{
    uint32_t agree = 0;

    for (int i = 0; i < DI_LANES; i++) {
        const int here = GIVEN(forecast, 0, 0), holes = hole_class(s, i);
        int usual = av_clip_int16(fine(here - s->prediction[i]) + GIVEN(drift, 0, 0)), moved = 0;

        /* The forecast and the background, moved as they were at W and at N. */
        for (int dy = 0, dx = -1; dx <= 0; dx++, dy--) {
            const int known = GIVEN(forecast, dx, dy) && !AT(hole, dx, dy), change = V(dx, dy) - GIVEN(forecast, dx, dy);

            usual = av_clip_int16(usual + (known ? av_clip_int16(fine(change) - GIVEN(drift, dx, dy)) >> 1 : 0));
            moved = 5 * moved + (here ? di_sign5(OFF(here + known * change)) : 2);
        }
        s->rows[5][i] = DI_ROW_USUAL + (holes * 14 + (here ? di_clamp(scaled(s, i, usual, 2), -6, 6) + 6 : 13)) * 5 +
                        di_sign5(OFF(V(1, -1)));
        s->rows[6][i] = DI_ROW_MOVED + (holes * 6 + (here ? di_sign5(OFF(here)) : 5)) * 25 + moved;
        s->rows[7][i] = DI_ROW_STEPS + di_sign3((int16_t)(here - GIVEN(forecast, -1, 0))) * 243 +
                        di_sign3((int16_t)(here - GIVEN(forecast, 0, -1))) * 81 +
                        di_sign3((int16_t)(here - GIVEN(forecast, 1, 0))) * 27 +
                        di_sign3((int16_t)(here - GIVEN(forecast, 0, 1))) * 9 +
                        di_sign3(STEP(-1, -1, -1, 0)) * 3 + di_sign3(STEP(-1, -1, 0, -1));
        agree |= (uint32_t)(here == (V(0, 0) & ~AT(hole, 0, 0))) << i;
    }
    return agree;
}

av_cold void ff_di_lanes_guesses_init(DILanesDSP *dsp)
{
    dsp->guessing[0] = (DILaneGuessing){ predict_repeat_c, describe_repeat_c, finish_repeat_c };
    dsp->guessing[1] = (DILaneGuessing){ predict_smooth_c, describe_smooth_c, finish_smooth_c };
    dsp->aid         = aid_c;
}
