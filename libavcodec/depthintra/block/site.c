/*
 * depthintra block engine: the surroundings of a block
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
#include "site.h"

/** 0..3: from level to holding a clear edge. */
static int roughness(const uint16_t *line, ptrdiff_t stride, int count, int edge)
{
    int largest = 0;

    for (int i = 0; i < count; i++, line += stride)
        largest = FFMAX(largest, FFABS(line[0] - line[-stride]));
    return (8 * largest > edge) + (largest > edge) + (largest > 4 * edge);
}

static int compare_size(const DIUnit *unit, int axis, int log_size)
{
    return unit ? 1 + FFDIFFSIGN(unit->log_size[axis], log_size) : 1;
}

void ff_di_site_init(DISite *site, DISlice *s, const DIRect *r, int mtt_depth)
{
    const uint16_t *at = s->samples + r->y * s->stride + r->x;
    const int log_w = av_log2(r->width), log_h = av_log2(r->height), log_area = log_w + log_h;
    const int area  = (log_area > 6) + (log_area > 9);
    const DIUnit *left = di_neighbour(s, r->x - 1, r->y), *top = di_neighbour(s, r->x, r->y - 1);
    DITreeModel *m = &s->model.tree;
    int count = 0, cover;

    for (int y = 0; y < r->height; y++) {
        site->valid[y] = di_mask_bits(&s->valid, r->x, r->y + y, r->width);
        count += site->valid[y] == di_low_bits(r->width) ? r->width : av_popcount64(site->valid[y]);
    }
    site->rect        = *r;
    site->log_size[0] = log_w;
    site->log_size[1] = log_h;
    site->count       = count;
    site->base        = left ? at[-1] : top ? at[-s->stride] : s->params.last_level << s->params.shift >> 1;
    site->has_lines   = site->has_labels = site->has_directions = 0;
    site->nb_clusters = -1;
    if (!count)
        return;

    cover = count == 1 << log_area ? 0 : 1 + (4 * count < 3 << log_area) + (4 * count < 1 << log_area);
    site->nb_flags = 4;
    site->flags[0] = m->size[((log_w - 2) * 5 + log_h - 2) * 3 + FFMIN(mtt_depth, 2)];
    site->flags[1] = m->border[area * 16 +
                               (top  ? roughness(at - s->stride + !left, 1, r->width - !left, s->edge) : 1) * 4 +
                               (left ? roughness(at - 1 + !top * s->stride, s->stride, r->height - !top, s->edge) : 1)];
    site->flags[2] = m->neighbours[(compare_size(left, 1, log_h) * 3 + compare_size(top, 0, log_w)) * 9 +
                                   (left ? left->busy : 1) * 3 + (top ? top->busy : 1)];
    site->flags[3] = m->cover[area * 4 + cover];
    if (s->params.inherit == DI_INHERIT_ADAPTIVE)
        site->flags[site->nb_flags++] = m->metrics[FFMIN((log_area - 4) / 2, 3) * 40 + ff_di_colour_context(s, r)];
}

/** How many of count samples from (x, y) on, along an axis, are reconstructed. */
static int reach(const DISlice *s, int x, int y, int axis, int count)
{
    int n = 0;

    while (n < count && di_is_done(s, x + (axis ? 0 : n), y + (axis ? n : 0)))
        n += DI_MIN_BLOCK;
    return n;
}

void ff_di_site_find_lines(DISite *site, const DISlice *s)
{
    const DIRect *r = &site->rect;
    const uint16_t *at = s->samples + r->y * s->stride + r->x;
    const int length = r->width + r->height;
    uint16_t *top = site->lines[0], *left = site->lines[1];
    int counts[2];

    if (site->has_lines)
        return;
    site->has_lines = 1;
    counts[0] = reach(s, r->x, r->y - 1, 0, FFMIN(length, s->tree_x + 2 * DI_CTU - r->x));
    counts[1] = reach(s, r->x - 1, r->y, 1, FFMIN(length, s->tree_y + 2 * DI_CTU - r->y));
    top[0] = left[0] = counts[0] && counts[1] ? at[-s->stride - 1] : site->base;
    memcpy(top + 1, at - s->stride, counts[0] * sizeof(*top));
    for (int i = 0; i < counts[1]; i++)
        left[1 + i] = at[i * s->stride - 1];
    for (int axis = 0; axis < 2; axis++)
        for (int i = counts[axis] + 1; i < length + 2; i++)
            site->lines[axis][i] = site->lines[axis][counts[axis]];
}

static int turn(int direction, int by)
{
    return 2 + (direction - 2 + by + 64) % 64;
}

static void offer(DISite *site, int *count, int direction)
{
    if (*count < DI_MPMS && !memchr(site->probable, direction, *count))
        site->probable[(*count)++] = direction;
}

void ff_di_site_find_directions(DISite *site, const DISlice *s)
{
    static const uint8_t usual[] = { DI_VERTICAL, DI_HORIZONTAL, DI_DC, DI_DIAGONAL, 66 };
    const DIRect *r = &site->rect;
    const DIUnit *left = di_neighbour(s, r->x - 1, r->y + r->height - 1);
    const DIUnit *top  = di_neighbour(s, r->x + r->width - 1, r->y - 1);
    const int fine = s->tools & DI_TOOL_ANGULAR67 ? 1 : 2;
    int first[2] = { left ? left->direction : DI_PLANAR, top ? top->direction : DI_PLANAR };
    int count = 0;

    if (site->has_directions)
        return;
    site->has_directions = 1;
    site->inherited      = ff_di_inherited_direction(s, r, &site->inherit_context);

    /* As in the paper, the colour's mode joins one spatial candidate or replaces the second,
     * and the two are then sorted. Our own criterion has a flag for it instead. */
    if (first[0] == DI_PLANAR || first[0] == first[1]) {
        first[0] = first[1];
        first[1] = DI_PLANAR;
    }
    if (site->inherited > DI_PLANAR && s->params.inherit != DI_INHERIT_ADAPTIVE &&
        site->inherited != first[0]) {
        first[1] = FFMAX(first[0], site->inherited);
        first[0] = FFMIN(first[0], site->inherited);
    }
    offer(site, &count, DI_PLANAR);
    offer(site, &count, first[0]);
    offer(site, &count, first[1]);
    for (int i = 0; i < 2; i++) {
        if (first[i] > DI_DC) {
            offer(site, &count, turn(first[i], -fine));
            offer(site, &count, turn(first[i],  fine));
        }
    }
    for (int i = 0; i < FF_ARRAY_ELEMS(usual); i++)
        offer(site, &count, usual[i]);
}
