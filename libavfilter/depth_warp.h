/*
 * View synthesis for depthsynth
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
 * View synthesis for one row of parallel cameras, in integers.
 *
 * Positions and disparities are in 1/WARP_PIXEL of a pixel.
 */

#ifndef AVFILTER_DEPTH_WARP_H
#define AVFILTER_DEPTH_WARP_H

#include <stdint.h>

#define WARP_BITS  8
#define WARP_PIXEL (1 << WARP_BITS)
#define WARP_NONE  INT32_MIN    ///< as a disparity: unknown. It is farther than any other
#define WARP_LIMIT (1 << 29)    ///< of a disparity's magnitude, and of a row's width in these units

/** What a pixel of the new view shows. */
typedef struct WarpSample {
    int32_t disparity;  ///< WARP_NONE if nothing landed here
    int32_t source;     ///< position in the row that it came from
} WarpSample;

/** One camera's part in a row. */
typedef struct WarpView {
    WarpSample *samples;
    int         travel;     ///< the share of a disparity that samples move left by; -65536..65536
} WarpView;

/** Where a pixel of the new view takes its colour. */
typedef struct WarpChoice {
    int32_t source[2];
    int32_t disparity;
    int     weight;     ///< of the second view, 0..256
} WarpChoice;

/**
 * Give each run of unknown disparities the farther of its neighbours, then
 * widen what is in front by grow pixels at each jump, so that the mixed colours
 * on an outline move with it.
 */
void ff_depth_warp_prepare(int32_t *disparity, int width, int grow);

/** Project a row of known disparities into view->samples. The nearer surface wins. */
void ff_depth_warp_project(const WarpView *view, const int32_t *disparity, int width);

/**
 * Combine one or two projections. Where both see the same surface, the nearer
 * camera counts for more; where neither sees any, the background beside the
 * gap continues.
 */
void ff_depth_warp_choose(WarpChoice *dst, const WarpView *views, int nb_views, int width);

/** Catmull-Rom interpolation in a row, not clipped to the range of the samples. */
int ff_depth_warp_interpolate(const uint16_t *row, int width, int32_t position);

#endif /* AVFILTER_DEPTH_WARP_H */
