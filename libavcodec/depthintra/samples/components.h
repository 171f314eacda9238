/*
 * depthintra: the components of any pixel format, for the encoder and the depthformat filter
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_COMPONENTS_H
#define AVCODEC_DEPTHINTRA_SAMPLES_COMPONENTS_H

#include <inttypes.h>

#include "libavutil/error.h"
#include "libavutil/frame.h"
#include "libavutil/intfloat.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/log.h"
#include "libavutil/pixdesc.h"

/** A palette counts as red, green, blue and alpha. */
static inline int di_is_rgb(const AVPixFmtDescriptor *d)
{
    return d->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL) ? 1 : 0;
}

static inline int di_alpha_component(const AVPixFmtDescriptor *d)
{
    return di_is_rgb(d) ? 3 : d->nb_components - 1;
}

/** The bits of what di_read_component() gives. 32 stands for floats, as long as di_has_wide_integers() is false. */
static inline int di_number_bits(const AVPixFmtDescriptor *d)
{
    return d->flags & AV_PIX_FMT_FLAG_FLOAT ? 32 : d->comp[0].depth;
}

/** No format of the codec holds such numbers. */
static inline int di_has_wide_integers(const AVPixFmtDescriptor *d)
{
    return d->comp[0].depth > 16 && !(d->flags & AV_PIX_FMT_FLAG_FLOAT);
}

static inline int di_has_halves(const AVPixFmtDescriptor *d)
{
    return d->flags & AV_PIX_FMT_FLAG_FLOAT && d->comp[0].depth == 16;
}

/** Whether it is gray of 8 to 16 bits, or of floats of 32. @param d may be NULL */
static inline int di_is_gray(const AVPixFmtDescriptor *d)
{
    return d && d->nb_components == 1 && d->comp[0].depth >= 8 && !di_is_rgb(d) && !di_has_halves(d) && !di_has_wide_integers(d);
}

/** From the bits of a half to those of the same float. Unlike with half2float(), a NaN's do not depend on the compiler. */
static inline uint32_t di_half_to_float(unsigned half)
{
    const uint32_t sign = half >> 15 << 31, size = half & 0x7FFF;

    if (size < 0x400)
        return sign | av_float2int(size / (float)(1 << 24));
    return sign | ((size << 13) + ((size < 0x7C00 ? 127 - 15 : 255 - 31) << 23));
}

/** Read a part of a row as integers, or as the bits of floats. Halves become floats. */
static inline void di_read_component(uint32_t *dst, const AVFrame *frame, int x, int y, int component, int count)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const uint8_t *row = frame->data[0] + (ptrdiff_t)y * frame->linesize[0];

    if (d->flags & AV_PIX_FMT_FLAG_PAL) {
        for (int i = 0; i < count; i++)
            dst[i] = AV_RN32(frame->data[1] + 4 * row[x + i]) >> (component < 3 ? 16 - 8 * component : 24) & 0xFF;
    } else if (frame->format == AV_PIX_FMT_UYYVYY411 && !component) {
        /* No descriptor can say that Y comes in pairs. */
        for (int i = 0; i < count; i++)
            dst[i] = row[(x + i) * 3 / 2 + 1];
    } else if (d->flags & AV_PIX_FMT_FLAG_BITSTREAM && d->comp[0].step == 32) {
        /* av_read_image_line2() ignores x for these. */
        for (int i = 0; i < count; i++)
            dst[i] = AV_RB32(row + 4 * (x + i)) >> d->comp[component].offset & 0x3FF;
    } else {
        av_read_image_line2(dst, (const uint8_t **)frame->data, frame->linesize, d, x, y, component,
                            count, 0, sizeof(*dst));
        for (int i = 0; i < count && di_has_halves(d); i++)
            dst[i] = di_half_to_float(dst[i]);
    }
}

/** @return the error */
static inline int di_refuse_colour(void *log, int64_t frame, enum AVPixelFormat format)
{
    const int bits = av_pix_fmt_desc_get(format)->comp[0].depth;

    av_log(log, AV_LOG_ERROR, "Frame %"PRId64" is a colour picture (%s), not depth: its red, green and blue differ.\n"
           "If the depth is in red alone, add -vf depthformat=channels=r.\n%s", frame, av_get_pix_fmt_name(format),
           bits != 8 ? "" :
           "If it is packed into the three bytes, list them from the highest: -vf depthformat=channels=rgb "
           "(RLBench) or -vf depthformat=channels=bgr (CARLA).\n");
    return AVERROR(EINVAL);
}

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_COMPONENTS_H */
