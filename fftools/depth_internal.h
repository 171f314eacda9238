/*
 * ffmpeg: what the depth_*.c files share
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

#ifndef FFTOOLS_DEPTH_INTERNAL_H
#define FFTOOLS_DEPTH_INTERNAL_H

#include "libavcodec/depth_compat.h"

#include "ffmpeg.h"

/** @return NULL if there is no stream, or it is copied */
static inline AVCodecContext *depth_encoder_of(const OutputStream *ost)
{
    return ost ? DEPTH_OUTPUT_ENCODER(ost) : NULL;
}

static inline int depth_is_encoder(const OutputStream *ost)
{
    return depth_encoder_of(ost) && depth_encoder_of(ost)->codec_id == AV_CODEC_ID_DEPTHINTRA;
}

/** Whether a filter or an output takes the stream. Until then it is discarded. */
static inline int depth_is_used(const InputStream *ist)
{
    return ist->st->discard < AVDISCARD_ALL;
}

/** Whether a graph's input reaches the depthintra encoder, as far as outputs are bound. */
int depth_feeds_encoder(const InputFilter *ifilter);

/** Replace a frame by what a chain of filters makes of it. */
int depth_run_filters(AVFrame *frame, const char *filters);

/**
 * Warn if a scale filter changes the numbers that pass it.
 * @param resizing_only look at what resizing does to them, not at the change of format
 */
int depth_check_values(OutputFilter *ofilter, const AVFilterContext *scale, int resizing_only);

/** Warn that a frame is rescaled to the size of the first. */
void depth_warn_of_size(OutputFilter *ofilter, const AVFilterContext *scale);

/** @param format receives a gray format for all, if a sequence starts with 8 bits and has more later; else none */
int depth_images_find_wider(const InputStream *ist, enum AVPixelFormat *format);

/** Warn if a glob pattern puts numbered images out of order. */
void depth_images_check_order(InputFile *f);

/** Warn of the files that a sequence has left out. @return whether it ended at one that cannot be read */
int depth_images_check_end(InputFile *f);

#endif /* FFTOOLS_DEPTH_INTERNAL_H */
