/*
 * depthintra block engine: corrections that keep a bound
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

#include "libavcodec/depthintra/line/mixture/mixture.h"
#include "libavcodec/depthintra/line/mixture/window.h"

#include "bound.h"

static int steps_needed(const DISlice *s, const DIPlane *levels, const DIPlane *source, int x, int y)
{
    const int error = (int)di_plane_get(source, x, y) - (int)di_plane_get(levels, x, y);
    return FFSIGN(error) * ((FFABS(error) + s->params.bound) / (2 * s->params.bound + 1));
}

/** How far the level is from the nearest of its corrected neighbours, in steps; or 0. */
static int neighbour_steps(const DISlice *s, const DIPlane *levels, const DIMask *marks, int x, int y)
{
    const int left = x && di_mask_get(marks, x - 1, y) && di_mask_get(&s->valid, x - 1, y);
    const int top  = y && di_mask_get(marks, x, y - 1) && di_mask_get(&s->valid, x, y - 1);
    int gap;

    if (!left && !top)
        return 0;
    gap = (int)di_plane_get(levels, x - left, y - !left) - (int)di_plane_get(levels, x, y);
    return ROUNDED_DIV(gap, 2 * s->params.bound + 1);
}

static void correct(const DISlice *s, const DIPlane *levels, int x, int y, int64_t steps)
{
    di_plane_set(levels, x, y, av_clip64(di_plane_get(levels, x, y) + steps * (2 * s->params.bound + 1),
                                         s->params.least_level, s->params.last_level));
}

/** The steps are a slice of the mixture method, tilted by the levels. */
static int code_mixed(DIArith *c, DIPass pass, DISlice *s, const DIPlane *levels, const DIPlane *source)
{
    const DILineParams params = { DI_LINE_MIXTURE, .rate = s->params.mixture - 1 };
    DILineAids aids = { .tilted = 1 };
    DIPlane steps;
    int ret;

    if ((ret = di_plane_alloc(&aids.previous, s->bound_stores, s->width, s->height, 1)) < 0 ||
        (ret = di_plane_alloc(&steps, s->bound_stores + 1, s->width, s->height, 1)) < 0)
        return ret;
    for (int y = 0; y < s->height; y++) {
        for (int x = 0; x < s->width; x++) {
            const int valid = di_mask_get(&s->valid, x, y);
            const uint32_t tilt = (di_plane_get(levels, x, y) << DI_FINE_BITS) / (2 * s->params.bound + 1);

            di_plane_set(&aids.previous, x, y, valid ? (DI_GROUND << DI_FINE_BITS) + tilt : 0);
            di_plane_set(&steps, x, y, valid && source ? DI_GROUND + steps_needed(s, levels, source, x, y) : 0);
        }
    }
    if ((ret = ff_di_mixture_code(c, pass, s->bound_stores + 2, params, &steps, &aids)) < 0)
        return ret;
    for (int y = 0; y < s->height; y++)
        for (int x = 0; x < s->width; x++)
            if (di_mask_get(&s->valid, x, y))
                correct(s, levels, x, y, (int64_t)di_plane_get(&steps, x, y) - DI_GROUND);
    return 0;
}

static void code_marked(DIArith *c, DIPass pass, DISlice *s, const DIPlane *levels, const DIPlane *source, const DIMask *marks)
{
    DINumberModel sizes[8] = { 0 };
    DIWeight signs[3] = { 0 };

    memset(marks->bits, 0, marks->stride * marks->height * sizeof(*marks->bits));
    for (int y = 0; y < s->height && source; y++)
        for (int x = 0; x < s->width; x++)
            marks->bits[y * marks->stride + (x >> 6)] |= (uint64_t)!!steps_needed(s, levels, source, x, y) << (x & 63);
    ff_di_mask_code(c, pass, &s->model.holes, marks, &s->valid, NULL, NULL);

    for (int y = 0; y < s->height; y++) {
        for (int word = 0; word < marks->stride; word++) {
            uint64_t left = marks->bits[y * marks->stride + word] & s->valid.bits[y * s->valid.stride + word];

            for (; left; left &= left - 1) {
                const int x = 64 * word + ff_ctzll(left);
                const int wanted = source ? steps_needed(s, levels, source, x, y) : 0;
                const int hint   = neighbour_steps(s, levels, marks, x, y);
                const int down   = DI_CODE_BIT(c, pass, 64, wanted < 0, &signs[FFDIFFSIGN(hint, 0) + 1]);
                const int64_t size = 1 + di_code_number(c, pass, sizes + FFMIN(av_log2(2 * FFABS(hint)), 7), NULL,
                                                        FFABS(wanted) - 1);

                correct(s, levels, x, y, down ? -size : size);
            }
        }
    }
}

int ff_di_bound_code(DIArith *c, DIPass pass, DISlice *s, const DIPlane *levels, const DIPlane *source, const DIMask *marks)
{
    if (s->params.mixture)
        return code_mixed(c, pass, s, levels, source);
    code_marked(c, pass, s, levels, source, marks);
    return 0;
}
