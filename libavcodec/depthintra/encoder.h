/*
 * depthintra encoder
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

#ifndef AVCODEC_DEPTHINTRA_ENCODER_H
#define AVCODEC_DEPTHINTRA_ENCODER_H

#include "encode/frame.h"
#include "encode/parallel.h"
#include "encode/queue.h"
#include "encode/settings.h"

typedef struct DepthIntraEncContext {
    const AVClass *class;
    DIEncoder     *encoder;
    DIQueue       *queue;       ///< NULL without B-frames
    DIPool        *pool;        ///< NULL unless frames are coded in parallel
    int64_t        pool_frames; ///< those from the pool that have had a packet
    AVFrame       *frame;       ///< empty between calls
    DIUserOptions  user;
} DepthIntraEncContext;

#endif /* AVCODEC_DEPTHINTRA_ENCODER_H */
