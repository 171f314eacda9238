/*
 * depthintra encoder: a frame by each engine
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_ENGINES_H
#define AVCODEC_DEPTHINTRA_ENCODE_ENGINES_H

#include <stdatomic.h>

#include "libavcodec/depthintra/search/block/slice.h"
#include "libavcodec/depthintra/search/scene/search.h"
#include "attempt.h"

typedef struct DILineEncoder {
    DIAttempt attempt;
    const DILineEffort *effort;     ///< of that attempt
    atomic_int too_large;           ///< whether one of its slices was
    int       threads;
    DILine    lines[];      ///< one for each
} DILineEncoder;

DILineEncoder *ff_di_lines_alloc(const DIInput *input);
void ff_di_lines_free(DILineEncoder **e);

#define DI_EXACT (DIBound){ 0 }

/** @return 0, or AVERROR_BUFFER_TOO_SMALL if it takes more than limit bytes */
int ff_di_lines_attempt(DILineEncoder *e, DIBound bound, size_t limit);

typedef struct DIBlockEncoder {
    DIAttempt    attempt;
    DIHints      hints;                     ///< set by the caller for each frame
    int          boost;                     ///< the same: by which its QP is lower
    DIBayes      bayes[2][DI_MAX_SLICES];   ///< [key]
    DISceneSearch scene_search;
    DIOpenSlice *open_slices;               ///< in a stream with a bound
    DIPlane      uncorrected;               ///< the levels of those
    DIPlane      wanted;                    ///< the levels that corrections aim at
    DIPlaneStore uncorrected_store, wanted_store, spared_store;
    int          threads;
    DISearch    *searches[];                ///< one for each, made when it is first needed
} DIBlockEncoder;

/** Whether the samples are distances, as far as is known, and not disparities. */
int ff_di_has_distances(const DIStream *s);

DIBlockEncoder *ff_di_blocks_alloc(const DIInput *input);
void ff_di_blocks_free(DIBlockEncoder **e);

/**
 * @param for_markers ff_di_check_markers() will follow
 * @return 0, or AVERROR_BUFFER_TOO_SMALL if the engine cannot code the frame well
 */
int ff_di_blocks_attempt(DIBlockEncoder *e, int qp, int for_markers);

/**
 * Write that attempt again without searching, and correct each level that is further than bound from its code.
 * @param spared if not NULL, has samples that equal the source's where no correction is needed
 */
int ff_di_blocks_correct(DIBlockEncoder *e, int bound, const DIPlane *spared);

/**
 * Code a frame of a bounded stream for the fewest bits, corrections included.
 * @param coarser is added to the QP that suits the bound
 * @param limit   corrections are not tried on a frame that is larger already
 * @return as ff_di_blocks_attempt(); the samples have yet to be checked against the bound
 */
int ff_di_blocks_bounded(DIBlockEncoder *e, int coarser, size_t limit);

/**
 * Bring that attempt within the stream's bound. If it keeps the bound, it stands. If not, the smallest
 * frame that does, and has no more squared error, takes its place: a cap only ever lowers errors.
 */
int ff_di_apply_cap(const DIAttempt **chosen, DIBlockEncoder *blocks, DILineEncoder *lines, DIPreview *preview);

/** Code a frame of a bounded stream by both engines, and choose the smaller. */
int ff_di_code_bounded(const DIAttempt **chosen, DIBlockEncoder *blocks, DILineEncoder *lines, DIPreview *preview);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_ENGINES_H */
