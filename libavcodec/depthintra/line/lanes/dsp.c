/*
 * depthintra lanes method: kernels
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

#include "config.h"

#include <string.h>

#include "libavutil/intmath.h"
#include "libavutil/intreadwrite.h"

#include "libavcodec/depthintra/line/common/classes.h"
#include "dsp.h"

const DIErrorClasses ff_di_error_classes[2] = { {
    {  0,  0,  0,  0,  0,  0,  0,  0,  1,  1,  2,  2,  4,  4,  8,  8 },
    { 16, 16, 16, 16, 16, 16,  0,  0,  0,  0,  1,  1,  2,  2,  3,  3 },
    {  6,  8, 10, 10, 12, 12, 12, 12, 14, 14, 14, 14, 14, 14, 14, 14 },
}, {
    {  0,  0,  0,  0,  0,  0,  1,  1,  2,  2,  3,  3,  4,  4,  6,  6 },
    { 16, 16, 16, 16,  0,  0,  0,  0,  0,  0,  0,  0,  1,  1,  2,  2 },
    {  4,  6,  8, 10, 12, 12, 14, 14, 14, 14,  2,  2,  2,  2,  2,  2 },
} };

/** A neighbour of lane i. Differences between values wrap around at 16 bits. */
#define AT(field, dx, dy) d[(dx) + DI_LANE_LAG * (dy)].field[DI_LANE_ABOVE + i + (dy)]
#define STEP(x0, y0, x1, y1) (int16_t)(AT(value, x1, y1) - AT(value, x0, y0))

static int mean(int a, int b)
{
    return (a + b + 1) >> 1;
}

static int median(const DIDiagonal *d, int i)
{
    const int w = AT(value, -1, 0), n = AT(value, 0, -1);
    return av_clip(w + n - AT(value, -1, -1), FFMIN(w, n), FFMAX(w, n));
}

/** All that does not depend on the predictor. */
static void guess(DILaneStep *s, DIDiagonal *d, int i)
{
    const int holes = (AT(hole, -1, 0) & 1)   | (AT(hole, 0, -1) & 2)  | (AT(hole, -1, -1) & 4) |
                      (AT(hole, 1, -1) & 8)   | (AT(hole, -2, 0) & 16) | (AT(hole, 2, -1) & 32) |
                      (AT(hole, 0, -2) & 64)  | (AT(hole, 1, -2) & 128);
    const int steps = STEP(0, -1, -1, 0) | STEP(0, -1, -1, -1) | STEP(0, -1, 1, -1) | STEP(0, -1, -2, 0) |
                      STEP(0, -1, 2, -1) | STEP(0, -1, 0, -2);
    const int hole  = (holes & 3) == 3;

    s->fill[i] = (holes & 3) == 1 ? AT(value, 0, -1) : (holes & 11) == 3 ? AT(value, 1, -1) : AT(value, -1, 0);
    if (!steps && !holes)
        s->prediction[i] = AT(value, 0, -1);
    s->rows[2][i]   = DI_LANE_HOLES + holes;
    AT(value, 0, 0) = hole ? s->fill[i] : s->prediction[i];
    AT(hole, 0, 0)  = -hole;
    s->even[0] |= (uint32_t)(!steps && !holes) << i;
    s->even[1] |= (uint32_t)(holes == 255) << i;
    s->misses  |= (uint32_t)(s->wanted[i] != (hole ? 0 : s->prediction[i])) << i;
}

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
        guess(s, d, i);
    }
}

#define SIZE_MOST 4095

static int distance(int a, int b)
{
    return FFMIN(FFABS(a - b), SIZE_MOST);
}

static void smooth_contexts_c(DILaneStep *s, DIDiagonal *d)
{
    s->even[0] = s->even[1] = s->misses = 0;
    for (int i = 0; i < DI_LANES; i++) {
        const int w = AT(value, -1, 0), by_median = distance(w, s->median[i]);
        const int usual = mean(AT(size, -2, 0), AT(size, -1, -1));
        int sum = 0, lead, near, far, chosen, local, expected;

        /* A step over an edge says little about the errors after it. */
        AT(size, -1, 0)  = AT(hole, -1, 0) ? usual : FFMIN(distance(w, s->prediction[i]), 4 * usual + 8);
        AT(trend, -1, 0) = (by_median + (by_median >> 1) - distance(w, s->linear[i])) & ~AT(hole, -1, 0);

        for (int t = 0; t < DI_LANE_TAPS; t++)
            sum += (unsigned)(s->coef[t] * STEP(-1, 0, ff_di_line_taps[t][0], ff_di_line_taps[t][1]));
        sum          = (int)(sum + (1U << (DI_LINE_COEF_BITS - 1))) >> (DI_LINE_COEF_BITS - 3);
        s->linear[i] = w + (sum >> 3);
        s->median[i] = median(d, i);

        lead   = (int16_t)(AT(trend, -1, 0) + AT(trend, 0, -1) + AT(trend, -1, -1) + AT(trend, 1, -1)) > -3;
        near   = 2 * (AT(size, -1, 0) + AT(size, 0, -1)) + AT(size, -1, -1) + AT(size, 1, -1);
        far    = AT(size, -2, 0) + AT(size, 0, -2) + AT(size, -2, -1) + AT(size, -3, -1) +
                 AT(size, -1, -2) + AT(size, 1, -2) + AT(size, 2, -2) + AT(size, -3, 0);
        local  = di_log((uint16_t)near);
        chosen = s->prediction[i] = lead ? s->linear[i] : s->median[i];
        expected    = FFMAX(di_log((uint16_t)(near + far + 15)) - 16, 0);
        s->shift[i] = av_clip((expected - 5) >> 2, 0, 11);

        s->rows[0][i] = DI_LANE_SHAPE + FFMIN(expected, 12 + (expected & 3)) * 9 + (lead ? sum & 7 : 8);
        s->rows[1][i] = DI_LANE_TREND + FFMIN(expected >> 1, 4) * 125 +
                        di_sign5((int16_t)(w - chosen)) * 25 + di_sign5((int16_t)(AT(value, 0, -1) - chosen)) * 5 +
                        di_sign5((int16_t)(AT(value, 1, -1) - chosen));
        s->rows[3][i] = DI_LANE_SIZE + av_clip(local - expected, 0, 15) * 8 + FFMIN(expected >> 1, 7);
        guess(s, d, i);
    }
}

static void model_c(DILaneStep *s, const DILaneCosts *costs, uint32_t lanes, int aided)
{
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes);
        int sums[DI_LANE_SYMBOLS], least = INT_MAX;
        unsigned total = 0, scale;

        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            sums[k] = costs[s->rows[0][i]][k];
            for (int t = 1; t < DI_LANE_TABLES + 2 * aided; t++)
                sums[k] = av_clip_int16(sums[k] + costs[s->rows[t][i]][k]);
            least = FFMIN(least, sums[k]);
        }
        /* 2^-cost, with a straight line between whole bits. */
        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            const unsigned cost = FFMIN(sums[k] - least, 12 << DI_LANE_COST);

            sums[k] = total;
            total  += (0xFFFF - (av_zero_extend(cost, DI_LANE_COST) << 5)) >> (4 + (cost >> DI_LANE_COST));
        }
        scale = (((1 << DI_LANE_PRECISION) - DI_LANE_SYMBOLS) << 13) / total;
        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            s->starts[i][k] = (sums[k] * scale >> 13) + k;
        s->starts[i][DI_LANE_SYMBOLS] = 1 << DI_LANE_PRECISION;
    }
}

static void read_c(DILaneStep *s, DILaneReader *r, uint32_t lanes)
{
    memset(s->symbols, 0, sizeof(s->symbols));
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes);
        const unsigned slot = av_zero_extend(r->states[0], DI_LANE_PRECISION);
        const uint16_t *start = s->starts[i];
        uint64_t state;

        while (start[1] <= slot)
            start++;
        state = (r->states[0] >> DI_LANE_PRECISION) * (start[1] - start[0]) + slot - start[0];
        if (state < DI_LANE_LOW) {
            state   = state << 32 | AV_RL32(r->next);
            r->next = FFMIN(r->next + 4, r->end);
        }
        for (int k = 1; k < DI_LANE_STATES; k++)
            r->states[k - 1] = r->states[k];
        r->states[DI_LANE_STATES - 1] = state;
        s->symbols[i] = start - s->starts[i];
    }
}

static void choose_c(DILaneStep *s, const DIDiagonal *d, int smooth, uint32_t misses)
{
    memset(s->symbols, 0, sizeof(s->symbols));
    for (; misses; misses &= misses - 1) {
        const int i = ff_ctz(misses), level = s->wanted[i], error = level - s->prediction[i];
        const unsigned size = (uint16_t)(FFABS(error) - 1) >> s->shift[i];
        int symbol = size < 16 ? ff_di_error_classes[smooth].of_size[size] : DI_SYMBOL_ESCAPE;

        if (smooth ? symbol == DI_SYMBOL_ESCAPE : size || s->shift[i]) {
            const int w = !smooth && level == AT(value, -1, 0), n = !smooth && level == AT(value, 0, -1);
            symbol = w ? DI_SYMBOL_W : n ? DI_SYMBOL_N : level == AT(value, 1, -1) ? DI_SYMBOL_NE : symbol;
        }
        if (ff_di_error_classes[smooth].bits[symbol] < 16)
            symbol += error < 0;
        s->symbols[i] = level && error ? symbol : DI_SYMBOL_OTHER;
    }
}

static uint32_t settle_c(const DILaneStep *s, DIDiagonal *d, int smooth)
{
    const DIErrorClasses *classes = ff_di_error_classes + smooth;
    uint32_t open = 0;

    for (int i = 0; i < DI_LANES; i++) {
        const int symbol = s->symbols[i], size = (classes->start[symbol] << s->shift[i]) + 1;
        const int is_class = classes->bits[symbol] < 16;

        if (!symbol)
            continue;
        if (symbol == DI_SYMBOL_OTHER) {
            AT(value, 0, 0) = AT(hole, 0, 0) ? s->prediction[i] : s->fill[i];
            AT(hole, 0, 0) ^= 0xFFFF;
            continue;
        }
        AT(value, 0, 0) = is_class ? s->prediction[i] + (symbol & 1 ? -size : size) :
                          symbol == DI_SYMBOL_W ? AT(value, -1, 0) :
                          symbol == DI_SYMBOL_N ? AT(value, 0, -1) : AT(value, 1, -1);
        AT(hole, 0, 0)  = 0;
        open |= (uint32_t)(symbol == DI_SYMBOL_ESCAPE || (is_class && classes->bits[symbol] + s->shift[i])) << i;
        if (smooth)
            continue;
        AT(trend, 0, 0) += 256;
        if (is_class)
            AT(size, 0, 0) = (uint16_t)(3 * AT(size, 0, 0) + 16 * (symbol - 6 - (symbol & 1)) + 32 * s->shift[i]) >> 2;
    }
    return open;
}

/** The widest share of a symbol. */
#define MOST ((1 << DI_LANE_PRECISION) - DI_LANE_SYMBOLS + 1)

static void learn_c(const DILaneStep *s, DILaneCosts *costs, uint32_t lanes, int aided, int dither)
{
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes), shift = 7;

        dither += 317;
        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            const int error = ((s->starts[i][k + 1] - s->starts[i][k]) >> 1) -
                              (k == s->symbols[i] ? MOST >> 1 : 0);
            const int step  = (error + (int)av_zero_extend(dither, shift)) >> shift;

            for (int t = 0; t < DI_LANE_TABLES + 2 * aided; t++)
                costs[s->rows[t][i]][k] = av_clip_int16(costs[s->rows[t][i]][k] + step);
        }
    }
}

av_cold void ff_di_lanes_dsp_init(DILanesDSP *dsp)
{
    *dsp = (DILanesDSP){
        .contexts = { repeat_contexts_c, smooth_contexts_c },
        .model    = model_c,
        .read     = read_c,
        .choose   = choose_c,
        .settle   = settle_c,
        .learn    = learn_c,
    };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_lanes_dsp_init_x86(dsp);
#endif
}
