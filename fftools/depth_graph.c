/*
 * ffmpeg: the ways that depth takes through filter graphs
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

#include "libavfilter/buffersrc.h"
#include "libavutil/avstring.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "depth_internal.h"

/** The filters that samples reach from one place. Graphs can have circles, hence the list. */
typedef struct Reach {
    const AVFilterContext **filters;
    int count;
    int as_colour;  ///< they also reach the colour input of depthtexture
} Reach;

static int is_filter(const AVFilterContext *f, const char *names)
{
    return av_match_name(f->filter->name, names);
}

static int reaches(const Reach *r, const AVFilterContext *f)
{
    for (int i = 0; i < r->count; i++)
        if (r->filters[i] == f)
            return 1;
    return 0;
}

static int reaches_kind(const Reach *r, const char *names)
{
    for (int i = 0; i < r->count; i++)
        if (is_filter(r->filters[i], names))
            return 1;
    return 0;
}

static int is_colour_pad(const AVFilterContext *f, int pad)
{
    return is_filter(f, "depthtexture") && pad == 1;
}

/** Whether what enters there still is the same kind of sample when it leaves. */
static int passes(const AVFilterContext *f, int pad)
{
    int64_t draw = 0;

    if (is_filter(f, "depthtexture"))
        return !pad && av_opt_get_int(f->priv, "draw", 0, &draw) >= 0 && !draw;
    return !is_filter(f, "depthsynth,pseudocolor");
}

/** @param start reached itself; NULL reaches nothing */
static int follow(Reach *r, const AVFilterGraph *graph, const AVFilterContext *start)
{
    av_freep(&r->filters);
    r->count = r->as_colour = 0;
    if (!(r->filters = av_calloc(graph->nb_filters, sizeof(AVFilterContext *))))
        return AVERROR(ENOMEM);
    if (start)
        r->filters[r->count++] = start;
    for (int i = 0; i < r->count; i++) {
        for (unsigned j = 0; j < r->filters[i]->nb_outputs; j++) {
            const AVFilterLink *link = r->filters[i]->outputs[j];
            int pad = 0;

            if (!link || link->type != AVMEDIA_TYPE_VIDEO)
                continue;
            while (link->dst->inputs[pad] != link)
                pad++;
            r->as_colour |= is_colour_pad(link->dst, pad);
            if (passes(link->dst, pad) && !reaches(r, link->dst))
                r->filters[r->count++] = link->dst;
        }
    }
    return 0;
}

int depth_trace(FilterGraph *fg, const AVFilterInOut *inputs, const AVFilterInOut *outputs)
{
    Reach r = { NULL };
    int ret = 0;

    for (int i = 0; inputs && ret >= 0; inputs = inputs->next, i++) {
        const AVFilterContext *first = inputs->filter_ctx;
        DepthInput *in = &fg->inputs[i]->depth;
        int index = 0;

        ret = follow(&r, first->graph, passes(first, inputs->pad_idx) ? first : NULL);
        in->compared = reaches_kind(&r, "depthcompare");
        for (const AVFilterInOut *out = outputs; out; out = out->next, index++)
            if (reaches(&r, out->filter_ctx))
                in->outputs |= depth_output_bit(index);
        in->is_colour = !in->outputs && (r.as_colour || is_colour_pad(first, inputs->pad_idx));
    }
    av_free(r.filters);
    return ret;
}

int depth_feeds_encoder(const InputFilter *ifilter)
{
    const FilterGraph *fg = ifilter->graph;

    for (OutputStream *ost = ost_iter(NULL); ost; ost = ost_iter(ost))
        for (int i = 0; i < fg->nb_outputs; i++)
            if (ost->filter == fg->outputs[i] && ifilter->depth.outputs & depth_output_bit(i) && depth_is_encoder(ost))
                return 1;
    return 0;
}

static void spread_marks(const FilterGraph *fg)
{
    for (int i = 0; i < fg->nb_inputs; i++) {
        DepthInput *in = &fg->inputs[i]->depth;

        if (in->feeder) {
            in->from_decoder              |= in->feeder->depth.from_decoder;
            in->feeder->depth.to_encoder  |= in->to_encoder;
            in->feeder->depth.keeps_times |= in->to_encoder;
        }
        for (int j = 0; j < fg->nb_outputs; j++) {
            DepthOutput *out = &fg->outputs[j]->depth;

            if (in->outputs & depth_output_bit(j)) {
                in->to_encoder    |= out->to_encoder;
                out->from_decoder |= in->from_decoder;
            }
            out->keeps_times |= in->from_decoder;
        }
    }
}

static void mark_output(OutputStream *ost)
{
    const AVCodecContext *encoder = depth_encoder_of(ost);
    DepthOutput *out = &ost->filter->depth;

    out->stream       = ost;
    out->to_encoder   = out->keeps_times = depth_is_encoder(ost);
    out->asked_size   = encoder->width || encoder->height;
    out->asked_format = encoder->pix_fmt;
    out->asked_range  = encoder->color_range;
    out->asked_space  = encoder->colorspace;
}

static void mark_decoded(const InputStream *ist)
{
    AVCodecContext *decoder = dec_context(ist->decoder);
    int64_t colour = 0, drawing = 0;

    av_opt_get_int(decoder->priv_data, "layer", 0, &colour);
    av_opt_get_int(decoder->priv_data, "draw",  0, &drawing);
    for (int i = 0; i < ist->nb_filters; i++) {
        const FilterGraph *fg = ist->filters[i]->graph;

        ist->filters[i]->depth.from_decoder = !colour && !drawing;
        for (int j = 0; j < fg->nb_outputs; j++)
            fg->outputs[j]->depth.keeps_times = 1;
    }
}

/** These decoders move the bits of a sample to the top of the pixel format's. */
static void warn_of_shift(InputStream *ist)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(ist->par->format);
    const int bits = ist->par->bits_per_raw_sample;

    if (d && bits > 0 && bits < d->comp[0].depth && av_match_name(avcodec_get_name(ist->par->codec_id), "jpegls,mjpeg,jpeg2000"))
        av_log(ist, AV_LOG_WARNING, "The images have %d bits, and their decoder multiplies each value by %d.\n",
               bits, 1 << (d->comp[0].depth - bits));
}

static int prepare_source(InputStream *ist)
{
    enum AVPixelFormat wider = AV_PIX_FMT_NONE;
    int measured = 0, ret;

    for (int i = 0; i < ist->nb_filters; i++) {
        DepthInput *in = &ist->filters[i]->depth;

        if (!in->to_encoder && !in->compared)
            continue;
        if (!measured++ && (ret = depth_images_find_wider(ist, &wider)) < 0)
            return ret;
        in->wider = av_get_pix_fmt_name(wider);
    }
    if (measured) {
        dec_context(ist->decoder)->flags2 |= AV_CODEC_FLAG2_STORED_VALUES;
        warn_of_shift(ist);
    }
    if (measured || (ist->par->codec_id == AV_CODEC_ID_DEPTHINTRA && depth_is_used(ist)))
        ist->file->depth.watched = 1;
    return 0;
}

int depth_setup(void)
{
    int ret = 0;

    for (OutputStream *ost = ost_iter(NULL); ost; ost = ost_iter(ost))
        if (ost->filter && ost->type == AVMEDIA_TYPE_VIDEO)
            mark_output(ost);
    for (InputStream *ist = ist_iter(NULL); ist; ist = ist_iter(ist))
        if (ist->nb_filters && ist->par->codec_id == AV_CODEC_ID_DEPTHINTRA)
            mark_decoded(ist);

    for (OutputStream *ost = ost_iter(NULL); ost; ost = ost_iter(ost))
        if (ost->fg_simple)
            spread_marks(ost->fg_simple);
    /* A mark may have to cross every graph. */
    for (int i = 0; i < 2 * nb_filtergraphs * nb_filtergraphs; i++)
        spread_marks(filtergraphs[i % nb_filtergraphs]);

    for (InputStream *ist = ist_iter(NULL); ist && ret >= 0; ist = ist_iter(ist))
        if (ist->par->codec_type == AVMEDIA_TYPE_VIDEO)
            ret = prepare_source(ist);
    return ret;
}

/** Whether depth from the decoder reaches a filter. @return that, or an error */
static int carries_decoded(const FilterGraph *fg, const AVFilterContext *f)
{
    Reach r = { NULL };
    int ret = 0;

    for (int i = 0; i < fg->nb_inputs && !ret; i++)
        if (fg->inputs[i]->depth.from_decoder && (ret = follow(&r, f->graph, fg->inputs[i]->depth.source)) >= 0)
            ret = reaches(&r, f);
    av_free(r.filters);
    return ret;
}

/** Whether the user named the format that a scale filter makes. */
static int format_was_asked(const DepthOutput *out, const Reach *after, const AVFilterContext *scale)
{
    const AVFilterLink *from = scale->inputs[0], *to = scale->outputs[0];

    if (out->asked_format == to->format)
        return 1;
    /* The user's own scale filter changes nothing else unless it is told to. */
    if (from->format == to->format)
        return av_strstart(scale->name, "Parsed_", NULL);
    for (int i = 0; i < after->count; i++)
        if (is_filter(after->filters[i], "format") && strcmp(after->filters[i]->name, "format"))
            return 1;
    return 0;
}

static int inspect_scale(OutputFilter *ofilter, const Reach *after, const AVFilterContext *scale)
{
    const AVFilterLink *from = scale->inputs[0], *to = scale->outputs[0];
    const DepthOutput *out = &ofilter->depth;
    const int resizes = from->w != to->w || from->h != to->h;
    const int ret = out->to_encoder ? 1 : carries_decoded(ofilter->graph, scale);

    /* The decoder never gives RGB, so that is a picture which the user has made. */
    if (ret <= 0 || (!out->to_encoder && av_pix_fmt_desc_get(from->format)->flags & AV_PIX_FMT_FLAG_RGB))
        return ret;
    if (resizes && !out->asked_size && av_strstart(scale->name, "scaler_out", NULL))
        depth_warn_of_size(ofilter, scale);
    if (from->format != to->format || from->color_range != to->color_range)
        return format_was_asked(out, after, scale) ? 0 : depth_check_values(ofilter, scale, 0);
    return resizes ? depth_check_values(ofilter, scale, 1) : 0;
}

/** Whether a filter can move samples to other places. A change of size is left for the encoder to notice. */
static int moves_samples(const AVFilterContext *f)
{
    return is_filter(f, "hflip,vflip,transpose,rotate,crop,pad,shear,scroll,swaprect,perspective,lenscorrection,"
                        "lensfun,zoompan,v360,remap,displace,deshake,stereo3d,il,shufflepixels,tile,untile");
}

static int keeps_size(const FilterGraph *fg, const AVFilterContext *sink)
{
    for (int i = 0; i < fg->nb_inputs; i++) {
        const DepthInput *in = &fg->inputs[i]->depth;

        if (in->to_encoder && in->source && in->source->outputs[0]->w == sink->inputs[0]->w &&
            in->source->outputs[0]->h == sink->inputs[0]->h)
            return 1;
    }
    return 0;
}

int depth_inspect(FilterGraph *fg, const AVFilterGraph *graph)
{
    Reach after = { NULL };
    int ret = 0;

    for (int i = 0; i < fg->nb_outputs; i++) {
        DepthOutput *out = &fg->outputs[i]->depth;

        for (unsigned j = 0; j < graph->nb_filters && ret >= 0 && (out->to_encoder || out->from_decoder); j++) {
            const AVFilterContext *f = graph->filters[j];

            if (!out->sink || (ret = follow(&after, graph, f)) < 0 || !reaches(&after, out->sink))
                continue;
            if (is_filter(f, "scale"))
                ret = inspect_scale(fg->outputs[i], &after, f);
            else if (moves_samples(f) && keeps_size(fg, out->sink))
                out->mover = f->filter->name;
        }
    }
    av_free(after.filters);
    return FFMIN(ret, 0);
}

int depth_release_frames(FilterGraph *fg)
{
    int has_depth = 0, ret = 0;

    for (int i = 0; i < fg->nb_outputs; i++)
        has_depth |= fg->outputs[i]->depth.to_encoder;
    for (int i = 0; i < fg->nb_inputs && has_depth && ret >= 0; i++)
        if (fg->inputs[i]->depth.is_colour)
            ret = av_buffersrc_close(fg->inputs[i]->depth.source, AV_NOPTS_VALUE, AV_BUFFERSRC_FLAG_PUSH);
    return ret == AVERROR_EOF ? 0 : ret;
}
