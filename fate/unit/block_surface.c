/*
 * Plane fits and perspective surfaces against geometry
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

#include "libavcodec/depthintra/block/surface.h"
#include "libavcodec/mathops.h"

#include "draw.h"

static DISlice slice = { .step = 1 << DI_STEP_BITS };

static void start(void)
{
    ff_di_block_dsp_init(&slice.dsp);
}

TestSuite(block_surface, .init = start);

/* The format's quantizers are defined by the exact root. */
Test(block_surface, ffmpegs_square_root_is_exact_where_it_is_used)
{
    int wrong = 0;

    for (uint64_t square = 256; square <= UINT64_C(1) << 31; square += 256) {
        const uint64_t root = ff_sqrt(square);
        wrong += root * root > square || (root + 1) * (root + 1) <= square;
    }
    cr_assert_eq(wrong, 0);
}

Test(block_surface, a_plane_is_found_from_any_part_of_it)
{
    uint32_t state = 1;

    for (int round = 0; round < 200; round++) {
        const int size = 16 << round % 3, a = draw(&state, -200, 200), b = draw(&state, -200, 200);
        DIMoments m = { 0 };
        DISpread spread;
        DISurface p;

        /* In a triangle, x and y are correlated. */
        for (int y = 0; y < size; y++)
            for (int x = 0; x < (round & 1 ? y : size); x++)
                if (draw(&state, 0, 3))
                    di_moments_add(&m, x, y, 30000 + a * x + b * y);
        ff_di_spread(&spread, &m);
        ff_di_fit_surface(&p, &spread, 1);
        cr_assert_float_eq(ldexp(p.slope[0], -DI_PLANE_BITS), a, 10.0 / size, "round %d", round);
        cr_assert_float_eq(ldexp(p.slope[1], -DI_PLANE_BITS), b, 10.0 / size, "round %d", round);
        cr_assert_float_eq(ldexp(p.value, -DI_PLANE_BITS), 30000, 6, "round %d", round);
    }
}

/**
 * The distance at which a pixel's ray meets the plane a X + b Y + Z = d, for a focal length
 * of 525: equation 10 of "Intra Prediction of Depth Picture with Plane Modeling".
 */
static double distance(double a, double b, double d, int x, int y)
{
    return d / (a * (x - 20) / 525 + b * (y + 35) / 525 + 1);
}

/** @return the largest error of a fitted surface */
static double fit_wall(double a, double b, double d, int size, int perspective)
{
    DISurface p = { .pivot = perspective ? lrint(distance(a, b, d, size / 2, size / 2)) : 0 };
    uint16_t drawn[DI_AREA + DI_SLACK];
    DIMoments m = { 0 };
    DISpread spread;
    double worst = 0;

    for (int i = 0; i < size * size; i++) {
        const int64_t u = di_warp(lrint(distance(a, b, d, i % size, i / size) * DI_PLANE_ONE), p.pivot);
        di_moments_add(&m, i % size, i / size, (u + DI_PLANE_ONE / 2) >> DI_PLANE_BITS);
    }
    ff_di_spread(&spread, &m);
    ff_di_fit_surface(&p, &spread, 1);
    ff_di_draw_surface(drawn, &slice, &p, NULL, size, size);
    for (int i = 0; i < size * size; i++)
        worst = fmax(worst, fabs(drawn[i] - distance(a, b, d, i % size, i / size)));
    return worst;
}

Test(block_surface, a_slanted_wall_needs_the_reciprocal)
{
    static const double walls[][3] = { { 2, 0, 2000 }, { -1.5, 1, 5000 }, { 0.5, -2, 3000 }, { 1, 1, 20000 } };

    for (int i = 0; i < FF_ARRAY_ELEMS(walls); i++) {
        const double *w = walls[i];

        for (int size = 16; size <= DI_CTU; size *= 2)
            cr_assert_lt(fit_wall(w[0], w[1], w[2], size, 1), 1.5, "wall %d, size %d: off by %g", i, size,
                         fit_wall(w[0], w[1], w[2], size, 1));
        cr_assert_gt(fit_wall(w[0], w[1], w[2], DI_CTU, 0), 15, "wall %d", i);
    }
}

Test(block_surface, warping_is_undone)
{
    for (int pivot = 1; pivot <= UINT16_MAX; pivot += pivot / 3 + 1)
        for (int sample = pivot / 4 + 1; sample <= FFMIN(4 * pivot, UINT16_MAX); sample += sample / 7 + 1)
            cr_assert_eq(di_unwarp(di_warp(sample * DI_PLANE_ONE, pivot), pivot), sample, "pivot %d", pivot);
}

Test(block_surface, a_region_has_its_centre_of_mass)
{
    uint32_t state = 2;

    for (int round = 0; round < 100; round++) {
        double x = 0, y = 0, count = 0;
        uint64_t rows[DI_CTU];
        DIExtent e;

        for (int i = 0; i < DI_CTU; i++) {
            const uint64_t high = (uint64_t)draw_bits(&state) << 32;

            rows[i] = i && round & 1 && draw(&state, 0, 1) ? rows[i - 1] : round ? high | draw_bits(&state) : UINT64_MAX;
            for (int k = 0; k < DI_CTU; k++) {
                const int set = rows[i] >> k & 1;

                count += set;
                x     += set * k;
                y     += set * i;
            }
        }
        ff_di_region_extent(&e, &slice, rows, DI_CTU);
        cr_assert_eq(e.count, count);
        cr_assert_float_eq(e.x, DI_PLANE_ONE * x / count, 1);
        cr_assert_float_eq(e.y, DI_PLANE_ONE * y / count, 1);
    }
}
