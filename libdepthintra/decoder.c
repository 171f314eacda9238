/*
 * libdepthintra: the decoder, and its frames in the native order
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
#include <libavutil/bswap.h>
#include <libavutil/intreadwrite.h>
#include <libavutil/opt.h>
#include <libavutil/pixdesc.h>

#include "c_locale.h"
#include "codec.h"
#include "report.h"

int decoder_open(Decoder *d, const AVCodecParameters *parameters, int colour, int threads)
{
    const AVCodec *codec = avcodec_find_decoder_by_name("depthintra");
    int ret = AVERROR(ENOMEM);

    *d = (Decoder){ avcodec_alloc_context3(codec), av_packet_alloc(), av_frame_alloc() };
    if (d->context && d->packet && d->frame && (!parameters || (ret = avcodec_parameters_to_context(d->context, parameters)) >= 0)) {
        /* The track may be an HEVC one that carries depth. Nothing checks the size that a container states. */
        d->context->codec_id        = codec->id;
        d->context->width           = d->context->height = 0;
        d->context->pix_fmt         = AV_PIX_FMT_NONE;
        d->context->err_recognition = AV_EF_EXPLODE;
        d->context->thread_count    = threads;
        if ((ret = av_opt_set_int(d->context->priv_data, "layer", colour, 0)) >= 0)
            ret = avcodec_open2(d->context, codec, NULL);
    }
    if (ret >= 0)
        return 0;
    decoder_close(d);
    return report_ffmpeg(DEPTHINTRA_DAMAGED, ret);
}

void decoder_close(Decoder *d)
{
    avcodec_free_context(&d->context);
    av_packet_free(&d->packet);
    av_frame_free(&d->frame);
}

int decoder_make_packet(Decoder *d, size_t size)
{
    int ret;

    if (!size || size > INT_MAX - AV_INPUT_BUFFER_PADDING_SIZE)
        return report(DEPTHINTRA_DAMAGED, "A frame cannot have %zu bytes.", size);
    av_packet_unref(d->packet);
    return (ret = av_new_packet(d->packet, size)) < 0 ? report_ffmpeg(DEPTHINTRA_MEMORY, ret) : 0;
}

int decoder_run(Decoder *d)
{
    int ret;

    /* Before the next is decoded, so that its memory serves again. */
    av_frame_unref(d->frame);
    if ((ret = avcodec_send_packet(d->context, d->packet)) >= 0)
        ret = avcodec_receive_frame(d->context, d->frame);
    return ret < 0 ? report_ffmpeg(DEPTHINTRA_DAMAGED, ret) : 0;
}

int decoder_run_bytes(Decoder *d, const void *data, size_t size)
{
    const int ret = decoder_make_packet(d, size);

    if (ret < 0)
        return ret;
    memcpy(d->packet->data, data, size);
    return decoder_run(d);
}

static DepthintraType type_of(enum AVPixelFormat format)
{
    return av_pix_fmt_desc_get(format)->comp[0].step;
}

/** @return the text of one of the decoder's options; "" if there is none */
static const char *exported(const Decoder *d, const char *name)
{
    const char *text = *(char **)((uint8_t *)d->context->priv_data + av_opt_find(d->context->priv_data, name, NULL, 0, 0)->offset);

    return text ? text : "";
}

static double number_or(const char *text, double otherwise)
{
    char *end;
    const double value = strtod(text, &end);

    return end == text ? otherwise : value;
}

int decoder_describe(Decoder *d, DepthintraInfo *info)
{
    AVCodecContext *c = d->context;
    const char *next;
    AVRational unit;
    int64_t views, colour;
    locale_t before;
    int ret;

    c->skip_frame = AVDISCARD_ALL;
    ret           = avcodec_send_packet(c, d->packet);
    c->skip_frame = AVDISCARD_DEFAULT;
    if (!*exported(d, "mode") || c->pix_fmt == AV_PIX_FMT_NONE)
        return report_ffmpeg(DEPTHINTRA_DAMAGED, ret < 0 ? ret : AVERROR_INVALIDDATA);

    av_opt_get_q(c->priv_data, "depth_unit", 0, &unit);
    av_opt_get_int(c->priv_data, "views", 0, &views);
    av_opt_get_int(c->priv_data, "embedded_texture", 0, &colour);
    *info = (DepthintraInfo){ c->width, c->height, type_of(c->pix_fmt), .unit_num = unit.num, .unit_den = unit.den,
                              .views = views, .has_colour = colour };
    av_strlcpy(info->mode, exported(d, "mode"), sizeof(info->mode));
    av_strlcpy(info->kind, exported(d, "depth_kind"), sizeof(info->kind));

    before          = c_locale_begin();
    info->max_error = number_or(exported(d, "max_error"), INFINITY);
    info->max_relative_error = number_or(exported(d, "max_relative_error"), 0);
    info->hole      = (float)number_or(exported(d, "holes"), NAN);
    next            = exported(d, "intrinsics");
    for (int i = 0; i < 4 && next; i++) {
        info->intrinsics[i] = number_or(next + !!i, 0);
        next                = strchr(next + 1, ',');
    }
    c_locale_end(before);
    return 0;
}

static const char *type_name(DepthintraType type)
{
    return type == DEPTHINTRA_UINT8 ? "uint8" : type == DEPTHINTRA_UINT16 ? "uint16" :
           type == DEPTHINTRA_RGB24 ? "RGB" : type == DEPTHINTRA_FLOAT32 ? "float32" : "unknown";
}

int frame_prepare(DepthintraFrame *frame, int width, int height, DepthintraType type)
{
    if (!frame->data) {
        *frame = (DepthintraFrame){ malloc((size_t)width * height * type), width, height, type, (ptrdiff_t)width * type };
        return frame->data ? 0 : report_ffmpeg(DEPTHINTRA_MEMORY, AVERROR(ENOMEM));
    }
    if (frame->width != width || frame->height != height || frame->type != type)
        return report(DEPTHINTRA_INVALID, "It has %d rows of %d %s, not %d rows of %d %s.", height, width,
                      type_name(type), frame->height, frame->width, type_name(frame->type));
    if (FFABS(frame_stride(frame)) < (ptrdiff_t)width * type)
        return report(DEPTHINTRA_INVALID, "The frame's stride, %td, does not fit its width.", frame->stride);
    return 0;
}

void depthintra_free(void *data)
{
    free(data);
}

static void swap_row(uint8_t *restrict dst, const uint8_t *restrict src, int width, DepthintraType type)
{
    if (type == DEPTHINTRA_UINT16)
        for (ptrdiff_t x = 0; x < width; x++)
            AV_WN16(dst + 2 * x, av_bswap16(AV_RN16(src + 2 * x)));
    else
        for (ptrdiff_t x = 0; x < width; x++)
            AV_WN32(dst + 4 * x, av_bswap32(AV_RN32(src + 4 * x)));
}

int decoder_give(const Decoder *d, DepthintraFrame *frame)
{
    const AVFrame *f = d->frame;
    const int big_endian = !!(av_pix_fmt_desc_get(f->format)->flags & AV_PIX_FMT_FLAG_BE);
    const int ret = frame_prepare(frame, f->width, f->height, type_of(f->format));

    for (int y = 0; y < f->height && ret >= 0; y++) {
        const uint8_t *src = f->data[0] + (ptrdiff_t)y * f->linesize[0];

        if (frame->type == DEPTHINTRA_UINT8 || big_endian == AV_HAVE_BIGENDIAN)
            memcpy(frame_row(frame, y), src, (size_t)f->width * frame->type);
        else
            swap_row(frame_row(frame, y), src, f->width, frame->type);
    }
    return ret;
}
