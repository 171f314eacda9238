/*
 * depthintra block engine: shapes of regions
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_SHAPE_H
#define AVCODEC_DEPTHINTRA_BLOCK_SHAPE_H

#include "site.h"

/** Mask rows of the samples to the right of the line between two points of the perimeter. */
void ff_di_wedge_mask(uint64_t *mask, int width, int height, const int *ends);

/**
 * Where the border passes from one region of a two-region block to the other, as
 * points of the perimeter: the first such place and the last.
 * @return how many of these differ, 0..2
 */
int ff_di_wedge_breaks(int *breaks, const DISite *site, const DIBlock *b);

/**
 * Make the mask of a wedge or contour, the way round that agrees best with the border.
 * @return whether it was inverted for that
 */
int ff_di_derive_mask(DIBlock *b, const DISlice *s, const DISite *site);

/** The valid samples that show each region. */
void ff_di_region_rows(uint64_t rows[][DI_CTU], const DISite *site, const DIBlock *b);

/** The direction of a wedge's line, for the blocks after it. */
int ff_di_wedge_direction(int width, int height, const int *ends);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_SHAPE_H */
