/*
 * depthintra block search: kernels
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

static uint64_t sse_c(const uint16_t *src, const uint16_t *test, const int16_t *weights, int count, int shift,
                      int limit)
{
    uint64_t sum = 0;

    for (int i = 0; i < count; i++) {
        const int rounded = FFMIN(test[i] + (1 << shift >> 1), UINT16_MAX) >> shift << shift;
        const int error   = FFMIN(FFABS(src[i] - rounded), INT16_MAX);

        sum += error * ((FFMIN(error, limit) * weights[i] + (1 << 14)) >> 15);
    }
    return sum;
}

static void subtract_c(int16_t *dst, const uint16_t *src, const uint16_t *prediction,
                       const int16_t *weights, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = weights[i] ? av_clip(src[i] - prediction[i], -INT16_MAX, INT16_MAX) : 0;
}

static void hadamard4(int *v, int stride)
{
    const int a = v[0] + v[stride], b = v[2 * stride] + v[3 * stride];
    const int c = v[0] - v[stride], d = v[2 * stride] - v[3 * stride];

    v[0]          = a + b;
    v[stride]     = a - b;
    v[2 * stride] = c + d;
    v[3 * stride] = c - d;
}

static unsigned satd_c(const int16_t *difference, int width, int height, int shift)
{
    unsigned sum = 0;

    for (int y = 0; y < height; y += 4) {
        for (int x = 0; x < width; x += 4) {
            int v[16];

            for (int i = 0; i < 16; i++)
                v[i] = av_clip(difference[(y + i / 4) * width + x + i % 4] >> shift, -2047, 2047);
            for (int i = 0; i < 4; i++)
                hadamard4(v + i, 4);
            for (int i = 0; i < 4; i++)
                hadamard4(v + 4 * i, 1);
            for (int i = 0; i < 16; i++)
                sum += FFABS(v[i]);
        }
    }
    return sum;
}

static void nearer_c(uint16_t *bits, const uint16_t *src, const uint16_t *a, const uint16_t *b, int count)
{
    for (int i = 0; i < count; i += 16) {
        unsigned word = 0;

        for (int k = i + 15; k >= i; k--)
            word = 2 * word + (FFABS(src[k] - b[k]) < FFABS(src[k] - a[k]));
        *bits++ = word;
    }
}

static void extremes_c(int16_t *range, const int16_t *values, int count)
{
    int least = values[0], greatest = values[0];

    for (int i = 1; i < count; i++) {
        least    = FFMIN(least,    values[i]);
        greatest = FFMAX(greatest, values[i]);
    }
    range[0] = least;
    range[1] = greatest;
}

static void above_c(uint16_t *bits, const int16_t *values, int threshold, int count)
{
    for (int i = 0; i < count; i += 16) {
        unsigned word = 0;

        for (int k = i + 15; k >= i; k--)
            word = 2 * word + (FFABS(values[k]) > threshold);
        *bits++ = word;
    }
}

/* 2.5 + 1.5 * log2(size) */
const uint8_t ff_di_level_bits[2][16] = {
    { 40, 40, 64, 78, 88, 96, 102, 107, 112, 116, 120, 123, 126, 129, 131, 134 },
    {  0, 16, 34, 46, 54, 61,  67,  72,  76,  80,  83,  87,  90,  92,  95, 110 },
};

static void guess_levels_c(DILevelSums *sums, const int16_t *values, const uint8_t *places, const DIGuessScale *scale, int count)
{
    const int half = 1 << (DI_GUESS_STEP - 1);

    *sums = (DILevelSums){ 0 };
    for (int i = 0; i < count; i++) {
        const unsigned magnitude = FFABS(values[i]);
        const unsigned steps = (FFMIN(magnitude, UINT16_MAX >> scale->shift) << scale->shift) * scale->inverse >> 16;
        const unsigned size  = (steps + half) >> DI_GUESS_STEP;
        const unsigned bits  = ff_di_level_bits[0][FFMIN(size, 15)] + ff_di_level_bits[1][FFMIN(size >> 4, 15)] + places[i];
        const int error = (int16_t)(steps << (16 - DI_GUESS_STEP));

        if (steps > half + (bits * scale->worth >> 16)) {
            sums->energy += FFMIN(magnitude, INT16_MAX) * FFMIN(magnitude, INT16_MAX);
            sums->bits   += bits;
            sums->error  += error * error >> 16;
        }
    }
}

av_cold void ff_di_search_dsp_init(DISearchDSP *dsp)
{
    *dsp = (DISearchDSP){
        .sse          = sse_c,
        .subtract     = subtract_c,
        .satd         = satd_c,
        .nearer       = nearer_c,
        .extremes     = extremes_c,
        .above        = above_c,
        .guess_levels = guess_levels_c,
    };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_search_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_search_dsp_init_aarch64(dsp);
#endif
}
