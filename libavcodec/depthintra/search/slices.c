/*
 * depthintra encoder: division into slices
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
#include "libavcodec/depthintra/format/stream.h"

#include "slices.h"

#define PROBE_ROWS 8    ///< one row of these is looked at, at every 16th sample

/** Even areas take a small part of the time that others do. */
static int probe_work(const DIPlane *p, int y)
{
    int work = 0;

    for (int x = y / PROBE_ROWS % 16; x < p->width; x += 16) {
        const uint32_t code = di_plane_get(p, x, y);
        const uint32_t left = di_plane_get(p, FFMAX(x - 4, 0), y);
        const uint32_t top  = di_plane_get(p, x, FFMAX(y - 1, 0));

        work += 1 + 4 * (code != left || code != top) + 3 * (code && code != top);
    }
    return work + 1;
}

/** With a quantizer, the time goes to bends that are larger than its step, and holes take none. */
static int probe_lossy_work(const DIPlane *p, int y, int step)
{
    const uint16_t *row = di_plane_row(p, y);
    int work = 1;

    for (int x = 4 + y / PROBE_ROWS % 4; x < p->width - 4; x += 4) {
        const int bend = FFABS(2 * row[x] - row[x - 4] - row[x + 4]);

        if (row[x])
            work += 1 + (row[x - 4] && row[x + 4] ? FFMIN(16 * bend / step, 12) : 2);
    }
    return work;
}

int ff_di_divide(int *tops, const DIPlane *codes, int count, int align, int step)
{
    const int probes = (codes->height + PROBE_ROWS - 1) / PROBE_ROWS;
    int sums[DI_MAX_SIZE / PROBE_ROWS + 1] = { 0 }, slices = 1, at = 0;

    tops[0] = 0;
    for (int i = 0; i < probes && count > 1; i++) {
        const int y = FFMIN(i * PROBE_ROWS + 4, codes->height - 1);

        sums[i + 1] = sums[i] + (step ? probe_lossy_work(codes, y, step) : probe_work(codes, y));
    }
    for (int i = 1; i < count; i++) {
        const int share = (int64_t)sums[probes] * i / count;
        int top;

        while (sums[at + 1] <= share)
            at++;
        top = at * PROBE_ROWS + (share - sums[at]) * PROBE_ROWS / FFMAX(sums[at + 1] - sums[at], 1);
        top = FFMAX((top + align / 2) / align * align, tops[slices - 1] + align);
        if (top < codes->height)
            tops[slices++] = top;
    }
    tops[slices] = codes->height;
    return slices;
}
