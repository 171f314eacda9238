/*
 * depthintra block search: wedges and contours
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
#include "libavcodec/depthintra/block/shape.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "shape.h"

#define WRONG_SIDES (64 * DI_BIT)   ///< more than any wedge takes

/** The sample inside the stretch of the perimeter that starts at a point. */
static int perimeter_bit(const uint64_t *rows, int width, int height, int at)
{
    const int half = width + height, back = at >= half, rest = at - back * half;
    const int x = FFMAX(rest - height, 0), y = FFMAX(height - 1 - rest, 0);

    return rows[back ? height - 1 - y : y] >> (back ? width - 1 - x : x) & 1;
}

/** The stretch of the perimeter that holds the most of one segment and the least of the other. */
static int find_ends(int *ends, const DISegments *g, int width, int height)
{
    const int length = 2 * (width + height);
    int sum = 0, low = 0, high = 0, low_at = 0, high_at = 0, rise = 0, fall = 0, total;
    int rise_ends[2] = { 0 }, fall_ends[2] = { 0 };

    for (int at = 0; at < length; at++) {
        sum += perimeter_bit(g->rows[1], width, height, at) - perimeter_bit(g->rows[0], width, height, at);
        if (sum - low > rise) {
            rise         = sum - low;
            rise_ends[0] = low_at;
            rise_ends[1] = (at + 1) % length;
        }
        if (high - sum > fall) {
            fall         = high - sum;
            fall_ends[0] = high_at;
            fall_ends[1] = (at + 1) % length;
        }
        low_at  = sum <= low  ? at + 1 : low_at;
        high_at = sum >= high ? at + 1 : high_at;
        low     = FFMIN(low,  sum);
        high    = FFMAX(high, sum);
    }
    total = sum;
    /* A stretch that passes the start is the rest of one that does not. */
    memcpy(ends, rise >= total + fall ? rise_ends : fall_ends, sizeof(rise_ends));
    return rise && fall && ends[0] != ends[1];
}

/** Fit both sides of a mask. @return the distortion that they remove, or -1 if one is empty */
static int64_t fit_sides(DISearch *e, DIFit *fits, const uint64_t *mask, const DIMoments *whole)
{
    const int planar = e->slice.tools & DI_TOOL_PLANE;
    DIMoments sides[2] = { *whole };
    int64_t gain, step;

    ff_di_sum_region(sides + 1, e, mask);
    di_moments_subtract(sides, sides + 1);
    if (!sides[0].n || !sides[1].n)
        return -1;
    ff_di_fit_moments(fits,     sides,     planar);
    ff_di_fit_moments(fits + 1, sides + 1, planar);
    step = (fits[0].spread.mean - fits[1].spread.mean) / 16;
    gain = step * step * (sides[0].n * sides[1].n / whole->n);
    for (int i = 0; i < 2; i++)
        gain += fits[i].surface.slope[0] * fits[i].spread.xv + fits[i].surface.slope[1] * fits[i].spread.yv;
    return FFMAX(gain, 0);
}

static int64_t rate_wedge(DISearch *e, DIFit *fits, const int *ends, const DIMoments *whole)
{
    const DIRect *r = &e->target.site->rect;
    uint64_t mask[DI_CTU];

    ff_di_wedge_mask(mask, r->width, r->height, ends);
    return fit_sides(e, fits, mask, whole);
}

/** Give the two sides origins, the better cluster first. @return whether that swapped them */
static int choose_pair(DISearch *e, DIBlock *b, const DIFit *fits)
{
    const DIRegion *r = b->regions;

    b->nb_regions = 2;
    ff_di_choose_origins(e, b, fits);
    ff_di_site_find_labels(e->target.site, &e->slice);
    if (r[1].origin != DI_ORIGIN_CLUSTER || (r[0].origin == DI_ORIGIN_CLUSTER && r[0].cluster < r[1].cluster))
        return 0;
    FFSWAP(DIRegion, b->regions[0], b->regions[1]);
    return 1;
}

void ff_di_try_wedge(DISearch *e, const DISegments *g, const DIMoments *whole)
{
    DISite *site = e->target.site;
    const int length = 2 * (site->rect.width + site->rect.height);
    int ends[2], swapped, least = INT_MAX, order = -1;
    DIFit fits[2], trial[2];
    DICandidate *c;
    int64_t best;

    if (!find_ends(ends, g, site->rect.width, site->rect.height) || (best = rate_wedge(e, fits, ends, whole)) < 0)
        return;
    for (int round = 0, step = 1 + (length > 64 && e->effort.wedge_steps > 1); round < e->effort.wedge_steps && step; round++) {
        int moved = 0;

        for (int move = 0; move < 4; move++) {
            int next[2] = { ends[0], ends[1] };
            int64_t gain;

            next[move >> 1] = (next[move >> 1] + (move & 1 ? step : length - step)) % length;
            if ((gain = rate_wedge(e, trial, next, whole)) > best) {
                best  = gain;
                moved = 1;
                move |= 1;
                memcpy(ends, next, sizeof(ends));
                memcpy(fits, trial, sizeof(fits));
            }
        }
        step -= !moved || (step > 1 && round + 2 >= e->effort.wedge_steps);
    }

    /* Either end may come first, if the border then puts the regions on the right sides. */
    c = di_candidate(e, DI_BLOCK_SURFACE);
    c->block.shape = DI_SHAPE_WEDGE;
    swapped = choose_pair(e, &c->block, fits);
    for (int first = 0; first < 2; first++) {
        int bits;

        c->block.wedge[0] = ends[first];
        c->block.wedge[1] = ends[!first];
        bits = ff_di_wedge_cost(&e->slice, site, &c->block) +
               (ff_di_derive_mask(&c->block, &e->slice, site) ^ first ^ swapped) * WRONG_SIDES;
        if (bits < least) {
            least = bits;
            order = first;
        }
    }
    if (!order) {
        memcpy(c->block.wedge, ends, sizeof(ends));
        ff_di_derive_mask(&c->block, &e->slice, site);
    }
    ff_di_finish_surfaces(e, c);
    ff_di_consider(e, c);
}

void ff_di_try_contour(DISearch *e, const DIMoments *whole)
{
    DISite *site = e->target.site;
    DICandidate *c = di_candidate(e, DI_BLOCK_SURFACE);
    int64_t gain;
    DIFit fits[2], one;

    ff_di_contour_mask(c->block.masks[0], &e->slice, &site->rect);
    if ((gain = fit_sides(e, fits, c->block.masks[0], whole)) < 0)
        return;
    ff_di_fit_moments(&one, whole, 1);
    gain -= one.surface.slope[0] * one.spread.xv + one.surface.slope[1] * one.spread.yv;
    if (gain / (DI_PLANE_ONE * DI_FIT_WEIGHT) < e->target.best->distortion / CONTOUR_SHARE)
        return;
    c->block.shape = DI_SHAPE_CONTOUR;
    choose_pair(e, &c->block, fits);
    ff_di_derive_mask(&c->block, &e->slice, site);
    ff_di_finish_surfaces(e, c);
    ff_di_consider(e, c);
}
