/*
 * ffmpeg: the times and intrinsics of depth frames that leave a filter graph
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

#include "libavutil/avstring.h"
#include "libavutil/opt.h"

#include "depth_internal.h"

/** Whether a muxer's time base is its frame rate, or shows in names or lists that people compare. */
static int counts_frames(const AVOutputFormat *muxer, const AVDictionary *options)
{
    return av_dict_get(options, "frame_pts", NULL, 0) ||
           av_match_name(muxer->name, "yuv4mpegpipe,framecrc,framemd5,framehash,uncodedframecrc,mxf,mxf_opatom,mxf_d10");
}

DepthTiming depth_timing(const AVOutputFormat *muxer, const AVDictionary *options, int sync, int has_rate)
{
    return (DepthTiming){ sync == VSYNC_AUTO && !has_rate, !counts_frames(muxer, options) };
}

void depth_choose_timing(OutputFilter *ofilter, const AVFrame *frame, int *sync, AVRational *time_base,
                         int listed_rates)
{
    const OutputStream *ost = ofilter->depth.stream;
    AVRational finest = AV_TIME_BASE_Q;     /* MP4 has 32 bits for the time between two frames */

    if (!ofilter->depth.keeps_times || listed_rates)
        return;
    if (!ost) {
        *time_base = frame->time_base;
        return;
    }
    if (ost->depth_timing.any_sync)
        *sync = VSYNC_PASSTHROUGH;
    if (time_base->num || (*sync != VSYNC_PASSTHROUGH && *sync != VSYNC_VFR) || !ost->depth_timing.any_time_base)
        return;
    if (depth_encoder_of(ost)->codec_id == AV_CODEC_ID_MPEG4)
        finest.den = 60000;
    *time_base = frame->time_base.den > finest.den ? finest : frame->time_base;
}

static int drop_intrinsics(DepthOutput *out, const AVFrame *frame)
{
    AVCodecContext *encoder = depth_encoder_of(out->stream);

    /* The encoder is opened with the first frame, and has its own thread after that. */
    if (!out->frames) {
        if (av_opt_is_set_to_default_by_name(encoder->priv_data, "intrinsics", 0) <= 0) {
            out->mover_said = 1;
            return 0;
        }
        if (av_opt_set(encoder->priv_data, "intrinsics", "unknown", 0) < 0)
            return AVERROR(ENOMEM);
    }
    if (!out->mover_said && av_dict_get(frame->metadata, "intrinsics", NULL, 0)) {
        av_log(out->stream, AV_LOG_WARNING, "The input's intrinsics do not fit after the %s filter, and are dropped. "
               "Give new ones with -intrinsics.\n", out->mover);
        out->mover_said = 1;
    }
    return 0;
}

int depth_output_frame(OutputFilter *ofilter, AVFrame *frame)
{
    DepthOutput *out = &ofilter->depth;
    const int ret = out->mover && depth_is_encoder(out->stream) ? drop_intrinsics(out, frame) : 0;

    /* An MP4 would end before a last frame that has no duration. */
    if (out->keeps_times && frame->duration <= 0 && frame->pts != AV_NOPTS_VALUE)
        frame->duration = out->frames ? FFMAX(av_sat_sub64(frame->pts, out->last_pts), 1) : 1;
    out->last_pts = frame->pts;
    out->frames++;
    return ret;
}
