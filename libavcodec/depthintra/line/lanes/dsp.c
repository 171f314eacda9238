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

#include "dsp.h"
#include "misses.h"
#include "neighbours.h"

const DIErrorClasses ff_di_error_classes[2] = { {
    {  0,  0,  0,  0,  0,  0,  0,  0,  1,  1,  2,  2,  4,  4,  8,  8 },
    { 16, 16, 16, 16, 16, 16,  0,  0,  0,  0,  1,  1,  2,  2,  3,  3 },
    {  6,  8, 10, 10, 12, 12, 12, 12, 14, 14, 14, 14, 14, 14, 14, 14 },
}, {
    {  0,  0,  0,  0,  0,  0,  1,  1,  2,  2,  3,  3,  4,  4,  6,  6 },
    { 16, 16, 16, 16,  0,  0,  0,  0,  0,  0,  0,  0,  1,  1,  2,  2 },
    {  4,  6,  8, 10, 12, 12, 14, 14, 14, 14,  2,  2,  2,  2,  2,  2 },
} };

static void gather_c(uint16_t *diagonals, ptrdiff_t step, const uint16_t *rows, ptrdiff_t stride, int count)
{
    for (int t = 0; t < count; t++)
        for (int i = 0; i < DI_GATHERED_ROWS; i++)
            diagonals[t * step + i] = rows[i * stride + t];
}

static void scatter_c(uint16_t *rows, ptrdiff_t stride, const DIDiagonal *d, int count)
{
    for (int t = 0; t < count; t++, d++)
        for (int i = 0; i < DI_LANES; i++)
            rows[i * stride + t] = AT(value, 0, 0) & ~AT(hole, 0, 0);
}

static void load_c(DILaneCosts *costs, const int8_t *priors, int count)
{
    for (int row = 0; row < count; row++)
        for (int k = 0; k < DI_LANE_SYMBOLS; k++)
            costs[row][k] = *priors++ * (1 << DI_LANE_PRIOR_SHIFT);
}

static av_always_inline uint32_t code_flags(DILaneStep *s, const DIWeight *w, uint32_t lanes, DIArith *c, DIPass pass, int tables)
{
    uint64_t low = c->low, range = c->range;
    uint32_t misses = s->misses;

    do {
        const size_t i = (unsigned)ff_ctz(lanes);
        const uint64_t split = (range >> 16) * (s->chances[i] = di_lane_chance(w, s, i, tables));
        const uint32_t lane  = lanes & -lanes;
        const uint64_t rest  = range - split;
        const int hit = pass == DI_READ ? low >= split : !(misses & lane);

        /* These become conditional moves. A difference that wraps is the larger. */
        low     = pass == DI_READ ? FFMIN(low, low - split) : low + (split & -(uint64_t)hit);
        range   = hit ? rest : split;
        misses |= pass == DI_READ ? lane & (hit - 1) : 0;
        lanes  ^= lane;
    } while (lanes && range >= DI_ARITH_BOTTOM);
    c->low    = low;
    c->range  = range;
    s->misses = misses;
    return lanes;
}

static uint32_t read_flags_c(DILaneStep *s, const DIWeight *weights, uint32_t lanes, int tables, DIArith *c)
{
    return DI_BY_TABLES(code_flags, s, weights, lanes, c, DI_READ);
}

static uint32_t write_flags_c(DILaneStep *s, const DIWeight *weights, uint32_t lanes, int tables, DIArith *c)
{
    return DI_BY_TABLES(code_flags, s, weights, lanes, c, DI_WRITE);
}

static void model_c(DILaneStep *s, const DILaneCosts *costs, uint32_t lanes, int tables)
{
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes);
        int sums[DI_LANE_SYMBOLS], least = INT_MAX;
        unsigned total = 0, scale;

        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            sums[k] = costs[s->rows[0][i]][k];
            for (int t = 1; t < tables; t++)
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
        const int i = ff_ctz(misses);

        s->symbols[i] = symbol_of_miss(s, d, i, smooth);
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
            track_class(s, d, i);
    }
    return open;
}

/** The widest share of a symbol. */
#define MOST ((1 << DI_LANE_PRECISION) - DI_LANE_SYMBOLS + 1)

static void learn_c(const DILaneStep *s, DILaneCosts *costs, uint32_t lanes, int tables, int dither, int shift)
{
    for (; lanes; lanes &= lanes - 1) {
        const int i = ff_ctz(lanes);

        dither += 317;
        for (int k = 0; k < DI_LANE_SYMBOLS; k++) {
            const int error = ((s->starts[i][k + 1] - s->starts[i][k]) >> 1) -
                              (k == s->symbols[i] ? MOST >> 1 : 0);
            const int step  = (error + (int)av_zero_extend(dither, shift)) >> shift;

            for (int t = 0; t < tables; t++)
                costs[s->rows[t][i]][k] = av_clip_int16(costs[s->rows[t][i]][k] + step);
        }
    }
}

av_cold void ff_di_lanes_dsp_init(DILanesDSP *dsp)
{
    *dsp = (DILanesDSP){
        .gather  = gather_c,
        .scatter = scatter_c,
        .load    = load_c,
        .flags   = { read_flags_c, write_flags_c },
        .model   = model_c,
        .read    = read_c,
        .choose  = choose_c,
        .settle  = settle_c,
        .learn   = learn_c,
    };
    ff_di_lanes_contexts_init(dsp);
    ff_di_lanes_guesses_init(dsp);
#if ARCH_X86 && HAVE_X86ASM
    ff_di_lanes_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_lanes_dsp_init_aarch64(dsp);
#endif
}
