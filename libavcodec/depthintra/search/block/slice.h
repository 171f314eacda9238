/*
 * depthintra block search: a slice of the block engine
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SLICE_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SLICE_H

#include "bayes.h"
#include "search.h"

/** DISearch.lambda for samples of DI_FULL_WEIGHT. */
int64_t ff_di_lambda(int qp, int shift);

/** A slice just before its end, so that corrections can follow. Zero it first. */
typedef struct DIOpenSlice {
    DIArith      coder;
    DIPlaneStore bytes;
    DIMaskModel  holes;
} DIOpenSlice;

/** One for each thread. */
DISearch *ff_di_search_alloc(void);
void ff_di_search_free(DISearch **e);

/**
 * Code a slice. The caller has set effort, hints, and the slice's params, aids and tools.
 * @param decoded receives the levels that a decoder will have, unless NULL; see ff_di_slice_decode()
 * @param open    receives what ff_di_slice_correct() needs, unless NULL
 * @return the size, or AVERROR_BUFFER_TOO_SMALL
 */
int ff_di_slice_encode(DISearch *e, DIBayes *bayes, const DIPlane *levels, const DIPlane *decoded,
                       DIOpenSlice *open, uint8_t *buf, size_t size);

/**
 * Write that slice again, with the corrections that params.bound asks for. All else is set as it was then.
 * @param decoded as ff_di_slice_encode() left it; receives the corrected levels
 */
int ff_di_slice_correct(DISearch *e, const DIOpenSlice *open, const DIPlane *levels, const DIPlane *decoded,
                        uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_SLICE_H */
