/*
 * depthintra block search: the modes of a block, and which are tried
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_BLOCK_MODES_H
#define AVCODEC_DEPTHINTRA_SEARCH_BLOCK_MODES_H

#include "search.h"

/** Groups of modes that the search may be told to leave out. */
enum {
    DI_TRY_COPIES     = 1 << 0,
    DI_TRY_PLANE      = 1 << 1,
    DI_TRY_REGIONS    = 1 << 2,
    DI_TRY_FEW_DIRECTIONS = 1 << 3,
    DI_TRY_DIRECTIONS = 1 << 4,
    DI_TRY_MOTION     = 1 << 5,
    DI_TRY_RESIDUAL   = 1 << 6,
    DI_TRY_ALL        = (1 << 7) - 1,
};

/** Make a rectangle the target, with no candidates. */
void ff_di_load_target(DISearch *e, DISite *site);

/** @return the best candidate, which lasts until the next call */
const DICandidate *ff_di_search_leaf(DISearch *e, DISite *site, unsigned tries, int still);

#define DI_COARSE_DIRECTIONS 35     ///< planar, DC and the even angles

/** For each 4 rows and columns, the rough cost a sample of each direction in the last block there. */
typedef struct DIRoughCosts {
    uint16_t left[DI_UNITS][DI_COARSE_DIRECTIONS];
    uint16_t top[][DI_COARSE_DIRECTIONS];
} DIRoughCosts;

/** Consider the directions that look best. @param few only planar, DC, horizontal and vertical */
void ff_di_try_directions(DISearch *e, int few);

/** Consider taking over each of the neighbours' motions. */
void ff_di_try_merges(DISearch *e);

/** Search the references, and consider what is found. */
void ff_di_try_motion(DISearch *e);

/** Consider a candidate, which has none, with a residual of one kind. */
void ff_di_try_residual(DISearch *e, const DICandidate *from, int residual);

void ff_di_guess_residual_init(void);

/** What a candidate would about cost then, by the size of its coefficients; DI_NO_COST if none is worth a level. */
int64_t ff_di_guess_residual(const DISearch *e, const DICandidate *from, int residual);

DIGuide ff_di_guide(const DISearch *e, const DIRect *r);

/** Whether neither the colour nor the depth, as a candidate codes it, shows an edge in the target. */
int ff_di_guide_settles(const DISearch *e, const DICandidate *c);

/** A bit for each split of the target that is still worth trying. @param leaf its best as one block */
unsigned ff_di_guide_splits(const DISearch *e, const DICandidate *leaf);

/** The paper's sets (i) to (v). */
enum DICandidateSet {
    DI_SET_WHOLE_INTER,
    DI_SET_NO_SMALL,
    DI_SET_NO_OBLIQUE,
    DI_SET_NO_SMALL_OR_OBLIQUE,
    DI_SET_ALL,
};

int ff_di_candidate_set(int colour_skipped, int upper_skipped, int small_variance);

/** Equation 2: the greatest variance that is small. */
int ff_di_variance_threshold(int qp);

/**
 * Take modes (DI_TRY_*) and splits (a bit for each) away from a node of a predicted frame.
 * @return whether it is still: neither the camera nor its colour moved, so what is left to code is mostly noise
 */
int ff_di_skip_limit(const DISearch *e, const DIRect *r, unsigned *tries, unsigned *splits);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_BLOCK_MODES_H */
