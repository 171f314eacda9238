/*
 * depthintra block engine: what blocks take from the colour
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_INHERIT_H
#define AVCODEC_DEPTHINTRA_BLOCK_INHERIT_H

/**
 * @file
 * Follows "Depth video coding based on intra mode inheritance from texture".
 * All of this needs DIBlockAids.colour.
 */

#include "block.h"

/** The direction of the colour's prediction unit at a block's top left corner. */
int ff_di_colour_direction(const DISlice *s, const DIRect *r);

/**
 * @param context receives 0..5: how far DI_INHERIT_ADAPTIVE trusts the direction
 * @return ff_di_colour_direction() if the frame's criterion offers it, else -1
 */
int ff_di_inherited_direction(const DISlice *s, const DIRect *r, int *context);

/** Of the squares that make up a block with valid samples, the first with the sharpest edge. */
DIBlockMetrics ff_di_strongest_metrics(const DIMetricsMap *map, const DISlice *s, const DIRect *r);

/** 0..39, from the strength and direction of the colour's edges in a block. */
int ff_di_colour_context(const DISlice *s, const DIRect *r);

/** Mask rows that part a block by its colour: as DI_TOOL_TRACE does, or else at the mean of its luma. */
void ff_di_contour_mask(uint64_t *mask, const DISlice *s, const DIRect *r);

static inline const uint8_t *di_luma_at(const DISlice *s, int x, int y)
{
    return s->aids.colour->luma.data + (s->aids.top + y) * s->aids.colour->luma.stride + x;
}

/** Let a mask's row see the colour from a sample on, if the frame allows. */
static inline void di_mask_colour(DIMaskRow *row, const DISlice *s, int x, int y)
{
    if (!s->aids.colour || !(s->tools & DI_TOOL_CONTOUR))
        return;
    row->luma          = di_luma_at(s, x, y);
    row->luma_linesize = s->aids.colour->luma.stride;
    row->inherit       = s->params.inherit == DI_INHERIT_ADAPTIVE;
}

static inline const DIColourUnit *di_colour_unit(const DISlice *s, int x, int y)
{
    return s->aids.colour->units + ((s->aids.top + y) >> 2) * s->aids.colour->unit_stride + (x >> 2);
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_INHERIT_H */
