/*
 * depthintra line engine: what every method is given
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

#include "params.h"

const int8_t ff_di_line_taps[DI_LINE_MAX_TAPS][2] = {
    {  0, -1 }, { -1, -1 }, {  1, -1 }, { -2,  0 }, {  0, -2 }, { -2, -1 }, { -1, -2 }, {  1, -2 },
    {  2, -1 }, { -2, -2 }, {  2, -2 }, { -3,  0 }, {  0, -3 }, { -3, -1 }, { -1, -3 }, {  1, -3 },
    {  3, -1 }, { -3, -2 }, { -2, -3 }, {  2, -3 }, {  3, -2 },
};

const int8_t ff_di_line_previous_taps[DI_LINE_PREVIOUS_TAPS][2] = {
    { 0, 0 }, { 0, -1 }, { -1, -1 }, { 1, -1 }, { 1, 0 }, { 0, 1 },
};

void ff_di_line_params_code(DIArith *c, DIPass pass, DILineParams *p, int previous)
{
    const int lanes = di_line_has_lanes(p->method);
    const int most  = p->method == DI_LINE_DIRECT ? DI_DIRECT_TAPS : lanes ? DI_LANE_TAPS : DI_LINE_MAX_TAPS;
    int count;

    if (!lanes)
        p->has_holes = di_arith_uniform(c, pass, 2, p->has_holes);
    p->rate = di_arith_uniform(c, pass, DI_LINE_RATES, p->rate);
    if (p->method == DI_LINE_MIXTURE)
        return;
    p->taps = di_arith_uniform(c, pass, most + 1, p->taps);
    count   = p->taps + (p->taps && previous && !lanes ? DI_LINE_PREVIOUS_TAPS : 0);
    for (int i = 0; i < count; i++) {
        int *coef = i < p->taps ? &p->coef[i] : &p->previous_coef[i - p->taps];
        const unsigned size = di_arith_golomb(c, pass, 6, FFABS(*coef));

        *coef = FFMIN(size, DI_LINE_COEF_MAX) * (1 - 2 * (int)di_arith_uniform(c, pass, 2, *coef < 0));
    }
}
