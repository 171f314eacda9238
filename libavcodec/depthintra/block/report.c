/*
 * depthintra block engine: statistics and drawing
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
#include "report.h"

static int reported_mode(const DIBlock *b)
{
    if (!b)
        return DI_REPORT_EMPTY;
    if (b->kind == DI_BLOCK_INTER)
        return b->copy ? DI_REPORT_SKIP : DI_REPORT_INTER;
    if (b->copy)
        return DI_REPORT_COPY;
    if (b->kind == DI_BLOCK_SURFACE)
        return DI_REPORT_PLANE + b->shape;
    return DI_REPORT_PLANAR + FFMIN(b->direction, 2);
}

static void count_inheritance(const DISlice *s, DISite *site, const DIBlock *b)
{
    const int same = ff_di_colour_direction(s, &site->rect) == b->direction;

    s->stats->directions++;
    s->stats->matched   += same;
    s->stats->inherited += site->inherited >= 0;
    s->stats->selected  += site->inherited >= 0 && same;
}

static void draw(const DISlice *s, const DIRect *r, const DIBlock *b)
{
    const int shade = di_mode_shade(reported_mode(b));

    for (int y = 0; y < FFMIN(r->height, s->height - r->y); y++) {
        uint8_t *row = s->drawing + (r->y + y) * s->drawing_linesize + r->x;
        uint64_t borders = 0;

        for (int i = 0; b && y && i < b->nb_regions - 1; i++)
            borders |= (b->masks[i][y] ^ b->masks[i][y] << 1) | (b->masks[i][y] ^ b->masks[i][y - 1]);
        for (int x = 0; x < FFMIN(r->width, s->width - r->x); x++)
            row[x] = !x || !y ? 0 : borders >> x & 1 ? 255 : shade;
    }
}

void ff_di_report_block(const DISlice *s, DISite *site, const DIBlock *b)
{
    const DIRect *r = &site->rect;

    if (s->stats) {
        s->stats->area[reported_mode(b)] += av_clip(s->width  - r->x, 0, r->width) *
                                            av_clip(s->height - r->y, 0, r->height);
        if (s->aids.colour && b && b->kind == DI_BLOCK_DIRECTION && !b->copy)
            count_inheritance(s, site, b);
    }
    if (s->drawing)
        draw(s, r, b);
}
