/*
 * depthintra block search: blocks of surfaces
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

#include "libavutil/avassert.h"
#include "libavcodec/depthintra/block/shape.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "gates.h"
#include "shape.h"

DICandidate *ff_di_make_plane(DISearch *e, DIMoments *whole)
{
    DISite *site = e->target.site;
    DICandidate *c = di_candidate(e, DI_BLOCK_SURFACE);
    DISurface surface;
    DIFit fit;

    ff_di_site_find_clusters(site, &e->slice);
    ff_di_sum_region(whole, e, site->valid);
    ff_di_fit_moments(&fit, whole, 1);
    ff_di_choose_origins(e, &c->block, &fit);
    ff_di_choose_refinement(e, &c->block, 0, &fit, site->valid, &surface);
    ff_di_draw_surface(c->samples, &e->slice, &surface, NULL, site->rect.width, site->rect.height);
    return c;
}

static void unpack_rows(uint64_t *rows, const uint16_t *bits, int width, int height)
{
    for (int y = 0; y < height; y++) {
        const uint16_t *word = bits + y * width / 16;

        if (width <= 16)
            rows[y] = av_zero_extend(word[0] >> (y * width & 15), width);
        else if (width == 32)
            rows[y] = word[0] | (uint64_t)word[1] << 16;
        else
            rows[y] = word[0] | (uint64_t)word[1] << 16 | (uint64_t)word[2] << 32 | (uint64_t)word[3] << 48;
    }
}

/** Give each sample to the nearest surface. @param picture receives what they then show */
static void assign(DISearch *e, DISegments *g, uint16_t *picture)
{
    const DITarget *t = &e->target;
    const int width = t->site->rect.width, height = t->site->rect.height;
    uint16_t other[DI_AREA + DI_SLACK], bits[DI_AREA / 16];

    ff_di_draw_surface(picture, &e->slice, &g->fits[0].surface, NULL, width, height);
    for (int i = 1; i < g->count; i++) {
        ff_di_draw_surface(other, &e->slice, &g->fits[i].surface, NULL, width, height);
        e->dsp.nearer(bits, t->source, picture, other, t->count);
        unpack_rows(g->rows[i], bits, width, height);
        ff_di_draw_surface(picture, &e->slice, &g->fits[i].surface, g->rows[i], width, height);
    }
    for (int y = 0; y < height; y++) {
        uint64_t left = t->site->valid[y];

        for (int i = g->count - 1; i > 0; i--)
            left ^= g->rows[i][y] &= left;
        g->rows[0][y] = left;
    }
}

/** @return whether every segment has samples */
static int refit(DISearch *e, DISegments *g, const DIMoments *whole, int planar)
{
    DIMoments rest = *whole, m;

    for (int i = 1; i < g->count; i++) {
        ff_di_sum_region(&m, e, g->rows[i]);
        ff_di_fit_moments(g->fits + i, &m, planar);
        di_moments_subtract(&rest, &m);
        if (!m.n)
            return 0;
    }
    ff_di_fit_moments(g->fits, &rest, planar);
    return !!rest.n;
}

/** Masks take about a bit for each step along their borders. */
static int outline_length(const DISegments *g, const DIRect *r)
{
    int length = 0;

    for (int y = 1; y < r->height; y += 2) {
        uint64_t across = 0, down = 0;

        for (int i = 1; i < g->count; i++) {
            across |= g->rows[i][y] ^ g->rows[i][y] >> 1;
            down   |= g->rows[i][y] ^ g->rows[i][y - 1];
        }
        length += av_popcount64((across & di_low_bits(r->width - 1)) | down << DI_MAX_FREE);
    }
    return 2 * length;
}

/** Alternate the two, and end with rows that match the surfaces. */
static int settle(DISearch *e, DISegments *g, const DIMoments *whole, uint16_t *picture, int constants)
{
    const int planar = e->slice.tools & DI_TOOL_PLANE;

    for (int round = -constants; round < e->effort.fits; round++) {
        assign(e, g, picture);
        if (!refit(e, g, whole, planar && round >= 0))
            return 0;
    }
    assign(e, g, picture);
    g->outline = outline_length(g, &e->target.site->rect);
    return 1;
}

/** Start two segments from the extremes of the source about its mean. */
static void seed_pair(DISearch *e, DISegments *g, const DIMoments *whole, uint16_t *picture)
{
    const DITarget *t = &e->target;
    int16_t difference[DI_AREA], range[2];

    ff_di_fit_moments(g->fits, whole, 0);
    ff_di_draw_surface(picture, &e->slice, &g->fits[0].surface, NULL, t->site->rect.width, t->site->rect.height);
    e->dsp.subtract(difference, t->source, picture, t->weights, t->count);
    e->dsp.extremes(range, difference, t->count);
    g->count   = 2;
    g->fits[1] = g->fits[0];
    for (int i = 0; i < 2; i++)
        g->fits[i].surface.value += range[i] * DI_PLANE_ONE;
}

/** Start one more segment where the picture is furthest from the source. */
static void seed_next(DISearch *e, DISegments *g, const uint16_t *picture)
{
    const DITarget *t = &e->target;
    int16_t difference[DI_AREA], range[2];
    uint16_t bits[DI_AREA / 16];
    int word = 0;

    e->dsp.subtract(difference, t->source, picture, t->weights, t->count);
    e->dsp.extremes(range, difference, t->count);
    e->dsp.above(bits, difference, FFMAX3(-range[0], range[1], 1) - 1, t->count);
    while (!bits[word] && word < t->count / 16 - 1)
        word++;
    g->fits[g->count++] = (DIFit){ .surface.value = t->source[16 * word + ff_ctz(bits[word] | 0x8000)] * DI_PLANE_ONE };
}

/** Regions go in the order of their clusters, and new ones last. */
static int rank_of(const DIRegion *r)
{
    return r->origin == DI_ORIGIN_CLUSTER ? r->cluster : DI_MAX_CLUSTERS + r->origin;
}

static DICandidate *make_free(DISearch *e, const DISegments *g)
{
    DISite *site = e->target.site;
    DICandidate *c = di_candidate(e, DI_BLOCK_SURFACE);
    DISurface surfaces[DI_MAX_REGIONS];
    int order[DI_MAX_REGIONS] = { 0, 1, 2, 3 };
    const int count = g->count;
    DIBlock *b = &c->block;

    b->shape      = DI_SHAPE_FREE;
    b->nb_regions = count;
    ff_di_choose_origins(e, b, g->fits);
    av_assert0(count <= DI_MAX_REGIONS);
    for (int i = 1; i < count; i++) {
        for (int k = i; k && (rank_of(b->regions + k) < rank_of(b->regions + k - 1) ||
                              (rank_of(b->regions + k) == rank_of(b->regions + k - 1) &&
                               g->fits[order[k]].spread.n > g->fits[order[k - 1]].spread.n)); k--) {
            FFSWAP(DIRegion, b->regions[k], b->regions[k - 1]);
            FFSWAP(int, order[k], order[k - 1]);
        }
    }
    for (int i = 0; i < count; i++) {
        surfaces[i] = g->fits[order[i]].surface;
        if (i)
            memcpy(b->masks[i - 1], g->rows[order[i]], site->rect.height * sizeof(uint64_t));
    }
    ff_di_site_find_labels(site, &e->slice);
    if (e->effort.shape_passes)
        ff_di_simplify_masks(e, b, surfaces, 0);
    ff_di_finish_surfaces(e, c);
    return c;
}

int ff_di_try_regions_quickly(DISearch *e, const DIMoments *whole, int bits, int anyway)
{
    uint16_t picture[DI_AREA + DI_SLACK];
    int64_t distortion = e->target.best->distortion;
    DISegments g, kept;
    int outline = 0;

    kept.count = 1;
    seed_pair(e, &g, whole, picture);
    while (settle(e, &g, whole, picture, 0)) {
        const int64_t before = distortion;
        const int last_outline = outline;

        outline    = g.outline;
        distortion = di_distortion(e, picture);
        if (di_worth_at_most(e, before - distortion,
                             GUESSED_REGION_BITS + (outline - last_outline) * GUESSED_OUTLINE_8THS / 8)) {
            distortion = before;
            break;
        }
        kept = g;
        if (g.count == e->effort.regions || di_worth_at_most(e, distortion, bits))
            break;
        seed_next(e, &g, picture);
    }
    if (!anyway && !di_worth_at_most(e, distortion, bits))
        return 0;
    if (kept.count > 1)
        ff_di_consider_bits(e, make_free(e, &kept), GUESSED_REGION_BITS * DI_BIT);
    return di_worth_at_most(e, distortion, bits);
}

/** Refine the masks of a free shape that has won. */
static void polish(DISearch *e)
{
    const DISite *site = e->target.site;
    DICandidate *c = ff_di_candidate_copy(e, e->target.best);
    uint64_t rows[DI_MAX_REGIONS][DI_CTU];
    DISurface surfaces[DI_MAX_REGIONS];

    ff_di_region_rows(rows, site, &c->block);
    for (int i = 0; i < c->block.nb_regions; i++) {
        DIExtent extent;

        ff_di_region_extent(&extent, &e->slice, rows[i], site->rect.height);
        ff_di_region_surface(surfaces + i, &e->slice, site, c->block.regions + i, &extent);
    }
    ff_di_simplify_masks(e, &c->block, surfaces, 1);
    ff_di_finish_surfaces(e, c);
    ff_di_consider(e, c);
}

/** @param distortion that the segments leave */
static int is_worth_trying(DISearch *e, DIGate gate, const DISegments *g, int64_t distortion)
{
    return DI_WORTH_TRYING(e, gate, { di_cost(e, distortion, 1), e->lambda * (g->outline * DI_BIT + 1) }, g->count - 2);
}

void ff_di_try_regions(DISearch *e, const DIMoments *whole)
{
    const DITarget *t = &e->target;
    const unsigned shapes = ff_di_allowed_shapes(&e->slice, &t->site->rect);
    uint16_t picture[DI_AREA + DI_SLACK];
    int64_t distortion;
    DISegments g;

    if (shapes >> DI_SHAPE_CONTOUR & 1)
        ff_di_try_contour(e, whole);
    if (!(shapes & ((e->effort.wedge_steps ? 1 << DI_SHAPE_WEDGE : 0) | 1 << DI_SHAPE_FREE)))
        return;
    seed_pair(e, &g, whole, picture);
    if (!settle(e, &g, whole, picture, e->effort.fits > 1))
        return;
    distortion = di_distortion(e, picture);
    if (di_cost(e, distortion, LEAST_PAIR_BITS * DI_BIT) < t->best->cost) {
        if (shapes >> DI_SHAPE_WEDGE & 1 && e->effort.wedge_steps && is_worth_trying(e, DI_GATE_WEDGE, &g, distortion))
            ff_di_try_wedge(e, &g, whole);
        if (shapes >> DI_SHAPE_FREE & 1 && is_worth_trying(e, DI_GATE_FREE, &g, distortion))
            ff_di_consider(e, make_free(e, &g));
    }
    while (shapes >> DI_SHAPE_FREE & 1 && g.count < e->effort.regions &&
           !di_worth_at_most(e, distortion, GOOD_FOR_REGIONS_BITS) && is_worth_trying(e, DI_GATE_MORE, &g, distortion)) {
        const int64_t before = distortion;

        seed_next(e, &g, picture);
        if (!settle(e, &g, whole, picture, 0))
            break;
        distortion = di_distortion(e, picture);
        if (di_worth_at_most(e, before - distortion, REGION_GAIN_BITS))
            break;
        if (di_cost(e, distortion, LEAST_REGION_BITS * g.count * DI_BIT) < t->best->cost &&
            is_worth_trying(e, DI_GATE_FREE, &g, distortion))
            ff_di_consider(e, make_free(e, &g));
    }
    if (e->effort.shape_passes > 1 && t->best->block.shape == DI_SHAPE_FREE)
        polish(e);
}
