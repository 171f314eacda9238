/*
 * depthintra block engine: slices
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_SLICE_H
#define AVCODEC_DEPTHINTRA_BLOCK_SLICE_H

/**
 * @file
 * A slice is its hole mask, its trees in raster order, its filters, and any
 * corrections. Nothing in it depends on another slice of the frame.
 */

#include "block.h"
#include "filter.h"
#include "holes.h"

/** The parts of a slice's memory that are not in DISlice. */
typedef struct DISliceSpace {
    DIFilters filters;
    DIField   hole_field;
    DIMask    marks[2];
} DISliceSpace;

void ff_di_slice_init(DISlice *s);
void ff_di_slice_uninit(DISlice *s);

/** Start a slice. The caller has set params, aids, tools, stats and drawing. */
int ff_di_slice_start(DISlice *s, DISliceSpace *space, int width, int height);

/** Code how far from each sample of a traced slice its colour lies, and prepare that colour. */
int ff_di_slice_align_colour(DIArith *c, DIPass pass, DISlice *s, DIMotion offset);

/** Pass on what the slice has learned. It comes after the filters, and before any corrections. */
int ff_di_slice_keep_model(const DISlice *s);

/** Start the tree at a sample. */
void ff_di_tree_start(DISlice *s, int x, int y);

/** Code a tree's QP against the last, and set it. */
void ff_di_tree_code_qp(DIArith *c, DIPass pass, DISlice *s, int last, int qp);

/** @param levels rows have room for a multiple of 16 */
int ff_di_slice_decode(DISlice *s, const DIPlane *levels, const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_SLICE_H */
