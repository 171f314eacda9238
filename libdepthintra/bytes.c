/*
 * libdepthintra: a frame to bytes and back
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

#include <stdlib.h>
#include <string.h>

#include "codec.h"
#include "report.h"

int depthintra_encode(const DepthintraFrame *frame, const char *const *options, uint8_t **data, size_t *size)
{
    AVCodecContext *encoder = NULL;
    AVPacket *packet = av_packet_alloc();
    int ret;

    report_start();
    *data = NULL;
    *size = 0;
    if (!packet)
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    if ((ret = frame_check(frame)) >= 0 && (ret = encoder_create(&encoder, options, NULL)) >= 0 &&
        (ret = encoder_open(encoder, frame)) >= 0 && (ret = encoder_run(encoder, packet, frame, 0, 1)) >= 0) {
        if ((*data = malloc(packet->size)))
            memcpy(*data, packet->data, *size = packet->size);
        else
            ret = report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    avcodec_free_context(&encoder);
    av_packet_free(&packet);
    return ret;
}

int depthintra_decode(const void *data, size_t size, DepthintraFrame *frame)
{
    Decoder *d;
    int ret;

    report_start();
    if ((ret = decoder_borrow(&d)) >= 0 && (ret = decoder_run_bytes(d, data, size)) >= 0)
        ret = decoder_give(d, frame);
    return decoder_return(d, ret);
}
