/*
 * libdepthintra: a frame in the pixel format that a stream declares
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

#include <errno.h>
#include <string.h>

#include <libavutil/avconfig.h>
#include <libavutil/bswap.h>
#include <libavutil/imgutils.h>
#include <libavutil/intreadwrite.h>
#include <libavutil/pixdesc.h>

#include "codec.h"
#include "layout.h"
#include "report.h"

enum AVPixelFormat layout_of(DepthintraType type)
{
    return type == DEPTHINTRA_UINT8 ? AV_PIX_FMT_GRAY8 : type == DEPTHINTRA_UINT16 ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAYF32;
}

int layout_type(enum AVPixelFormat format)
{
    const unsigned allowed = AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_PLANAR | AV_PIX_FMT_FLAG_FLOAT;
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(format);

    if (!d || d->flags & ~allowed || d->comp[0].shift || d->nb_components != av_pix_fmt_count_planes(format))
        return 0;
    return !(d->flags & AV_PIX_FMT_FLAG_FLOAT) == (d->comp[0].step < DEPTHINTRA_FLOAT32) ? d->comp[0].step : 0;
}

static void leave_to_caller(void *opaque, uint8_t *data)
{
}

/** @return every bit that a sample has */
static unsigned copy_words(uint8_t *to, const uint8_t *from, int count, int swap)
{
    unsigned bits = 0;

    for (int x = 0; x < count; x++) {
        const uint16_t value = AV_RN16(from + 2 * x);

        bits |= value;
        AV_WN16(to + 2 * x, swap ? av_bswap16(value) : value);
    }
    return bits;
}

static int copy_depth(AVFrame *f, const DepthintraFrame *frame)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(f->format);
    const int swap = frame->type != DEPTHINTRA_UINT8 && !!(d->flags & AV_PIX_FMT_FLAG_BE) != AV_HAVE_BIGENDIAN;

    for (int y = 0; y < frame->height; y++) {
        const uint8_t *from = frame_row(frame, y);
        uint8_t *to = f->data[0] + (ptrdiff_t)y * f->linesize[0];

        if (frame->type == DEPTHINTRA_UINT16) {
            if (copy_words(to, from, frame->width, swap) >> d->comp[0].depth)
                return report(DEPTHINTRA_INVALID, "A sample in row %d has more than the %d bits of %s.", y, d->comp[0].depth, d->name);
        } else if (swap) {
            for (int x = 0; x < frame->width; x++)
                AV_WN32(to + 4 * x, av_bswap32(AV_RN32(from + 4 * x)));
        } else {
            memcpy(to, from, (size_t)frame->width * frame->type);
        }
    }
    return 0;
}

int layout_fill(AVFrame *f, const DepthintraFrame *frame, int may_borrow)
{
    ptrdiff_t strides[4];
    int ret;

    f->width  = frame->width;
    f->height = frame->height;
    if (may_borrow && f->format == layout_of(frame->type)) {
        f->buf[0]      = av_buffer_create(frame->data, 0, leave_to_caller, NULL, AV_BUFFER_FLAG_READONLY);
        f->data[0]     = frame->data;
        f->linesize[0] = frame_stride(frame);
        return f->buf[0] ? 0 : report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    if ((ret = av_frame_get_buffer(f, 0)) < 0)
        return report_ffmpeg(DEPTHINTRA_INVALID, ret);
    for (int i = 0; i < FF_ARRAY_ELEMS(strides); i++)
        strides[i] = f->linesize[i];
    /* For the chroma. */
    if (f->data[1] && (ret = av_image_fill_black(f->data, strides, f->format, AVCOL_RANGE_JPEG, f->width, f->height)) < 0)
        return report_ffmpeg(DEPTHINTRA_INVALID, ret);
    return copy_depth(f, frame);
}
