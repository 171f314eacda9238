/*
 * ffmpeg: depth on its way in, and frames that a file has lost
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

#include "libavutil/pixdesc.h"

#include "depth_internal.h"

int depth_input_frame(InputFilter *ifilter, AVFrame *frame)
{
    DepthInput *in = &ifilter->depth;
    const AVPixFmtDescriptor *d = in->wider ? av_pix_fmt_desc_get(frame->format) : NULL;
    const int first = !in->frames++;
    char filter[64];

    /* A later RGB picture is left to the encoder, which can name the frame if it is colour. */
    if (!d || d->comp[0].depth > 8 || (!first && d->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)))
        return 0;
    snprintf(filter, sizeof(filter), "depthformat=%s", in->wider);
    return depth_run_filters(frame, filter);
}

int depth_file_read(InputFile *f, AVPacket *pkt, int result)
{
    DepthFile *d = &f->depth;

    if (!d->watched || result == AVERROR(EAGAIN) || result == AVERROR_EXIT)
        return result;
    if (!d->reads++)
        depth_images_check_order(f);
    if (result >= 0) {
        /* An image's time is its place in the sequence, also after a seek, unless -ts_from_file makes it a date. */
        d->next_image = f->ctx->start_time || pkt->pts == AV_NOPTS_VALUE ? d->next_image + 1 : pkt->pts + 1;
    } else if (!d->ended) {
        d->ended   = 1;
        d->failed |= depth_images_check_end(f);
    }

    if (!(f->ctx->event_flags & AVFMT_EVENT_FLAG_DATA_LOST) || d->lost_said)
        return result;
    av_log(f, AV_LOG_ERROR, "The file is cut short or damaged, and frames of it may be missing.\n");
    d->failed = d->lost_said = 1;
    /* What probing came upon may lie far ahead, and the frames before it are good. */
    if (!exit_on_error || d->reads == 1)
        return result;
    av_packet_unref(pkt);
    return AVERROR_INVALIDDATA;
}

int depth_file_result(const InputFile *f)
{
    return f->depth.failed && exit_on_error ? AVERROR_INVALIDDATA : 0;
}
