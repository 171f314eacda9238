/*
 * depthintra encoder: frames in parallel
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_PARALLEL_H
#define AVCODEC_DEPTHINTRA_ENCODE_PARALLEL_H

#include "libavcodec/depthintra/threads/pool.h"
#include "frame.h"

/** For an encoder that can delegate. */
int ff_di_encode_pool_create(DIPool **p, const AVCodecContext *avctx, int threads);

/** Move a frame into the pool. @param e NULL if threads are to leave the frame alone */
void ff_di_encode_pool_add(DIPool *p, const DIEncoder *e, AVFrame *frame);

/**
 * Take the oldest frame out.
 * @return 1 if pkt has been filled, and recon unless it is NULL; or 0 if frame has been, for the caller to code
 */
int ff_di_encode_pool_take(DIPool *p, DIEncoder *e, AVPacket *pkt, AVFrame *recon, AVFrame *frame);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_PARALLEL_H */
