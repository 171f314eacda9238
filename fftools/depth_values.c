/*
 * ffmpeg: what a conversion does to depth, and how to avoid it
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

#include <string.h>

#include "libavcodec/depthintra/samples/components.h"
#include "libavfilter/buffersink.h"
#include "libavfilter/buffersrc.h"
#include "libavutil/avstring.h"
#include "libavutil/intfloat.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/pixdesc.h"

#include "depth_internal.h"

#define SIDE 16     ///< of a trial picture; enough for any pattern of dither

int depth_run_filters(AVFrame *frame, const char *filters)
{
    AVFilterGraph *graph = avfilter_graph_alloc();
    const AVRational time_base = frame->time_base;
    char text[256];
    int ret;

    if (!graph)
        return AVERROR(ENOMEM);
    graph->nb_threads = 1;
    snprintf(text, sizeof(text), "buffer@in=video_size=%dx%d:pix_fmt=%d:time_base=1:colorspace=%d:range=%d,%s,buffersink@out",
             frame->width, frame->height, frame->format, frame->colorspace, frame->color_range, filters);
    if ((ret = avfilter_graph_parse_ptr(graph, text, NULL, NULL, NULL)) >= 0 &&
        (ret = avfilter_graph_config(graph, NULL)) >= 0 &&
        (ret = av_buffersrc_add_frame(avfilter_graph_get_filter(graph, "buffer@in"), frame)) >= 0)
        ret = av_buffersink_get_frame(avfilter_graph_get_filter(graph, "buffersink@out"), frame);
    frame->time_base = time_base;
    avfilter_graph_free(&graph);
    return ret;
}

static int bits_of(enum AVPixelFormat format)
{
    return di_number_bits(av_pix_fmt_desc_get(format));
}

/** @param value one that the format holds; for halves, a normal number above 0 */
static uint32_t sample_of(const AVPixFmtDescriptor *d, int component, float value)
{
    if (d->flags & AV_PIX_FMT_FLAG_FLOAT)
        return di_has_halves(d) ? (av_float2int(value) >> 13) - ((127 - 15) << 10) : av_float2int(value);
    return (int64_t)value & ((1LL << d->comp[component].depth) - 1);
}

/** Make a gray picture of one value. */
static int paint(AVFrame *frame, const AVFilterLink *like, float value)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(like->format);
    int ret;

    frame->format      = like->format;
    frame->width       = frame->height = SIDE;
    frame->colorspace  = like->colorspace;
    frame->color_range = like->color_range;
    if ((ret = av_frame_get_buffer(frame, 0)) < 0)
        return ret;
    memset(frame->buf[0]->data, 0, frame->buf[0]->size);
    for (int i = 0; i < AVPALETTE_COUNT && d->flags & AV_PIX_FMT_FLAG_PAL; i++)
        AV_WN32(frame->data[1] + 4 * i, 0xFF000000 | i * 0x10101);

    for (int c = 0; c < d->nb_components; c++) {
        const int is_float = d->flags & AV_PIX_FMT_FLAG_FLOAT, bits = d->comp[c].depth;
        const int alpha = c && c == d->nb_components - 1 && d->flags & AV_PIX_FMT_FLAG_ALPHA;
        const int chroma = c && !alpha && !(d->flags & AV_PIX_FMT_FLAG_RGB);
        const float sample = alpha ? (is_float ? 1 : -1) : chroma ? 1 << (bits - 1) : value;
        uint32_t row[SIDE];

        for (int x = 0; x < SIDE; x++)
            row[x] = sample_of(d, c, sample);
        for (int y = 0; y < SIDE >> (chroma ? d->log2_chroma_h : 0); y++)
            av_write_image_line2(row, frame->data, frame->linesize, d, 0, y, c,
                                 SIDE >> (chroma ? d->log2_chroma_w : 0), sizeof(*row));
    }
    return 0;
}

/** @param value becomes a sample of the result that differs from it, if any does */
static int try_value(AVFrame *frame, const AVFilterContext *scale, float *value)
{
    const AVFilterLink *from = scale->inputs[0], *to = scale->outputs[0];
    const int side = from->w != to->w || from->h != to->h ? SIDE / 2 : SIDE;
    const float given = *value;
    const AVPixFmtDescriptor *d;
    char filters[128];
    int ret;

    snprintf(filters, sizeof(filters), "scale=%d:%d,format=%s:%s:%s", side, side, av_get_pix_fmt_name(to->format),
             av_color_space_name(to->colorspace), av_color_range_name(to->color_range));
    av_frame_unref(frame);
    if ((ret = paint(frame, from, given)) < 0 || (ret = depth_run_filters(frame, filters)) < 0)
        return ret;
    d = av_pix_fmt_desc_get(frame->format);
    for (int y = 0; y < frame->height && *value == given; y++) {
        uint32_t row[SIDE];

        av_read_image_line2(row, (const uint8_t **)frame->data, frame->linesize, d, 0, y, 0, frame->width,
                            !!(d->flags & AV_PIX_FMT_FLAG_PAL), sizeof(*row));
        for (int x = 0; x < frame->width && *value == given; x++)
            *value = d->flags & AV_PIX_FMT_FLAG_FLOAT ? av_int2float(di_has_halves(d) ? di_half_to_float(row[x]) : row[x]) : row[x];
    }
    return 0;
}

/** @return whether a value changes, or an error */
static int find_example(const AVFilterContext *scale, float *before, float *after)
{
    /* Typical ones first. Any conversion that scales, shifts or clips changes one of them. */
    static const float integers[] = { 1000, 100, 1, 0, 255, 511, 1023, 4095, 16383, 65535 };
    static const float floats[]   = { 2.5f, 0.375f, 0.1f };     /* the last is no half */
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(scale->inputs[0]->format);
    const int is_float = d->flags & AV_PIX_FMT_FLAG_FLOAT;
    const int count = !is_float ? FF_ARRAY_ELEMS(integers) : FF_ARRAY_ELEMS(floats) - di_has_halves(d);
    AVFrame *frame = av_frame_alloc();
    int ret = frame ? 0 : AVERROR(ENOMEM);

    for (int i = 0; i < count && !ret; i++) {
        *before = *after = is_float ? floats[i] : integers[i];
        if ((is_float || *before < 1LL << d->comp[0].depth) && (ret = try_value(frame, scale, after)) >= 0)
            ret = *before != *after;
    }
    av_frame_free(&frame);
    return ret;
}

/** @return the narrowest gray format of at least so many bits in which an encoder keeps every value, or none */
static enum AVPixelFormat exact_format(const AVCodecContext *encoder, int bits)
{
    const int props = avcodec_descriptor_get(encoder->codec_id)->props;
    const enum AVPixelFormat *list = NULL;
    enum AVPixelFormat best = AV_PIX_FMT_NONE;

    if (!(props & AV_CODEC_PROP_LOSSLESS) || (props & AV_CODEC_PROP_LOSSY && !(props & AV_CODEC_PROP_INTRA_ONLY)) ||
        avcodec_get_supported_config(NULL, encoder->codec, AV_CODEC_CONFIG_PIX_FORMAT, 0, (const void **)&list, NULL) < 0)
        return AV_PIX_FMT_NONE;
    if (!list)
        return bits > 16 ? AV_PIX_FMT_GRAYF32 : bits > 8 ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAY8;
    for (; *list != AV_PIX_FMT_NONE; list++) {
        const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(*list);

        if (di_is_gray(d) && d->comp[0].depth >= bits &&
            (best == AV_PIX_FMT_NONE || d->comp[0].depth < av_pix_fmt_desc_get(best)->comp[0].depth))
            best = *list;
    }
    return best;
}

static void advise(char *advice, size_t size, const DepthOutput *out, const AVFilterContext *scale)
{
    const int from = bits_of(scale->inputs[0]->format), to = bits_of(scale->outputs[0]->format);
    /* After the first frame, the output's format is that of the frames before, which must fit too. */
    const int bits = out->frames ? FFMAX(from, to) : from;
    const AVCodecContext *encoder = depth_encoder_of(out->stream);
    const enum AVPixelFormat format = encoder ? exact_format(encoder, bits) : AV_PIX_FMT_NONE;

    if (format != AV_PIX_FMT_NONE)
        snprintf(advice, size, "-vf depthformat=%s -c:v %s OUTPUT", av_get_pix_fmt_name(format), encoder->codec->name);
    else
        av_strlcpy(advice, bits > 16 ? "-vf depthformat=grayf32le depth_%06d.pfm" :
                           bits > 8  ? "-vf depthformat=gray16be depth_%06d.png" : "-vf depthformat=gray depth_%06d.png", size);
}

static void *log_context(OutputFilter *ofilter)
{
    return ofilter->depth.stream ? (void *)ofilter->depth.stream : ofilter;
}

int depth_check_values(OutputFilter *ofilter, const AVFilterContext *scale, int resizing_only)
{
    const DepthOutput *out = &ofilter->depth;
    const AVFilterLink *from = scale->inputs[0], *to = scale->outputs[0];
    float before = 0, after = 0;
    char advice[128];
    int ret;

    if (av_pix_fmt_desc_get(from->format)->flags & AV_PIX_FMT_FLAG_HWACCEL)
        return 0;
    if ((ret = find_example(scale, &before, &after)) <= 0)
        return ret;
    if (resizing_only) {
        av_log(log_context(ofilter), AV_LOG_WARNING, "From frame %"PRId64" on, resizing %s changes even the depth of a "
               "flat surface: %g becomes %g.\n", out->frames, av_get_pix_fmt_name(from->format), before, after);
        return 0;
    }
    av_log(log_context(ofilter), AV_LOG_WARNING, "From frame %"PRId64" on, the depth is converted from %s to %s, which "
           "changes its values: %g becomes %g.\n", out->frames, av_get_pix_fmt_name(from->format),
           av_get_pix_fmt_name(to->format), before, after);
    if (!out->to_encoder) {
        advise(advice, sizeof(advice), out, scale);
        av_log(log_context(ofilter), AV_LOG_WARNING, "To keep them: ffmpeg -i INPUT %s\n", advice);
    }
    return 0;
}

void depth_warn_of_size(OutputFilter *ofilter, const AVFilterContext *scale)
{
    const AVFilterLink *from = scale->inputs[0], *to = scale->outputs[0];

    av_log(log_context(ofilter), AV_LOG_WARNING, "Frame %"PRId64" is %dx%d, and is rescaled to the %dx%d of the first, "
           "which changes its values.\n", ofilter->depth.frames, from->w, from->h, to->w, to->h);
    if (!ofilter->depth.to_encoder)
        av_log(log_context(ofilter), AV_LOG_WARNING, "To keep them: ffmpeg -i INPUT -noautoscale -c:v rawvideo "
               "-f image2 depth_%%06d.raw\n");
}
