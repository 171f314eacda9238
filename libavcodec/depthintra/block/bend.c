/*
 * depthintra: bending a prediction to meet the samples around it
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

#include "bend.h"

#define FADE_BITS 13

/** The weights of a gap at each distance from its side. */
static void set_fade(int16_t *fade, int count)
{
    const int kept = (1 << 16) - (1 << 16) / (count + 2);

    for (int i = 0, weight = 1 << FADE_BITS; i < count; i++)
        fade[i] = weight = weight * kept >> 16;
}

/**
 * Twice the gap between the two sides of a border, each continued to it.
 * @param outside, inside the first sample after the border
 */
static av_always_inline int gap(const uint16_t *outside, ptrdiff_t outward, const uint16_t *inside, ptrdiff_t inward)
{
    return 3 * (outside[outward] - inside[0]) - outside[2 * outward] + inside[inward];
}

void ff_di_bend(uint16_t *dst, const uint16_t *prediction, const DISlice *s, const DISite *site)
{
    const DIRect *r = &site->rect;
    const uint16_t *corner = s->samples + r->y * s->stride + r->x;
    /* A larger gap is an edge. */
    const int most = FFMIN(s->step >> (DI_STEP_BITS - 3), INT16_MAX);
    const uint64_t above = r->y ? di_mask_bits(&s->valid, r->x, r->y - 1, r->width) & site->valid[0] : 0;
    int16_t rows[DI_CTU][2], columns[2 * DI_CTU] = { 0 }, fade[DI_CTU], change[DI_AREA];

    for (int x = 0; x < r->width; x++)
        if (above >> x & 1)
            columns[x] = av_clip(gap(corner + x, -s->stride, prediction + x, r->width), -most, most);
    set_fade(columns + r->width, r->width);
    set_fade(fade, r->height);
    for (int y = 0; y < r->height; y++) {
        const int left = r->x && di_mask_get(&s->valid, r->x - 1, r->y + y) && site->valid[y] & 1;

        rows[y][0] = fade[y];
        /* The top's gap has closed a part of the left one. */
        rows[y][1] = left ? av_clip(gap(corner + y * s->stride, -1, prediction + y * r->width, 1) -
                                    (columns[0] * fade[y] >> FADE_BITS), -most, most) : 0;
    }
    s->dsp.multiply(change, rows[0], columns, (const int[]){ r->height, 2, r->width, FADE_BITS + 1, 2 });
    s->dsp.add(dst, prediction, change, r->width * r->height);
}
