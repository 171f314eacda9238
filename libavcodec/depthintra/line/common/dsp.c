/*
 * depthintra line engine: kernels of the packed and adaptive methods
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

static void fill_holes_c(uint16_t *filled, const uint16_t *levels, int width)
{
    unsigned last = 0;

    for (int x = 0; x < width; x++)
        filled[x] = last = levels[x] ? levels[x] : last;
}

static inline int median_prediction(int w, int n, int nw)
{
    return av_clip(w + n - nw, FFMIN(w, n), FFMAX(w, n));
}

static inline int hole_expected(int w, int n, int nw)
{
    return !n == !nw ? !w : !n;
}

/* Where a hole is expected, symbol 0 is the hole; elsewhere symbol 3 is.
 * The residuals 0, 1, -1, 2, ... take the other symbols in order. */
static void predict_c(uint16_t *symbols, const uint16_t *levels, const uint16_t *filled,
                      ptrdiff_t stride, int width)
{
    const uint16_t *top = levels - stride, *top_filled = filled - stride;

    for (int x = 0; x < width; x++) {
        const int hole  = hole_expected(levels[x - 1], top[x], top[x - 1]) ? 0 : 3;
        const int minus = (int16_t)(median_prediction(filled[x - 1], top_filled[x],
                                                      top_filled[x - 1]) - levels[x]);
        const int rank  = (2 * minus) ^ (minus >> 15);

        symbols[x] = levels[x] ? FFMIN(rank + (rank >= hole), UINT16_MAX) : hole;
    }
}

static void classify_c(uint8_t *quads, uint32_t *escapes, const uint16_t *symbols, int width)
{
    for (int x = 0; x < width; x += 32) {
        uint64_t classes = 0;
        uint32_t large   = 0;

        for (int i = 0; i < 32; i++) {
            classes |= (uint64_t)FFMIN(symbols[x + i], 3) << 2 * i;
            large   |= (uint32_t)(symbols[x + i] >= 3) << i;
        }
        for (int i = 0; i < 8; i++)
            *quads++ = classes >> 8 * i;
        *escapes++ = large;
    }
}

static void unpredict_c(uint16_t *band, ptrdiff_t stride, const uint16_t *top_filled, int width)
{
    for (int y = 0; y < DI_BAND_ROWS; y++, band += stride) {
        const uint16_t *top = band - stride;
        uint16_t w = 0, n = 0;

        for (int x = 0; x < width; x++) {
            const int nw   = n;
            const int hole = hole_expected(band[x - 1], top[x], top[x - 1]) ? 0 : 3;
            const int rank = band[x] - (band[x] > hole);
            uint16_t level;

            n       = !y ? top_filled[x] : top[x] ? top[x] : n;
            level   = median_prediction(w, n, nw) - ((rank >> 1) ^ -(rank & 1));
            band[x] = band[x] == hole ? 0 : level;
            w       = band[x] ? level : w;
        }
    }
}

static void describe_c(uint8_t *facts, const uint32_t *values, const uint32_t *levels,
                       ptrdiff_t stride, int width)
{
    static const uint8_t classes[13] = { 0, 1, 1, 1, 1, 2, 3, 4, 5, 5, 5, 5, 6 };
    unsigned changes = 0;

    for (int x = 0; x < width; x++) {
        facts[x]              = classes[av_clip((int32_t)(values[x] - values[x - 1]), -6, 6) + 6];
        facts[x + stride]     = av_clip((int32_t)(values[x] - values[x - stride]), -1, 1) + 1;
        facts[x + 2 * stride] = !levels[x];
        changes               = changes >> 1 | (levels[x] != levels[x - 1]) << 7;
        facts[x / 8 + 3 * stride] = changes;
    }
}

static void weigh_c(uint32_t *dst, const uint32_t *rows, const int32_t *taps, int count, int width)
{
    for (int x = 0; x < width; x++) {
        uint32_t sum = 0;

        for (int i = 0; i < count; i++)
            sum += taps[2 * i + 1] * rows[x + taps[2 * i]];
        dst[x] = sum;
    }
}

static void net_window_c(int16_t *inputs, const uint32_t *values, const int32_t *errors,
                         ptrdiff_t stride, const uint32_t *scale)
{
    /* Six runs of four neighbours: x and y of the first of each. */
    static const int8_t runs[DI_NET_WINDOW / 4][2] = {
        { -3, -1 }, { -3, -2 }, { 1, -1 }, { 1, -2 }, { -4, 0 }, { -1, -3 },
    };
    const int shift = scale[1], gain = scale[2], limit = scale[3];

    for (int i = 0; i < DI_NET_WINDOW; i++) {
        const ptrdiff_t at    = runs[i / 4][1] * stride + runs[i / 4][0] + i % 4;
        const int32_t   diff  = values[at] - scale[0];
        const int       hole  = errors[at] == DI_ERROR_HOLE;
        const int       error = hole ? 0 : av_clip(errors[at] >> shift, -limit, limit) * gain;

        inputs[i + 0 * DI_NET_WINDOW] = av_clip(diff >> shift, -limit, limit) * gain;
        inputs[i + 1 * DI_NET_WINDOW] = diff ? DI_NET_ONE : 0;
        inputs[i + 2 * DI_NET_WINDOW] = error;
        inputs[i + 3 * DI_NET_WINDOW] = FFABS(error);
        inputs[i + 4 * DI_NET_WINDOW] = hole ? DI_NET_ONE : 0;
    }
}

static void net_layer_c(int16_t *out, const int16_t *in, const int16_t *weights, int count)
{
    int32_t sum[DI_NET_UNITS] = { 0 };

    for (int i = 0; i < count; i += 2, weights += 2 * DI_NET_UNITS) {
        if (!in[i] && !in[i + 1])
            continue;
        for (int j = 0; j < DI_NET_UNITS; j++)
            sum[j] += in[i] * weights[2 * j] + in[i + 1] * weights[2 * j + 1];
    }
    for (int j = 0; j < DI_NET_UNITS; j++)
        out[j] = av_clip(sum[j] >> 6, 0, DI_NET_MAX);
}

static int net_dot_c(const int16_t *units, const int16_t *weights)
{
    int sum = 0;

    for (int i = 0; i < DI_NET_UNITS; i++)
        sum += units[i] * weights[i];
    return sum;
}

static void net_learn_c(int16_t *weights, const int16_t *units, int step)
{
    for (int i = 0; i < DI_NET_UNITS; i++)
        weights[i] = av_clip_int16(weights[i] + ((16 * units[i] * step + (1 << 14)) >> 15));
}

av_cold void ff_di_line_dsp_init(DILineDSP *dsp)
{
    *dsp = (DILineDSP){
        .fill_holes = fill_holes_c,
        .predict    = predict_c,
        .classify   = classify_c,
        .unpredict  = unpredict_c,
        .band_rows  = DI_BAND_ROWS,
        .describe   = describe_c,
        .weigh      = weigh_c,
        .net_window = net_window_c,
        .net_layer  = net_layer_c,
        .net_dot    = net_dot_c,
        .net_learn  = net_learn_c,
    };
#if ARCH_X86 && HAVE_X86ASM
    ff_di_line_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_line_dsp_init_aarch64(dsp);
#endif
}
