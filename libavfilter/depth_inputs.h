/*
 * Formats and pairing of the depth filters' inputs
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
 * Inputs of the depth filters: formats that are never converted, and frames
 * paired by time.
 *
 * framesync does not suit: it lets a frame stand in across any gap, and either
 * repeats a stream's last frame for ever or ends it one tick after its start,
 * which loses it to a container's rounding of times.
 */

#ifndef AVFILTER_DEPTH_INPUTS_H
#define AVFILTER_DEPTH_INPUTS_H

#include "libavutil/frame.h"

#include "avfilter.h"

#define DEPTH_MAX_INPUTS 4

/** Zero-initialized. Holds one frame of each input but the first. */
typedef struct DepthInputs {
    AVFrame *held[DEPTH_MAX_INPUTS];
    int      used[DEPTH_MAX_INPUTS];     ///< whether held[] was paired with an earlier frame
    int      ended[DEPTH_MAX_INPUTS];
    int64_t  interval[DEPTH_MAX_INPUTS]; ///< microseconds between the last two frames seen
    int64_t  skipped;                    ///< frames that were dropped unpaired
} DepthInputs;

/**
 * Process a frame of the first input.
 *
 * @param frames frames[0] passes to the callee. The others are borrowed, and
 *               NULL where an input has no frame for that time.
 */
typedef int (*DepthFrameFunc)(AVFilterContext *ctx, AVFrame *const *frames);

/**
 * The activate callback of a filter with one output. Every frame of the first
 * input is processed once, with the nearest frame in time of each other input,
 * if that is within three quarters of its own duration. Where that is unknown,
 * as after setpts, the interval between frames stands in for it.
 */
int ff_depth_inputs_activate(DepthInputs *in, AVFilterContext *ctx, DepthFrameFunc process);

void ff_depth_inputs_uninit(DepthInputs *in);

/**
 * Let a link have its own pixel format, matrix and range, so that negotiation
 * finds no reason to convert it.
 *
 * @param formats the pixel formats, which are taken over; NULL counts as a failed allocation
 * @param same    another link that must be the same as it, or NULL
 */
int ff_depth_link_formats(AVFilterFormats *formats, AVFilterFormatsConfig *link,
                          AVFilterFormatsConfig *same);

/** ff_depth_link_formats() with every software pixel format. */
int ff_depth_link_any_format(AVFilterFormatsConfig *link, AVFilterFormatsConfig *same);

/** Check that a frame is what its link says, and say so if not: a buffer source lets others through. */
int ff_depth_check_frame(const AVFilterLink *link, const AVFrame *frame);

/** Check that all inputs have the size of the first, and say so if not. */
int ff_depth_inputs_check_size(AVFilterContext *ctx);

#endif /* AVFILTER_DEPTH_INPUTS_H */
