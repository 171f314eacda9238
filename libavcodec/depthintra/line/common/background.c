/*
 * depthintra line engine: what the frames so far had at each place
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

#include "config.h"

#include <string.h>

#include "libavutil/common.h"

#include "background.h"

static av_always_inline void update(const DIBackgroundRun *r, int x, uint32_t level, uint32_t left, uint32_t above,
                                    uint32_t last)
{
    const int facts[DI_OFTENS] = { !level, level == left, level == above };
    const int64_t step = (int64_t)last - level;

    r->drifts[x] = level && last && FFABS(step) <= DI_DRIFT_REACH ?
                   (av_clip_int16(r->old_drifts[x] + step * (1 << DI_DRIFT_BITS)) * r->kept + (1 << 14)) >> 15 : 0;
    for (int k = 0; k < DI_OFTENS; k++) {
        const int old = r->old_often[k * r->stride + x];

        r->often[k * r->stride + x] = old + (((255 * facts[k] - old) * r->weight + (1 << 14)) >> 15);
    }
}

static void update_c(const DIBackgroundRun *r, int count)
{
    for (int x = 0; x < count; x++)
        update(r, x, r->levels[x], r->levels[x - 1], r->above[x], r->forecast[x]);
}

DIBackgroundKernel ff_di_background_kernel(void)
{
    DIBackgroundKernel kernel = update_c;

#if ARCH_X86 && HAVE_X86ASM
    ff_di_background_init_x86(&kernel);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_background_init_aarch64(&kernel);
#endif
    return kernel;
}

void ff_di_background_update(const DIBackground *after, const DIBackground *before, const DIPlane *levels,
                             const DIPlane *forecast)
{
    const DIBackgroundKernel kernel = ff_di_background_kernel();
    const int weight = INT16_MAX / (before->frames + 1), kept = INT16_MAX - FFMAX(weight, INT16_MAX / 6);
    const int by_kernel = levels->wide || levels->width <= DI_BACKGROUND_ALIGN ? 0 : levels->width - 1;

    /* The first frame has all the weight, so any memory serves as its past. */
    if (!before->frames) {
        memset(after->data, 0, di_background_row(after, levels->height) - after->data);
        before   = after;
        forecast = levels;
    }
    for (int y = 0; y < levels->height; y++) {
        /* The kernel starts at column 1. */
        const DIBackgroundRun run = {
            di_drifts(after, y) + 1, di_often(after, 0, y) + 1, di_drifts(before, y) + 1, di_often(before, 0, y) + 1,
            (const uint16_t *)di_plane_row(levels, y) + 1, (const uint16_t *)di_plane_row(levels, y - !!y) + 1,
            (const uint16_t *)di_plane_row(forecast, y) + 1, after->stride, weight, kept,
        };

        for (int x = 0; x < levels->width - by_kernel; x++)
            update(&run, x - 1, di_plane_get(levels, x, y), di_plane_get(levels, x - !!x, y),
                   di_plane_get(levels, x, y - !!y), di_plane_get(forecast, x, y));
        if (by_kernel)
            kernel(&run, by_kernel);
    }
}
