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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SURFACE_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SURFACE_H

#include "libavcodec/depthintra/block/surface.h"

#include "search.h"

/** The source within a region, and the plane that fits it best. */
typedef struct DIFit {
    DISpread  spread;       ///< n is 0 if the region is empty
    DISurface surface;
} DIFit;

/** Weighted sums over the samples of the current block that mask rows pick. */
void ff_di_sum_region(DIMoments *m, DISearch *e, const uint64_t *rows);

static inline void di_moments_subtract(DIMoments *m, const DIMoments *part)
{
    *m = (DIMoments){ m->n  - part->n,  m->x  - part->x,  m->y  - part->y,  m->v  - part->v, m->xx - part->xx,
                      m->xy - part->xy, m->yy - part->yy, m->xv - part->xv, m->yv - part->yv };
}

/** @param planar otherwise the surface is a constant */
void ff_di_fit_moments(DIFit *fit, const DIMoments *m, int planar);

/** Give each region of a block the cluster that suits it, if any does. */
void ff_di_choose_origins(const DISearch *e, DIBlock *b, const DIFit *fits);

/**
 * Set a region's parameters, given its origin.
 * @param rows its valid samples @param surface receives what they give @return their cost
 */
int64_t ff_di_choose_refinement(DISearch *e, DIBlock *b, int index, const DIFit *fit,
                                const uint64_t *rows, DISurface *surface);

/** Set all parameters of a block whose masks and origins are chosen, and predict it. */
void ff_di_finish_surfaces(DISearch *e, DICandidate *c);

/** Consider a directional or moved candidate with an offset or slopes added. */
void ff_di_try_adjusted(DISearch *e, const DICandidate *from);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SURFACE_H */
