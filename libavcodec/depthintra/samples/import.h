/*
 * depthintra: from AVFrames to samples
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_IMPORT_H
#define AVCODEC_DEPTHINTRA_SAMPLES_IMPORT_H

#include "libavutil/frame.h"
#include "libavcodec/depthintra/format/plane.h"

/** All that ff_di_import() takes, ended by AV_PIX_FMT_NONE. */
extern const enum AVPixelFormat ff_di_input_formats[];

int ff_di_can_import(enum AVPixelFormat format);

/** The format in which such input comes back. */
enum AVPixelFormat ff_di_stream_format(enum AVPixelFormat input);

/** If the frame's first plane already holds native samples, point at it and return 1. */
int ff_di_import_in_place(DIPlane *samples, const AVFrame *frame);

enum {
    DI_IMPORT_COLOUR = 1,   ///< red, green and blue differ
    DI_IMPORT_ALPHA  = 2,   ///< a pixel is not opaque, other than a 0 that is wholly transparent
};

/**
 * Read rows from top on as native integers, or as the bits of floats if the plane is wide.
 * Floats need a wide plane.
 * @return DI_IMPORT_* flags for what the rows hold besides depth
 */
int ff_di_import(const DIPlane *samples, const AVFrame *frame, int top);

/** Whether the chroma of a YUV frame holds a picture, judged by every 16th row. */
int ff_di_import_has_chroma(const AVFrame *frame);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_IMPORT_H */
