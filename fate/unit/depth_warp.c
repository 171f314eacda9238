/*
 * View synthesis on rows worked out on paper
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

#include "libavfilter/depth_warp.h"

#define WIDTH 12
#define P     WARP_PIXEL
#define FULL  (1 << 16)

static const int32_t post[WIDTH] = { 0, 0, 0, 0, 0, 3 * P, 3 * P, 3 * P, 0, 0, 0, 0 };

static void expect_sources(const int32_t *disparity, int travel, const double *want)
{
    WarpSample samples[WIDTH];
    WarpChoice choices[WIDTH];
    const WarpView view = { samples, travel };

    ff_depth_warp_project(&view, disparity, WIDTH);
    ff_depth_warp_choose(choices, &view, 1, WIDTH);
    for (int x = 0; x < WIDTH; x++) {
        cr_assert_eq(choices[x].source[0], want[x] * P, "pixel %d: %d", x, choices[x].source[0]);
        cr_assert_eq(choices[x].weight, 0);
    }
}

Test(depth_warp, the_foreground_hides_and_the_background_fills)
{
    expect_sources(post,  FULL, (const double[]) { 0, 1, 5, 6, 7, 8, 8, 8, 8, 9, 10, 11 });
    expect_sources(post, -FULL, (const double[]) { 0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 11 });
}

Test(depth_warp, a_slope_is_stretched_without_cracks)
{
    int32_t slope[WIDTH];
    double want[WIDTH];

    for (int x = 0; x < WIDTH; x++) {
        slope[x] = x * P;
        want[x]  = x / 2.0;
    }
    expect_sources(slope, -FULL, want);
}

Test(depth_warp, a_row_that_leaves_the_picture_stays)
{
    int32_t far_off[WIDTH];
    double want[WIDTH];

    for (int x = 0; x < WIDTH; x++) {
        far_off[x] = x & 1 ? WARP_LIMIT : -WARP_LIMIT;
        want[x]    = x;
    }
    expect_sources(far_off, FULL, want);
}

Test(depth_warp, the_second_view_fills_what_the_first_cannot_see)
{
    /* The post moves by 4 pixels between the cameras; the new one is a quarter of the way. */
    const int32_t left[WIDTH]  = { [6] = 4 * P, [7] = 4 * P }, right[WIDTH] = { [2] = 4 * P, [3] = 4 * P };
    const int weights[WIDTH]   = { 64, 64, 0, 0, 64, 64, 64, 256, 64, 64, 64, 64 };
    WarpSample samples[2][WIDTH];
    const WarpView views[2] = { { samples[0], FULL / 4 }, { samples[1], -FULL * 3 / 4 } };
    WarpChoice choices[WIDTH];

    ff_depth_warp_project(&views[0], left,  WIDTH);
    ff_depth_warp_project(&views[1], right, WIDTH);
    ff_depth_warp_choose(choices, views, 2, WIDTH);
    for (int x = 0; x < WIDTH; x++)
        cr_assert_eq(choices[x].weight, weights[x], "pixel %d: %d", x, choices[x].weight);
    cr_assert(choices[5].source[0] == 6 * P && choices[5].source[1] == 2 * P);
    cr_assert_eq(choices[7].source[1], 7 * P);
}

Test(depth_warp, holes_take_the_background_and_outlines_grow)
{
    const int32_t filled[] = { P, P, P, 9 * P, 2 * P, 2 * P, 2 * P, 3 * P, 3 * P };
    const int32_t grown[]  = { P, P, 9 * P, 9 * P, 9 * P, 2 * P, 2 * P, 3 * P, 3 * P };
    int32_t row[] = { WARP_NONE, P, WARP_NONE, 9 * P, WARP_NONE, WARP_NONE, 2 * P, 3 * P, WARP_NONE };
    int32_t empty[] = { WARP_NONE, WARP_NONE };

    ff_depth_warp_prepare(row, 9, 0);
    cr_assert_arr_eq(row, filled, sizeof(row));
    ff_depth_warp_prepare(row, 9, 1);
    cr_assert_arr_eq(row, grown, sizeof(row));
    ff_depth_warp_prepare(empty, 2, 1);
    cr_assert(!empty[0] && !empty[1]);
}

Test(depth_warp, interpolation_is_exact_on_a_parabola)
{
    const uint16_t row[] = { 0, 1600, 6400, 14400, 25600, 40000, 57600 };    // (40 * x)^2

    for (int quarter = 4; quarter <= 20; quarter++)
        cr_assert_eq(ff_depth_warp_interpolate(row, 7, quarter * P / 4), 100 * quarter * quarter);
    cr_assert_eq(ff_depth_warp_interpolate(row, 7, -P), 0);
    cr_assert_eq(ff_depth_warp_interpolate(row, 7, 7 * P), 57600);
}
