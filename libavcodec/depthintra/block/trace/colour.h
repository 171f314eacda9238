/*
 * depthintra tracing: the colour of a slice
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_TRACE_COLOUR_H
#define AVCODEC_DEPTHINTRA_BLOCK_TRACE_COLOUR_H

#include "libavcodec/depthintra/format/plane.h"
#include "libavcodec/depthintra/texture/colour.h"

#define DI_TRACE_MARGIN 4   ///< samples around the slice's trees
#define DI_TRACE_OFFSET 2   ///< the most that the colour may be moved along an axis

enum {
    DI_TRACE_Y,
    DI_TRACE_U,
    DI_TRACE_V,
    DI_TRACE_ACROSS,    ///< the contrast between the samples to the left and right
    DI_TRACE_DOWN,      ///< and those above and below
    DI_TRACE_HAZARD,    ///< in proportion to how often a mask's edge starts here; at least 1
    DI_TRACE_PLANES,
};

/** Planes of the slice's size, with margins. Zero it first; av_freep() store.data. */
typedef struct DITraceColour {
    uint8_t     *planes[DI_TRACE_PLANES];
    ptrdiff_t    stride;
    int          gradients;     ///< the last three planes are set
    DIPlaneStore store;
} DITraceColour;

/** 0..255, from a sum of differences. */
static inline int di_trace_contrast(int difference)
{
    return 256 * difference / (difference + 48);
}

/**
 * Set the planes, and t->gradients as given.
 * @param x, y          the colour's sample that lies at the slice's first
 * @param width, height of the slice's trees
 */
int ff_di_trace_colour(DITraceColour *t, const DIColour *colour, int x, int y, int width, int height, int gradients);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_TRACE_COLOUR_H */
