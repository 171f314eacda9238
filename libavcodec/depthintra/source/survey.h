/*
 * depthintra encoder: decisions from a quick look at the source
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

#ifndef AVCODEC_DEPTHINTRA_SOURCE_SURVEY_H
#define AVCODEC_DEPTHINTRA_SOURCE_SURVEY_H

#include "libavcodec/depthintra/format/plane.h"

/**
 * Divide a picture into at most count slices of about equal work.
 * @param tops  receives the first row of each slice, then the height
 * @param align slices start at multiples of this
 * @param step  the quantizer's, or 0 if there is none
 * @return the number of slices
 */
int ff_di_divide(int *tops, const DIPlane *codes, int count, int align, int step);

/** Whether a frame has little to do with the one before. */
int ff_di_is_scene_cut(const DIPlane *samples, const DIPlane *before);

/** Whether zeros lie so far from the samples beside them that a mask codes them best at this quantizer step. */
int ff_di_zeros_are_apart(const DIPlane *samples, int64_t step);

/** @return whether one valid float stands at most of the large jumps, as a mark for "no depth" does */
int ff_di_find_mark(uint32_t *mark, const DIPlane *samples);

#endif /* AVCODEC_DEPTHINTRA_SOURCE_SURVEY_H */
