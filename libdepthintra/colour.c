/*
 * libdepthintra: the embedded colour as RGB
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

#include <string.h>

#include <libswscale/swscale.h>

#include "codec.h"
#include "colour.h"
#include "report.h"

int colour_give(const AVFrame *yuv, DepthintraFrame *frame)
{
    const int *matrix = sws_getCoefficients(yuv->colorspace);
    struct SwsContext *scaler = sws_getContext(yuv->width, yuv->height, yuv->format, yuv->width, yuv->height, AV_PIX_FMT_RGB24,
                                               SWS_BICUBIC | SWS_FULL_CHR_H_INT | SWS_ACCURATE_RND | SWS_BITEXACT, NULL, NULL, NULL);
    /* libswscale writes past the end of a row, so it gets memory of its own. */
    AVFrame *rgb = av_frame_alloc();
    int ret = AVERROR(ENOMEM);

    if (scaler && rgb) {
        sws_setColorspaceDetails(scaler, matrix, yuv->color_range == AVCOL_RANGE_JPEG, matrix, 1, 0, 1 << 16, 1 << 16);
        ret = sws_scale_frame(scaler, rgb, yuv);
    }
    ret = ret < 0 ? report_ffmpeg(DEPTHINTRA_MEMORY, ret) : frame_prepare(frame, yuv->width, yuv->height, DEPTHINTRA_RGB24);
    for (int y = 0; y < yuv->height && ret >= 0 && rgb; y++)
        memcpy(frame_row(frame, y), rgb->data[0] + (ptrdiff_t)y * rgb->linesize[0], (size_t)yuv->width * DEPTHINTRA_RGB24);
    sws_freeContext(scaler);
    av_frame_free(&rgb);
    return ret;
}
