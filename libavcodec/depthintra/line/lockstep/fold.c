/*
 * depthintra lockstep method: a slice as one long band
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

#include "fold.h"

/** An odd number of cache lines, so that the rows fall into different sets. */
static ptrdiff_t row_stride(int width)
{
    return FFALIGN(di_fold_period(width), 32) | 32;
}

size_t ff_di_fold_size(int width)
{
    return DI_LANES * row_stride(width) * sizeof(uint16_t);
}

void ff_di_fold_init(DIFold *f, uint8_t *memory, const DIPlane *levels)
{
    *f = (DIFold){ levels, di_fold_period(levels->width), row_stride(levels->width), (uint16_t *)memory };
}

/** @param start the diagonal of the row's first sample, which may lie before the round */
static void copy_part(const DIFold *f, uint16_t *lane, int y, int start, DIPass pass)
{
    const int first = FFMAX(-start, 0), count = FFMIN(f->levels->width, f->period - start) - first;
    uint16_t *row;

    if (y < 0 || y >= f->levels->height || count <= 0)
        return;
    row   = (uint16_t *)di_plane_row(f->levels, y) + first;
    lane += start + first;
    memcpy(pass == DI_READ ? row : lane, pass == DI_READ ? lane : row, count * sizeof(*row));
}

void ff_di_fold_copy(const DIFold *f, int round, DIPass pass)
{
    for (int i = 0; i < DI_LANES; i++) {
        const int start = DI_FOLD_MARGIN + DI_LANE_LAG * i, y = DI_LANES * round + i;

        copy_part(f, f->rows + i * f->stride, y - DI_LANES, start - f->period, pass);
        copy_part(f, f->rows + i * f->stride, y, start, pass);
    }
}
