/*
 * depthintra: the colour as side data of a depth frame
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
 * The layout of AV_FRAME_DATA_DEPTH_TEXTURE, which the depthtexture filter
 * writes and the encoder reads.
 *
 * It is one flat buffer in native byte order: a DITextureHeader, the Y, Cb and
 * Cr planes, the block metrics and the change map. Every offset follows from
 * the width and height, so the buffer holds none that could be wrong.
 */

#ifndef AVCODEC_DEPTHINTRA_TEXTURE_SIDEDATA_H
#define AVCODEC_DEPTHINTRA_TEXTURE_SIDEDATA_H

#include <stddef.h>
#include <stdint.h>

#include "libavutil/error.h"
#include "libavutil/frame.h"
#include "libavutil/imgutils.h"
#include "libavutil/log.h"
#include "libavutil/macros.h"
#include "libavutil/pixdesc.h"

#include "metrics.h"

#define DI_TEXTURE_TAG   MKTAG('D', 'T', 'X', 1)   ///< the last byte is the layout's version
#define DI_TEXTURE_ALIGN 64                        ///< of offsets and line sizes

/** Metadata of a frame that passed the filter without colour. */
#define DI_UNPAIRED_KEY "lavfi.depthtexture.unpaired"

#define DI_CHANGE_LOG2    4         ///< the change map has an entry for each 16x16 block
#define DI_CHANGE_ONE     256       ///< the entry for a mean difference of one luma level
#define DI_CHANGE_UNKNOWN 0xFFFF    ///< above every real entry

typedef struct DITextureHeader {
    uint32_t tag;
    int32_t  width, height;     ///< of the depth frame that the buffer was made for
    int32_t  color_range;       ///< AVCOL_RANGE_MPEG or AVCOL_RANGE_JPEG
    int32_t  colorspace;        ///< enum AVColorSpace
    int32_t  color_primaries;   ///< enum AVColorPrimaries
    int32_t  color_trc;         ///< enum AVColorTransferCharacteristic
} DITextureHeader;

/** Pointers into a buffer. Only the filter that makes the buffer writes through them. */
typedef struct DITexture {
    DITextureHeader *header;
    uint8_t         *data[4];       ///< the colour as AV_PIX_FMT_YUV420P
    int              linesize[4];
    DILuma           luma;          ///< data[0], for the functions of metrics.h
    DIMetricsMap     metrics;
    /**
     * Mean absolute difference from the luma that came with the previous depth
     * frame, rounded up, so 0 means identical. DI_CHANGE_UNKNOWN if that frame
     * had no colour, or was paired with this same colour frame.
     */
    uint16_t        *change;
    int              change_stride; ///< in entries
} DITexture;

/**
 * Lay out a buffer, without touching it.
 *
 * @param buffer aligned to 4 bytes, or NULL to learn the size only
 * @param width, height a size that av_image_check_size() accepts
 * @return the bytes that the buffer takes
 */
static inline size_t ff_di_texture_layout(DITexture *t, uint8_t *buffer, int width, int height)
{
    size_t size = FFALIGN(sizeof(DITextureHeader), DI_TEXTURE_ALIGN);

    *t = (DITexture) { .header = (DITextureHeader *)buffer };
    for (int i = 0; i < 3; i++) {
        const int shift = i > 0;

        t->data[i]     = buffer ? buffer + size : NULL;
        t->linesize[i] = FFALIGN(AV_CEIL_RSHIFT(width, shift), DI_TEXTURE_ALIGN);
        /* The gap takes what libswscale writes beyond a row's end. */
        size += (size_t)t->linesize[i] * AV_CEIL_RSHIFT(height, shift) + DI_TEXTURE_ALIGN;
    }
    t->luma = (DILuma) { t->data[0], t->linesize[0], width, height };

    size += ff_di_metrics_map_init(&t->metrics, buffer ? buffer + size : NULL, width, height);
    size  = FFALIGN(size, DI_TEXTURE_ALIGN);

    t->change        = buffer ? (uint16_t *)(buffer + size) : NULL;
    t->change_stride = AV_CEIL_RSHIFT(width, DI_CHANGE_LOG2);
    return size + sizeof(*t->change) * t->change_stride * AV_CEIL_RSHIFT(height, DI_CHANGE_LOG2);
}

/**
 * Find and check a frame's texture. The pointers last as long as its side data.
 *
 * @return 1 if t is filled in, 0 if the frame has no texture, or a negative
 *         error code, with the cause logged, if it has one that cannot be used
 */
static inline int ff_di_texture_from_frame(DITexture *t, const AVFrame *frame, void *logctx)
{
    const AVFrameSideData *sd = av_frame_get_side_data(frame, AV_FRAME_DATA_DEPTH_TEXTURE);
    const DITextureHeader *h;

    if (!sd)
        return 0;

    h = (uintptr_t)sd->data % sizeof(uint32_t) ? NULL : (const DITextureHeader *)sd->data;
    if (!h || sd->size < sizeof(*h) || h->tag != DI_TEXTURE_TAG) {
        av_log(logctx, AV_LOG_ERROR, "The texture side data was not made by this "
               "version of the depthtexture filter\n");
        return AVERROR_INVALIDDATA;
    }
    if (h->width != frame->width || h->height != frame->height) {
        av_log(logctx, AV_LOG_ERROR, "The texture is %dx%d but the depth is %dx%d: "
               "put depthtexture after any filter that changes the size\n",
               (int)h->width, (int)h->height, frame->width, frame->height);
        return AVERROR(EINVAL);
    }
    if (av_image_check_size(h->width, h->height, 0, logctx) < 0 ||
        sd->size != ff_di_texture_layout(t, NULL, h->width, h->height)) {
        av_log(logctx, AV_LOG_ERROR, "The texture side data has the wrong length for %dx%d\n",
               frame->width, frame->height);
        return AVERROR_INVALIDDATA;
    }
    if ((h->color_range != AVCOL_RANGE_MPEG && h->color_range != AVCOL_RANGE_JPEG) ||
        !av_color_space_name(h->colorspace) || !av_color_primaries_name(h->color_primaries) ||
        !av_color_transfer_name(h->color_trc)) {
        av_log(logctx, AV_LOG_ERROR, "The texture side data has an invalid colour description\n");
        return AVERROR_INVALIDDATA;
    }

    ff_di_texture_layout(t, sd->data, h->width, h->height);
    return 1;
}

#endif /* AVCODEC_DEPTHINTRA_TEXTURE_SIDEDATA_H */
