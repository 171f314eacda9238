/*
 * depthintra block engine: the mask of one region of a free shape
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
#include "layer.h"

static uint64_t covered(const DILayer *l, int y)
{
    uint64_t bits = 0;

    for (int i = l->index + 1; i < l->block->nb_regions; i++)
        bits |= l->block->masks[i - 1][y];
    return bits;
}

static void find_hidden(DILayer *l)
{
    const DISlice *s = l->slice;
    const DIRect *r = &l->site->rect;
    const uint64_t inside = di_low_bits(FFMIN(s->width - r->x + DI_MASK_MARGIN, 64)) & ~di_low_bits(DI_MASK_MARGIN - r->x);

    for (int y = -2; y < r->height + 2; y++) {
        const int holes = s->params.masked && r->y + y >= 0 && r->y + y < s->height;

        l->hidden[y + 2] = (holes ? ~di_mask_window(&s->valid, r->x - DI_MASK_MARGIN, r->y + y) & inside : 0) |
                           (y >= 0 && y < r->height ? covered(l, y) << DI_MASK_MARGIN : 0);
    }
}

void ff_di_layer_start(DILayer *l, DIMaskRow *row, DISlice *s, const DISite *site, const DIBlock *b, int index,
                       DIPass pass)
{
    const int known = b->regions[index].origin == DI_ORIGIN_CLUSTER;

    l->slice = s;
    l->site  = site;
    l->block = b;
    l->index = index;
    *row = (DIMaskRow){
        .width = site->rect.width,
        .class = !known + 2 * (index < b->nb_regions - 1 || b->regions[0].origin != DI_ORIGIN_CLUSTER),
    };
    if (known)
        memcpy(row->up, site->above[b->regions[index].cluster], sizeof(row->up));
    if (s->tracer.model || (s->outliner.model && pass != DI_COUNT))
        find_hidden(l);
}

uint64_t ff_di_layer_next(const DILayer *l, DIMaskRow *row, int y)
{
    const DISite *site = l->site;
    const DIRegion *region = l->block->regions + l->index;

    row->care = (site->valid[y] & ~covered(l, y)) << DI_MASK_MARGIN;
    di_mask_colour(row, l->slice, site->rect.x, site->rect.y + y);
    if (!site->rect.x)
        return row->up[0] >> DI_MASK_MARGIN & 1 ? 0xFF : 0;
    return region->origin == DI_ORIGIN_CLUSTER ? site->beside[region->cluster][y] : 0;
}

static av_always_inline void find_spot(DITraceSpot *p, const DILayer *l, const DIMaskRow *row, uint64_t bits, int x, int y)
{
    const int column = x - DI_MASK_MARGIN, first = x - DI_TRACE_REACH, after = row->width - 1 - column;

    p->x     = l->site->rect.x + column;
    p->y     = l->site->rect.y + y;
    p->kind  = DI_TRACE_SHAPES;
    p->left  = bits >> first;
    p->facts = row->class | !column << 2 | !y << 3 | !after << 4 | (after < 3) << 5 | (bits >> (x - 1) & 1) << 6 |
               l->slice->tracer.colour.gradients << 7;
    for (int i = 0; i < 4; i++)
        p->up[i] = row->up[i] >> first;
    for (int i = 0; i < 5; i++)
        p->marks[i] = l->hidden[y + i] >> first;
}

int ff_di_layer_change_cost(const DILayer *l, const DIMaskRow *row, uint64_t bits, int x, int y)
{
    DISlice *s = l->slice;
    DIArith stay = { 0 }, turn = { 0 };

    if (s->tracer.model) {
        DITraceSpot spot;
        DIWeight odds;

        find_spot(&spot, l, row, bits, x, y);
        odds = ff_di_trace_odds(&s->tracer, &spot);
        return (int)di_logit_cost(odds, 1) - (int)di_logit_cost(odds, 0);
    }
    di_mask_change(&stay, DI_COUNT, &s->model.shapes, row, bits, x, 0);
    di_mask_change(&turn, DI_COUNT, &s->model.shapes, row, bits, x, 1);
    return (int)turn.cost - (int)stay.cost;
}

static int outline_change(DIArith *c, DIPass pass, const DILayer *l, const DIMaskRow *r, uint64_t row, int x, int y, int change)
{
    const int column = x - DI_MASK_MARGIN, value = row >> (x - 1) & 1, kind = value | r->class << 1;
    uint64_t m[5], h[5];
    DIPatches p;

    for (int i = 0; i < 5; i++) {
        m[i] = (i ? r->up[i - 1] : row) << DI_OUTLINE_CENTRE >> x ^ -(uint64_t)value;
        h[i] = l->hidden[y + i]         << DI_OUTLINE_CENTRE >> x;
    }
    di_near_patches(&p, DI_OUTLINE_SHAPES, m);
    di_patch(&p, 1, 7, DI_BITS(m[0], -8, 3) | DI_BITS(m[1], -8, 4) << 3);
    di_patch(&p, 1, 7, DI_BITS(m[2],  4, 4) | DI_BITS(m[3],  4, 3) << 4);
    di_patch(&p, 1, 8, DI_BITS(h[1], -1, 3) | DI_BITS(h[2], -2, 2) << 3 | DI_BITS(h[2], 1, 1) << 5 | DI_BITS(h[3], -1, 2) << 6);
    di_patch(&p, 1, 7, DI_BITS(h[1],  1, 4) | DI_BITS(h[2],  2, 3) << 4);
    di_patch(&p, 1, 7, DI_BITS(h[3], -3, 7));
    di_patch(&p, 1, 7, DI_BITS(h[0], -2, 4) | DI_BITS(h[4], -1, 3) << 4);
    di_patch(&p, 1, 7, kind | di_nearness(column) << 3 | di_nearness(r->width - 1 - column) << 5);
    di_patch(&p, 1, 8, kind | di_nearness(y) << 3 | di_nearness(l->site->rect.height - 1 - y) << 5 | r->seen << 7);
    di_patch(&p, 1, 7, kind | (l->site->log_size[0] - 2) << 3 | !!l->slice->aids.nb_refs << 5 | !!l->slice->params.edge_scale << 6);
    return ff_di_outline_change(c, pass, &l->slice->outliner, DI_OUTLINE_SHAPES, &p,
                                DI_BITS(m[1], -1, 3) | DI_BITS(m[0], -2, 1) << 3 | DI_BITS(h[2], -1, 1) << 4, change);
}

uint64_t ff_di_layer_trace_row(DIArith *c, DIPass pass, const DILayer *l, DIMaskRow *r, int y, uint64_t wanted)
{
    DITracer *t = &l->slice->tracer;
    const int end = DI_MASK_MARGIN + r->width;
    uint64_t even[2], row = di_mask_margin(wanted);

    di_layer_even(even, l, r, y, 1);
    for (int x = DI_MASK_MARGIN; x < end && r->care >> x; x++) {
        uint64_t changes;
        int value;

        x      += ff_ctzll(r->care >> x);
        value   = row >> x & 1;
        changes = ((wanted ^ row) & r->care) >> x;
        if (even[value] >> x & 1 && (row >> (x - 2) & 1) == value) {
            const DIRun run = { l->site->rect.x + x - DI_MASK_MARGIN, l->site->rect.y + y,
                                FFMIN(ff_ctzll(~(even[value] >> x)), end - x), value, r->seen, r->class, !y ? 2 : x == DI_MASK_MARGIN };
            int same = ff_ctzll(changes | UINT64_C(1) << run.count);

            same = t->model ? ff_di_trace_run(c, pass, t, &run, DI_TRACE_SHAPES, same) :
                              ff_di_code_run(c, pass, l->slice->outliner.model->runs + DI_OUTLINE_SHAPES, &run, NULL, same);
            x += FFMIN(same, run.count - 1);
            if (same == run.count)
                continue;
        } else if (!t->model) {
            if (!outline_change(c, pass, l, r, row, x, y, changes & 1))
                continue;
        } else {
            DITraceSpot spot;

            find_spot(&spot, l, r, row, x, y);
            if (pass == DI_COUNT)
                c->cost += di_logit_cost(ff_di_trace_odds(t, &spot), changes & 1);
            if (!(pass == DI_COUNT ? changes & 1 : ff_di_trace_change(c, pass, t, &spot, changes & 1)))
                continue;
        }
        row    ^= UINT64_MAX << x;
        r->seen = 1;
    }
    return di_mask_push(r, row);
}
