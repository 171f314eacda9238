/*
 * depthintra: encoding the embedded colour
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
 * Encoding of the embedded colour with a nested libx265 encoder.
 *
 * Every function logs the cause of its failure to the parent.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_HEVC_ENCODE_H
#define AVCODEC_DEPTHINTRA_TEXTURE_HEVC_ENCODE_H

#include "libavutil/dict.h"
#include "libavcodec/avcodec.h"

#include "sidedata.h"

typedef struct DIColourEncoder DIColourEncoder;

/**
 * @param parent gives the size, frame rate and aspect ratio; must outlive the encoder
 * @param qp     0..51, of key and predicted pictures alike
 * @param params as for -x265-params, and also "preset" and "tune"; may be NULL
 * @param gop    1 if all pictures will be key pictures; it places none itself
 * @param views  cameras whose pictures are interleaved
 */
int ff_di_colour_encoder_open(DIColourEncoder **encoder, AVCodecContext *parent, int qp,
                              const AVDictionary *params, int gop, int views);

/**
 * Encode one picture as one Annex B access unit, without delay.
 *
 * @param t   of the parent's size; NULL repeats the last picture, or grey. A
 *            new colour description is signalled from the next key picture on.
 * @param key make an IDR picture with parameter sets; needed for the first
 * @param out its former contents are released
 */
int ff_di_colour_encode(DIColourEncoder *e, const DITexture *t, int key, AVPacket *out);

/** Whether the colour's range, matrix, primaries or transfer are not those that the stream signals now. */
int ff_di_colour_is_described_anew(const DIColourEncoder *e, const DITexture *t);

void ff_di_colour_encoder_close(DIColourEncoder **encoder);

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_HEVC_ENCODE_H */
