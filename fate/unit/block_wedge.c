/*
 * Wedge masks against the side of a line that a sample's centre lies on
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

#include "libavcodec/depthintra/block/shape.h"

/** Walk clockwise from the bottom left corner. */
static void walk(int *x, int *y, int width, int height, int steps)
{
    *x = 0;
    *y = height;
    while (steps--) {
        if (!*x && *y)
            --*y;
        else if (!*y && *x < width)
            ++*x;
        else if (*y < height)
            ++*y;
        else
            --*x;
    }
}

static void check_wedge(int width, int height, const int *ends)
{
    uint64_t mask[DI_CTU];
    int x0, y0, x1, y1;

    walk(&x0, &y0, width, height, ends[0]);
    walk(&x1, &y1, width, height, ends[1]);
    ff_di_wedge_mask(mask, width, height, ends);
    for (int y = 0; y < height; y++) {
        uint64_t want = 0;

        /* With y downwards, a positive cross product is to the right. */
        for (int x = 0; x < width; x++)
            want |= (uint64_t)((x1 - x0) * (y + 0.5 - y0) - (y1 - y0) * (x + 0.5 - x0) > 0) << x;
        if (mask[y] != want)
            cr_assert_fail("%dx%d from %d to %d: row %d", width, height, ends[0], ends[1], y);
    }
}

Test(block_wedge, every_shape)
{
    for (int i = 0; i < 25; i++) {
        const int width = 4 << i % 5, height = 4 << i / 5, around = 2 * (width + height);
        const int stride = width * height <= 256 ? 1 : 7;

        for (int k = 0; k < around * around; k += stride)
            check_wedge(width, height, (const int[]){ k / around, k % around });
    }
}

Test(block_wedge, directions_of_lines)
{
    cr_assert_eq(ff_di_wedge_direction(8, 8, (const int[]){ 4, 20 }),  DI_HORIZONTAL);
    cr_assert_eq(ff_di_wedge_direction(8, 8, (const int[]){ 12, 28 }), DI_VERTICAL);
    cr_assert_eq(ff_di_wedge_direction(8, 8, (const int[]){ 8, 24 }),  DI_DIAGONAL);
    cr_assert_eq(ff_di_wedge_direction(8, 8, (const int[]){ 0, 16 }),  66);
}
