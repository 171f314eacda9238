/*
 * depthintra block engine: prediction from other frames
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_MOTION_H
#define AVCODEC_DEPTHINTRA_BLOCK_MOTION_H

#include "site.h"

#define DI_MERGES      5        ///< one fewer without the tool video
#define DI_WHOLE       4        ///< a sample, in the unit of a vector
#define DI_MAX_MOTION  (2047 * DI_WHOLE)

static inline int di_is_fine(DIMotion m)
{
    return !!((m.x | m.y) & (DI_WHOLE - 1));
}

/** The nearest whole samples. */
static inline int di_whole_motion(int component)
{
    return (component + DI_WHOLE / 2) & -DI_WHOLE;
}

/** List the motions that a block can take over. @return 1..DI_MERGES */
int ff_di_merge_candidates(DIMotion *list, const DISlice *s, const DIRect *r);

/** What a coded vector is a difference from. */
DIMotion ff_di_motion_predictor(const DISlice *s, const DIRect *r, int ref);

/** Copy from a reference, whose edge samples go on without end. */
void ff_di_fetch(uint16_t *dst, const DISlice *s, const DIRect *r, DIMotion motion);

/** The same for a rectangle of any size. */
void ff_di_fetch_any(uint16_t *dst, ptrdiff_t stride, const DISlice *s, const DIRect *r, DIMotion motion);

/** By how much the block's border has changed since the reference: a trimmed mean. */
int ff_di_border_offset(const DISlice *s, const DIRect *r, DIMotion motion);

/** @param count a power of two, at least 16 */
void ff_di_add_offset(uint16_t *samples, const DISlice *s, int count, int offset);

/** @param flat without the border's offset */
void ff_di_predict_motion(uint16_t *dst, const DISlice *s, const DIRect *r, DIMotion motion, int flat);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_MOTION_H */
