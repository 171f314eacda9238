/*
 * Formats and pairing of the depth filters' inputs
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

#include "libavcodec/depth_compat.h"
#include "libavutil/common.h"
#include "libavutil/mathematics.h"
#include "libavutil/pixdesc.h"

#include "depth_inputs.h"
#include "filters.h"
#include "formats.h"

/* Microseconds from the lead frame to a frame of a link. Frames without times
 * count as simultaneous, which pairs them in order. */
static int64_t time_after(const AVFrame *lead, const AVFrame *frame, const AVFilterLink *link)
{
    int64_t offset;

    if (lead->pts == AV_NOPTS_VALUE || frame->pts == AV_NOPTS_VALUE)
        return 0;
    offset = av_sat_sub64(av_rescale_q(frame->pts, link->time_base, AV_TIME_BASE_Q),
                          av_rescale_q(lead->pts, link->dst->inputs[0]->time_base, AV_TIME_BASE_Q));
    return FFMAX(offset, -INT64_MAX);
}

/* In microseconds; 0 if neither the frame nor its link says. */
static int64_t stated_duration(const AVFrame *frame, AVFilterLink *link)
{
    const AVRational rate = ff_filter_link(link)->frame_rate;

    if (frame->duration > 0)
        return FFMAX(av_rescale_q(frame->duration, link->time_base, AV_TIME_BASE_Q), 0);
    return rate.num > 0 && rate.den > 0 ? av_rescale_q(1, av_inv_q(rate), AV_TIME_BASE_Q) : 0;
}

static int is_near(const DepthInputs *in, AVFilterLink *link, int i, const AVFrame *lead)
{
    int64_t duration = stated_duration(in->held[i], link);

    if (!duration)
        duration = in->interval[i];
    if (!duration)
        duration = stated_duration(lead, link->dst->inputs[0]);
    return FFABS(time_after(lead, in->held[i], link)) <= duration - duration / 4;
}

int ff_depth_check_frame(const AVFilterLink *link, const AVFrame *frame)
{
    if (frame->width == link->w && frame->height == link->h && frame->format == link->format)
        return 0;
    av_log(link->dst, AV_LOG_ERROR, "Input '%s' changed from %dx%d %s to %dx%d %s\n", link->dstpad->name,
           link->w, link->h, av_get_pix_fmt_name(link->format),
           frame->width, frame->height, av_get_pix_fmt_name(frame->format));
    return AVERROR(EINVAL);
}

static int consume(AVFilterLink *link, AVFrame **frame)
{
    const int ret = ff_inlink_consume_frame(link, frame);

    if (ret <= 0 || ff_depth_check_frame(link, *frame) >= 0)
        return ret;
    av_frame_free(frame);
    return AVERROR(EINVAL);
}

/* Move input i on to its frame nearest to the lead. Returns 0 if it has to wait for more. */
static int catch_up(DepthInputs *in, AVFilterLink *link, int i, const AVFrame *lead)
{
    for (;;) {
        const int64_t held = in->held[i] ? time_after(lead, in->held[i], link) : -INT64_MAX;
        int64_t next, pts;
        int ret, status;

        if (in->ended[i] || held > 0 || (!held && !in->used[i]))
            return 1;
        if (!ff_inlink_queued_frames(link)) {
            in->ended[i] = ff_inlink_acknowledge_status(link, &status, &pts);
            if (!in->ended[i] && ff_outlink_frame_wanted(link->dst->outputs[0]))
                ff_inlink_request_frame(link);
            return in->ended[i];
        }

        next = time_after(lead, ff_inlink_peek_frame(link, 0), link);
        if (in->held[i] && next > held)
            in->interval[i] = av_sat_sub64(next, held);
        if (next > 0 && next >= -held)
            return 1;

        in->skipped += in->held[i] && !in->used[i];
        in->used[i]  = 0;
        av_frame_free(&in->held[i]);
        if ((ret = consume(link, &in->held[i])) < 0)
            return ret;
    }
}

int ff_depth_inputs_activate(DepthInputs *in, AVFilterContext *ctx, DepthFrameFunc process)
{
    AVFilterLink *inlink = ctx->inputs[0], *outlink = ctx->outputs[0];
    AVFrame *frames[DEPTH_MAX_INPUTS] = { NULL };
    int64_t pts;
    int ret, status;

    FF_FILTER_FORWARD_STATUS_BACK_ALL(outlink, ctx);

    if (!ff_inlink_queued_frames(inlink)) {
        if (ff_inlink_acknowledge_status(inlink, &status, &pts)) {
            for (int i = 1; i < ctx->nb_inputs; i++)
                ff_inlink_set_status(ctx->inputs[i], status);
            ff_outlink_set_status(outlink, status, pts);
            return 0;
        }
        FF_FILTER_FORWARD_WANTED(outlink, inlink);
        return FFERROR_NOT_READY;
    }

    for (int i = 1; i < ctx->nb_inputs; i++)
        if ((ret = catch_up(in, ctx->inputs[i], i, ff_inlink_peek_frame(inlink, 0))) <= 0)
            return ret;

    if ((ret = consume(inlink, &frames[0])) < 0)
        return ret;
    for (int i = 1; i < ctx->nb_inputs; i++)
        if (in->held[i] && is_near(in, ctx->inputs[i], i, frames[0]))
            frames[i] = in->held[i];

    ret = process(ctx, frames);
    for (int i = 1; i < ctx->nb_inputs; i++)
        in->used[i] |= !!frames[i];
    ff_filter_set_ready(ctx, 100);
    return ret;
}

void ff_depth_inputs_uninit(DepthInputs *in)
{
    for (int i = 0; i < DEPTH_MAX_INPUTS; i++)
        av_frame_free(&in->held[i]);
}

static int share_list(AVFilterFormats *list, AVFilterFormats **first, AVFilterFormats **second)
{
    const int ret = ff_formats_ref(list, first);

    return ret < 0 || !second ? ret : ff_formats_ref(list, second);
}

int ff_depth_link_formats(AVFilterFormats *formats, AVFilterFormatsConfig *link,
                          AVFilterFormatsConfig *same)
{
    int ret = share_list(formats, &link->formats, same ? &same->formats : NULL);

    if (ret >= 0)
        ret = share_list(ff_all_color_spaces(), &link->color_spaces, same ? &same->color_spaces : NULL);
    if (ret >= 0)
        ret = share_list(ff_all_color_ranges(), &link->color_ranges, same ? &same->color_ranges : NULL);
    DEPTH_SINCE_8(if (ret >= 0) ret = share_list(ff_all_alpha_modes(), &link->alpha_modes, same ? &same->alpha_modes : NULL);)
    return ret;
}

int ff_depth_link_any_format(AVFilterFormatsConfig *link, AVFilterFormatsConfig *same)
{
    return ff_depth_link_formats(ff_formats_pixdesc_filter(0, AV_PIX_FMT_FLAG_HWACCEL), link, same);
}

int ff_depth_inputs_check_size(AVFilterContext *ctx)
{
    const AVFilterLink *first = ctx->inputs[0];

    for (int i = 1; i < ctx->nb_inputs; i++) {
        const AVFilterLink *link = ctx->inputs[i];

        if (link->w != first->w || link->h != first->h) {
            av_log(ctx, AV_LOG_ERROR, "Input '%s' is %dx%d but input '%s' is %dx%d\n",
                   ctx->input_pads[i].name, link->w, link->h,
                   ctx->input_pads[0].name, first->w, first->h);
            return AVERROR(EINVAL);
        }
    }
    return 0;
}
