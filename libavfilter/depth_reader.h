/*
 * Depth samples of any pixel format as floats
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

/**
 * @file
 * Depth samples of any gray or YUV pixel format as floats, which hold them exactly.
 */

#ifndef AVFILTER_DEPTH_READER_H
#define AVFILTER_DEPTH_READER_H

#include "libavutil/frame.h"
#include "libavutil/pixdesc.h"

typedef struct DepthReader {
    const AVPixFmtDescriptor *desc;
    int   bits;     ///< 8..16, or 32 for floats and halves
    float hole;     ///< the value that marks a hole, or NAN if none does
} DepthReader;

/**
 * @param holes "auto" (0 for integers of more than 8 bits), "none" or a number
 * @return a negative error code, with the cause logged, if the format or holes cannot be used
 */
int ff_depth_reader_init(DepthReader *r, void *logctx, enum AVPixelFormat format, const char *holes);

/** Read row y. Holes, which always include NaN and the infinities, come out as NaN. */
void ff_depth_read_row(const DepthReader *r, float *dst, const AVFrame *frame, int y);

#endif /* AVFILTER_DEPTH_READER_H */
