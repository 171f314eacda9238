/*
 * depthintra encoder: choice of directions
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_DIRECTIONS_H
#define AVCODEC_DEPTHINTRA_SEARCH_DIRECTIONS_H

#include "search.h"

#define DI_COARSE_DIRECTIONS 35     ///< planar, DC and the even angles

/** For each 4 rows and columns, the rough cost a sample of each direction in the last block there. */
typedef struct DIRoughCosts {
    uint16_t left[DI_UNITS][DI_COARSE_DIRECTIONS];
    uint16_t top[][DI_COARSE_DIRECTIONS];
} DIRoughCosts;

/** Consider the directions that look best. @param few only planar, DC, horizontal and vertical */
void ff_di_try_directions(DISearch *e, int few);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_DIRECTIONS_H */
