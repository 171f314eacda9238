/*
 * depthintra floats as integers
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

#include "libavutil/common.h"
#include "libavutil/mathematics.h"

#include "grid.h"

#define MANTISSAS (1U << 23)

static void init_logs(DIGrid *g)
{
    g->logs[0] = 0;
    for (int i = 0; i < DI_GRID_PIECES; i++)
        g->logs[i + 1] = g->logs[i] + ((2 * MANTISSAS / (2 * (DI_GRID_PIECES + i) + 1)) << DI_GRID_PIECE_BITS);
    g->log_width = (g->logs[DI_GRID_PIECES] + g->shape.log_bins - 1) / g->shape.log_bins;
}

int ff_di_grid_bins(double share)
{
    /* A bin spans twice the share. The pieces are up to 0.2 % too flat, and two steps
     * are held back: for rounding, and for a value that must avoid the hole's. */
    const double bins = M_LN2 / (2 * 0.9979 * (share - 0x1p-22));

    return share > 0x1p-22 && bins < DI_GRID_MOST_BINS ? (int)bins + 1 : 0;
}

void ff_di_grid_init(DIGrid *g, DIGridShape shape)
{
    const uint32_t error          = shape.error;
    const int      error_exponent = error >> 23 & 0xFF;
    const uint32_t error_mantissa = (error & (MANTISSAS - 1)) | (error_exponent ? MANTISSAS : 0);
    uint32_t next = 0;

    g->shape = shape;
    g->exact = !error && shape.precision == DI_GRID_EXACT && !shape.log_bins;
    if (shape.log_bins)
        init_logs(g);
    for (int e = 0; e < 255; e++) {
        /* One step of the error is held back for a value that must avoid the hole's. */
        const int      shift = FFMAX(e, 1) - FFMAX(error_exponent, 1);
        const uint32_t steps = shift < 0 ? MANTISSAS : shift < 24 ? error_mantissa >> shift : 0;
        const uint32_t bin   = FFMAX(av_clip(2 * (int)steps - 1, MANTISSAS >> shape.precision, MANTISSAS), 1);
        const uint32_t count = (MANTISSAS + bin - 1) / bin;

        g->bin[e]   = e && shape.log_bins && shape.log_bins < count ? 0 : bin;
        g->first[e] = next;
        /* All that is smaller than the error shares the bin of zero. */
        if (e + 1 >= error_exponent)
            next += g->bin[e] ? count : shape.log_bins;
    }
    g->first[255] = next;
}

/** The least float of a power of two, as 1.mantissa, that is in a logarithmic bin or beyond it. */
static uint64_t log_start(const DIGrid *g, uint32_t bin)
{
    uint32_t below = 0;

    for (uint32_t step = MANTISSAS / 2; step && bin; step >>= 1)
        if (di_grid_log(g, below + step) < bin * g->log_width)
            below += step;
    return MANTISSAS + below + !!bin;
}

/** The harmonic mean of a bin's ends is the same share away from both. */
static uint32_t log_middle(const DIGrid *g, uint32_t bin)
{
    const uint64_t first = log_start(g, bin), last = log_start(g, bin + 1) - 1;
    return FFMIN(2 * first * last / (first + last), last) - MANTISSAS;
}

uint32_t ff_di_grid_value(const DIGrid *g, uint32_t code)
{
    const uint32_t sign  = ~code & 1U << 31;
    const uint32_t index = FFMIN((sign ? ~code : code) & INT32_MAX, g->first[255] - 1);
    uint32_t start, end;
    int e = 0;

    if (g->exact || !index)
        return sign | index;
    for (int step = 128; step; step >>= 1)
        if (g->first[e + step] <= index)
            e += step;
    if (!g->bin[e])
        return sign | e << 23 | log_middle(g, index - g->first[e]);
    start = (index - g->first[e]) * g->bin[e];
    end   = FFMIN(start + g->bin[e], MANTISSAS);
    return sign | e << 23 | (start + end) / 2;
}

DIGridShape ff_di_grid_shape(DIBound bound)
{
    return (DIGridShape){ av_float2int(bound.error), DI_GRID_EXACT, ff_di_grid_bins(bound.share) };
}
