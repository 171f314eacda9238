/*
 * depthintra encoder: the best block for a rectangle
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_LEAF_H
#define AVCODEC_DEPTHINTRA_SEARCH_LEAF_H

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
const DICandidate *ff_di_search_leaf(DISearch *e, DISite *site, unsigned tries);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_LEAF_H */
