/*
 * depthintra decoder: frames in parallel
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

#ifndef AVCODEC_DEPTHINTRA_DECODE_PARALLEL_H
#define AVCODEC_DEPTHINTRA_DECODE_PARALLEL_H

#include "libavcodec/depthintra/threads/pool.h"
#include "frame.h"

int ff_di_decode_pool_create(DIPool **p, const AVCodecContext *avctx, int threads);

/**
 * Move the packet that was got last into the pool, with all that avctx holds for it.
 * @param options NULL if threads are to leave the packet alone
 */
void ff_di_decode_pool_add(DIPool *p, AVCodecContext *avctx, AVPacket *pkt, const DIDecodeOptions *options);

/**
 * Move the oldest packet out. ff_get_buffer() then gives frames its properties.
 * @param skip_frame receives avctx's, as it was for that packet
 * @return 1 if frame has been filled, or 0 if the caller is to decode the packet
 */
int ff_di_decode_pool_take(DIPool *p, AVCodecContext *avctx, DIDecoder *d, AVFrame *frame, AVPacket *pkt, enum AVDiscard *skip_frame);

/** Drop all packets. */
void ff_di_decode_pool_flush(DIPool *p);

#endif /* AVCODEC_DEPTHINTRA_DECODE_PARALLEL_H */
