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

#include "libavutil/intmath.h"

#include "misses.h"

/** @param at_once go by the chances that the flags were coded with, and not by what the lanes before have taught */
static av_always_inline void learn(DIWeight *w, const DILaneStep *s, uint32_t lanes, int at_once, int rate, int tables)
{
    const uint32_t misses = s->misses;

    for (; lanes; lanes &= lanes - 1) {
        const size_t i = (unsigned)ff_ctz(lanes);
        const int chance = at_once ? s->chances[i] : di_lane_chance(w, s, i, tables);
        const int step   = di_logit_step(((misses >> i & 1) << 16) - chance, rate);

        DI_EACH_TABLE(w[s->rows[t][i]] += step);
    }
}

void ff_di_misses_learn(DIWeight *weights, const DILaneStep *s, uint32_t lanes, int tables, const DILineAids *aids)
{
    if (aids->guesses)
        DI_BY_TABLES(learn, weights, s, lanes, 1, aids->previous.data ? 24 : 64);
    else
        DI_BY_TABLES(learn, weights, s, lanes, 0, 64);
}
