/*
 * depthintra encoder: fewer modes where the colour stands still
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_SKIP_H
#define AVCODEC_DEPTHINTRA_SEARCH_SKIP_H

#include "search.h"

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

/** Take modes (DI_TRY_*) and splits (a bit for each) away from a node of a predicted frame. */
void ff_di_skip_limit(DISearch *e, const DIRect *r, unsigned *tries, unsigned *splits);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_SKIP_H */
