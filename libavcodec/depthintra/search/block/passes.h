/*
 * depthintra block search: the passes over a whole slice, before and after its trees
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_PASSES_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_PASSES_H

#include "libavcodec/depthintra/block/filter.h"
#include "libavcodec/depthintra/block/holes.h"
#include "search.h"

/** Set the weights and unit_weight of a slice whose source and valid mask are set. */
void ff_di_set_weights(DISearch *e);

/** What to add to the QP of the current tree for its weights. */
int ff_di_weights_qp_offset(const DISearch *e);

/** Fill a field of zeros with the vectors at which the reference's holes match the slice's best. */
void ff_di_search_holes(DIField *f, const DISlice *s);

/** The offset from a sample to its colour at which the edges of the two agree best. */
DIMotion ff_di_search_alignment(const DISearch *e);

/** Choose the filters of a reconstructed slice, and leave it deblocked and extended. */
int ff_di_choose_filters(DISearch *e, DIFilters *f);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_PASSES_H */
