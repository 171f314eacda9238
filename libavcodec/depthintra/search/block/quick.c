/*
 * depthintra block search: partition by a threshold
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
 * As in "Intra Prediction of Depth Picture with Plane Modeling", section 3.4, a
 * block is quartered until a plane fits it to within a threshold. Here a block
 * may be a few planes too, and the threshold on the MSE falls with its area,
 * since a split costs about the same bits at any size.
 */

#include "libavcodec/depthintra/block/recon.h"
#include "libavcodec/depthintra/block/syntax.h"
#include "libavcodec/depthintra/block/tree.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"
#include "shape.h"
#include "tree.h"

/** Whether a few levels would make up for what the best candidate misses. */
static int is_curved(const DISearch *e)
{
    return di_worth_at_most(e, e->target.best->distortion, QUICK_EDGE_BITS) &&
           ff_di_guess_residual(e, e->target.best, DI_RESIDUAL_DCT) <= e->lambda * QUICK_CURVE_BITS * DI_BIT;
}

/** @return whether the block is good enough, or must do */
static int find_block(DISearch *e, DISite *site, int last)
{
    DITarget *t = &e->target;
    DIMoments whole;
    DICandidate *c;

    ff_di_load_target(e, site);
    if (e->slice.aids.nb_refs) {
        ff_di_try_merges(e);
        if (!di_worth_at_most(e, t->best->distortion, 2 * QUICK_PLANE_BITS) && site->rect.width >= 32)
            ff_di_try_motion(e);
        if (di_worth_at_most(e, t->best->distortion, QUICK_PLANE_BITS))
            return 1;
    }
    c = ff_di_make_plane(e, &whole);
    ff_di_consider_bits(e, c, GUESSED_PLANE_BITS * DI_BIT);
    if (di_worth_at_most(e, t->best->distortion, QUICK_PLANE_BITS))
        return 1;
    if (!last && is_curved(e)) {
        ff_di_try_residual(e, t->best, DI_RESIDUAL_DCT);
        if (di_worth_at_most(e, t->best->distortion, QUICK_CURVE_ERROR_BITS))
            return 1;
    }
    if (ff_di_allowed_shapes(&e->slice, &site->rect) >> DI_SHAPE_FREE &&
        ff_di_try_regions_quickly(e, &whole, QUICK_REGIONS_BITS, last) &&
        di_worth_at_most(e, t->best->distortion, 2 * QUICK_MISFIT_BITS))
        return 1;
    if (last && !di_worth_at_most(e, t->best->distortion,
                                  t->best->block.nb_regions > 1 ? QUICK_MISFIT_BITS : QUICK_RESIDUAL_BITS))
        ff_di_try_residual(e, t->best, DI_RESIDUAL_DCT);
    return last;
}

static void encode_node(DISearch *e, DIArith *c, DISite *site, const DIRect *r)
{
    DISlice *s = &e->slice;
    DIRect parts[4];
    DIBlock *b;
    int split;

    ff_di_site_init(site, s, r, 0);
    if (!site->count) {
        ff_di_reconstruct_empty(s, site);
        return;
    }
    split = find_block(e, site, r->width <= e->effort.smallest) ? DI_SPLIT_NONE : DI_SPLIT_QUAD;
    di_code_split(c, DI_WRITE, site, di_allowed_splits(s, r, 0), split);
    if (split) {
        for (int i = 0, count = di_split_rect(parts, r, split); i < count; i++)
            encode_node(e, c, site, parts + i);
        return;
    }

    b = &e->target.best->block;
    if (s->tools & DI_TOOL_COPY && b->kind == DI_BLOCK_SURFACE && b->nb_regions == 1 && !b->residual && site->nb_clusters)
        b->copy = !memcmp(b->regions, &(DIRegion){ DI_ORIGIN_CLUSTER }, sizeof(*b->regions));
    ff_di_block_code(c, DI_WRITE, s, site, b);
    /* Writing settles what a mask shows at samples that it does not code. */
    if (b->nb_regions > 1 && site->count < e->target.count)
        ff_di_reconstruct(s, site, b);
    else
        ff_di_store_block(s, r, b, e->target.best->samples);
}

void ff_di_encode_tree_quickly(DISearch *e, DIArith *c)
{
    DISite site;

    e->has_sums = 0;
    encode_node(e, c, &site, &(DIRect){ e->slice.tree_x, e->slice.tree_y, DI_CTU, DI_CTU });
}
