/*
 * depthintra block engine kernels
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

#include "libavutil/attributes.h"
#include "libavutil/common.h"

#include "dsp.h"

const int8_t ff_di_wiener_taps[DI_WIENER_TAPS][2] = {
    { 1, 0 }, { 0, 1 }, { 1, 1 }, { -1, 1 }, { 2, 0 }, { 0, 2 },
    { 2, 1 }, { -2, 1 }, { 1, 2 }, { -1, 2 }, { 3, 0 }, { 0, 3 },
};

const int8_t ff_di_polish_taps[DI_POLISH_TAPS][2] = {
    { 1, 0 }, { 0, 1 }, { 1, 1 }, { -1, 1 }, { 2, 0 }, { 0, 2 },
    { 2, 2 }, { -2, 2 }, { 4, 0 }, { 0, 4 }, { 7, 0 }, { 0, 7 },
};

static void angular_c(uint16_t *dst, const uint16_t *ref, int width, int height, int angle, int edge)
{
    for (int y = 0; y < height; y++, dst += width) {
        const uint16_t *r = ref + ((y + 1) * angle >> 5);
        const int fraction = (y + 1) * angle & 31;

        for (int x = 0; x < width; x++) {
            const int step = r[x + 1] - r[x];
            dst[x] = FFABS(step) > edge ? r[x + (fraction >> 4)] : r[x] + ((step * fraction + 16) >> 5);
        }
    }
}

static void planar_c(uint16_t *dst, const uint16_t *top, const uint16_t *left, int width, int height)
{
    const int shift = av_log2(width * height) + 1;

    for (int y = 0; y < height; y++, dst += width)
        for (int x = 0; x < width; x++)
            dst[x] = (((height - 1 - y) * top[x]  + (y + 1) * left[height]) * width +
                      ((width  - 1 - x) * left[y] + (x + 1) * top[width])   * height +
                      width * height) >> shift;
}

static void plane_c(uint16_t *dst, const uint64_t *mask, int width, int height, const int32_t *plane)
{
    for (int y = 0; y < height; y++, dst += width)
        for (int x = 0; x < width; x++)
            if (mask[y] >> x & 1)
                dst[x] = av_clip_uint16((plane[0] + x * plane[1] + y * plane[2]) >> DI_PLANE_BITS);
}

static void multiply_c(int16_t *dst, const int16_t *a, const int16_t *b, const int *shape)
{
    const int rows = shape[0], depth = shape[1], columns = shape[2], shift = shape[3];

    for (int y = 0; y < rows; y++, a += shape[4]) {
        for (int x = 0; x < columns; x++) {
            uint32_t sum = 1U << (shift - 1);

            for (int i = 0; i < depth; i++)
                sum += a[i] * b[i * columns + x];
            *dst++ = av_clip_int16((int32_t)sum >> shift);
        }
    }
}

static void add_c(uint16_t *dst, const uint16_t *src, const int16_t *residual, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = av_clip_uint16(src[i] + residual[i]);
}

static void transpose_c(uint16_t *dst, const uint16_t *src, int src_width, int src_height)
{
    for (int x = 0; x < src_width; x++)
        for (int y = 0; y < src_height; y++)
            *dst++ = src[y * src_width + x];
}

static void wiener_c(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width,
                     const int16_t *filter)
{
    const int limit = filter[DI_WIENER_TAPS];

    for (int x = 0; x < width; x++) {
        int sum = 1 << (DI_WIENER_BITS - 1);

        for (int i = 0; i < DI_WIENER_TAPS; i++) {
            const ptrdiff_t at = ff_di_wiener_taps[i][1] * stride + ff_di_wiener_taps[i][0];

            sum += filter[i] * (av_clip(src[x + at] - src[x], -limit, limit) +
                                av_clip(src[x - at] - src[x], -limit, limit));
        }
        dst[x] = av_clip_uint16(src[x] + av_clip_int16(sum >> DI_WIENER_BITS));
    }
}

static void polish_c(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, int width, const DIPolishKernel *k)
{
    for (int x = 0; x < width; x++) {
        int inputs[DI_POLISH_TAPS][2];
        int16_t sum = 0;

        for (int i = 0; i < 2 * DI_POLISH_TAPS; i++) {
            const ptrdiff_t at = ff_di_polish_taps[i / 2][1] * stride + ff_di_polish_taps[i / 2][0];
            inputs[i / 2][i & 1] = (av_clip(src[i & 1 ? x - at : x + at] - src[x], -k->most[0], k->most[0]) * k->gain[0] + 128) >> 8;
        }
        for (const struct DIPolishUnit *u = k->units; u < k->units + DI_POLISH_UNITS; u++) {
            int unit = 0;

            for (int i = 0; i < DI_POLISH_TAPS; i++)
                unit += u->weights[i][0][0] * inputs[i][0] + u->weights[i][0][1] * inputs[i][1];
            sum += (av_clip((int16_t)unit, u->limits[0][0], u->limits[1][0]) * u->share[0] + (1 << 14)) >> 15;
        }
        dst[x] = av_clip_uint16(src[x] + ((sum * k->strength[0] + (1 << 14)) >> 15));
    }
}

static void to_levels_c(uint16_t *dst, const uint16_t *src, const uint64_t *valid, int width,
                        const int *range)
{
    for (int x = 0; x < width; x++) {
        const int level = FFMIN(src[x] + (1 << range[0] >> 1), UINT16_MAX) >> range[0];
        dst[x] = valid[x >> 6] >> (x & 63) & 1 ? FFMIN(FFMAX(level, range[1]), range[2]) : 0;
    }
}

static int scale(int value, int factor)
{
    return (value * factor + (1 << 14)) >> 15;
}

static void interpolate_c(uint16_t *dst, const uint16_t *src, ptrdiff_t stride, ptrdiff_t step, const int *shape)
{
    const int quarters = shape[2];

    for (int y = 0; y < shape[1]; y++, src += stride) {
        for (const uint16_t *p = src; p < src + shape[0]; p++) {
            const int before = av_clip_int16(p[step] - p[0]), after = av_clip_int16(p[3 * step] - p[2 * step]);
            const int rise   = av_clip_int16(p[2 * step] - p[step]), most = 4 * FFMIN(FFABS(rise), 4095);
            const int curve  = av_clip(before, -most, most) - av_clip(after, -most, most);

            *dst++ = FFMAX(FFABS(rise) - shape[3], 0) >> 3 > FFABS(before) + FFABS(after) ? p[quarters > 2 ? 2 * step : step] :
                     av_clip_uint16(p[step] + scale(rise, quarters << 13) + scale(curve, quarters * (4 - quarters) << 9));
        }
    }
}

static void average_c(uint16_t *dst, const uint16_t *a, const uint16_t *b, int count, int edge)
{
    for (int i = 0; i < count; i++)
        dst[i] = FFABS(a[i] - b[i]) > edge + (a[i] >> 3) ? a[i] : (a[i] + b[i] + 1) >> 1;
}

av_cold void ff_di_block_dsp_init(DIBlockDSP *dsp)
{
    *dsp = (DIBlockDSP){
        .angular     = angular_c,
        .planar      = planar_c,
        .plane       = plane_c,
        .multiply    = multiply_c,
        .add         = add_c,
        .interpolate = interpolate_c,
        .average     = average_c,
        .transpose   = transpose_c,
        .wiener      = wiener_c,
        .polish      = polish_c,
        .to_levels   = to_levels_c,
    };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_block_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_block_dsp_init_aarch64(dsp);
#endif
}
