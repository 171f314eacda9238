/*
 * depthintra block engine: syntax of a block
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

#include "config_components.h"

#include "bend.h"
#include "inherit.h"
#include "layer.h"
#include "levels.h"
#include "motion.h"
#include "nudge.h"
#include "shape.h"
#include "syntax.h"

#define BIT(bit, ...)    DI_CODE_BIT(c, pass, 2 * DI_BLOCK_RATE, bit, __VA_ARGS__)
#define FLAG(name, bit)  di_site_flag(c, pass, site, DI_FLAG_ ## name, bit)

unsigned ff_di_allowed_shapes(const DISlice *s, const DIRect *r)
{
    const int small = r->width <= DI_MAX_FREE && r->height <= DI_MAX_FREE;

    return 1 << DI_SHAPE_WHOLE | !!(s->tools & DI_TOOL_WEDGE) << DI_SHAPE_WEDGE |
           (s->tools & DI_TOOL_CONTOUR && s->aids.colour) << DI_SHAPE_CONTOUR |
           (s->tools & DI_TOOL_PALETTE && small) << DI_SHAPE_FREE;
}

unsigned ff_di_allowed_residuals(const DISlice *s, const DIRect *r)
{
    const int small = r->width <= DI_MAX_FREE && r->height <= DI_MAX_FREE;

    return 1 << DI_RESIDUAL_NONE | 1 << DI_RESIDUAL_DCT |
           (s->tools & DI_TOOL_DST   && small) << DI_RESIDUAL_DST |
           (s->tools & DI_TOOL_TSKIP && small) << DI_RESIDUAL_SKIPPED;
}

static av_always_inline int code_direction(DIArith *c, DIPass pass, DISlice *s, DISite *site, int direction)
{
    const int fine = s->tools & DI_TOOL_ANGULAR67 ? 1 : 2;
    DITreeModel *m = &s->model.tree;
    int rank = 0, count = 0, angular;

    ff_di_site_find_directions(site, s);
    angular = site->probable[1] > DI_DC && site->probable[1] != DI_VERTICAL;
    if (s->params.inherit == DI_INHERIT_ADAPTIVE && site->inherited >= 0 &&
        BIT(direction == site->inherited,
            &m->inherited[!!memchr(site->probable, site->inherited, DI_MPMS)][site->inherit_context]))
        return site->inherited;
    if (FLAG(PLANAR, direction == DI_PLANAR))
        return DI_PLANAR;
    if (FLAG(PROBABLE, !!memchr(site->probable, direction, DI_MPMS))) {
        for (rank = 1; rank < DI_MPMS - 1; rank++)
            if (BIT(direction == site->probable[rank], &m->probable[angular][rank],
                    &m->probable_inherited[site->inherited < 0 ? 0 : 1 + (site->inherited == site->probable[rank])]))
                break;
        return site->probable[rank];
    }

    /* The others, in order: DC and every direction of the set. */
    count = 2 + 64 / fine - (DI_MPMS - 1);
    rank  = direction > DI_DC ? 1 + (direction - 2) / fine : 0;
    for (int i = 1; i < DI_MPMS; i++)
        rank -= site->probable[i] < direction;
    rank = di_arith_uniform(c, pass, count, rank);
    if (pass == DI_READ)
        for (direction = DI_DC; memchr(site->probable, direction, DI_MPMS) || rank--; )
            direction += direction == DI_DC ? 1 : fine;
    return direction;
}

static av_always_inline void code_origin(DIArith *c, DIPass pass, DISlice *s, const DISite *site,
                                         DIBlock *b, int index)
{
    const int role = b->nb_regions == 1 ? 0 : index ? 2 : 1, border = site->rect.width + site->rect.height;
    DIRegionModel *m = &s->model.region;
    DIRegion *region = b->regions + index;
    unsigned taken = 0;

    for (int i = 0; i < index; i++)
        taken |= (b->regions[i].origin == DI_ORIGIN_CLUSTER) << b->regions[i].cluster;
    for (int i = 0; i < site->nb_clusters; i++) {
        const int count = site->clusters[i].count;

        if (!(taken >> i & 1) &&
            BIT(region->origin == DI_ORIGIN_CLUSTER && region->cluster == i,
                &m->cluster[role][i][(count > 3) + (4 * count > border)])) {
            region->origin  = DI_ORIGIN_CLUSTER;
            region->cluster = i;
            return;
        }
    }
    region->cluster = 0;
    region->origin  = !s->params.masked && BIT(region->origin == DI_ORIGIN_FLOOR, m->floor + role) ?
                      DI_ORIGIN_FLOOR : DI_ORIGIN_NEW;
}

/** What is added to a region's prediction. @param count its valid samples */
static av_always_inline void code_refinement(DIArith *c, DIPass pass, DISlice *s, const DISite *site,
                                             DIBlock *b, int index, int count)
{
    DIRegionModel *m = &s->model.region;
    DIRegion *r = b->regions + index;
    const int origin = r->origin, divided = b->nb_regions > 1, size = (av_log2(count) + 1) / 2;
    const int planes = s->tools & DI_TOOL_PLANE && count > 3 && b->kind != DI_BLOCK_DIRECTION;
    const int sloped = origin == DI_ORIGIN_CLUSTER &&
                       (site->clusters[r->cluster].surface.slope[0] | site->clusters[r->cluster].surface.slope[1]);

    if (b->kind == DI_BLOCK_INTER)
        r->flat = BIT(r->flat, &m->flat[2][0]);
    else
        r->flat = sloped && count && BIT(r->flat, &m->flat[divided][site->clusters[r->cluster].count > 7]);

    if (count && (s->tools & DI_TOOL_SDC || origin == DI_ORIGIN_NEW) &&
        BIT(!!r->offset, &m->moved[origin][divided][size])) {
        const int offset = 1 + di_code_number(c, pass, &m->offset[origin][size], &m->offset_any[origin],
                                              FFABS(r->offset) - 1);
        r->offset = BIT(r->offset < 0, m->sign + origin) ? -offset : offset;
    } else {
        r->offset = 0;
    }
    if (planes && BIT(r->slope[0] || r->slope[1], &m->tilted[origin][divided][size], &m->tilted_too[!!r->offset][r->flat])) {
        for (int axis = 0; axis < 2; axis++) {
            const int least = axis && !r->slope[0];
            const int slope = least + di_code_number(c, pass, &m->slope[origin == DI_ORIGIN_CLUSTER][axis + least],
                                                     &m->slope_size[size], FFABS(r->slope[axis]) - least);
            r->slope[axis] = slope && di_arith_uniform(c, pass, 2, r->slope[axis] < 0) ? -slope : slope;
        }
    } else {
        r->slope[0] = r->slope[1] = 0;
    }
}

static av_always_inline void code_wedge(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    const int half = site->rect.width + site->rect.height;
    DIRegionModel *m = &s->model.region;
    int breaks[2];
    const int count = ff_di_wedge_breaks(breaks, site, b);

    for (int i = 0; i < 2; i++) {
        const int away = i < count ? b->wedge[i] - breaks[i] : 0;

        if (i < count && BIT(FFABS(away) <= 3, m->at_break + i)) {
            b->wedge[i] = av_clip(breaks[i] + di_code_signed(c, pass, m->from_break + i, NULL, away),
                                  0, 2 * half - 1);
        } else {
            const int far = BIT(b->wedge[i] >= half, &m->far_side[i][i < count]);
            b->wedge[i] = far * half + di_arith_uniform(c, pass, half, b->wedge[i] - far * half);
        }
    }
}

/** The top region first; each hides its samples from those below. */
static av_always_inline void code_masks(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    for (int layer = b->nb_regions - 1; layer > 0; layer--) {
        uint64_t *mask = b->masks[layer - 1];
        DILayer l;
        DIMaskRow row;

        ff_di_layer_start(&l, &row, s, site, b, layer, pass);
        for (int y = 0; y < site->rect.height; y++) {
            const uint64_t wanted = ff_di_layer_next(&l, &row, y) | (pass == DI_READ ? 0 : mask[y] << DI_MASK_MARGIN);

            mask[y] = di_layer_row(c, pass, &l, &row, y, wanted) >> DI_MASK_MARGIN & di_low_bits(row.width);
        }
    }
}

static av_always_inline void code_shape_kind(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    const unsigned shapes = ff_di_allowed_shapes(s, &site->rect);
    const int wanted = b->shape, regions = b->nb_regions;

    b->shape      = DI_SHAPE_WHOLE;
    b->nb_regions = 1;
    if (shapes == 1 << DI_SHAPE_WHOLE || !FLAG(DIVIDED, wanted != DI_SHAPE_WHOLE))
        return;
    b->nb_regions = 2;
    if (shapes >> DI_SHAPE_FREE && (shapes == (1 << DI_SHAPE_FREE | 1) || FLAG(FREE, wanted == DI_SHAPE_FREE))) {
        b->shape       = DI_SHAPE_FREE;
        b->nb_regions += FLAG(THIRD, regions > 2);
        b->nb_regions += b->nb_regions > 2 && BIT(regions > 3, &s->model.region.more);
    } else if (shapes >> DI_SHAPE_CONTOUR & 1 &&
               (!(shapes >> DI_SHAPE_WEDGE & 1) || FLAG(CONTOUR, wanted == DI_SHAPE_CONTOUR))) {
        b->shape = DI_SHAPE_CONTOUR;
    } else {
        b->shape = DI_SHAPE_WEDGE;
    }
}

static av_always_inline void code_surfaces(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    uint64_t rows[DI_MAX_REGIONS][DI_CTU];
    int last;

    code_shape_kind(c, pass, s, site, b);
    di_account(s, c, pass, DI_SYNTAX_MODE);

    ff_di_site_find_clusters(site, s);
    for (int i = 0; i < b->nb_regions; i++)
        code_origin(c, pass, s, site, b, i);
    di_account(s, c, pass, DI_SYNTAX_SURFACE);

    if (b->shape != DI_SHAPE_WHOLE)
        ff_di_site_find_labels(site, s);
    if (b->shape == DI_SHAPE_FREE)
        code_masks(c, pass, s, site, b);
    if (b->shape == DI_SHAPE_WEDGE)
        code_wedge(c, pass, s, site, b);
    if (pass == DI_READ && (b->shape == DI_SHAPE_WEDGE || b->shape == DI_SHAPE_CONTOUR))
        ff_di_derive_mask(b, s, site);
    di_account(s, c, pass, DI_SYNTAX_SHAPE);

    if ((last = b->nb_regions - 1) > 0)
        ff_di_region_rows(rows, site, b);
    for (int i = 0, left = site->count; i <= last; i++) {
        int count = i == last ? left : 0;

        for (int y = 0; y < site->rect.height && i < last; y++)
            count += av_popcount64(rows[i][y]);
        code_refinement(c, pass, s, site, b, i, count);
        left -= count;
    }
}

static av_always_inline int size_class(const DISite *site)
{
    return (site->log_size[0] + site->log_size[1] - 4) / 2;
}

static av_always_inline int code_ref(DIArith *c, DIPass pass, DISlice *s, DIMotion first_merge, int wanted)
{
    const unsigned choices = s->aids.choices;
    DIVideoModel *m = &s->model.video;
    int ref = 0;

    if (!(s->tools & DI_TOOL_VIDEO))
        return choices > 1 && BIT(wanted, s->model.motion.view);
    for (unsigned left = choices; (left &= left - 1); ref = ff_ctz(left))
        if (!BIT(wanted > ref, &m->ref[choices >> 2][ref], &m->ref_like[first_merge.ref][ref]))
            break;
    return ref;
}

static av_always_inline void code_vector(DIArith *c, DIPass pass, DISlice *s, const DISite *site, DIMotion *v)
{
    const DIMotion from = ff_di_motion_predictor(s, &site->rect, v->ref);
    const int video = s->tools & DI_TOOL_VIDEO;
    DIVideoModel *m = &s->model.video;
    const int fine = video && BIT(di_is_fine(*v), &m->fine[di_is_fine(from)][size_class(site)]), unit = fine ? 1 : DI_WHOLE;
    int16_t *const parts[2] = { &v->x, &v->y };

    for (int axis = 0, after = 0; axis < 2; axis++) {
        const int part = axis ? from.y : from.x, start = fine ? part : di_whole_motion(part);
        const int change = di_code_signed(c, pass, video ? &m->vector[fine][axis] : s->model.motion.vector + axis,
                                          video ? m->vector_after + after : NULL, (*parts[axis] - start) / unit);

        *parts[axis] = av_clip(start + change * unit, -DI_MAX_MOTION, DI_MAX_MOTION);
        after        = 1 + (FFABS(change) > 1);
    }
}

static av_always_inline void code_motion(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    DIMotion list[DI_MERGES];
    const int count = ff_di_merge_candidates(list, s, &site->rect);
    int index = 0;

    if (!b->copy && !FLAG(MERGE, !!b->merge)) {
        b->merge      = 0;
        b->motion.ref = code_ref(c, pass, s, list[0], b->motion.ref);
        code_vector(c, pass, s, site, &b->motion);
        return;
    }
    while (index < count - 1 &&
           BIT(b->merge - 1 > index, s->tools & DI_TOOL_VIDEO ? &s->model.video.merge[index][list[index].ref][(size_class(site) + 1) / 2] :
                                                                s->model.motion.merge + index))
        index++;
    b->merge  = index + 1;
    b->motion = list[index];
}

/** A direction, one surface, several, or motion. */
static av_always_inline int prediction_kind(const DIBlock *b)
{
    return b->kind == DI_BLOCK_DIRECTION ? 0 : b->kind == DI_BLOCK_INTER ? 3 : 1 + (b->nb_regions > 1);
}

static av_always_inline void code_bend(DIArith *c, DIPass pass, DISlice *s, const DISite *site, DIBlock *b)
{
    const DIRect *r = &site->rect;
    DISmoothModel *m = &s->model.smooth;

    if (di_may_bend(s, r, b))
        b->bent = BIT(b->bent, &m->bent[b->copy][b->kind == DI_BLOCK_INTER][size_class(site)],
                      m->bent_near + (r->x && di_unit(s, r->x - 1, r->y)->bent) + (r->y && di_unit(s, r->x, r->y - 1)->bent));
}

static av_always_inline int code_sine(DIArith *c, DIPass pass, DISlice *s, const DISite *site, const DIBlock *b)
{
    const int kind = prediction_kind(b), angular = !kind && b->direction > DI_DC;
    DIWeight *usual = &s->model.residual.sine[kind][size_class(site)];

    if (s->tools & DI_TOOL_SMOOTH)
        return BIT(b->residual == DI_RESIDUAL_DST, usual, &s->model.smooth.sine[b->bent][angular ? 4 : kind]);
    return BIT(b->residual == DI_RESIDUAL_DST, usual);
}

static av_always_inline void code_residual(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    const unsigned allowed = ff_di_allowed_residuals(s, &site->rect);
    const int after = prediction_kind(b);
    DIResidualModel *m = &s->model.residual;

    if (!di_site_flag(c, pass, site, DI_FLAG_RESIDUAL + after, b->residual != DI_RESIDUAL_NONE)) {
        b->residual = DI_RESIDUAL_NONE;
        return;
    }
    if (allowed >> DI_RESIDUAL_SKIPPED & 1 && BIT(b->residual == DI_RESIDUAL_SKIPPED, m->skipped + after))
        b->residual = DI_RESIDUAL_SKIPPED;
    else if (allowed >> DI_RESIDUAL_DST & 1 && code_sine(c, pass, s, site, b))
        b->residual = DI_RESIDUAL_DST;
    else
        b->residual = DI_RESIDUAL_DCT;
    di_code_levels(c, pass, s, site, b);
}

static av_always_inline void code_copy(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    if (b->kind == DI_BLOCK_INTER) {
        b->regions[0].flat = BIT(b->regions[0].flat, &s->model.region.flat[2][1]);
    } else if (FLAG(COPY_SURFACE, b->kind == DI_BLOCK_SURFACE)) {
        ff_di_site_find_clusters(site, s);
        b->kind       = DI_BLOCK_SURFACE;
        b->regions[0] = (DIRegion){ site->nb_clusters ? DI_ORIGIN_CLUSTER : DI_ORIGIN_NEW };
    } else {
        b->kind      = DI_BLOCK_DIRECTION;
        b->direction = FLAG(COPY_PLANAR, b->direction == DI_PLANAR) ? DI_PLANAR :
                       FLAG(COPY_VERTICAL, b->direction == DI_VERTICAL) ? DI_VERTICAL : DI_HORIZONTAL;
    }
}

static av_always_inline void code_block(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    const int inter = s->aids.nb_refs && FLAG(INTER, b->kind == DI_BLOCK_INTER);

    if (pass == DI_READ)
        di_block_reset(b, inter ? DI_BLOCK_INTER : DI_BLOCK_DIRECTION);
    b->copy = s->tools & DI_TOOL_COPY && di_site_flag(c, pass, site, inter ? DI_FLAG_SKIP : DI_FLAG_COPY, b->copy);
    if (inter) {
        di_account(s, c, pass, DI_SYNTAX_MODE);
        code_motion(c, pass, s, site, b);
        di_account(s, c, pass, DI_SYNTAX_MOTION);
    }
    if (b->copy) {
        code_copy(c, pass, s, site, b);
        code_bend(c, pass, s, site, b);
        di_account(s, c, pass, DI_SYNTAX_MODE);
        return;
    }
    if (!inter && FLAG(SURFACE, b->kind == DI_BLOCK_SURFACE)) {
        b->kind = DI_BLOCK_SURFACE;
        code_surfaces(c, pass, s, site, b);
    } else {
        if (!inter)
            b->direction = code_direction(c, pass, s, site, b->direction);
        else
            b->nudged = s->tools & DI_TOOL_NUDGE && FLAG(NUDGED, b->nudged);
        di_account(s, c, pass, DI_SYNTAX_MODE);
        if (b->nudged)
            di_code_nudges(c, pass, s, site, b);
        di_account(s, c, pass, DI_SYNTAX_SHAPE);
        code_refinement(c, pass, s, site, b, 0, site->count);
    }
    di_account(s, c, pass, DI_SYNTAX_SURFACE);
    code_bend(c, pass, s, site, b);
    di_account(s, c, pass, DI_SYNTAX_MODE);
    code_residual(c, pass, s, site, b);
    di_account(s, c, pass, DI_SYNTAX_RESIDUAL);
}

void ff_di_block_code(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b)
{
    if (CONFIG_DEPTHINTRA_DECODER && pass == DI_READ)
        code_block(c, DI_READ, s, site, b);
    if (CONFIG_DEPTHINTRA_ENCODER && pass == DI_WRITE)
        code_block(c, DI_WRITE, s, site, b);
}

#if CONFIG_DEPTHINTRA_ENCODER
int ff_di_block_cost(DISlice *s, DISite *site, DIBlock *b)
{
    DIArith c = { 0 };

    code_block(&c, DI_COUNT, s, site, b);
    return c.cost;
}

int ff_di_direction_cost(DISlice *s, DISite *site, int direction)
{
    DIArith c = { 0 };

    code_direction(&c, DI_COUNT, s, site, direction);
    return c.cost;
}

int ff_di_residual_cost(DISlice *s, DISite *site, DIBlock *b)
{
    DIArith c = { 0 };

    code_residual(&c, DI_COUNT, s, site, b);
    return c.cost;
}

int ff_di_bend_cost(DISlice *s, DISite *site, DIBlock *b)
{
    DIArith c = { 0 };

    code_bend(&c, DI_COUNT, s, site, b);
    return c.cost;
}

int ff_di_region_cost(DISlice *s, DISite *site, DIBlock *b, int region, int count)
{
    DIArith c = { 0 };

    if (b->kind == DI_BLOCK_SURFACE)
        code_origin(&c, DI_COUNT, s, site, b, region);
    code_refinement(&c, DI_COUNT, s, site, b, region, count);
    return c.cost;
}

int ff_di_wedge_cost(DISlice *s, DISite *site, DIBlock *b)
{
    DIArith c = { 0 };

    code_wedge(&c, DI_COUNT, s, site, b);
    return c.cost;
}

int ff_di_masks_cost(DISlice *s, DISite *site, DIBlock *b)
{
    DIArith c = { 0 };

    code_masks(&c, DI_COUNT, s, site, b);
    return c.cost;
}
#endif
