/*
 * The grid of floats keeps its bound and their order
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

#include <float.h>
#include <math.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/samples/grid.h"
#include "libavutil/intfloat.h"
#include "libavutil/macros.h"

#include "draw.h"

static void check_exponent(const DIGrid *g, float bound, uint32_t exponent, uint32_t *state)
{
    const uint32_t bin = g->bin[exponent];
    const uint32_t mantissas[] = { 0, 1, bin - 1, bin, bin + 1, 0x7FFFFE, 0x7FFFFF, draw_bits(state) };

    for (int i = 0; i < 2 * FF_ARRAY_ELEMS(mantissas); i++) {
        const uint32_t bits = (uint32_t)i << 31 | exponent << 23 | (mantissas[i / 2] & 0x7FFFFF);
        const uint32_t code = di_grid_code(g, bits), back = ff_di_grid_value(g, code);
        const float before = av_int2float(bits), next = nextafterf(before, FLT_MAX);

        if (!code || !(fabs((double)av_int2float(back) - before) <= bound) || (!bound && back != bits))
            cr_assert_fail("%a became %a under a bound of %a", before, av_int2float(back), bound);
        if (di_grid_code(g, av_float2int(next)) < code)
            cr_assert_fail("the order is lost after %a under a bound of %a", before, bound);
    }
}

Test(samples_grid, no_float_moves_further_than_the_bound)
{
    static const float bounds[] = { 0, 4 * FLT_MIN, 1e-6f, 0.001f, 0.5f, 1, 0.99999994f, 1.0000001f, 1e30f, FLT_MAX };
    uint32_t state = 1;

    for (int i = 0; i < 200; i++) {
        const float bound = i < FF_ARRAY_ELEMS(bounds) ? bounds[i] : av_int2float(draw(&state, 3 << 23, 0x7F7FFFFF));
        DIGrid g;

        ff_di_grid_init(&g, ff_di_grid_shape((DIBound){ bound }));
        for (int exponent = 0; exponent < 255; exponent++)
            check_exponent(&g, bound, exponent, &state);
    }
}

Test(samples_grid, bins_are_twice_the_bound_wide)
{
    DIGrid g;

    ff_di_grid_init(&g, ff_di_grid_shape((DIBound){ 0.001f }));
    cr_assert_float_eq(di_grid_code(&g, av_float2int(8)) - di_grid_code(&g, av_float2int(1)), 7 / 0.002, 10);
}

Test(samples_grid, no_float_moves_further_than_its_share)
{
    uint32_t state = 2;

    for (int i = 0; i < 60; i++) {
        const DIBound bound = { i % 3 ? 0 : 0.004f, pow(1e-7, draw_fraction(&state)) };
        DIGrid g;

        ff_di_grid_init(&g, ff_di_grid_shape(bound));
        for (int k = 0; k < 20000; k++) {
            /* Each second one is at an end of a power of two. */
            const uint32_t bits = (k & 1 ? draw_bits(&state) : (draw_bits(&state) << 23) + draw(&state, -2, 1));
            const double before = av_int2float(bits);
            double after;

            if (!isfinite(before))
                continue;
            after = av_int2float(ff_di_grid_value(&g, di_grid_code(&g, bits)));
            if (!(fabs(after - before) <= FFMAX(bound.error, bound.share * fabs(before))))
                cr_assert_fail("%a became %a under a share of %a", before, after, bound.share);
        }
    }
}

Test(samples_grid, a_share_takes_the_fewest_bins_that_can_keep_it)
{
    DIGrid g;

    /* A bin spans a ratio of 1.01 / 0.99 at most, and ln 2 / ln(1.01 / 0.99) is 34.66. */
    ff_di_grid_init(&g, ff_di_grid_shape((DIBound){ 0, 0.01f }));
    cr_assert_eq(di_grid_code(&g, av_float2int(8)) - di_grid_code(&g, av_float2int(1)), 3 * 35);
}

Test(samples_grid, any_code_is_finite)
{
    static const uint32_t codes[] = { 0, 1, 0x7FFFFFFF, 0x80000000, 0xFF800000, 0xFFFFFFFF };

    for (int precision = 0; precision <= DI_GRID_EXACT; precision++) {
        for (int i = 0; i < 2 * FF_ARRAY_ELEMS(codes); i++) {
            DIGrid g;

            ff_di_grid_init(&g, (DIGridShape){ i & 1 ? av_float2int(0.01f) : 0, precision, precision % 3 * 35 });
            cr_assert(isfinite(av_int2float(ff_di_grid_value(&g, codes[i / 2]))));
        }
    }
}
