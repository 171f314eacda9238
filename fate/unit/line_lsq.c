/*
 * Integer least squares
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include <criterion/criterion.h>

#include "libavcodec/depthintra/line/common/lsq.h"

#include "draw.h"

static DILsq lsq;

/** @param v the inputs, then the target */
static void observe(const int32_t *v)
{
    for (int i = 0; i < lsq.n; i++)
        for (int j = i; j <= lsq.n; j++)
            lsq.sum[i][j] += (int64_t)v[i] * v[j];
}

Test(line_lsq, a_line_worked_on_paper)
{
    /* Through (1, 6), (2, 5), (3, 7) and (4, 10), the best line is 3.5 + 1.4 x. */
    static const int32_t points[4][3] = { { 1, 1, 6 }, { 1, 2, 5 }, { 1, 3, 7 }, { 1, 4, 10 } };
    int coef[2];

    lsq.n = 2;
    for (int i = 0; i < 4; i++)
        observe(points[i]);
    ff_di_lsq_solve(&lsq, coef, 12, 1 << 20);
    cr_assert_float_eq(coef[0], 3.5 * 4096, 1.5);
    cr_assert_float_eq(coef[1], 1.4 * 4096, 1);
}

Test(line_lsq, hidden_weights_are_found_from_correlated_inputs)
{
    uint32_t state = 1;

    for (int i = 0; i < 2 * DI_LSQ_MAX; i++) {
        const int n = 1 + i / 2, most = i & 1 ? 1 << 20 : 300;
        int want[DI_LSQ_MAX], got[DI_LSQ_MAX];

        lsq = (DILsq){ n };
        for (int k = 0; k < n; k++)
            want[k] = draw(&state, -300, 300);
        for (int round = 0; round < 500; round++) {
            const int common = draw(&state, -most, most);
            int32_t v[DI_LSQ_MAX + 1];
            int64_t sum = 128;

            for (int k = 0; k < n; k++) {
                v[k] = common + draw(&state, -most, most) / 4;
                sum += (int64_t)v[k] * want[k];
            }
            v[n] = sum >> 8;
            observe(v);
        }
        ff_di_lsq_solve(&lsq, got, 8, 1000);
        cr_assert_arr_eq(got, want, n * sizeof(*got), "case %d", i);
    }
}

Test(line_lsq, equal_and_silent_inputs_and_the_limit)
{
    int coef[3];

    lsq = (DILsq){ 3 };
    observe((const int32_t[]){ 100, 100, 0, 150 });
    ff_di_lsq_solve(&lsq, coef, 8, 1000);
    cr_assert(coef[0] + coef[1] == 384 && !coef[2], "%d, %d, %d", coef[0], coef[1], coef[2]);

    lsq = (DILsq){ 1 };
    observe((const int32_t[]){ 1, -1000 });
    ff_di_lsq_solve(&lsq, coef, 8, 1000);
    cr_assert_eq(coef[0], -1000);
}
