/*
 * Change the pixel format of depth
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

/**
 * @file
 * Change the pixel format of a depth map and keep its numbers, where libswscale would keep its brightness.
 */

#include <string.h>

#include "libavcodec/depth_compat.h"
#include "libavcodec/depthintra/format/text.h"
#include "libavcodec/depthintra/samples/components.h"
#include "libavutil/bswap.h"
#include "libavutil/intfloat.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"

#include "avfilter.h"
#include "depth_inputs.h"
#include "filters.h"
#include "formats.h"
#include "video.h"

#define FLOAT_BITS   32
#define MOST_JOINED  24     ///< bits: a float holds every integer of so many
#define CHANNELS     "rgba"

typedef struct DepthFormatContext {
    const AVClass *class;
    int   format;
    char *channels;

    int       bits;         ///< of the numbers that are read
    uint32_t *rows;         ///< the numbers, and one more component
} DepthFormatContext;

#define OFFSET(x) offsetof(DepthFormatContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_FILTERING_PARAM)

static const AVOption depthformat_options[] = {
    { "pix_fmt",  "set the gray format of the output; by default, the narrowest that holds the input",
      OFFSET(format), AV_OPT_TYPE_PIXEL_FMT, { .i64 = AV_PIX_FMT_NONE }, -1, INT_MAX, FLAGS },
    { "channels", "take these of r, g, b and a, joined into one number from the highest",
      OFFSET(channels), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, FLAGS },
    { NULL }
};

AVFILTER_DEFINE_CLASS(depthformat);

/** @return the bits of the numbers in such a picture, or 0 if it does not have them */
static int input_bits(const DepthFormatContext *s, enum AVPixelFormat format)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(format);
    const int bits = di_number_bits(d), count = s->channels ? strlen(s->channels) : 1;

    if (!d->nb_components || d->flags & (AV_PIX_FMT_FLAG_HWACCEL | AV_PIX_FMT_FLAG_BAYER | AV_PIX_FMT_FLAG_XYZ) ||
        di_has_wide_integers(d) ||
        (d->flags & AV_PIX_FMT_FLAG_RGB && (bits < 8 || d->comp[0].depth != d->comp[1].depth)))
        return 0;
    if (s->channels && (!di_is_rgb(d) || (count > 1 && count * bits > MOST_JOINED) ||
                        (strchr(s->channels, 'a') && !(d->flags & AV_PIX_FMT_FLAG_ALPHA))))
        return 0;
    return count * bits;
}

static int read_row(AVFilterContext *ctx, const AVFrame *in, int y)
{
    const DepthFormatContext *s = ctx->priv;
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(in->format);
    const char *channels = s->channels ? s->channels : di_is_rgb(d) ? "rgb" : "r";
    uint32_t *numbers = s->rows, *other = s->rows + in->width;

    for (const char *c = channels; *c; c++) {
        di_read_component(c == channels ? numbers : other, in, 0, y, strchr(CHANNELS, *c) - CHANNELS, in->width);
        if (c == channels)
            continue;
        if (!s->channels && memcmp(numbers, other, in->width * sizeof(*other)))
            return di_refuse_colour(ctx, ff_filter_link(ctx->outputs[0])->frame_count_in, in->format);
        for (int x = 0; x < in->width && s->channels; x++)
            numbers[x] = numbers[x] << d->comp[0].depth | other[x];
    }
    return 0;
}

static int write_row(AVFilterContext *ctx, AVFrame *out, int y)
{
    const DepthFormatContext *s = ctx->priv;
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(out->format);
    const int bits = d->comp[0].depth, big_endian = d->flags & AV_PIX_FMT_FLAG_BE;
    uint8_t *row = out->data[0] + (ptrdiff_t)y * out->linesize[0];

    for (int x = 0; x < out->width; x++) {
        const float value = s->bits == FLOAT_BITS ? av_int2float(s->rows[x]) : s->rows[x];

        if (bits == FLOAT_BITS) {
            const uint32_t sample = s->bits == FLOAT_BITS ? s->rows[x] : av_float2int(value);

            AV_WL32(row + 4 * x, big_endian ? av_bswap32(sample) : sample);
        } else if (!(value >= 0 && value < 1 << bits && value == (int)value)) {
            av_log(ctx, AV_LOG_ERROR, "Frame %"PRId64" has the value %s at %d,%d, which %s cannot hold.\n",
                   ff_filter_link(ctx->outputs[0])->frame_count_in, di_print_sample(value).text, x, y, d->name);
            return AVERROR(ERANGE);
        } else if (bits > 8) {
            AV_WL16(row + 2 * x, big_endian ? av_bswap16((int)value) : (int)value);
        } else {
            row[x] = value;
        }
    }
    return 0;
}

static int filter_frame(AVFilterLink *inlink, AVFrame *in)
{
    AVFilterContext *ctx  = inlink->dst;
    AVFilterLink *outlink = ctx->outputs[0];
    AVFrame *out = NULL;
    int ret = ff_depth_check_frame(inlink, in);

    if (ret >= 0 && in->format == outlink->format)
        return ff_filter_frame(outlink, in);
    if (ret >= 0)
        ret = (out = ff_get_video_buffer(outlink, in->width, in->height)) ? av_frame_copy_props(out, in) : AVERROR(ENOMEM);
    for (int y = 0; y < in->height && ret >= 0; y++)
        if ((ret = read_row(ctx, in, y)) >= 0)
            ret = write_row(ctx, out, y);
    av_frame_free(&in);
    if (ret < 0) {
        av_frame_free(&out);
        return ret;
    }
    out->colorspace  = outlink->colorspace;
    out->color_range = outlink->color_range;
    return ff_filter_frame(outlink, out);
}

static int config_input(AVFilterLink *inlink)
{
    DepthFormatContext *s = inlink->dst->priv;

    if (!(s->bits = input_bits(s, inlink->format))) {
        av_log(inlink->dst, AV_LOG_ERROR, "Cannot read %s%s from %s.%s\n", s->channels ? "the channels " : "depth",
               s->channels ? s->channels : "", av_get_pix_fmt_name(inlink->format),
               s->channels ? " They must exist, and have at most " AV_STRINGIFY(MOST_JOINED) " bits if joined." : "");
        return AVERROR(EINVAL);
    }
    return av_reallocp_array(&s->rows, inlink->w, 2 * sizeof(*s->rows));
}

/** @return AV_PIX_FMT_NONE until it is known what the input may be */
static enum AVPixelFormat output_format(const AVFilterContext *ctx)
{
    const DepthFormatContext *s = ctx->priv;
    const AVFilterFormats *offered = ctx->inputs[0]->incfg.formats;
    int least = FLOAT_BITS, most = 0;

    if (s->format != AV_PIX_FMT_NONE || !offered)
        return s->format;
    for (int i = 0; i < offered->nb_formats; i++) {
        const int bits = FFALIGN(input_bits(s, offered->formats[i]), 8);

        least = FFMIN(least, bits);
        most  = FFMAX(most, bits);
    }
    return least < most ? AV_PIX_FMT_NONE : most > 16 ? AV_PIX_FMT_GRAYF32 : most > 8 ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAY8;
}

static int query_formats(const AVFilterContext *ctx, AVFilterFormatsConfig **cfg_in,
                         AVFilterFormatsConfig **cfg_out)
{
    const enum AVPixelFormat format = output_format(ctx);
    int ret;

    /* The input takes anything, so that nothing is converted before it. */
    if (!cfg_in[0]->formats && (ret = ff_depth_link_any_format(cfg_in[0], NULL)) < 0)
        return ret;
    if (format == AV_PIX_FMT_NONE)
        return AVERROR(EAGAIN);
    return ff_depth_link_formats(ff_make_formats_list_singleton(format), cfg_out[0], NULL);
}

static av_cold int init(AVFilterContext *ctx)
{
    const DepthFormatContext *s = ctx->priv;

    if (s->format != AV_PIX_FMT_NONE && !di_is_gray(av_pix_fmt_desc_get(s->format))) {
        av_log(ctx, AV_LOG_ERROR, "The output must be gray, of up to 16 bits or grayf32, not %s.\n", av_get_pix_fmt_name(s->format));
        return AVERROR(EINVAL);
    }
    if (s->channels && (!*s->channels || s->channels[strspn(s->channels, CHANNELS)] || strlen(s->channels) > 3)) {
        av_log(ctx, AV_LOG_ERROR, "channels takes up to three of the letters r, g, b and a, not '%s'.\n", s->channels);
        return AVERROR(EINVAL);
    }
    return 0;
}

static av_cold void uninit(AVFilterContext *ctx)
{
    DepthFormatContext *s = ctx->priv;

    av_freep(&s->rows);
}

static const AVFilterPad depthformat_inputs[] = {
    { .name = "default", .type = AVMEDIA_TYPE_VIDEO, .config_props = config_input, .filter_frame = filter_frame },
};

const DEPTH_FILTER ff_vf_depthformat = {
    .DEPTH_FILTER_PUBLIC(name)        = "depthformat",
    .DEPTH_FILTER_PUBLIC(description) = NULL_IF_CONFIG_SMALL("Change the pixel format of depth, and keep its numbers."),
    .DEPTH_FILTER_PUBLIC(priv_class)  = &depthformat_class,
    .priv_size = sizeof(DepthFormatContext),
    .init      = init,
    .uninit    = uninit,
    FILTER_INPUTS(depthformat_inputs),
    FILTER_OUTPUTS(ff_video_default_filterpad),
    FILTER_QUERY_FUNC2(query_formats),
};
