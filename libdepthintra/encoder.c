/*
 * libdepthintra: the encoder and its options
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

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <libavutil/avstring.h>
#include <libavutil/eval.h>
#include <libavutil/opt.h>
#include <libavutil/parseutils.h>
#include <libavutil/pixdesc.h>

#include "c_locale.h"
#include "codec.h"
#include "layout.h"
#include "report.h"

#define USUAL_RATE 30

/** Of libavcodec's own options, those that the encoder heeds. */
#define GENERAL_OPTIONS "g,bf,b,maxrate,bufsize,slices,threads,thread_type,level,strict"
#define DELAY_OPTIONS   "bf,thread_type"
#define FILE_OPTIONS    "fps,pix_fmt,time_origin"

static int name_option(void *owner, const AVOption *option, const char *value, int error)
{
    char choices[256] = "";

    for (const AVOption *o = NULL; option->unit && (o = av_opt_next(owner, o)); )
        if (o->type == AV_OPT_TYPE_CONST && !strcmp(o->unit, option->unit) && option->type != AV_OPT_TYPE_DOUBLE)
            av_strlcatf(choices, sizeof(choices), "%s%s", *choices ? ", " : " (its names are ", o->name);
    return report_where(error, "The option %s%s%s cannot be '%s'. ", option->name, choices, *choices ? ")" : "", value);
}

/**
 * FFmpeg would round a fraction, take "none" for any option's 0, and read the metre in "1m" as a thousandth.
 * @return NULL, or what is wrong
 */
static const char *check_value(void *owner, const AVOption *option, const char *value)
{
    char *end;
    const double number = av_strtod(value, &end);

    if (option->unit && av_opt_find(owner, value, option->unit, 0, 0))
        return NULL;
    if (option->type == AV_OPT_TYPE_INT || option->type == AV_OPT_TYPE_INT64)
        return end == value || *end || number != floor(number) ? "That is no whole number, and no name." : NULL;
    if (option->type != AV_OPT_TYPE_DOUBLE && option->type != AV_OPT_TYPE_RATIONAL)
        return NULL;
    if (value[strspn(value, "0123456789.+-eE/:")])
        return "Give a number without a unit, such as 0.5 or 1/1000.";
    return number < 0 && av_strstart(option->name, "max_", NULL) ? "It is negative." : NULL;
}

static int set_file_option(AVCodecContext *encoder, AVDictionary **tags, const char *name, const char *value)
{
    enum { LONGEST_ORIGIN = 32 };
    char *end;

    if (!av_strcasecmp(name, "fps")) {
        if (av_parse_video_rate(&encoder->framerate, value) < 0 || av_q2d(encoder->framerate) > 1000)
            return report(DEPTHINTRA_INVALID, "fps is a rate above 0 and up to 1000, not '%s'.", value);
    } else if (!av_strcasecmp(name, "pix_fmt")) {
        if (!layout_type(encoder->pix_fmt = av_get_pix_fmt(value)))
            return report(DEPTHINTRA_INVALID, "pix_fmt is gray or planar YUV, such as gray12le; not '%s'.", value);
    } else {
        if (!isfinite(strtod(value, &end)) || end == value || *end || end - value > LONGEST_ORIGIN)
            return report(DEPTHINTRA_INVALID, "time_origin is a number of seconds, not '%s'.", value);
        if (av_dict_set(tags, "time_origin", value, 0) < 0)
            return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    return 0;
}

static int set_option(AVCodecContext *encoder, const char *text, AVDictionary **tags)
{
    const char *equals = strchr(text, '='), *fault;
    const AVOption *option;
    char name[64];
    void *owner;
    int ret;

    if (!equals)
        return report(DEPTHINTRA_INVALID, "An option is name=value, not '%s'.", text);
    av_strlcpy(name, text, FFMIN(sizeof(name), equals - text + 1));
    if (tags && av_match_name(name, FILE_OPTIONS))
        return set_file_option(encoder, tags, name, equals + 1);
    if (!tags && av_match_name(name, DELAY_OPTIONS))
        return report(DEPTHINTRA_INVALID, "%s is for files only.", name);
    owner  = av_match_name(name, GENERAL_OPTIONS) ? encoder : encoder->priv_data;
    option = av_opt_find(owner, name, NULL, 0, 0);
    if (!option)
        return report(DEPTHINTRA_INVALID, "There is no option '%s'.", name);
    if (!strcmp(text, "texture=embed"))
        return report(DEPTHINTRA_INVALID, "Colour is embedded by the ffmpeg command, with depthtexture.");
    if ((fault = check_value(owner, option, equals + 1)))
        return name_option(owner, option, equals + 1, report(DEPTHINTRA_INVALID, "%s", fault));
    ret = av_opt_set(owner, name, equals + 1, 0);
    return ret < 0 ? name_option(owner, option, equals + 1, report_ffmpeg(DEPTHINTRA_INVALID, ret)) : 0;
}

int encoder_create(AVCodecContext **encoder, const char *const *options, AVDictionary **tags)
{
    locale_t before;
    int ret = 0;

    if (!(*encoder = avcodec_alloc_context3(avcodec_find_encoder_by_name("depthintra"))))
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    (*encoder)->framerate = (AVRational){ USUAL_RATE, 1 };
    before = c_locale_begin();
    for (; options && *options && ret >= 0; options++)
        ret = set_option(*encoder, *options, tags);
    c_locale_end(before);
    (*encoder)->time_base = av_inv_q((*encoder)->framerate);
    if (ret < 0)
        avcodec_free_context(encoder);
    return ret;
}

int frame_check(const DepthintraFrame *frame)
{
    if (!frame || !frame->data)
        return report(DEPTHINTRA_INVALID, "The frame has no data.");
    if (frame->type != DEPTHINTRA_UINT8 && frame->type != DEPTHINTRA_UINT16 && frame->type != DEPTHINTRA_FLOAT32)
        return report(DEPTHINTRA_INVALID, "Depth has 8 or 16 bits, or is float; its type cannot be %d.", frame->type);
    if (frame->width < 1 || frame->height < 1)
        return report(DEPTHINTRA_INVALID, "A frame of %dx%d has no samples.", frame->width, frame->height);
    if (FFABS(frame_stride(frame)) < (ptrdiff_t)frame->width * frame->type || FFABS(frame_stride(frame)) > INT_MAX)
        return report(DEPTHINTRA_INVALID, "The frame's stride, %td, does not fit its width.", frame_stride(frame));
    return 0;
}

int encoder_open(AVCodecContext *encoder, const DepthintraFrame *like)
{
    int ret;

    if (encoder->pix_fmt == AV_PIX_FMT_NONE)
        encoder->pix_fmt = layout_of(like->type);
    if (layout_type(encoder->pix_fmt) != like->type)
        return report(DEPTHINTRA_INVALID, "The samples of %s have %d bytes, and those of the frame %d.",
                      av_get_pix_fmt_name(encoder->pix_fmt), layout_type(encoder->pix_fmt), like->type);
    encoder->width       = like->width;
    encoder->height      = like->height;
    encoder->color_range = AVCOL_RANGE_JPEG;
    return (ret = avcodec_open2(encoder, NULL, NULL)) < 0 ? report_ffmpeg(DEPTHINTRA_INVALID, ret) : 0;
}

int encoder_send(AVCodecContext *encoder, const DepthintraFrame *frame, int lent, int64_t pts, int64_t duration)
{
    AVFrame *f = av_frame_alloc();
    int ret;

    if (!f)
        return report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    f->format   = encoder->pix_fmt;
    f->pts      = pts;
    f->duration = duration;
    if ((ret = layout_fill(f, frame, lent || !encoder->delay)) >= 0 && (ret = avcodec_send_frame(encoder, f)) < 0)
        ret = report_ffmpeg(DEPTHINTRA_INVALID, ret);
    av_frame_free(&f);
    return ret;
}

int encoder_receive(AVCodecContext *encoder, AVPacket *packet)
{
    const int ret = avcodec_receive_packet(encoder, packet);

    return ret >= 0 ? 1 : ret == AVERROR(EAGAIN) || ret == AVERROR_EOF ? 0 : report_ffmpeg(DEPTHINTRA_INVALID, ret);
}

int encoder_run(AVCodecContext *encoder, AVPacket *packet, const DepthintraFrame *frame, int64_t pts, int64_t duration)
{
    int ret = encoder_send(encoder, frame, 0, pts, duration);

    return ret < 0 || (ret = encoder_receive(encoder, packet)) < 0 ? ret : 0;
}
