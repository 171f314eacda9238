/*
 * Colour of any size and format as a texture buffer
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#ifndef AVFILTER_DEPTH_COLOUR_H
#define AVFILTER_DEPTH_COLOUR_H

#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavutil/frame.h"

#include "avfilter.h"

typedef struct DepthColour {
    struct SwsContext *sws;     ///< NULL if the colour can be copied
    DITextureHeader    header;
} DepthColour;

/** Prepare to convert the frames of a link to 8-bit 4:2:0 of the given size. */
int ff_depth_colour_init(DepthColour *c, const AVFilterLink *link, int width, int height);

/**
 * Fill in the header of a texture, and its planes if they need converting.
 *
 * @return 1 if they are filled in, 0 if that is left to ff_depth_colour_copy(), or a negative error code
 */
int ff_depth_colour_convert(const DepthColour *c, const DITexture *dst, const AVFrame *src);

/** Copy rows y_start, which is even, to y_end - 1. Calls for different rows may run side by side. */
void ff_depth_colour_copy(const DITexture *dst, const AVFrame *src, int y_start, int y_end);

void ff_depth_colour_uninit(DepthColour *c);

#endif /* AVFILTER_DEPTH_COLOUR_H */
