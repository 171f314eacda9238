/*
 * depthintra block search: the best block for a rectangle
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

#include "libavcodec/depthintra/block/bend.h"
#include "libavcodec/depthintra/block/recon.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "gates.h"
#include "modes.h"
#include "shape.h"

void ff_di_load_target(DISearch *e, DISite *site)
{
    const DIRect *r = &site->rect;
    const ptrdiff_t stride = e->slice.stride, at = r->y * stride + r->x;
    DITarget *t = &e->target;

    t->site          = site;
    t->count         = r->width * r->height;
    t->nb_candidates = 0;
    t->best          = NULL;
    t->mean_weight   = DI_FULL_WEIGHT;
    di_copy_block(t->source, r->width, e->source + at, stride, r->width, r->height);
    di_copy_block((uint16_t *)t->weights, r->width, (const uint16_t *)e->weights + at, stride, r->width, r->height);
    if (e->hints.vso) {
        int sum = 0;

        for (int i = 0; i < t->count; i++)
            sum += t->weights[i];
        t->mean_weight = FFMAX(sum / site->count, 1);
    }
}

static void try_copy(DISearch *e, int kind, int direction)
{
    DISite *site = e->target.site;
    DICandidate *c = di_candidate(e, kind);

    c->block.copy      = !!(e->slice.tools & DI_TOOL_COPY);
    c->block.direction = direction;
    if (kind == DI_BLOCK_SURFACE) {
        ff_di_site_find_clusters(site, &e->slice);
        c->block.regions[0].origin = site->nb_clusters ? DI_ORIGIN_CLUSTER : DI_ORIGIN_NEW;
    }
    ff_di_predict(c->samples, &e->slice, site, &c->block);
    ff_di_consider(e, c);
}

/** Whether a mode of so many bits could not beat the best, even with no error. */
static int is_settled(const DISearch *e, int bits)
{
    return e->target.best && e->target.best->cost <= e->lambda * bits * DI_BIT;
}

static void try_copied_directions(DISearch *e, unsigned tries)
{
    if (!(tries & DI_TRY_COPIES) || is_settled(e, LEAST_COPY_BITS + e->effort.mode_slack) || !DI_WORTH_TRYING(e, DI_GATE_COPIES))
        return;
    try_copy(e, DI_BLOCK_DIRECTION, DI_PLANAR);
    try_copy(e, DI_BLOCK_DIRECTION, DI_VERTICAL);
    try_copy(e, DI_BLOCK_DIRECTION, DI_HORIZONTAL);
}

/** Whether a still block's best leaves too little error to hold an edge. */
static int is_noise(const DISearch *e)
{
    const DITarget *t = &e->target;
    return t->still && di_worth_at_most(e, t->best->distortion, t->site->count * STILL_NOISE_QUARTERS / 4);
}

/** Even a poor prediction may be the best one for a residual once it is bent. */
static void try_bends(DISearch *e)
{
    DITarget *t = &e->target;
    const int count = t->nb_candidates;

    for (const DICandidate *from = t->candidates; from < t->candidates + count; from++) {
        DICandidate *c;
        int bits;

        if (!di_may_bend(&e->slice, &t->site->rect, &from->block) || e->lambda * from->bits >= t->best->cost ||
            di_worth_at_most(e, from->distortion, GOOD_FOR_BENDING_BITS))
            continue;
        c             = ff_di_candidate_copy(e, from);
        bits          = from->bits - ff_di_bend_cost(&e->slice, t->site, &c->block);
        c->block.bent = 1;
        ff_di_bend(c->samples, from->samples, &e->slice, t->site);
        ff_di_consider_bits(e, c, bits + ff_di_bend_cost(&e->slice, t->site, &c->block));
    }
}

/** The kinds of residual that a candidate gets, as bits. The sine suits a prediction that is right along the border. */
static unsigned residuals_for(const DISearch *e, const DICandidate *c)
{
    const DITarget *t = &e->target;
    const int meets = c->block.bent || c->block.kind == DI_BLOCK_DIRECTION;

    if (e->lambda * (c->bits + LEAST_LEVELS_BITS * DI_BIT) >= t->best->cost ||
        di_worth_at_most(e, c->distortion, GOOD_FOR_RESIDUAL_BITS))
        return 0;
    /* Regions that have taken the one edge leave little for the other transforms. */
    if (t->guide.clear && t->best->block.nb_regions > 1)
        return 1 << DI_RESIDUAL_DCT;
    return 1 << DI_RESIDUAL_DCT | (meets || (e->effort.transforms > 1 && !(e->effort.fast & DI_FAST_HAD))) << DI_RESIDUAL_DST |
           (e->effort.transforms && c == t->best) << DI_RESIDUAL_SKIPPED;
}

static int64_t guess(DISearch *e, int candidate, int residual)
{
    const DICandidate *c = e->target.candidates + candidate;
    DIFacts *f = e->facts;
    int64_t cost;

    if (f && f->first == candidate && residual == DI_RESIDUAL_DCT)
        return f->first_guess;
    if (!DI_WORTH_TRYING(e, DI_GATE_GUESS, { di_cost(e, c->distortion, 0), e->lambda * c->bits }, residual, &c->block))
        return f->first == candidate && residual == DI_RESIDUAL_DCT ? f->first_guess : DI_NO_COST;
    cost = ff_di_guess_residual(e, c, residual);
    if (f)
        f->guessed = FFMIN(f->guessed, cost);
    return cost;
}

static void try_residuals(DISearch *e)
{
    DITarget *t = &e->target;
    const unsigned allowed = ff_di_allowed_residuals(&e->slice, &t->site->rect);
    struct Guess { int64_t cost; int candidate, residual; } guesses[DI_CANDIDATES * DI_RESIDUAL_SKIPPED];
    int64_t first = 0;
    int count = 0;

    for (int i = 0; i < t->nb_candidates; i++) {
        for (unsigned kinds = residuals_for(e, t->candidates + i) & allowed; kinds; kinds &= kinds - 1) {
            guesses[count] = (struct Guess){ guess(e, i, ff_ctz(kinds)), i, ff_ctz(kinds) };
            count         += guesses[count].cost != DI_NO_COST;
        }
    }
    if (e->facts)
        e->facts->guessed = DI_NO_COST;
    for (int rank = 0; rank < FFMIN3(e->effort.residuals, count, e->effort.fast & DI_FAST_HAD ? HAD_RESIDUALS : count); rank++) {
        struct Guess *best = guesses;

        for (int i = 1; i < count; i++)
            best = guesses[i].cost < best->cost ? guesses + i : best;
        first = rank ? first : best->cost;
        if (best->cost > t->best->cost + t->best->cost / RESIDUAL_MARGIN ||
            !DI_WORTH_TRYING(e, DI_GATE_LEVELS, { best->cost, first }, rank, &t->candidates[best->candidate].block))
            return;
        best->cost = DI_NO_COST;
        ff_di_try_residual(e, t->candidates + best->candidate, best->residual);
    }
}

const DICandidate *ff_di_search_leaf(DISearch *e, DISite *site, unsigned tries, int still)
{
    const int slack = e->effort.mode_slack;
    DIMoments whole = { 0 };

    ff_di_load_target(e, site);
    e->target.guide = ff_di_guide(e, &site->rect);
    e->target.still = still;
    if (e->slice.aids.nb_refs)
        ff_di_try_merges(e);
    if (!e->target.best || (tries & DI_TRY_COPIES && !is_settled(e, LEAST_COPY_BITS + slack)))
        try_copy(e, DI_BLOCK_SURFACE, 0);
    /* The gates want to know the plane's error first. */
    if (!e->facts)
        try_copied_directions(e, tries);
    if (tries & DI_TRY_MOTION && e->slice.aids.nb_refs && !is_settled(e, LEAST_MOTION_BITS + slack))
        ff_di_try_motion(e);
    if (tries & (DI_TRY_PLANE | DI_TRY_REGIONS) && !is_settled(e, LEAST_PLANE_BITS + slack))
        ff_di_consider(e, ff_di_make_plane(e, &whole));
    if (e->facts)
        try_copied_directions(e, tries);
    if (tries & DI_TRY_REGIONS && whole.n && !is_noise(e) && !is_settled(e, LEAST_REGIONS_BITS + 2 * slack) &&
        DI_WORTH_TRYING(e, DI_GATE_REGIONS))
        ff_di_try_regions(e, &whole);
    if (tries & (DI_TRY_DIRECTIONS | DI_TRY_FEW_DIRECTIONS) && e->effort.directions &&
        !is_settled(e, LEAST_DIRECTION_BITS + 2 * slack) && DI_WORTH_TRYING(e, DI_GATE_DIRECTIONS))
        ff_di_try_directions(e, !(tries & DI_TRY_DIRECTIONS) || ff_di_guide_settles(e, e->target.best));
    if (!is_settled(e, LEAST_COPY_BITS + slack) && e->slice.tools & DI_TOOL_SMOOTH && DI_WORTH_TRYING(e, DI_GATE_BENDS))
        try_bends(e);
    if (tries & DI_TRY_RESIDUAL && !is_settled(e, LEAST_RESIDUAL_BITS + slack))
        try_residuals(e);
    if (e->facts)
        e->facts->guessed = DI_NO_COST;
    return e->target.best;
}
