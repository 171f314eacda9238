/*
 * Stored numbers from image files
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

/**
 * @file
 * What the TIFF and EXR decoders need to read depth: pictures of one channel,
 * and with AV_CODEC_FLAG2_STORED_VALUES, numbers as the file has them.
 */

#ifndef AVCODEC_DEPTH_IMAGES_H
#define AVCODEC_DEPTH_IMAGES_H

#include <stdint.h>

#include "libavutil/frame.h"

#include "avcodec.h"
#include "lzw.h"

/**
 * Decode a TIFF of one channel, if the flag asks for that or the TIFF decoder cannot: tiles, floats, BigTIFF.
 * @param page counted from 1; 0 if none was asked for
 * @return the packet's size, 0 to leave it to the TIFF decoder, or an error
 */
int ff_tiff_decode_depth(AVCodecContext *avctx, AVFrame *frame, int *got_frame, const AVPacket *pkt,
                         int page, LZWState *lzw);

/**
 * Choose the one channel to read: a layer's only one, one that is named in full, or with the flag, its depth.
 * @param channel receives its place in the list, or -1 to read a colour picture
 */
int ff_exr_choose_channel(AVCodecContext *avctx, int *channel, const uint8_t *list, int size, const char *layer);

/** Turn a float frame that was filled with unsigned integers into floats, or refuse it if one would change. */
int ff_exr_integers_to_floats(AVCodecContext *avctx, AVFrame *frame);

#endif /* AVCODEC_DEPTH_IMAGES_H */
