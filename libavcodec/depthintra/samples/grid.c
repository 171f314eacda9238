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

#include "grid.h"

#define MANTISSAS (1U << 23)

void ff_di_grid_init(DIGrid *g, uint32_t error, int precision)
{
    const int      error_exponent = error >> 23 & 0xFF;
    const uint32_t error_mantissa = (error & (MANTISSAS - 1)) | (error_exponent ? MANTISSAS : 0);
    uint32_t next = 0;

    g->exact = !error && precision == DI_GRID_EXACT;
    for (int e = 0; e < 255; e++) {
        /* One step of the error is held back for a value that must avoid the hole's. */
        const int      shift = FFMAX(e, 1) - FFMAX(error_exponent, 1);
        const uint32_t steps = shift < 0 ? MANTISSAS : shift < 24 ? error_mantissa >> shift : 0;
        const uint32_t bin   = steps ? 2 * steps - 1 : 1;

        g->bin[e]   = av_clip(bin, MANTISSAS >> precision, MANTISSAS);
        g->first[e] = next;
        /* All that is smaller than the error shares the bin of zero. */
        if (e + 1 >= error_exponent)
            next += (MANTISSAS + g->bin[e] - 1) / g->bin[e];
    }
    g->first[255] = next;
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
    start = (index - g->first[e]) * g->bin[e];
    end   = FFMIN(start + g->bin[e], MANTISSAS);
    return sign | e << 23 | (start + end) / 2;
}
