/*
 * depthintra block search: choice of directions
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

/**
 * @file
 * DI_FAST_HAD follows "Fast Depth Video Coding with Intra Prediction on
 * VVC", sections 4.2 and 4.3.
 */

#include "libavcodec/depthintra/block/intra.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"
#include "surface.h"

#define KEPT 10     ///< directions that the neighbours' costs pick

typedef struct Rough {
    int64_t  costs[DI_DIRECTION_COUNT];     ///< DI_NO_COST until tried
    int      transposed;
    uint16_t source[DI_AREA];               ///< transposed, once that is set
    int16_t  weights[DI_AREA];
} Rough;

static void rate(Rough *r, DISearch *e, int direction)
{
    const DITarget *t = &e->target;
    const int side = di_is_transposed(direction);
    uint16_t samples[DI_AREA + DI_SLACK];

    if (direction >= DI_DIRECTION_COUNT || r->costs[direction] != DI_NO_COST)
        return;
    if (side && !r->transposed++) {
        e->slice.dsp.transpose(r->source, t->source, t->site->rect.width, t->site->rect.height);
        e->slice.dsp.transpose((uint16_t *)r->weights, (const uint16_t *)t->weights,
                               t->site->rect.width, t->site->rect.height);
    }
    ff_di_predict_natural(samples, &e->slice, t->site, direction);
    r->costs[direction] = ff_di_rough_cost(e, side ? r->source : t->source, side ? r->weights : t->weights,
                                           samples, side, ff_di_direction_cost(&e->slice, t->site, direction));
}

/** The cheapest direction from first on whose bit is not set in taken, or -1. */
static int cheapest(const Rough *r, int first, const uint8_t *taken)
{
    int64_t least = DI_NO_COST;
    int best = -1;

    for (int i = first; i < DI_DIRECTION_COUNT; i++) {
        if (r->costs[i] < least && !(taken && taken[i])) {
            least = r->costs[i];
            best  = i;
        }
    }
    return best;
}

static void refine(Rough *r, DISearch *e, int step, int count)
{
    uint8_t taken[DI_DIRECTION_COUNT] = { 0 };

    for (int best; count-- && (best = cheapest(r, DI_DC + 1, taken)) >= 0; taken[best] = 1) {
        rate(r, e, FFMAX(best - step, DI_DC + 1));
        rate(r, e, best + step);
    }
}

/** Equation 1, with each neighbour weighted by the side that it shares. */
static void predict_costs(int *predicted, const DISearch *e, const DIRect *rect)
{
    const uint16_t *left = e->rough->left[(rect->y + rect->height / 2) % DI_CTU / 4];
    const uint16_t *top  = e->rough->top[(rect->x + rect->width / 2) / 4];

    for (int i = 0; i < DI_COARSE_DIRECTIONS; i++)
        predicted[i] = rect->width == rect->height ? (left[i] + top[i]) >> 1 :
                       (left[i] * rect->height + top[i] * rect->width) / (rect->width + rect->height);
}

/** Costs are kept relative to the block's best. One that was not tried moves toward the worst that was. */
static void keep_costs(DISearch *e, const Rough *r, const DIRect *rect, const int *predicted)
{
    const int64_t best = r->costs[cheapest(r, 0, NULL)];
    const int shift = FFMAX(ff_di_log2(best + 1) / DI_BIT - 10, 0), unit = (best >> shift) + 1;
    uint16_t kept[DI_COARSE_DIRECTIONS];

    for (int i = 0; i < DI_COARSE_DIRECTIONS; i++) {
        const int64_t cost = r->costs[di_hevc_direction(i)];
        kept[i] = cost == DI_NO_COST ? predicted[i] * 7 / 8 : FFMIN((cost - best) >> shift, 4 * unit) * 256 / unit;
    }
    for (int i = 0; i < rect->height / 4; i++)
        memcpy(e->rough->left[rect->y % DI_CTU / 4 + i], kept, sizeof(kept));
    for (int i = 0; i < rect->width / 4; i++)
        memcpy(e->rough->top[rect->x / 4 + i], kept, sizeof(kept));
}

static void search_coarse(Rough *r, DISearch *e)
{
    const DIRect *rect = &e->target.site->rect;
    const int had = e->effort.fast & DI_FAST_HAD, sparse = e->effort.directions < 2;
    int predicted[DI_COARSE_DIRECTIONS];

    if (had)
        predict_costs(predicted, e, rect);
    if (had && rect->x && rect->y) {
        /* Each round takes the least key from next on. Those below it wrap around, and so are large. */
        for (unsigned count = 0, next = 0; count < (sparse ? KEPT / 2 : KEPT); count++, next++) {
            unsigned ahead = UINT_MAX;

            for (int i = 0; i < DI_COARSE_DIRECTIONS; i++)
                ahead = FFMIN(ahead, (predicted[i] << 8 | i) - next);
            next += ahead;
            rate(r, e, di_hevc_direction(next & 0xFF));
        }
        refine(r, e, 2, 1);
    } else {
        for (int direction = 2; direction < DI_DIRECTION_COUNT; direction += sparse ? 8 : 2)
            rate(r, e, direction);
        for (int step = 4; sparse && step > 1; step /= 2)
            refine(r, e, step, 1);
    }
    if (had)
        keep_costs(e, r, rect, predicted);
}

/** Combination III of the paper: two candidates for the two largest squares, else one. */
static int candidates_for(const DISearch *e, const DIRect *rect)
{
    if (e->effort.fast & DI_FAST_HAD)
        return FFMIN(1 + (rect->width == rect->height && rect->width >= 32), e->effort.residuals);
    return e->effort.residuals;
}

static void try_direction(DISearch *e, int direction)
{
    DICandidate *c = di_candidate(e, DI_BLOCK_DIRECTION);
    const int kept = e->target.nb_candidates;

    c->block.direction = direction;
    ff_di_predict_direction(c->samples, &e->slice, e->target.site, direction);
    ff_di_consider(e, c);
    if (e->target.nb_candidates > kept && e->slice.tools & DI_TOOL_SDC && e->effort.transforms &&
        c->cost < ADJUSTED_RATIO * e->target.best->cost)
        ff_di_try_adjusted(e, c);
}

void ff_di_try_directions(DISearch *e, int few)
{
    static const uint8_t primary[4] = { DI_PLANAR, DI_DC, DI_HORIZONTAL, DI_VERTICAL };
    DISite *site = e->target.site;
    const DIRect *rect = &site->rect;
    uint8_t taken[DI_DIRECTION_COUNT] = { 0 };
    Rough r;

    r.transposed = 0;
    for (int i = 0; i < DI_DIRECTION_COUNT; i++)
        r.costs[i] = DI_NO_COST;
    ff_di_site_find_directions(site, &e->slice);
    for (int i = 0; i < FF_ARRAY_ELEMS(primary); i++)
        rate(&r, e, primary[i]);
    if (!few) {
        for (int i = 1; i < (e->effort.directions > 1 ? DI_MPMS : 3); i++)
            rate(&r, e, site->probable[i]);
        if (site->inherited >= 0)
            rate(&r, e, site->inherited);
        rate(&r, e, e->target.guide.direction);
        search_coarse(&r, e);
        if (e->slice.tools & DI_TOOL_ANGULAR67)
            refine(&r, e, 1, e->effort.directions);
    }

    for (int count = candidates_for(e, rect), best; count-- && (best = cheapest(&r, 0, taken)) >= 0; taken[best] = 1)
        try_direction(e, best);
    /* As in the paper's encoder, an inherited direction is tried in full whatever its rank. */
    if (site->inherited > DI_DC && !taken[site->inherited] && e->effort.transforms)
        try_direction(e, site->inherited);
}
