/*
 * depthintra block search: where the colour lies against the depth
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

#include "libavcodec/depthintra/block/inherit.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "passes.h"

#define SIDE (2 * DI_TRACE_OFFSET + 1)

/** Add the luma's step across one piece of a depth edge, at each offset. */
static void add_steps(int64_t sums[SIDE][SIDE], const uint8_t *luma, ptrdiff_t stride, ptrdiff_t across)
{
    for (int y = 0; y < SIDE; y++) {
        const uint8_t *row = luma + (y - DI_TRACE_OFFSET) * stride - DI_TRACE_OFFSET;

        for (int x = 0; x < SIDE; x++)
            sums[y][x] += FFMIN(FFABS(row[x] - row[x - across]), ALIGN_LUMA_STEP);
    }
}

DIMotion ff_di_search_alignment(const DISearch *e)
{
    const DISlice *s = &e->slice;
    const ptrdiff_t stride = s->aids.colour->luma.stride;
    const int edge = FFMAX((s->params.last_level << s->params.shift) / ALIGN_EDGE_SHARE, s->edge);
    int64_t sums[SIDE][SIDE] = { { 0 } }, best;
    DIMotion offset = { 0 };

    for (int y = 1; y < s->height; y++) {
        const uint16_t *row = e->source + y * s->stride;

        for (int x = 1; x < s->width; x++) {
            if (FFABS(row[x] - row[x - 1]) > edge)
                add_steps(sums, di_luma_at(s, x, y), stride, 1);
            if (FFABS(row[x] - row[x - s->stride]) > edge)
                add_steps(sums, di_luma_at(s, x, y), stride, stride);
        }
    }
    best  = sums[DI_TRACE_OFFSET][DI_TRACE_OFFSET];
    best += best / ALIGN_MARGIN;
    for (int i = 0; i < SIDE * SIDE; i++) {
        if (sums[i / SIDE][i % SIDE] > best) {
            best   = sums[i / SIDE][i % SIDE];
            offset = (DIMotion){ i % SIDE - DI_TRACE_OFFSET, i / SIDE - DI_TRACE_OFFSET };
        }
    }
    return offset;
}
