/*
 * depthintra encoder: the frames that wait for B-frames to be planned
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_QUEUE_H
#define AVCODEC_DEPTHINTRA_ENCODE_QUEUE_H

/**
 * @file
 * The last frame of a group is coded first, then the middle one, and so on by halves.
 * Where that does not pay, they are coded in their order.
 * Packets stay in the order of their frames; each holds what its frame needs that earlier ones did not.
 */

#include "frame.h"

typedef struct DIQueue DIQueue;

DIQueue *ff_di_queue_alloc(AVCodecContext *avctx, const DIStream *stream, const DIOptions *options);
void ff_di_queue_free(DIQueue **q);

/** Keep a reference to a frame, or refuse it. */
int ff_di_queue_add(DIQueue *q, const AVFrame *frame);

/** The frame that the next packet shows, or NULL if that must wait for more. */
const AVFrame *ff_di_queue_next(const DIQueue *q, int64_t *number, int flushing);

/** Make that packet. */
int ff_di_queue_code(DIQueue *q, DIEncoder *e, AVPacket *pkt, AVFrame *recon);

/** Let go of that frame. @param failed it has no packet, so the others start anew from a key frame */
void ff_di_queue_drop(DIQueue *q, int failed);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_QUEUE_H */
