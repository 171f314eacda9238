/*
 * depthintra block engine: prediction by surfaces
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_SURFACE_H
#define AVCODEC_DEPTHINTRA_BLOCK_SURFACE_H

#include "site.h"

/** Where the valid samples of a region lie, and the quantizers that follow from it. */
typedef struct DIExtent {
    int count;
    int x, y;           ///< the centre, with DI_PLANE_BITS
    int offset_step;    ///< with DI_PLANE_BITS
    int slope_step[2];
} DIExtent;

/** Each step changes the region by about as much as one step of a transform would. */
void ff_di_region_extent(DIExtent *e, const DISlice *s, const uint64_t *rows, int height);

/** The surface that a region's parameters give. */
void ff_di_region_surface(DISurface *p, const DISlice *s, const DISite *site, const DIRegion *region,
                          const DIExtent *e);

/** @param mask NULL for the whole block */
void ff_di_draw_surface(uint16_t *dst, const DISlice *s, const DISurface *p, const uint64_t *mask,
                        int width, int height);

/** Predict a block of DI_BLOCK_SURFACE. */
void ff_di_predict_surfaces(uint16_t *dst, const DISlice *s, DISite *site, const DIBlock *b);

/** Add the offset and slopes of a region of DI_ORIGIN_PREDICTED to a whole block. */
void ff_di_adjust_prediction(uint16_t *dst, const DISlice *s, const DISite *site, const DIRegion *region);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_SURFACE_H */
