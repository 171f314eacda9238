/*
 * depthintra: decoding the embedded colour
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
 * Decoding of the embedded colour with a nested hevc decoder.
 *
 * Every function logs the cause of its failure to the parent.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_HEVC_DECODE_H
#define AVCODEC_DEPTHINTRA_TEXTURE_HEVC_DECODE_H

#include "libavutil/frame.h"
#include "libavcodec/avcodec.h"

#include "colour.h"

typedef struct DIColourDecoder DIColourDecoder;

/**
 * @param parent    gives the depth's size; must outlive the decoder
 * @param extradata used if it is HEVC's
 */
int ff_di_colour_decoder_open(DIColourDecoder **decoder, AVCodecContext *parent, const uint8_t *extradata, int size);

/**
 * Decode one access unit. A depth NAL unit after it is ignored.
 *
 * @return 0, or an error if the packet did not give exactly one whole picture.
 *         After an error or a flush, all fails until the next key picture.
 */
int ff_di_colour_decode(DIColourDecoder *d, const AVPacket *pkt);

/**
 * Get the last picture for a depth map of the given size. The pointers last
 * until the next call of any function here but ff_di_colour_frame().
 */
int ff_di_colour_get(DIColourDecoder *d, DIColour *colour, int width, int height);

/**
 * Copy the last picture, cropped to the depth's size, and its colour description.
 *
 * @param frame allocated, as AV_PIX_FMT_YUV420P of that size
 */
int ff_di_colour_frame(DIColourDecoder *d, AVFrame *frame);

/** @param d may be NULL */
void ff_di_colour_decoder_flush(DIColourDecoder *d);
void ff_di_colour_decoder_close(DIColourDecoder **decoder);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_HEVC_DECODE_H */
