/*
 * Transforms and quantizer steps against their definitions in double precision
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

#include <math.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/block/transform.h"

#include "draw.h"

TestSuite(block_transform, .init = ff_di_transform_init);

/** The orthonormal DCT-II or DST-VII. */
static double basis(int residual, int size, int frequency, int sample)
{
    if (residual == DI_RESIDUAL_DST)
        return sqrt(4.0 / (2 * size + 1)) * sin(M_PI * (2 * frequency + 1) * (sample + 1) / (2 * size + 1));
    return sqrt((frequency ? 2.0 : 1.0) / size) * cos(M_PI * frequency * (sample + 0.5) / size);
}

Test(block_transform, matrices)
{
    for (int residual = DI_RESIDUAL_DCT; residual <= DI_RESIDUAL_DST; residual++) {
        for (int size = 4; size <= (residual == DI_RESIDUAL_DST ? DI_MAX_FREE : DI_CTU); size *= 2) {
            const int kept = FFMIN(size, DI_MAX_COEFS);

            for (int i = 0; i < kept * size; i++) {
                const int got = ff_di_matrix(residual, av_log2(size), 0)[i];

                cr_assert_float_eq(got, ldexp(basis(residual, size, i / size, i % size), DI_MATRIX_BITS), 0.8,
                                   "kind %d, size %d, entry %d", residual, size, i);
                cr_assert_eq(ff_di_matrix(residual, av_log2(size), 1)[i % size * kept + i / size], got);
            }
        }
    }
}

Test(block_transform, the_step_doubles_every_six_qp)
{
    for (int qp = 0; qp <= DI_MAX_QP; qp++) {
        for (int shift = 0; shift <= DI_MAX_SHIFT; shift++) {
            const double want = fmin(exp2((qp - 4) / 6.0 + shift), 65536);
            cr_assert_float_eq(ldexp(ff_di_step(qp, shift), -DI_STEP_BITS), want, 0.002 * want, "qp %d", qp);
        }
    }
}

static void check_inverse(DISlice *s, int residual, int width, int height, uint32_t *state)
{
    static double want[DI_AREA];
    static DIBlock b;
    const int columns = FFMIN(width, DI_MAX_COEFS), rows = FFMIN(height, DI_MAX_COEFS);
    const int most = 1 << draw(state, 0, 8);
    int16_t got[DI_AREA + DI_SLACK];
    double step, energy = 0;

    s->step = ff_di_step(draw(state, 0, 50), 0);
    step    = ldexp(s->step, -DI_STEP_BITS);
    b       = (DIBlock){ .residual = residual, .last = { columns - 1, rows - 1 } };
    memset(want, 0, sizeof(want));
    for (int k = 0; k < 5; k++) {
        const int u = draw(state, 0, columns - 1), v = draw(state, 0, rows - 1), level = draw(state, -most, most);

        b.levels[v * columns + u] += level;
        for (int i = 0; i < width * height; i++)
            want[i] += level * step * basis(residual, width, u, i % width) * basis(residual, height, v, i / width);
    }
    for (int i = 0; i < width * height; i++)
        energy += want[i] * want[i];
    ff_di_inverse_transform(got, s, &b, width, height);
    for (int i = 0; i < width * height; i++)
        if (fabs(got[i] - av_clipd(want[i], INT16_MIN, INT16_MAX)) > 0.55 + sqrt(energy) / 4096)
            cr_assert_fail("kind %d, %dx%d, step %g: %d, not %g", residual, width, height, step, got[i], want[i]);
}

Test(block_transform, the_inverse_of_every_shape)
{
    static DISlice s;
    uint32_t state = 1;

    ff_di_block_dsp_init(&s.dsp);
    for (int i = 0; i < 25 * 12; i++) {
        const int width = 4 << i % 5, height = 4 << i / 5 % 5;

        check_inverse(&s, DI_RESIDUAL_DCT, width, height, &state);
        if (width <= DI_MAX_FREE && height <= DI_MAX_FREE)
            check_inverse(&s, DI_RESIDUAL_DST, width, height, &state);
    }
}
