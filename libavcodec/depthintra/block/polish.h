/*
 * depthintra: the trained loop filter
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_POLISH_H
#define AVCODEC_DEPTHINTRA_BLOCK_POLISH_H

/**
 * @file
 * A sample's differences from its neighbours are clipped to half a step, and scaled to -127..127. Each of a few
 * units weighs them, and clips its sum: small ones are seams and ringing, and large ones are the scene's.
 */

#include "block.h"

#define DI_POLISH_USUAL     4       ///< the strength that it is trained for
#define DI_POLISH_ONE       8192    ///< the sum of the units that then changes a sample by the clipping limit
#define DI_POLISH_LIMIT     64      ///< the unit of a trained limit
#define DI_POLISH_SHARE     128     ///< a trained share of this would be all of a unit

/** For each unit: the weights, as in DIPolishKernel; the limit; and the share. */
#define DI_POLISH_ROW (2 * DI_POLISH_TAPS + 2)
extern const int8_t ff_di_polish_priors[DI_POLISH_UNITS * DI_POLISH_ROW];

void ff_di_polish_kernel(DIPolishKernel *k, const DISlice *s, int strength);

/** Whether the tree at a place has samples that were not filtered before, in a reference. */
int ff_di_polishes_tree(const DISlice *s, int x, int y);

/** Filter those trees of a slice whose samples are extended, and extend them again. */
void ff_di_polish(DISlice *s, int strength);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_POLISH_H */
