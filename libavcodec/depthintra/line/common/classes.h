/*
 * depthintra line engine: small classes of differences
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

#ifndef AVCODEC_DEPTHINTRA_LINE_COMMON_CLASSES_H
#define AVCODEC_DEPTHINTRA_LINE_COMMON_CLASSES_H

#include <stddef.h>
#include <stdint.h>

#include "config.h"

#include "libavutil/common.h"
#include "libavutil/intfloat.h"

/** About 4 * log2(v + 1), for v below 2^30. */
static av_always_inline int di_log(uint32_t v)
{
#if ARCH_X86_64
    /* The first bits of the number as a double, which is exact. A bit scan is slow on AMD's CPUs before Zen 4. */
    return (av_double2int((int32_t)(v + 1)) >> 50) - 4 * 1023;
#else
    const int log = av_log2(v + 1);
    return 4 * log + (4 * (v + 1) >> log) - 4;
#endif
}

static av_always_inline int di_clamp(int v, int low, int high)
{
    v = FFMAX(v, low);
    return FFMIN(v, high);
}

static av_always_inline int di_sign3(int32_t d)
{
    return (d > 0) + (d >= 0);
}

static av_always_inline int di_sign5(int32_t d)
{
    return di_clamp(d, -2, 2) + 2;
}

/** Beyond -5, -5..-2, -1, 0, and so on up. */
static av_always_inline int di_sign7(int32_t d)
{
    static const uint8_t classes[13] = { 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6 };
    return classes[di_clamp(d, -6, 6) + 6];
}

/** How a forecast steps to a sample from W, N and NE, and on to E and S: 243 cases. */
static av_always_inline int di_steps_context(uint32_t here, uint32_t w, uint32_t n, uint32_t e, uint32_t s, uint32_t ne)
{
    return di_sign3(here - w) * 81 + di_sign3(here - n) * 27 + di_sign3(e - here) * 9 + di_sign3(s - here) * 3 +
           di_sign3(here - ne);
}

static av_always_inline int di_luma_step(int a, int b)
{
    const int d = FFABS(a - b);
    return (d > 3) + (d > 12);
}

/** How the colour changes from W, N and NE to here, and from NW to N: 81 cases. */
static av_always_inline int di_luma_context(const uint8_t *luma, ptrdiff_t linesize)
{
    const uint8_t *top = luma - linesize;

    return di_luma_step(luma[0], luma[-1]) * 27 + di_luma_step(luma[0], top[0]) * 9 +
           di_luma_step(luma[0], top[1]) * 3 + di_luma_step(top[0], top[-1]);
}

#endif /* AVCODEC_DEPTHINTRA_LINE_COMMON_CLASSES_H */
