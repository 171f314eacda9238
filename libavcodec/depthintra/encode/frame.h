/*
 * depthintra encoder: a frame, from the input to its packet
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_FRAME_H
#define AVCODEC_DEPTHINTRA_ENCODE_FRAME_H

#include "libavcodec/avcodec.h"
#include "engines.h"

typedef struct DIEncoder DIEncoder;

int  ff_di_encoder_create(DIEncoder **e, AVCodecContext *avctx, const DIStream *stream,
                          const DIOptions *options);
void ff_di_encoder_free(DIEncoder **e);

const DIStream *ff_di_encoder_stream(const DIEncoder *e);

/** For the trainer, which reads what they have learned. */
void ff_di_encoder_engines(const DIEncoder *e, DILineEncoder **lines, DIBlockEncoder **blocks);

/** @param recon if not NULL, an allocated frame that receives what a decoder will give */
int ff_di_encode_frame(DIEncoder *e, AVPacket *pkt, const AVFrame *frame, AVFrame *recon);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_FRAME_H */
