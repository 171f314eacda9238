/*
 * What differs between FFmpeg 7.1, 8 and 9, for all the sources of depthintra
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

#ifndef AVCODEC_DEPTH_COMPAT_H
#define AVCODEC_DEPTH_COMPAT_H

#include "libavutil/version.h"

/* The majors of libavutil are 59, 60 and 61. Whoever uses a macro includes what it names. */

#if LIBAVUTIL_VERSION_MAJOR >= 60
#define DEPTH_FILTER                    FFFilter
#define DEPTH_FILTER_PUBLIC(field)      p.field
#define DEPTH_ENCODER_FORMATS(list)     CODEC_PIXFMTS_ARRAY(list)
#define DEPTH_ADD_ENCODER_STATS         ff_encode_add_stats_side_data
#define DEPTH_OUTPUT_ENCODER(ost)       ((ost)->enc ? (ost)->enc->enc_ctx : NULL)
#define DEPTH_SINCE_8(...)              __VA_ARGS__     ///< for pixel formats and alpha modes that 7.1 lacks
#else
#define DEPTH_FILTER                    AVFilter
#define DEPTH_FILTER_PUBLIC(field)      field
#define DEPTH_ENCODER_FORMATS(list)     .p.pix_fmts = (list)
#define DEPTH_ADD_ENCODER_STATS         ff_side_data_set_encoder_stats
#define DEPTH_OUTPUT_ENCODER(ost)       ((ost)->enc_ctx)
#define DEPTH_SINCE_8(...)
#endif

/* 8 deprecates AVCodecContext.properties, and 9 has none. The profile tells the same. */
#if LIBAVUTIL_VERSION_MAJOR >= 61
#define DEPTH_SET_LOSSLESS(avctx, lossless) do { } while (0)
#else
#define DEPTH_SET_LOSSLESS(avctx, lossless) AV_NOWARN_DEPRECATED(                                                       \
    (avctx)->properties = ((avctx)->properties & ~FF_CODEC_PROPERTY_LOSSLESS) | (lossless) * FF_CODEC_PROPERTY_LOSSLESS;)
#endif

#endif /* AVCODEC_DEPTH_COMPAT_H */
