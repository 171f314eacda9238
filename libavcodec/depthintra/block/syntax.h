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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_SYNTAX_H
#define AVCODEC_DEPTHINTRA_BLOCK_SYNTAX_H

#include "site.h"
#include "surface.h"

/**
 * Code a block that holds valid samples. Masks that are derived from the syntax are
 * filled in when reading, and must be right already otherwise.
 */
void ff_di_block_code(DIArith *c, DIPass pass, DISlice *s, DISite *site, DIBlock *b);

/* What parts of a block cost, in units of 1/DI_BIT. */

int ff_di_block_cost(DISlice *s, DISite *site, DIBlock *b);
int ff_di_direction_cost(DISlice *s, DISite *site, int direction);
int ff_di_bend_cost(DISlice *s, DISite *site, DIBlock *b);
int ff_di_residual_cost(DISlice *s, DISite *site, DIBlock *b);
int ff_di_region_cost(DISlice *s, DISite *site, DIBlock *b, int region, int count);
int ff_di_wedge_cost(DISlice *s, DISite *site, DIBlock *b);

/** Samples that a mask leaves uncoded are made what a reader would make them. */
int ff_di_masks_cost(DISlice *s, DISite *site, DIBlock *b);

/** A bit for each DIShape, and for each DIResidual, that a block may have. */
unsigned ff_di_allowed_shapes(const DISlice *s, const DIRect *r);
unsigned ff_di_allowed_residuals(const DISlice *s, const DIRect *r);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_SYNTAX_H */
