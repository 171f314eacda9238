/*
 * depthintra block engine: shapes of regions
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

#include "inherit.h"
#include "intra.h"
#include "shape.h"

/** Points lie on the corners of samples. */
static void perimeter_point(int *xy, int width, int height, int at)
{
    const int half = width + height, back = at >= half, rest = at - back * half;
    const int x = FFMAX(rest - height, 0), y = FFMAX(height - rest, 0);

    xy[0] = back ? width  - x : x;
    xy[1] = back ? height - y : y;
}

void ff_di_wedge_mask(uint64_t *mask, int width, int height, const int *ends)
{
    int from[2], to[2], dx, dy;

    perimeter_point(from, width, height, ends[0]);
    perimeter_point(to,   width, height, ends[1]);
    dx = to[0] - from[0];
    dy = to[1] - from[1];
    for (int y = 0; y < height; y++) {
        /* A sample is inside if 2 * x * dy < limit. */
        const int limit = dx * (2 * (y - from[1]) + 1) + dy * (2 * from[0] - 1);

        if (dy > 0)
            mask[y] = di_low_bits(av_clip((limit + 2 * dy - 1) / (2 * dy), 0, width));
        else if (dy < 0)
            mask[y] = di_low_bits(width) ^ di_low_bits(limit > 0 ? 0 : FFMIN(limit / (2 * dy) + 1, width));
        else
            mask[y] = limit > 0 ? di_low_bits(width) : 0;
    }
}

int ff_di_wedge_direction(int width, int height, const int *ends)
{
    int from[2], to[2];

    perimeter_point(from, width, height, ends[0]);
    perimeter_point(to,   width, height, ends[1]);
    return ff_di_direction_along(to[0] - from[0], to[1] - from[1]);
}

/** Which of two regions a place on the border belongs to, or -1. */
static int ring_region(const DISite *site, const DIBlock *b, int at)
{
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): -1 stands for a hole
    const int cluster = site->ring[at];
    const int known[2] = { b->regions[0].origin == DI_ORIGIN_CLUSTER, b->regions[1].origin == DI_ORIGIN_CLUSTER };

    if (cluster < 0 || !(known[0] | known[1]))
        return -1;
    for (int i = 0; i < 2; i++)
        if (known[i] && b->regions[i].cluster == cluster)
            return i;
    return known[0] && known[1] ? -1 : known[0];
}

int ff_di_wedge_breaks(int *breaks, const DISite *site, const DIBlock *b)
{
    int count = 0, last = -1, last_at = 0;

    for (int at = 0; at < site->rect.width + site->rect.height; at++) {
        const int region = ring_region(site, b, at);

        if (region < 0)
            continue;
        if (last >= 0 && region != last)
            breaks[count++ > 0] = (last_at + 1 + at) / 2;
        last    = region;
        last_at = at;
    }
    return FFMIN(count, 2);
}

int ff_di_derive_mask(DIBlock *b, const DISlice *s, const DISite *site)
{
    const int width = site->rect.width, height = site->rect.height;
    uint64_t *mask = b->masks[0];
    int agreement = 0;

    if (b->shape == DI_SHAPE_WEDGE)
        ff_di_wedge_mask(mask, width, height, b->wedge);
    else
        ff_di_contour_mask(mask, s, &site->rect);
    for (int at = 0; at < width + height; at++) {
        const int region = ring_region(site, b, at);
        const int inside = at < height ? mask[height - 1 - at] & 1 : mask[0] >> (at - height) & 1;

        if (region >= 0)
            agreement += region == inside ? 1 : -1;
    }
    if (agreement < 0)
        for (int y = 0; y < height; y++)
            mask[y] ^= di_low_bits(width);
    return agreement < 0;
}

void ff_di_region_rows(uint64_t rows[][DI_CTU], const DISite *site, const DIBlock *b)
{
    for (int y = 0; y < site->rect.height; y++) {
        uint64_t left = site->valid[y];

        for (int i = b->nb_regions - 1; i > 0; i--) {
            rows[i][y] = left & b->masks[i - 1][y];
            left      ^= rows[i][y];
        }
        rows[0][y] = left;
    }
}
