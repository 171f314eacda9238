/*
 * Planar, DC and angular prediction against their formulas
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

#include "libavcodec/depthintra/block/intra.h"

#include "draw.h"

static DISlice  slice = { .edge = 10 };
static DISite   site;
static uint16_t block[DI_AREA + DI_SLACK];

static void start(void)
{
    ff_di_block_dsp_init(&slice.dsp);
    slice.samples = block;
}

TestSuite(block_intra, .init = start);

static void set_shape(int width, int height)
{
    site = (DISite){ .rect = { 0, 0, width, height }, .log_size = { av_log2(width), av_log2(height) }, .has_lines = 1 };
}

/** intraPredAngle of H.265 table 8-5, for its modes 2 to 34. */
static const int hevc_angles[33] = {
    32, 26, 21, 17, 13, 9, 5, 2, 0, -2, -5, -9, -13, -17, -21, -26, -32,
    -26, -21, -17, -13, -9, -5, -2, 0, 2, 5, 9, 13, 17, 21, 26, 32,
};

Test(block_intra, a_ramp_along_an_hevc_direction_is_continued)
{
    enum { GAIN = 64 };

    for (int i = 0; i < 33 * 25; i++) {
        const int mode = 2 + i / 25, angle = hevc_angles[i / 25], width = 4 << i % 5, height = 4 << i / 5 % 5;
        const int dx = mode < 18 ? angle * GAIN / 32 : GAIN, dy = mode < 18 ? GAIN : angle * GAIN / 32;
        /* Samples that are projected from the other side are rounded to whole places. */
        const int tolerance = angle < 0 && angle > -32 ? GAIN : 0;

        set_shape(width, height);
        for (int k = 0; k < FF_ARRAY_ELEMS(site.lines[0]); k++) {
            site.lines[0][k] = 32768 + dx * (k - 1) - dy;
            site.lines[1][k] = 32768 + dy * (k - 1) - dx;
        }
        ff_di_predict_direction(block, &slice, &site, 2 * mode - 2);
        for (int k = 0; k < width * height; k++)
            if (abs(block[k] - (32768 + dx * (k % width) + dy * (k / width))) > tolerance)
                cr_assert_fail("mode %d, %dx%d: sample %d", mode, width, height, k);
        if (mode > 2)
            cr_assert_eq(ff_di_direction_along(dy, -dx), 2 * mode - 2, "mode %d", mode);
    }
}

Test(block_intra, planar_and_dc)
{
    uint32_t state = 1;

    for (int i = 0; i < 3 * 25; i++) {
        const int w = 4 << i % 5, h = 4 << i / 5 % 5;
        const uint16_t *top = site.lines[0] + 1, *left = site.lines[1] + 1;
        double sum = 0;

        set_shape(w, h);
        for (int k = 0; k <= 2 * (w + h); k++)
            site.lines[k & 1][k / 2] = i < 25 ? UINT16_MAX : draw(&state, 0, UINT16_MAX);
        ff_di_predict_direction(block, &slice, &site, DI_PLANAR);
        for (int k = 0; k < w * h; k++) {
            const int x = k % w, y = k / w;
            const double across = left[y] + (top[w] - left[y]) * (x + 1.0) / w;
            const double down   = top[x] + (left[h] - top[x]) * (y + 1.0) / h;

            if (fabs(block[k] - (across + down) / 2) > 0.5)
                cr_assert_fail("%dx%d: sample %d", w, h, k);
            sum += (y ? 0 : top[x]) + (x ? 0 : left[y]);
        }
        ff_di_predict_direction(block, &slice, &site, DI_DC);
        cr_assert_float_eq(block[0], sum / (w + h), 0.5);
        cr_assert_arr_eq(block, block + 1, (w * h - 1) * sizeof(*block));
    }
}

Test(block_intra, no_direction_puts_a_sample_between_two_surfaces)
{
    set_shape(16, 8);
    for (int k = 0; k < 2 * FF_ARRAY_ELEMS(site.lines[0]); k++)
        site.lines[k & 1][k / 2] = k / 10 % 2 ? 500 : 3000;
    for (int edges = 0; edges < 2; edges++) {
        int between = 0;

        slice.tools = edges * DI_TOOL_EDGES;
        for (int direction = 2; direction < DI_DIRECTION_COUNT; direction++) {
            ff_di_predict_direction(block, &slice, &site, direction);
            for (int k = 0; k < 16 * 8; k++)
                between += block[k] != 500 && block[k] != 3000;
        }
        cr_assert_eq(!between, edges);
    }
}
