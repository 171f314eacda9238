/*
 * Render the view of a camera moved sideways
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

/**
 * @file
 * Render the view of a camera moved sideways, from one or two pairs of depth and colour.
 */

#include <math.h>

#include "libavcodec/depth_compat.h"
#include "libavutil/imgutils.h"
#include "libavutil/internal.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "avfilter.h"
#include "depth_inputs.h"
#include "depth_reader.h"
#include "depth_warp.h"
#include "filters.h"
#include "video.h"

#define MAX_SHIFT 1e9

enum Kind { KIND_DISPARITY, KIND_DISTANCE };

/** What one job needs for a row. */
typedef struct Scratch {
    float      *depth;
    int32_t    *disparity;
    WarpSample *samples;    ///< a row for each view
    WarpChoice *choices;
    uint16_t   *colour;     ///< a row for each view, and one for the output
} Scratch;

typedef struct DepthSynthContext {
    const AVClass *class;
    int    nb_views;
    double shift[2];
    double offset;
    int    kind;
    char  *holes;
    int    grow;

    DepthInputs inputs;
    DepthReader readers[2];
    double      span;       ///< the sum of the shifts' magnitudes: the scale of all disparities
    int         travel[2];
    Scratch    *scratch;
    int         nb_jobs;
    int64_t     unpaired;
} DepthSynthContext;

/** The views that have both depth and colour for this frame. */
typedef struct ThreadData {
    AVFrame       *out;
    const AVFrame *depth[2], *colour[2];
    int            index[2];
    int            nb_views;
} ThreadData;

#define OFFSET(x) offsetof(DepthSynthContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_FILTERING_PARAM)

static const AVOption depthsynth_options[] = {
    { "shift",  "set the pixels that one depth level moves a sample to the left", OFFSET(shift[0]), AV_OPT_TYPE_DOUBLE, { .dbl = NAN }, -MAX_SHIFT, MAX_SHIFT, FLAGS },
    { "views",  "set the number of depth and colour pairs",           OFFSET(nb_views), AV_OPT_TYPE_INT,    { .i64 = 1 }, 1, 2, FLAGS },
    { "shift2", "set the shift of the second view, if not -shift",    OFFSET(shift[1]), AV_OPT_TYPE_DOUBLE, { .dbl = NAN }, -MAX_SHIFT, MAX_SHIFT, FLAGS },
    { "kind",   "set what the depth values are",                      OFFSET(kind),     AV_OPT_TYPE_INT,    { .i64 = KIND_DISPARITY }, 0, 1, FLAGS, .unit = "kind" },
        { "disparity", "samples move by shift * (value + offset)", 0, AV_OPT_TYPE_CONST, { .i64 = KIND_DISPARITY }, 0, 0, FLAGS, .unit = "kind" },
        { "distance",  "samples move by shift / (value + offset)", 0, AV_OPT_TYPE_CONST, { .i64 = KIND_DISTANCE },  0, 0, FLAGS, .unit = "kind" },
    { "offset", "add to every depth value",                           OFFSET(offset),   AV_OPT_TYPE_DOUBLE, { .dbl = 0 }, -1e9, 1e9, FLAGS },
    { "holes",  "set the value of holes: auto, none or a number",     OFFSET(holes),    AV_OPT_TYPE_STRING, { .str = "auto" }, 0, 0, FLAGS },
    { "grow",   "widen the foreground at depth edges, in pixels",     OFFSET(grow),     AV_OPT_TYPE_INT,    { .i64 = 1 }, 0, 16, FLAGS },
    { NULL }
};

AVFILTER_DEFINE_CLASS(depthsynth);

static void to_disparity(const DepthSynthContext *s, int32_t *dst, const float *depth, int width)
{
    const double scale = s->span * WARP_PIXEL;

    for (int x = 0; x < width; x++) {
        const double value = depth[x] + s->offset;

        if (isnan(value) || (s->kind == KIND_DISTANCE && value <= 0))
            dst[x] = WARP_NONE;
        else
            dst[x] = lrint(av_clipd(s->kind == KIND_DISTANCE ? scale / value : scale * value,
                                    -WARP_LIMIT, WARP_LIMIT));
    }
}

/* Subsampled chroma moves as the luma at its top left does. */
static void render_component(const ThreadData *td, const Scratch *scratch, int comp, int y)
{
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(td->out->format);
    const int chroma = comp == 1 || comp == 2;
    const int log2_w = chroma ? desc->log2_chroma_w : 0, log2_h = chroma ? desc->log2_chroma_h : 0;
    const int width  = AV_CEIL_RSHIFT(td->out->width, log2_w);
    uint16_t *dst    = scratch->colour + td->nb_views * width;

    if (av_zero_extend(y, log2_h))
        return;
    for (int i = 0; i < td->nb_views; i++)
        av_read_image_line(scratch->colour + i * width, (const uint8_t **)td->colour[i]->data,
                           td->colour[i]->linesize, desc, 0, y >> log2_h, comp, width, 0);

    for (int x = 0; x < width; x++) {
        const WarpChoice *c = &scratch->choices[x << log2_w];
        int sum = 128;

        for (int i = 0; i < td->nb_views; i++) {
            const int weight = i ? c->weight : 256 - c->weight;

            if (weight)
                sum += weight * ff_depth_warp_interpolate(scratch->colour + i * width, width,
                                                          c->source[i] >> log2_w);
        }
        dst[x] = av_clip_uintp2(sum >> 8, desc->comp[comp].depth);
    }
    av_write_image_line(dst, td->out->data, td->out->linesize, desc, 0, y >> log2_h, comp, width);
}

/* av_write_image_line() sets bits but does not clear them. */
static int clear_frame(AVFrame *frame)
{
    const ptrdiff_t linesize[4] = { frame->linesize[0], frame->linesize[1],
                                    frame->linesize[2], frame->linesize[3] };

    return av_image_fill_color(frame->data, linesize, frame->format, (const uint32_t[4]) { 0 },
                               frame->width, frame->height, 0);
}

static int render_slice(AVFilterContext *ctx, void *arg, int jobnr, int nb_jobs)
{
    const DepthSynthContext *s = ctx->priv;
    const Scratch *scratch = &s->scratch[jobnr];
    const ThreadData *td   = arg;
    const int width = td->out->width, height = td->out->height;
    const int nb_components = av_pix_fmt_desc_get(td->out->format)->nb_components;

    for (int y = (int64_t)height * jobnr / nb_jobs; y < height * (jobnr + 1LL) / nb_jobs; y++) {
        WarpView views[2];

        for (int i = 0; i < td->nb_views; i++) {
            views[i] = (WarpView) { scratch->samples + i * width, s->travel[td->index[i]] };
            ff_depth_read_row(&s->readers[td->index[i]], scratch->depth, td->depth[i], y);
            to_disparity(s, scratch->disparity, scratch->depth, width);
            ff_depth_warp_prepare(scratch->disparity, width, s->grow);
            ff_depth_warp_project(&views[i], scratch->disparity, width);
        }
        ff_depth_warp_choose(scratch->choices, views, td->nb_views, width);
        for (int comp = 0; comp < nb_components; comp++)
            render_component(td, scratch, comp, y);
    }
    return 0;
}

static int render(AVFilterContext *ctx, ThreadData *td, const AVFrame *lead)
{
    const DepthSynthContext *s = ctx->priv;
    AVFilterLink *outlink      = ctx->outputs[0];
    int ret;

    if (!(td->out = ff_get_video_buffer(outlink, outlink->w, outlink->h)))
        return AVERROR(ENOMEM);
    if ((ret = av_frame_copy_props(td->out, td->colour[0])) < 0 || (ret = clear_frame(td->out)) < 0) {
        av_frame_free(&td->out);
        return ret;
    }
    td->out->pts      = lead->pts;
    td->out->duration = lead->duration;
    ff_filter_execute(ctx, render_slice, td, NULL, s->nb_jobs);
    return ff_filter_frame(outlink, td->out);
}

static int process_frames(AVFilterContext *ctx, AVFrame *const *frames)
{
    DepthSynthContext *s = ctx->priv;
    AVFrame *lead = frames[0];
    ThreadData td = { NULL };
    int ret;

    for (int i = 0; i < s->nb_views; i++) {
        if ((!i || frames[2 * i]) && frames[2 * i + 1]) {
            td.depth[td.nb_views]   = frames[2 * i];
            td.colour[td.nb_views]  = frames[2 * i + 1];
            td.index[td.nb_views++] = i;
        }
    }
    s->unpaired += td.nb_views < s->nb_views;

    ret = td.nb_views ? render(ctx, &td, lead) : 0;
    av_frame_free(&lead);
    return ret;
}

static int activate(AVFilterContext *ctx)
{
    DepthSynthContext *s = ctx->priv;

    return ff_depth_inputs_activate(&s->inputs, ctx, process_frames);
}

static void free_scratch(DepthSynthContext *s)
{
    for (int i = 0; s->scratch && i < s->nb_jobs; i++) {
        av_freep(&s->scratch[i].depth);
        av_freep(&s->scratch[i].disparity);
        av_freep(&s->scratch[i].samples);
        av_freep(&s->scratch[i].choices);
        av_freep(&s->scratch[i].colour);
    }
    av_freep(&s->scratch);
}

static int alloc_scratch(DepthSynthContext *s, int width, int nb_jobs)
{
    free_scratch(s);
    s->nb_jobs = nb_jobs;
    if (!FF_ALLOCZ_TYPED_ARRAY(s->scratch, nb_jobs))
        return AVERROR(ENOMEM);

    for (Scratch *job = s->scratch; job < s->scratch + nb_jobs; job++)
        if (!FF_ALLOC_TYPED_ARRAY(job->depth,     width) ||
            !FF_ALLOC_TYPED_ARRAY(job->disparity, width) ||
            !FF_ALLOC_TYPED_ARRAY(job->samples,   width * s->nb_views) ||
            !FF_ALLOC_TYPED_ARRAY(job->choices,   width) ||
            !FF_ALLOC_TYPED_ARRAY(job->colour,    width * (s->nb_views + 1)))
            return AVERROR(ENOMEM);
    return 0;
}

static int config_output(AVFilterLink *outlink)
{
    AVFilterContext *ctx = outlink->src;
    DepthSynthContext *s = ctx->priv;
    const AVFilterLink *inlink = ctx->inputs[0];
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(outlink->format);
    int ret = ff_depth_inputs_check_size(ctx);

    for (int i = 0; i < s->nb_views && ret >= 0; i++)
        ret = ff_depth_reader_init(&s->readers[i], ctx, ctx->inputs[2 * i]->format, s->holes);
    if (ret < 0)
        return ret;
    if (desc->flags & (AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_FLOAT | AV_PIX_FMT_FLAG_BAYER |
                       AV_PIX_FMT_FLAG_BITSTREAM | AV_PIX_FMT_FLAG_HWACCEL) ||
        outlink->format == AV_PIX_FMT_UYYVYY411 || desc->comp[0].depth > 16) {
        av_log(ctx, AV_LOG_ERROR, "Cannot render colour in %s: put format=rgb24 before the filter\n",
               desc->name);
        return AVERROR(EINVAL);
    }
    if (inlink->w > WARP_LIMIT / WARP_PIXEL) {
        av_log(ctx, AV_LOG_ERROR, "The picture is wider than %d\n", WARP_LIMIT / WARP_PIXEL);
        return AVERROR(EINVAL);
    }

    outlink->sample_aspect_ratio = ctx->inputs[1]->sample_aspect_ratio;
    return alloc_scratch(s, inlink->w, FFMIN(inlink->h, ff_filter_get_nb_threads(ctx)));
}

static int query_formats(const AVFilterContext *ctx, AVFilterFormatsConfig **cfg_in,
                         AVFilterFormatsConfig **cfg_out)
{
    for (int i = 0; i < ctx->nb_inputs; i += 2) {
        const int ret = ff_depth_link_any_format(cfg_in[i], NULL);

        if (ret < 0)
            return ret;
    }
    /* The colour inputs and the output share any format. Had negotiation to choose
     * one for them, it would choose the depth's, and lose the chroma. */
    return 0;
}

static av_cold int init(AVFilterContext *ctx)
{
    static const char *const names[] = { "depth", "color", "depth2", "color2" };
    DepthSynthContext *s = ctx->priv;
    int ret = 0;

    if (isnan(s->shift[0])) {
        av_log(ctx, AV_LOG_ERROR, "Set shift: the pixels that one depth level moves a sample by or, "
               "with kind=distance, the focal length times the camera's move\n");
        return AVERROR(EINVAL);
    }
    if (s->nb_views < 2 && !isnan(s->shift[1])) {
        av_log(ctx, AV_LOG_ERROR, "shift2 needs views=2\n");
        return AVERROR(EINVAL);
    }
    if (isnan(s->shift[1]))
        s->shift[1] = s->nb_views > 1 ? -s->shift[0] : 0;

    s->span = fabs(s->shift[0]) + fabs(s->shift[1]);
    for (int i = 0; i < s->nb_views; i++)
        s->travel[i] = s->span ? lrint(s->shift[i] / s->span * (1 << 16)) : 0;

    for (int i = 0; i < 2 * s->nb_views && ret >= 0; i++)
        ret = ff_append_inpad(ctx, &(AVFilterPad) { .name = names[i], .type = AVMEDIA_TYPE_VIDEO });
    return ret;
}

static av_cold void uninit(AVFilterContext *ctx)
{
    DepthSynthContext *s = ctx->priv;

    if (s->unpaired)
        av_log(ctx, AV_LOG_WARNING, "%"PRId64" frames lacked an input at their time, and were "
               "rendered from the other view or left out\n", s->unpaired);
    ff_depth_inputs_uninit(&s->inputs);
    free_scratch(s);
}

static const AVFilterPad depthsynth_outputs[] = {
    { .name = "default", .type = AVMEDIA_TYPE_VIDEO, .config_props = config_output },
};

const DEPTH_FILTER ff_vf_depthsynth = {
    .DEPTH_FILTER_PUBLIC(name)        = "depthsynth",
    .DEPTH_FILTER_PUBLIC(description) = NULL_IF_CONFIG_SMALL("Render a shifted view from depth and colour."),
    .DEPTH_FILTER_PUBLIC(priv_class)  = &depthsynth_class,
    .DEPTH_FILTER_PUBLIC(flags)       = AVFILTER_FLAG_DYNAMIC_INPUTS | AVFILTER_FLAG_SLICE_THREADS,
    .priv_size = sizeof(DepthSynthContext),
    .init      = init,
    .uninit    = uninit,
    .activate  = activate,
    FILTER_OUTPUTS(depthsynth_outputs),
    FILTER_QUERY_FUNC2(query_formats),
};
