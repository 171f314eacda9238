/*
 * libdepthintra: the encoder and the decoder
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/* All that returns a number returns 0, or an error that has been reported. */

#ifndef DEPTHINTRA_CODEC_H
#define DEPTHINTRA_CODEC_H

#include <libavcodec/avcodec.h>

#include "depthintra.h"

/**
 * Make an encoder with these options, not yet open.
 * @param tags NULL, unless it is for a file. Then bf, thread_type, fps and pix_fmt are options too, and this receives time_origin.
 */
int encoder_create(AVCodecContext **encoder, const char *const *options, AVDictionary **tags);
/** Its pixel format is the frame's own, unless one is set. */
int encoder_open(AVCodecContext *encoder, const DepthintraFrame *like);
/** @param lent the samples outlast the encoder */
int encoder_send(AVCodecContext *encoder, const DepthintraFrame *frame, int lent, int64_t pts, int64_t duration);

/** @return 1 if there is a packet */
int encoder_receive(AVCodecContext *encoder, AVPacket *packet);

/** Both, for an encoder without delay. */
int encoder_run(AVCodecContext *encoder, AVPacket *packet, const DepthintraFrame *frame, int64_t pts, int64_t duration);

/** Check a frame that the caller gives. */
int frame_check(const DepthintraFrame *frame);

static inline ptrdiff_t frame_stride(const DepthintraFrame *frame)
{
    return frame->stride ? frame->stride : (ptrdiff_t)frame->width * frame->type;
}

static inline uint8_t *frame_row(const DepthintraFrame *frame, int64_t y)
{
    return (uint8_t *)frame->data + y * frame_stride(frame);
}

/** Give a frame to be filled its memory, or check what it has. */
int frame_prepare(DepthintraFrame *frame, int width, int height, DepthintraType type);

typedef struct Decoder {
    AVCodecContext *context;
    AVPacket       *packet;     ///< the caller fills it
    AVFrame        *frame;
} Decoder;

/**
 * @param parameters may be NULL
 * @param threads    for slices. With more than one, the decoder must not outlast the public call: a fork would lose them.
 */
int  decoder_open(Decoder *d, const AVCodecParameters *parameters, int colour, int threads);
void decoder_close(Decoder *d);

/** Get a depth decoder that knows no earlier frame. Return it after an error too. */
int decoder_borrow(Decoder **d);
/** @param result of its use, which is passed on */
int decoder_return(Decoder *d, int result);

/** Give the packet room for so many bytes. */
int decoder_make_packet(Decoder *d, size_t size);

/** Decode the packet into the frame. Any damage is an error. */
int decoder_run(Decoder *d);

/** The same for a packet in the caller's memory, which is copied. */
int decoder_run_bytes(Decoder *d, const void *data, size_t size);

/** Read the packet's header alone. If it is damaged, the parameters hold. */
int decoder_describe(Decoder *d, DepthintraInfo *info);

/** Copy out the frame, which is depth. */
int decoder_give(const Decoder *d, DepthintraFrame *frame);

#endif /* DEPTHINTRA_CODEC_H */
