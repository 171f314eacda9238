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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SHAPE_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SHAPE_H

#include "surface.h"

/** The block divided into regions by the source alone. */
typedef struct DISegments {
    int      count;
    uint64_t rows[DI_MAX_REGIONS][DI_CTU];  ///< the valid samples of each
    DIFit    fits[DI_MAX_REGIONS];
    int      outline;   ///< about the length of their borders
} DISegments;

/** Make the next free candidate one plane. @param whole receives the sums of the block */
DICandidate *ff_di_make_plane(DISearch *e, DIMoments *whole);

/**
 * Consider one free shape, at a guess of its bits, if its error is worth no more than some.
 * @param anyway even if not @return whether it is
 */
int ff_di_try_regions_quickly(DISearch *e, const DIMoments *whole, int bits, int anyway);

/** Consider wedges, contours and free shapes. */
void ff_di_try_regions(DISearch *e, const DIMoments *whole);

/** Consider a wedge that follows two segments. */
void ff_di_try_wedge(DISearch *e, const DISegments *g, const DIMoments *whole);

/** Consider the contour of the colour. */
void ff_di_try_contour(DISearch *e, const DIMoments *whole);

/**
 * Trade distortion for bits in the masks of a free shape.
 * @param surfaces of its regions @param refine also try to flip single samples
 */
void ff_di_simplify_masks(DISearch *e, DIBlock *b, const DISurface *surfaces, int refine);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SHAPE_H */
