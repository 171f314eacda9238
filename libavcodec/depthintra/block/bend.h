/*
 * depthintra: bending a prediction to meet the samples around it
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_BEND_H
#define AVCODEC_DEPTHINTRA_BLOCK_BEND_H

/**
 * @file
 * A prediction seldom meets a curved surface along two whole sides. In a bent block, the gaps
 * along the top and the left are added to the prediction, and fade with the distance from there.
 */

#include "site.h"

/** Surfaces gain nothing by it. */
static inline int di_may_bend(const DISlice *s, const DIRect *r, const DIBlock *b)
{
    return s->tools & DI_TOOL_SMOOTH && (r->x || r->y) && b->kind != DI_BLOCK_SURFACE;
}

/** @param dst may be the prediction */
void ff_di_bend(uint16_t *dst, const uint16_t *prediction, const DISlice *s, const DISite *site);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_BEND_H */
