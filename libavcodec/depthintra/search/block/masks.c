/*
 * depthintra block search: simpler masks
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

#include "libavcodec/depthintra/block/layer.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "shape.h"

/** One layer of a free shape, and what it covers. */
typedef struct Layer {
    DISearch *e;
    DIBlock  *block;
    DILayer   mask;
    int       index;
    int       width, height;
    uint16_t  above[DI_MAX_FREE * DI_MAX_FREE + DI_SLACK];
    uint16_t  below[DI_MAX_FREE * DI_MAX_FREE + DI_SLACK];
} Layer;

/** What showing the layer at a sample saves, in the unit of costs. */
static av_always_inline int64_t gain_at(const Layer *l, int x, int y)
{
    const DITarget *t = &l->e->target;
    const int i = y * l->width + x;

    return di_error_cost(l->e, t->source[i] - l->below[i], i) - di_error_cost(l->e, t->source[i] - l->above[i], i);
}

/** What it is worth to start a stretch of changes in an even area: its samples, and those below them. */
static int64_t stretch_gain(const Layer *l, int x, int y, int count, int value)
{
    int64_t sum = 0;

    for (int i = x; i < x + count; i++) {
        for (int below = y; below < FFMIN(y + 4, l->height); below++) {
            const int64_t gain = value ? -gain_at(l, i, below) : gain_at(l, i, below);

            if (gain <= 0)
                break;
            sum += gain;
        }
    }
    return sum;
}

/** Decide a row from left to right, each sample by its own bits and distortion. */
static uint64_t greedy_row(const Layer *l, const DIMaskRow *r, uint64_t wanted, int y)
{
    DISearch *e = l->e;
    const int end = DI_MASK_MARGIN + l->width;
    uint64_t even[2], row = di_mask_margin(wanted);

    di_layer_even(even, &l->mask, r, y, !!l->mask.slice->tracer.model);
    for (int x = DI_MASK_MARGIN; x < end && r->care >> x; x++) {
        int value, change;

        x    += ff_ctzll(r->care >> x);
        value = row >> x & 1;
        if (even[value] >> x & 1 && (row >> (x - 2) & 1) == value) {
            const int count = FFMIN(ff_ctzll(~(even[value] >> x)), end - x);
            const uint64_t changes = ((wanted ^ row) & r->care) >> x;
            int length;

            if (!(changes & di_low_bits(count))) {
                x += count - 1;
                continue;
            }
            x     += ff_ctzll(changes);
            length = ff_ctzll(~(changes >> ff_ctzll(changes)));
            change = stretch_gain(l, x - DI_MASK_MARGIN, y, length, value) > e->lambda * STRETCH_BITS * DI_BIT;
            x     += change ? 0 : length - 1;
        } else {
            const int64_t gain = gain_at(l, x - DI_MASK_MARGIN, y) * (1 - 2 * value);
            const int bits = FFABS(gain) < e->lambda * CLEAR_GAIN_BITS * DI_BIT ?
                             ff_di_layer_change_cost(&l->mask, r, row, x, y) : 0;

            change = gain > e->lambda * (bits * CHANGE_EIGHTHS / 8);
        }
        if (change)
            row ^= UINT64_MAX << x;
    }
    return row;
}

static void simplify_layer(const Layer *l, DIMaskRow *r)
{
    uint64_t *mask = l->block->masks[l->index - 1];

    for (int y = 0; y < l->height; y++) {
        const uint64_t margin = ff_di_layer_next(&l->mask, r, y);
        const uint64_t row    = greedy_row(l, r, margin | mask[y] << DI_MASK_MARGIN, y);

        mask[y] = di_mask_push(r, row) >> DI_MASK_MARGIN & di_low_bits(l->width);
    }
}

/** Code rows from y on, noting the state after each and its cost. */
static int count_rows(const Layer *l, DIMaskRow *states, int *costs, int y, int end, DIMaskRow r)
{
    int total = 0;

    for (; y < end; y++) {
        const uint64_t margin = ff_di_layer_next(&l->mask, &r, y);
        DIArith counter = { 0 };

        di_layer_row(&counter, DI_COUNT, &l->mask, &r, y, margin | l->block->masks[l->index - 1][y] << DI_MASK_MARGIN);
        total += *costs++ = counter.cost;
        *states++ = r;
    }
    return total;
}

#define REACH 4     ///< rows whose cost a change in the first is taken to alter

/** Flip samples along the border, alone and in pairs, where the rows' real cost says so. */
static void refine_layer(const Layer *l, const DIMaskRow *start)
{
    DISearch *e = l->e;
    uint64_t *mask = l->block->masks[l->index - 1];
    DIMaskRow states[DI_MAX_FREE + 1], trial_states[REACH];
    int costs[DI_MAX_FREE], trial_costs[REACH];

    states[0] = *start;
    count_rows(l, states + 1, costs, 0, l->height, states[0]);
    for (int y = 0; y < l->height; y++) {
        const int end = FFMIN(y + REACH, l->height);
        const uint64_t care = states[y + 1].care >> DI_MASK_MARGIN;
        const uint64_t border = (mask[y] ^ mask[y] << 1) | (mask[y] ^ mask[y] >> 1) |
                                (mask[y] ^ states[y].up[0] >> DI_MASK_MARGIN) | (mask[y] ^ mask[FFMIN(y + 1, l->height - 1)]);

        for (uint64_t left = border & care; left; left &= left - 1) {
            const int x = ff_ctzll(left), value = mask[y] >> x & 1;

            for (int pair = 0; pair < 3; pair++) {
                const int x2 = x + (pair == 1), y2 = y + (pair == 2);
                int64_t loss;
                int before = 0;

                if (x2 >= l->width || y2 >= l->height || (mask[y2] >> x2 & 1) != value ||
                    !(states[y2 + 1].care >> (DI_MASK_MARGIN + x2) & 1))
                    continue;
                loss = (gain_at(l, x, y) + (pair ? gain_at(l, x2, y2) : 0)) * (2 * value - 1);
                if (loss > e->lambda * FLIP_BITS * DI_BIT)
                    break;
                for (int i = y; i < end; i++)
                    before += costs[i];
                mask[y]  ^= UINT64_C(1) << x;
                mask[y2] ^= (uint64_t)!!pair << x2;
                if (loss + e->lambda * (count_rows(l, trial_states, trial_costs, y, end, states[y]) - before) < 0) {
                    memcpy(states + y + 1, trial_states, (end - y) * sizeof(*states));
                    memcpy(costs + y, trial_costs, (end - y) * sizeof(*costs));
                    if (end < l->height)
                        count_rows(l, states + end + 1, costs + end, end, end + 1, states[end]);
                    break;
                }
                mask[y]  ^= UINT64_C(1) << x;
                mask[y2] ^= (uint64_t)!!pair << x2;
            }
        }
    }
}

void ff_di_simplify_masks(DISearch *e, DIBlock *b, const DISurface *surfaces, int refine)
{
    const DIRect *r = &e->target.site->rect;
    DIMaskRow start;
    Layer l;

    l.e      = e;
    l.block  = b;
    l.width  = r->width;
    l.height = r->height;
    for (l.index = b->nb_regions - 1; l.index > 0; l.index--) {
        for (int i = 0; i < l.index; i++)
            ff_di_draw_surface(l.below, &e->slice, surfaces + i, i ? b->masks[i - 1] : NULL, l.width, l.height);
        ff_di_draw_surface(l.above, &e->slice, surfaces + l.index, NULL, l.width, l.height);
        ff_di_layer_start(&l.mask, &start, &e->slice, e->target.site, b, l.index, DI_COUNT);
        if (refine)
            refine_layer(&l, &start);
        else
            simplify_layer(&l, &start);
    }
    if (refine)
        ff_di_masks_cost(&e->slice, e->target.site, b);
}
