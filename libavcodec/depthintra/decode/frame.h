/*
 * depthintra frame decoding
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

#ifndef AVCODEC_DEPTHINTRA_DECODE_FRAME_H
#define AVCODEC_DEPTHINTRA_DECODE_FRAME_H

#include "libavcodec/avcodec.h"
#include "libavcodec/depthintra/format/stream.h"

#include "options.h"

typedef struct DIDecoder DIDecoder;

/** Reads the extradata, and sets avctx's size and format from it. @param options must outlive it */
int  ff_di_decoder_create(DIDecoder **d, AVCodecContext *avctx, const DIDecodeOptions *options);
void ff_di_decoder_flush(DIDecoder *d);
void ff_di_decoder_free(DIDecoder **d);

int ff_di_decode_frame(DIDecoder *d, AVFrame *frame, const AVPacket *pkt);

/** Take the extradata that comes with a packet, if any does. Call it even for a packet that is skipped. */
int ff_di_decoder_side_data(DIDecoder *d, const AVPacket *pkt);

/** Learn the stream's description from a packet, if it is an intact key frame. @return whether it is, or an error */
int ff_di_decoder_probe(DIDecoder *d, const AVPacket *pkt);

/** The stream as last seen, or NULL. */
const DIStream *ff_di_decoder_stream(const DIDecoder *d);

/** What a packet that another decoder has decoded says of the stream. */
typedef struct DIOutcome {
    DIStream stream;
    int      used_colour;
} DIOutcome;

/** Whether the next packets are likely to stand alone, and to need frames like the last. */
int ff_di_decoder_can_delegate(const DIDecoder *d);

/**
 * Decode the depth of an intact packet that no other depends on, into a frame that has its buffer.
 * @return 1, or 0 if the packet is not that, the frame does not suit it, or anything fails; the frame is then spoilt
 */
int ff_di_decode_alone(DIDecoder *d, AVFrame *frame, const AVPacket *pkt, DIOutcome *outcome);

/** Go on as if that packet had been decoded here. @return 1, or 0 if it has to be */
int ff_di_decoder_adopt(DIDecoder *d, const DIOutcome *outcome);

#endif /* AVCODEC_DEPTHINTRA_DECODE_FRAME_H */
