/*
 * Depth samples of any pixel format as floats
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

#include <math.h>

#include "libavcodec/depthintra/format/text.h"
#include "libavcodec/depthintra/samples/components.h"
#include "libavutil/intfloat.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/log.h"

#include "depth_reader.h"

int ff_depth_reader_init(DepthReader *r, void *logctx, enum AVPixelFormat format, const char *holes)
{
    const int unreadable = AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_XYZ |
                           AV_PIX_FMT_FLAG_BITSTREAM | AV_PIX_FMT_FLAG_HWACCEL;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(format);

    /* Luma that is packed with chroma need not be at a regular step. */
    if (desc->flags & unreadable || (desc->nb_components > 2 && !(desc->flags & AV_PIX_FMT_FLAG_PLANAR))) {
        av_log(logctx, AV_LOG_ERROR, "Depth must be gray or planar YUV, not %s. For RGB with "
               "equal channels, put depthformat first\n", desc->name);
        return AVERROR(EINVAL);
    }
    if (di_has_wide_integers(desc)) {
        av_log(logctx, AV_LOG_ERROR, "Depth must be floats or integers of up to 16 bits, not %s\n", desc->name);
        return AVERROR(EINVAL);
    }
    r->desc = desc;
    r->bits = di_number_bits(desc);
    return di_read_holes(&r->hole, holes, r->bits > 8 && r->bits <= 16 ? 0 : NAN, r->bits, logctx);
}

void ff_depth_read_row(const DepthReader *r, float *dst, const AVFrame *frame, int y)
{
    const AVComponentDescriptor comp = r->desc->comp[0];
    const uint8_t *src   = frame->data[comp.plane] + (ptrdiff_t)y * frame->linesize[comp.plane] + comp.offset;
    const int big_endian = r->desc->flags & AV_PIX_FMT_FLAG_BE;
    const int halves     = di_has_halves(r->desc);
    const float hole     = r->hole;

    for (int x = 0; x < frame->width; x++, src += comp.step) {
        float value;

        if (comp.depth == 8)
            value = *src;
        else if (halves)
            value = av_int2float(di_half_to_float(big_endian ? AV_RB16(src) : AV_RL16(src)));
        else if (comp.depth <= 16)
            value = (big_endian ? AV_RB16(src) : AV_RL16(src)) >> comp.shift;
        else
            value = av_int2float(big_endian ? AV_RB32(src) : AV_RL32(src));
        dst[x] = value == hole || isinf(value) ? NAN : value;
    }
}
