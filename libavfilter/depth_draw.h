/*
 * Pictures of the texture metrics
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

#ifndef AVFILTER_DEPTH_DRAW_H
#define AVFILTER_DEPTH_DRAW_H

#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavutil/frame.h"

enum DepthDraw {
    DRAW_NONE,
    DRAW_GRADIENT,
    DRAW_GRADIENT_MAX,
    DRAW_DOMINANT_ANGLE,
    DRAW_DIRECTION,
    DRAW_COMPLEXITY,
    DRAW_CHANGE,
    DRAW_NB
};

/**
 * Draw a metric into a gray frame of the texture's size.
 *
 * @param texture NULL leaves the frame black
 */
void ff_depth_draw(AVFrame *out, enum DepthDraw metric, int log2_size,
                   const DITexture *texture, const DIMetricsDSP *dsp);

#endif /* AVFILTER_DEPTH_DRAW_H */
