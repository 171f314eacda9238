/*
 * depthintra block search: surfaces for regions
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

#include "libavcodec/depthintra/block/shape.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "surface.h"

static int fit_weight(int weight)
{
    return (weight + (1 << 15) / DI_FIT_WEIGHT - 1) / ((1 << 15) / DI_FIT_WEIGHT);
}

static uint64_t place_terms(uint64_t x)
{
    return 1 | x << 12 | x * x << 32;
}

static void sum_tree(DISearch *e)
{
    const DISlice *s = &e->slice;

    for (int x = 0; x < DI_CTU && !e->full_places[DI_CTU]; x++)
        e->full_places[x + 1] = e->full_places[x] + DI_FIT_WEIGHT * place_terms(x);
    for (int y = 0; y < DI_CTU; y++) {
        const ptrdiff_t at = (s->tree_y + y) * s->stride + s->tree_x;
        const uint16_t *source = e->source + at;
        const int16_t *weights = e->weights + at;
        DIRowSums *row = e->sums + y;
        uint64_t places = 0, values = 0;

        /* Equal weights need no care for holes, which no sum takes in. */
        row->places = e->hints.vso ? row->own_places : e->full_places;
        for (uint64_t x = 0; x < DI_CTU && e->hints.vso; x++) {
            const uint64_t weight = fit_weight(weights[x]);

            row->own_places[x + 1] = places += weight * place_terms(x);
            row->values[x + 1]     = values += weight * source[x] * (x << 32 | 1);
        }
        for (uint64_t x = 0, terms = DI_FIT_WEIGHT; x < DI_CTU && !e->hints.vso; x += 4) {
            for (int i = 0; i < 4; i++, terms += (uint64_t)DI_FIT_WEIGHT << 32)
                row->values[x + i + 1] = values += source[x + i] * terms;
        }
    }
    e->has_sums = 1;
}

void ff_di_sum_region(DIMoments *m, DISearch *e, const uint64_t *rows)
{
    const DIRect *r = &e->target.site->rect;
    const int64_t left = r->x - e->slice.tree_x;
    DIMoments sum = { 0 };

    if (!e->has_sums)
        sum_tree(e);
    for (int64_t y = 0; y < r->height; y++) {
        const DIRowSums *row = &e->sums[r->y - e->slice.tree_y + y];
        uint64_t rest = (rows[y] & e->target.site->valid[y]) << left, places = 0, values = 0;
        int64_t n, x, v;

        if (!rest)
            continue;
        while (rest) {
            const uint64_t filled = rest | (rest - 1);
            const int from = ff_ctzll(rest), to = ~filled ? ff_ctzll(~filled) : 64;

            places += row->places[to] - row->places[from];
            values += row->values[to] - row->values[from];
            rest   &= filled + 1;
        }
        n       = places & 0xFFF;
        x       = (uint32_t)places >> 12;
        v       = (uint32_t)values;
        sum.xx += places >> 32;
        sum.xv += values >> 32;
        sum.n  += n;
        sum.x  += x;
        sum.v  += v;
        sum.y  += n * y;
        sum.yy += n * y * y;
        sum.xy += x * y;
        sum.yv += v * y;
    }
    /* Move x from the tree's origin to the block's. */
    sum.xx += left * (left * sum.n - 2 * sum.x);
    sum.xy -= left * sum.y;
    sum.xv -= left * sum.v;
    sum.x  -= left * sum.n;
    *m = sum;
}

void ff_di_fit_moments(DIFit *fit, const DIMoments *m, int planar)
{
    *fit = (DIFit){ 0 };
    if (!m->n)
        return;
    ff_di_spread(&fit->spread, m);
    if (planar)
        ff_di_fit_surface(&fit->surface, &fit->spread, 8);
    else
        fit->surface.value = fit->spread.mean;
}

/** The fit in a surface's own terms: its u at the centre, and its slopes. */
static void warp_fit(int64_t *wanted, const DIFit *fit, int pivot)
{
    const DISpread *s = &fit->spread;
    const int64_t gx = fit->surface.slope[0], gy = fit->surface.slope[1];
    int64_t centre = FFMAX(s->mean, DI_PLANE_ONE), ratio;

    wanted[0] = s->mean;
    wanted[1] = gx;
    wanted[2] = gy;
    if (!pivot)
        return;
    /* A flat surface's distance curves upward, so its mean lies above its centre. */
    centre   -= av_clip64((gx * s->xv + gy * s->yv) / s->n * DI_PLANE_ONE / centre, 0, centre / 2);
    ratio     = FFMIN(((int64_t)pivot << 20) / centre, 1 << 14);
    wanted[0] = di_warp(centre, pivot);
    wanted[1] = av_clip64(gx * ratio * ratio >> 24, -DI_MAX_SLOPE, DI_MAX_SLOPE);
    wanted[2] = av_clip64(gy * ratio * ratio >> 24, -DI_MAX_SLOPE, DI_MAX_SLOPE);
}

/** The distortion, in the unit of costs, that a surface adds to that of the best. */
static int64_t surface_loss(const DIFit *fit, const DISurface *surface)
{
    const DISpread *s = &fit->spread;
    int64_t wanted[3], away, dx, dy;

    warp_fit(wanted, fit, surface->pivot);
    away = av_clip64(di_surface_at(surface, s->x, s->y) - wanted[0], -(1 << 22), 1 << 22);
    dx   = av_clip64(surface->slope[0] - wanted[1], -(1 << 16), 1 << 16);
    dy   = av_clip64(surface->slope[1] - wanted[2], -(1 << 16), 1 << 16);
    return (away * away * s->n + dx * dx * s->xx + 2 * dx * dy * s->xy + dy * dy * s->yy) / DI_FIT_WEIGHT;
}

void ff_di_choose_origins(const DISearch *e, DIBlock *b, const DIFit *fits)
{
    const DISite *site = e->target.site;
    unsigned regions = (1 << b->nb_regions) - 1, clusters = (1 << site->nb_clusters) - 1;
    const int64_t base = (site->nb_clusters ? site->clusters[0].level : site->base) * DI_PLANE_ONE;

    for (int i = 0; i < b->nb_regions; i++)
        b->regions[i] = (DIRegion){ !e->slice.params.masked && 4 * fits[i].spread.mean < FFABS(fits[i].spread.mean - base) ?
                                    DI_ORIGIN_FLOOR : DI_ORIGIN_NEW };
    /* The closest pair first. */
    while (regions && clusters) {
        int64_t best = INT64_MAX;
        int region = 0, cluster = 0;

        for (int i = 0; i < b->nb_regions; i++) {
            for (int k = 0; k < site->nb_clusters && regions >> i & 1; k++) {
                const DISpread *s = &fits[i].spread;
                const int64_t away = FFMIN(FFABS(di_surface_at(&site->clusters[k].surface, s->x, s->y) - s->mean),
                                           FFABS(site->clusters[k].level * DI_PLANE_ONE - s->mean));

                if (clusters >> k & 1 && away < best) {
                    best    = away;
                    region  = i;
                    cluster = k;
                }
            }
        }
        regions ^= 1 << region;
        if (best <= (b->regions[region].origin == DI_ORIGIN_FLOOR ? fits[region].spread.mean :
                     FFABS(fits[region].spread.mean - base))) {
            b->regions[region] = (DIRegion){ DI_ORIGIN_CLUSTER, cluster };
            clusters ^= 1 << cluster;
        }
    }
}

typedef struct Choice {
    DIRegion  region;
    DISurface surface;
    int64_t   cost;
} Choice;

static int quantize(int64_t value, int step, int rounding)
{
    const int size = FFMIN((FFABS(value) + (int64_t)step * rounding / 16) / step, (1 << 23) - 1);
    return value < 0 ? -size : size;
}

static void try_region(Choice *best, DISearch *e, DIBlock *b, int index, const DIFit *fit, const DIExtent *extent)
{
    DISurface surface;
    int64_t cost;

    ff_di_region_surface(&surface, &e->slice, e->target.site, b->regions + index, extent);
    cost = surface_loss(fit, &surface);
    if (cost >= best->cost)
        return;
    cost += e->lambda * ff_di_region_cost(&e->slice, e->target.site, b, index, extent->count);
    if (cost < best->cost)
        *best = (Choice){ b->regions[index], surface, cost };
}

/** Try a region as it is predicted, with an offset, and with slopes too. */
static void try_refinements(Choice *best, DISearch *e, DIBlock *b, int index, const DIFit *fit,
                            const DIExtent *extent)
{
    const DISlice *s = &e->slice;
    DIRegion *r = b->regions + index;
    int64_t wanted[3], centre;
    DISurface plain;
    int offset = 0;

    r->offset = r->slope[0] = r->slope[1] = 0;
    try_region(best, e, b, index, fit, extent);
    ff_di_region_surface(&plain, s, e->target.site, r, extent);
    /* A surface without a cluster's slopes takes its pivot from the offset. */
    warp_fit(wanted, fit, !plain.pivot || (r->origin == DI_ORIGIN_CLUSTER && !r->flat) ? plain.pivot :
                          FFMAX(fit->spread.mean >> DI_PLANE_BITS, 1));
    centre = wanted[0] - di_surface_at(&plain, fit->spread.x, fit->spread.y);

    if (s->tools & DI_TOOL_SDC || r->origin == DI_ORIGIN_NEW)
        offset = quantize(centre, extent->offset_step, OFFSET_ROUNDING);
    if ((r->offset = offset))
        try_region(best, e, b, index, fit, extent);
    if (!(s->tools & DI_TOOL_PLANE) || extent->count <= 3 || b->kind == DI_BLOCK_DIRECTION)
        return;
    for (int axis = 0; axis < 2; axis++)
        r->slope[axis] = quantize(wanted[1 + axis] - plain.slope[axis], extent->slope_step[axis], SLOPE_ROUNDING);
    if (!r->slope[0] && !r->slope[1])
        return;
    try_region(best, e, b, index, fit, extent);
    if (FFABS(offset) == 1) {
        r->offset = 0;
        try_region(best, e, b, index, fit, extent);
    }
}

int64_t ff_di_choose_refinement(DISearch *e, DIBlock *b, int index, const DIFit *fit,
                                const uint64_t *rows, DISurface *surface)
{
    const DISite *site = e->target.site;
    DIRegion *r = b->regions + index;
    const DISurface *cluster = &site->clusters[r->cluster].surface;
    Choice best = { .cost = INT64_MAX };
    DIExtent extent;

    ff_di_region_extent(&extent, &e->slice, rows, site->rect.height);
    if (b->kind != DI_BLOCK_INTER)
        r->flat = 0;
    if (!extent.count || !fit->spread.n) {
        r->offset = r->slope[0] = r->slope[1] = 0;
        ff_di_region_surface(surface, &e->slice, site, r, &extent);
        return 0;
    }
    try_refinements(&best, e, b, index, fit, &extent);
    if (r->origin == DI_ORIGIN_CLUSTER && (cluster->slope[0] | cluster->slope[1])) {
        r->flat = 1;
        try_refinements(&best, e, b, index, fit, &extent);
    }
    *r       = best.region;
    *surface = best.surface;
    return best.cost;
}

void ff_di_finish_surfaces(DISearch *e, DICandidate *c)
{
    const DISite *site = e->target.site;
    uint64_t rows[DI_MAX_REGIONS][DI_CTU];
    DIBlock *b = &c->block;

    ff_di_region_rows(rows, site, b);
    for (int i = 0; i < b->nb_regions; i++) {
        DISurface surface;
        DIMoments moments;
        DIFit fit;

        ff_di_sum_region(&moments, e, rows[i]);
        ff_di_fit_moments(&fit, &moments, 1);
        ff_di_choose_refinement(e, b, i, &fit, rows[i], &surface);
        ff_di_draw_surface(c->samples, &e->slice, &surface, i ? b->masks[i - 1] : NULL,
                           site->rect.width, site->rect.height);
    }
}

void ff_di_try_adjusted(DISearch *e, const DICandidate *from)
{
    const DITarget *t = &e->target;
    const int width = t->site->rect.width;
    int16_t difference[DI_AREA];
    DICandidate *c = ff_di_candidate_copy(e, from);
    DIRegion *r = c->block.regions;
    DISurface surface;
    DIMoments m;
    DIFit fit;

    ff_di_sum_region(&m, e, t->site->valid);
    e->dsp.subtract(difference, t->source, from->samples, t->weights, t->count);
    m.v = m.xv = m.yv = 0;
    for (int y = 0; y < t->site->rect.height; y++) {
        int64_t sum = 0;

        for (int i = y * width, x = 0; x < width; x++, i++) {
            const int v = difference[i] * fit_weight(t->weights[i]);

            sum  += v;
            m.xv += x * v;
        }
        m.v  += sum;
        m.yv += y * sum;
    }
    c->block.copy = 0;
    ff_di_fit_moments(&fit, &m, 1);
    ff_di_choose_refinement(e, &c->block, 0, &fit, t->site->valid, &surface);
    if (!r->offset && !r->slope[0] && !r->slope[1])
        return;
    memcpy(c->samples, from->samples, t->count * sizeof(*c->samples));
    ff_di_adjust_prediction(c->samples, &e->slice, t->site, r);
    ff_di_consider(e, c);
}
