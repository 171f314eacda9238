/*
 * Colour of any size and format as a texture buffer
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

#include <string.h>

#include "libavutil/imgutils.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libswscale/swscale.h"

#include "depth_colour.h"

static int open_scaler(DepthColour *c, const AVFilterLink *link, int src_full)
{
    const int dst_full = c->header.color_range == AVCOL_RANGE_JPEG;
    const int *matrix  = sws_getCoefficients(c->header.colorspace);
    int ret;

    if (!(c->sws = sws_alloc_context()))
        return AVERROR(ENOMEM);
    av_opt_set_int(c->sws, "srcw",       link->w,            0);
    av_opt_set_int(c->sws, "srch",       link->h,            0);
    av_opt_set_int(c->sws, "src_format", link->format,       0);
    av_opt_set_int(c->sws, "src_range",  src_full,           0);
    av_opt_set_int(c->sws, "dstw",       c->header.width,    0);
    av_opt_set_int(c->sws, "dsth",       c->header.height,   0);
    av_opt_set_int(c->sws, "dst_format", AV_PIX_FMT_YUV420P, 0);
    av_opt_set_int(c->sws, "dst_range",  dst_full,           0);
    /* The encoder's bytes follow from this picture, and must not depend on the CPU. */
    av_opt_set_int(c->sws, "sws_flags",  SWS_BICUBIC | SWS_ACCURATE_RND | SWS_BITEXACT, 0);

    if ((ret = sws_init_context(c->sws, NULL, NULL)) < 0) {
        av_log(link->dst, AV_LOG_ERROR, "Cannot convert the colour from %dx%d %s to %dx%d yuv420p\n",
               link->w, link->h, av_get_pix_fmt_name(link->format),
               (int)c->header.width, (int)c->header.height);
        return ret;
    }
    return sws_setColorspaceDetails(c->sws, matrix, src_full, matrix, dst_full, 0, 1 << 16, 1 << 16);
}

int ff_depth_colour_init(DepthColour *c, const AVFilterLink *link, int width, int height)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(link->format);
    const int rgb  = desc->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_XYZ);
    const int full = rgb || desc->nb_components < 3 || link->color_range == AVCOL_RANGE_JPEG;
    const int copy = link->format == AV_PIX_FMT_YUV420P || link->format == AV_PIX_FMT_YUVJ420P ||
                     link->format == AV_PIX_FMT_GRAY8;

    ff_depth_colour_uninit(c);
    /* YUV and gray keep their range and matrix. RGB becomes what the papers' thresholds are for. */
    c->header = (DITextureHeader) {
        .tag         = DI_TEXTURE_TAG,
        .width       = width,
        .height      = height,
        .color_range = full && !rgb ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG,
        .colorspace  = rgb ? AVCOL_SPC_BT709 : link->colorspace,
    };
    return copy && link->w == width && link->h == height ? 0 : open_scaler(c, link, full);
}

int ff_depth_colour_convert(const DepthColour *c, const DITexture *dst, const AVFrame *src)
{
    int ret;

    *dst->header = c->header;
    dst->header->color_primaries = src->color_primaries;
    dst->header->color_trc       = src->color_trc;

    if (!c->sws)
        return 0;
    ret = sws_scale(c->sws, (const uint8_t *const *)src->data, src->linesize, 0, src->height, dst->data, dst->linesize);
    return ret < 0 ? ret : 1;
}

void ff_depth_colour_copy(const DITexture *dst, const AVFrame *src, int y_start, int y_end)
{
    for (int i = 0; i < 3; i++) {
        const int width = AV_CEIL_RSHIFT(src->width, i > 0);
        const ptrdiff_t top = y_start >> (i > 0), height = AV_CEIL_RSHIFT(y_end, i > 0) - top;
        uint8_t *rows = dst->data[i] + top * dst->linesize[i];

        if (i && src->format == AV_PIX_FMT_GRAY8)
            memset(rows, 128, dst->linesize[i] * height);
        else
            av_image_copy_plane(rows, dst->linesize[i], src->data[i] + top * src->linesize[i], src->linesize[i],
                                width, height);
    }
}

void ff_depth_colour_uninit(DepthColour *c)
{
    sws_freeContext(c->sws);
    c->sws = NULL;
}
