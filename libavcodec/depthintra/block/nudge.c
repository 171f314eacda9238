/*
 * depthintra block engine: edges that have moved by a sample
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

#include "motion.h"
#include "nudge.h"

void ff_di_nudges_init(DINudges *n, const DISlice *s, const DISite *site, DIMotion motion)
{
    const DIRect *r = &site->rect;
    const unsigned edge = n->edge = (s->step >> DI_STEP_BITS) + s->edge;
    uint64_t above = 0;

    memset(n->last, 0, sizeof(n->last));
    ff_di_fetch_any(n->samples, DI_NUDGE_STRIDE, s, &(DIRect){ r->x - 1, r->y - 1, r->width + 2, r->height + 2 }, motion);
    for (int y = -1; y < r->height; y++) {
        const uint16_t *p = n->samples + (y + 1) * DI_NUDGE_STRIDE + 1;
        uint64_t right = 0, below = 0;

        for (int x = r->width - 1; x >= 0; x--) {
            right = 2 * right + (p[x + 1] - p[x] + edge > 2 * edge);
            below = 2 * below + (p[x + DI_NUDGE_STRIDE] - p[x] + edge > 2 * edge);
        }
        if (y >= 0)
            n->rows[y] = (right | right << 1 | (p[0] - p[-1] + edge > 2 * edge) | above | below) & site->valid[y];
        above = below;
    }
}

void ff_di_nudge(uint16_t *block, const DINudges *n, const DIRect *r, const uint64_t *mask)
{
    for (int y = 0; y < r->height; y++, block += r->width)
        for (uint64_t left = mask[y]; left; left &= left - 1)
            block[ff_ctzll(left)] = av_clip_uint16(block[ff_ctzll(left)] + di_nudge_change(n, ff_ctzll(left), y));
}
