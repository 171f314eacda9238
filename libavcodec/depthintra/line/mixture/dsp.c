/*
 * depthintra mixture method: kernels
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

#include "dsp.h"

static void compand_c(int16_t *dst, const uint32_t *src, const DIScale *scale, int count)
{
    for (int i = 0; i < count; i++) {
        const int32_t  distance = src[i] - scale->centre;
        const uint32_t scaled   = FFMIN(FFABSU(distance) >> scale->shift, DI_COMPAND_MOST) * scale->gain;
        const int      size     = di_fine_log(scaled + (1 << DI_COMPAND_BITS)) - DI_COMPAND_BITS * DI_OCTAVE;

        dst[i] = distance < 0 ? -size : size;
    }
}

static int product(int input, int weight)
{
    return (8 * input * weight + (1 << 14)) >> 15;
}

static void first_c(int16_t *sums, const int8_t *rows, const int16_t *inputs, int count)
{
    memset(sums, 0, DI_LAYER_UNITS * sizeof(*sums));
    for (int i = 0; i < count; i++, rows += DI_LAYER_UNITS)
        for (int j = 0; j < DI_LAYER_UNITS && inputs[i]; j++)
            sums[j] += product(inputs[i], rows[j] * 256);
}

static void activate_c(int16_t *units, const int16_t *sums)
{
    for (int j = 0; j < DI_LAYER_UNITS; j++)
        units[j] = av_clip(sums[j] >> 2, 0, DI_UNIT_MOST);
}

static av_always_inline void forward(int16_t *sums, const int16_t *rows, const int16_t *units, int width)
{
    memset(sums, 0, width * sizeof(*sums));
    for (int i = 0; i < DI_LAYER_UNITS; i++, rows += width)
        for (int j = 0; j < width && units[i]; j++)
            sums[j] += product(units[i], rows[j]);
}

static av_always_inline void backward(int16_t *back, const int16_t *rows, const int16_t *units, const int16_t *deltas, int width)
{
    for (int i = 0; i < DI_LAYER_UNITS; i++, rows += width) {
        uint32_t sum = 1 << 13;

        for (int j = 0; j < width && units[i] && units[i] < DI_UNIT_MOST; j++)
            sum += rows[j] * deltas[j];
        back[i] = av_clip((int32_t)sum >> 14, -DI_DELTA_MOST, DI_DELTA_MOST);
    }
}

static av_always_inline void learn(int16_t *rows, const int16_t *units, const int16_t *deltas, int dither, int shift, int width)
{
    for (int i = 0; i < DI_LAYER_UNITS; i++, rows += width)
        for (int j = 0; j < width && units[i]; j++)
            rows[j] = av_clip_int16(rows[j] + ((product(units[i], deltas[j]) + dither) >> shift));
}

#define LAYER(width)                                                                                                \
static void forward_ ## width(int16_t *sums, const int16_t *rows, const int16_t *units)                             \
{                                                                                                                   \
    forward(sums, rows, units, width);                                                                              \
}                                                                                                                   \
static void backward_ ## width(int16_t *back, const int16_t *rows, const int16_t *units, const int16_t *deltas)     \
{                                                                                                                   \
    backward(back, rows, units, deltas, width);                                                                     \
}                                                                                                                   \
static void learn_ ## width(int16_t *rows, const int16_t *units, const int16_t *deltas, int dither, int shift)      \
{                                                                                                                   \
    learn(rows, units, deltas, dither, shift, width);                                                               \
}

LAYER(128)
LAYER(64)

static void correlate_c(int64_t *sums, const int32_t *v, int taps)
{
    for (; taps; sums += FFALIGN(taps + 1, 4), taps--, v++)
        for (int j = 0; j <= taps && v[0]; j++)
            sums[j] += (int64_t)v[0] * v[j];
}

av_cold void ff_di_mixture_dsp_init(DIMixtureDSP *dsp)
{
    *dsp = (DIMixtureDSP){
        .compand   = compand_c,
        .first     = first_c,
        .activate  = activate_c,
        .layers    = { { forward_128, backward_128, learn_128 }, { forward_64, backward_64, learn_64 } },
        .correlate = correlate_c,
    };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_mixture_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_mixture_dsp_init_aarch64(dsp);
#endif
}
