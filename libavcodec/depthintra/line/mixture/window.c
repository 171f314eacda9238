/*
 * depthintra mixture method: what is known around a sample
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

#include <string.h>

#include "window.h"

#define ROWS (DI_WINDOW_ROWS + 1)

static ptrdiff_t window_stride(int width)
{
    return FFALIGN(width, 16) + 2 * DI_WINDOW_SIDE;
}

size_t ff_di_window_size(int width)
{
    return ROWS * window_stride(width) * (DI_WINDOW_PLANES * sizeof(uint32_t) + DI_WINDOW_FLAGS * sizeof(int16_t));
}

void ff_di_window_init(DIWindow *w, uint8_t *memory, int width, const DILineAids *aids)
{
    const ptrdiff_t stride = window_stride(width), start = DI_WINDOW_ROWS * stride + DI_WINDOW_SIDE;

    *w = (DIWindow){ width, 0, stride, .aids = aids };
    for (int i = 0; i < DI_WINDOW_PLANES; i++, memory += ROWS * stride * sizeof(uint32_t))
        w->planes[i] = (uint32_t *)memory + start;
    for (int i = 0; i < DI_WINDOW_FLAGS; i++, memory += ROWS * stride * sizeof(int16_t))
        w->flags[i] = (int16_t *)memory + start;
    /* Before the first row there are only holes. */
    for (ptrdiff_t i = -start; i < stride - DI_WINDOW_SIDE; i++) {
        w->planes[DI_AT_AGE][i] = DI_OLDEST;
        for (int k = 0; k < DI_WINDOW_FLAGS; k++)
            w->flags[k][i] = DI_FLAG;
    }
}

/** The finished row is continued to the right, and the new one starts with its first sample. */
static void advance_plane(uint8_t *row, const DIWindow *w, size_t size)
{
    uint8_t *first = row - (DI_WINDOW_ROWS * w->stride + DI_WINDOW_SIDE) * size;

    av_memcpy_backptr(row + w->width * size, size, DI_WINDOW_SIDE * size);
    memmove(first, first + w->stride * size, DI_WINDOW_ROWS * w->stride * size);
    for (int x = 1; x <= DI_WINDOW_SIDE; x++)
        memcpy(row - x * size, row, size);
}

void ff_di_window_advance(DIWindow *w)
{
    for (int i = 0; i < DI_WINDOW_PLANES; i++)
        advance_plane((uint8_t *)w->planes[i], w, sizeof(uint32_t));
    for (int i = 0; i < DI_WINDOW_FLAGS; i++)
        advance_plane((uint8_t *)w->flags[i], w, sizeof(int16_t));
    for (int x = 0; x < DI_WINDOW_SIDE; x++) {
        w->planes[DI_AT_RUN][x + w->width - w->stride] += x + 1;
        w->planes[DI_AT_RUN][-1 - x] = DI_WINDOW_SIDE;
    }
    w->y++;
}

void ff_di_window_put(const DIWindow *w, int x, uint32_t level)
{
    uint32_t *const *p = w->planes;
    const int64_t forecast = level && w->aids->previous.data ? di_window_forecast(w, x, 0) : 0;
    const int left = level == p[DI_AT_LEVEL][x - 1];
    ptrdiff_t from = x - 1;

    for (int dx = 0; dx < 2 && !level; dx++)
        if (p[DI_AT_AGE][x + dx - w->stride] < p[DI_AT_AGE][from])
            from = x + dx - w->stride;
    p[DI_AT_LEVEL][x]    = level;
    p[DI_AT_VALUE][x]    = level ? level : p[DI_AT_VALUE][from];
    p[DI_AT_TILT][x]     = level ? di_window_tilt(w, x) : p[DI_AT_TILT][from];
    p[DI_AT_FINE][x]     = (p[DI_AT_VALUE][x] << DI_FINE_BITS) + p[DI_AT_TILT][x];
    p[DI_AT_AGE][x]      = level ? 0 : FFMIN(p[DI_AT_AGE][from] + 1, DI_OLDEST);
    p[DI_AT_RUN][x]      = left ? p[DI_AT_RUN][x - 1] + 1 : 0;
    p[DI_AT_ERROR][x]    = p[DI_AT_FIT_ERROR][x] = p[DI_AT_COLUMN_ERROR][x] = 0;
    p[DI_AT_CHANGE][x]   = forecast ? p[DI_AT_FINE][x] - forecast : 0;
    p[DI_AT_SURPRISE][x] = forecast ? p[DI_AT_CHANGE][x] - di_window_drift(w, x) : 0;
    w->flags[DI_IS_HOLE][x]  = DI_FLAG * !level;
    w->flags[DI_IS_LEFT][x]  = DI_FLAG * left;
    w->flags[DI_IS_ABOVE][x] = DI_FLAG * (level == p[DI_AT_LEVEL][x - w->stride]);
}
