/*
 * depthintra: what a frame should be for the frames that refer to it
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_SCENE_AIMS_H
#define AVCODEC_DEPTHINTRA_SEARCH_SCENE_AIMS_H

/**
 * @file
 * Where later frames will copy a sample, its error counts for them too, and the value with the least
 * error is the mean of them all. So each sample of a frame gets an aim and a weight. What differs
 * by enough to be coded anew is not copied, and takes no part.
 */

#include "search.h"

#define DI_AIM_UNIT 16      ///< the weight of a sample that nothing refers to

/** Zero it first. */
typedef struct DIAims {
    DIPlane      levels;    ///< of the source, as the block engine has them if the range of floats allows
    DIPlane      spots;     ///< as in a scene: the mean is the aim, and the presence the weight
    int          last_level;
    DIPlaneStore level_store, spot_store;
} DIAims;

/** Zero it first. */
typedef struct DIAimSearch {
    DISceneSearch poses;
    DIPlane       moved;
    DIPlaneStore  moved_store;
    DIConverter   converter;
    DIMapping     mapping;
} DIAimSearch;

void ff_di_aims_uninit(DIAims *a);
void ff_di_aim_search_uninit(DIAimSearch *s);

/** Let each sample aim at itself. */
int ff_di_aims_start(DIAims *a, DIAimSearch *s, const DIPlane *samples, const DIStream *stream);

/**
 * Add a frame, whose own aims are complete, to those of a reference.
 * @param params qp, least_level and perspective count
 * @param share  of the frame that comes from this reference, in sixteenths
 */
int ff_di_aims_add(DIAims *reference, const DIAims *frame, DIAimSearch *s, const DIStream *stream, DIBlockParams params,
                   int share);

/**
 * Whether the last frame of a group is worth coding ahead. It gains by what the others copy, and
 * loses by holes that flicker, which are best foretold by all frames before in their order.
 */
int ff_di_aims_pay(const DIAims *last, const DIAims *before);

/** Count what was added so many sixteenths more, for frames that are yet to come. */
void ff_di_aims_extend(DIAims *a, int more);

/** By how much the QP of the tree at a sample should fall for its weights, in 1/DI_BIT; negative if it is all holes. */
int ff_di_aims_boost(const DIAims *a, int left, int top);

/** The mean of that over the trees. */
int ff_di_aims_usual_boost(const DIAims *a);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_SCENE_AIMS_H */
