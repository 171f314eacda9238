/*
 * Attach the colour and its edge metrics to each depth frame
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
#include "libavcodec/depthintra/texture/sidedata.h"
#include "libavutil/buffer.h"
#include "libavutil/opt.h"

#include "avfilter.h"
#include "depth_colour.h"
#include "depth_draw.h"
#include "depth_inputs.h"
#include "depth_metadata.h"
#include "filters.h"
#include "formats.h"
#include "video.h"

typedef struct DepthTextureContext {
    const AVClass *class;
    int nb_inputs;
    int draw;
    int block;

    DepthInputs   inputs;
    DepthColour   colour;
    DIMetricsDSP  dsp;
    AVBufferPool *pool;
    AVBufferRef  *previous;     ///< the texture of the last depth frame, if it had one
    int64_t       alone;        ///< depth frames without colour
} DepthTextureContext;

typedef struct ThreadData {
    DITexture      texture;
    const AVFrame *to_copy;         ///< the colour, unless it has been converted
    const uint8_t *previous_luma;   ///< NULL if the change is unknown
} ThreadData;

#define OFFSET(x) offsetof(DepthTextureContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_FILTERING_PARAM)
#define METRIC(name, help, value) { name, help, 0, AV_OPT_TYPE_CONST, { .i64 = value }, 0, 0, FLAGS, .unit = "draw" }

static const AVOption depthtexture_options[] = {
    { "inputs", "take depth and colour (2), or colour alone (1)", OFFSET(nb_inputs), AV_OPT_TYPE_INT, { .i64 = 2 }, 1, 2, FLAGS },
    { "block",  "set the block size for metadata and drawing",    OFFSET(block),     AV_OPT_TYPE_INT, { .i64 = 16 }, 4, 64, FLAGS },
    { "draw",   "output a picture of a metric instead",           OFFSET(draw),      AV_OPT_TYPE_INT, { .i64 = DRAW_NONE }, 0, DRAW_NB - 1, FLAGS, .unit = "draw" },
        METRIC("none",          "pass the first input on",            DRAW_NONE),
        METRIC("gradient",      "Sobel magnitude of each sample",     DRAW_GRADIENT),
        METRIC("gradientmax",   "largest magnitude in each block",    DRAW_GRADIENT_MAX),
        METRIC("dominantangle", "strength of the dominant direction", DRAW_DOMINANT_ANGLE),
        METRIC("direction",     "the dominant direction, as lines",   DRAW_DIRECTION),
        METRIC("complexity",    "complexity of vertical texture",     DRAW_COMPLEXITY),
        METRIC("change",        "change from the previous frame",     DRAW_CHANGE),
    { NULL }
};

AVFILTER_DEFINE_CLASS(depthtexture);

static int mean_change(int sad, int area)
{
    return (sad * DI_CHANGE_ONE + area - 1) / area;
}

/* One row of the change map, from row y of the picture. */
static void measure_change(const DIMetricsDSP *dsp, const DITexture *t, const uint8_t *previous, int y)
{
    const int size = 1 << DI_CHANGE_LOG2;
    const int h    = FFMIN(size, t->luma.height - y);
    const int full = t->luma.width / size, rest = t->luma.width % size;
    const uint8_t *luma = t->luma.data + y * t->luma.stride;
    uint16_t *change    = t->change + y / size * t->change_stride;

    if (!previous) {
        for (int i = 0; i < t->change_stride; i++)
            change[i] = DI_CHANGE_UNKNOWN;
        return;
    }

    previous += y * t->luma.stride;
    if (full)
        dsp->sad(change, luma, previous, t->luma.stride, full, h);
    /* The sum over a whole block is its entry already. */
    for (int i = 0; i < full && size * h != DI_CHANGE_ONE; i++)
        change[i] = mean_change(change[i], size * h);
    if (rest)
        change[full] = mean_change(ff_di_block_sad(luma + full * size, previous + full * size,
                                                   t->luma.stride, rest, h), rest * h);
}

/* A job is one row of the largest blocks. */
static int measure_slice(AVFilterContext *ctx, void *arg, int jobnr, int nb_jobs)
{
    const DepthTextureContext *s = ctx->priv;
    const ThreadData *td = arg;
    const DITexture *t   = &td->texture;
    const int start      = jobnr << DI_METRICS_MAX_LOG2;
    const int end        = FFMIN(start + (1 << DI_METRICS_MAX_LOG2), t->luma.height);
    DILuma luma          = t->luma;

    /* The rows next to the job's may not have been copied yet. */
    if (td->to_copy) {
        luma.data   = td->to_copy->data[0];
        luma.stride = td->to_copy->linesize[0];
        ff_depth_colour_copy(t, td->to_copy, start, end);
    }
    ff_di_metrics_picture(&s->dsp, &t->metrics, &luma, start, end);
    for (int y = start; y < end; y += 1 << DI_CHANGE_LOG2)
        measure_change(&s->dsp, t, td->previous_luma, y);
    return 0;
}

typedef struct Summary {
    int64_t gradient, dominant, complexity;     ///< sums over the blocks
    int     blocks, edge_blocks, peak, direction;
} Summary;

static Summary summarize(const DITexture *t, int log2_size)
{
    int votes[DI_FIRST_DIRECTION + DI_DIRECTIONS] = { 0 };
    Summary sum = { .direction = DI_NO_DIRECTION };

    for (int y = 0; y < t->luma.height; y += 1 << log2_size) {
        for (int x = 0; x < t->luma.width; x += 1 << log2_size) {
            const DIBlockMetrics m = ff_di_metrics_at(&t->metrics, log2_size, x, y);

            sum.blocks++;
            sum.edge_blocks    += m.gradient_max > DI_EDGE_THRESHOLD;
            sum.peak            = FFMAX(sum.peak, m.gradient_max);
            sum.gradient       += m.gradient_max;
            sum.dominant       += m.dominant_angle;
            sum.complexity     += m.complexity;
            votes[m.direction] += m.dominant_angle;
        }
    }
    for (int i = 0; i < FF_ARRAY_ELEMS(votes); i++)
        if (votes[i] > votes[sum.direction])
            sum.direction = i;
    return sum;
}

static int set_block_summary(AVDictionary **metadata, const DITexture *t, int log2_size)
{
    const Summary sum   = summarize(t, log2_size);
    const double blocks = sum.blocks;
    const DepthFigure figures[] = {
        { "gradientmax",      sum.gradient    / blocks },
        { "gradientmax_peak", sum.peak                 },
        { "dominantangle",    sum.dominant    / blocks },
        { "direction",        sum.direction            },
        { "complexity",       sum.complexity  / blocks },
        { "edge_blocks",      sum.edge_blocks / blocks },
    };

    return ff_depth_set_metadata(metadata, "depthtexture", figures, FF_ARRAY_ELEMS(figures));
}

static int set_change_summary(AVDictionary **metadata, const DITexture *t)
{
    const int blocks = t->change_stride * AV_CEIL_RSHIFT(t->luma.height, DI_CHANGE_LOG2);
    int64_t sum = 0;

    for (int i = 0; i < blocks; i++)
        sum += t->change[i];
    return ff_depth_set_metadata(metadata, "depthtexture",
                                 &(DepthFigure) { "change", (double)sum / DI_CHANGE_ONE / blocks }, 1);
}

/* Make the texture in buffer, describe it in the frame's metadata and attach a reference to it. */
static int attach_texture(AVFilterContext *ctx, AVFrame *frame, const AVFrame *colour, AVBufferRef *buffer)
{
    DepthTextureContext *s = ctx->priv;
    ThreadData td = { 0 };
    AVBufferRef *reference;
    int ret;

    ff_di_texture_layout(&td.texture, buffer->data, frame->width, frame->height);
    if ((ret = ff_depth_colour_convert(&s->colour, &td.texture, colour)) < 0)
        return ret;
    td.to_copy = ret ? NULL : colour;

    /* Colour that is paired a second time says nothing of what has moved. */
    if (s->previous && !s->inputs.used[1])
        td.previous_luma = s->previous->data + (td.texture.data[0] - buffer->data);
    ff_filter_execute(ctx, measure_slice, &td, NULL, AV_CEIL_RSHIFT(frame->height, DI_METRICS_MAX_LOG2));

    ret = set_block_summary(&frame->metadata, &td.texture, av_log2(s->block));
    if (ret >= 0 && td.previous_luma)
        ret = set_change_summary(&frame->metadata, &td.texture);
    if (ret < 0)
        return ret;

    reference = av_buffer_ref(buffer);
    if (!av_frame_new_side_data_from_buf(frame, AV_FRAME_DATA_DEPTH_TEXTURE, reference)) {
        av_buffer_unref(&reference);
        return AVERROR(ENOMEM);
    }
    return 0;
}

/* Replace the frame with a picture of its texture. */
static int draw_metric(AVFilterContext *ctx, AVFrame **frame)
{
    const DepthTextureContext *s = ctx->priv;
    AVFilterLink *outlink = ctx->outputs[0];
    AVFrame *out = ff_get_video_buffer(outlink, outlink->w, outlink->h);
    DITexture texture;
    int ret = out ? ff_di_texture_from_frame(&texture, *frame, ctx) : AVERROR(ENOMEM);

    if (ret >= 0) {
        ff_depth_draw(out, s->draw, av_log2(s->block), ret ? &texture : NULL, &s->dsp);
        av_frame_remove_side_data(*frame, AV_FRAME_DATA_DEPTH_TEXTURE);
        ret = av_frame_copy_props(out, *frame);
        out->colorspace  = outlink->colorspace;
        out->color_range = outlink->color_range;
    }
    av_frame_free(frame);
    *frame = out;
    return ret;
}

static int process_frames(AVFilterContext *ctx, AVFrame *const *frames)
{
    DepthTextureContext *s = ctx->priv;
    const AVFrame *colour  = frames[ctx->nb_inputs - 1];
    AVFrame *frame         = frames[0];
    AVBufferRef *buffer    = NULL;
    int ret = 0;

    av_frame_remove_side_data(frame, AV_FRAME_DATA_DEPTH_TEXTURE);
    if (colour) {
        buffer = av_buffer_pool_get(s->pool);
        ret    = buffer ? attach_texture(ctx, frame, colour, buffer) : AVERROR(ENOMEM);
    } else {
        ret = av_dict_set(&frame->metadata, DI_UNPAIRED_KEY, "1", 0);
    }
    s->alone += !colour;
    av_buffer_unref(&s->previous);
    s->previous = buffer;

    if (ret >= 0 && s->draw)
        ret = draw_metric(ctx, &frame);
    if (ret < 0) {
        av_frame_free(&frame);
        return ret;
    }
    return ff_filter_frame(ctx->outputs[0], frame);
}

static int activate(AVFilterContext *ctx)
{
    DepthTextureContext *s = ctx->priv;

    return ff_depth_inputs_activate(&s->inputs, ctx, process_frames);
}

static int config_output(AVFilterLink *outlink)
{
    AVFilterContext *ctx   = outlink->src;
    DepthTextureContext *s = ctx->priv;
    const int width = ctx->inputs[0]->w, height = ctx->inputs[0]->h;
    DITexture layout;

    av_buffer_unref(&s->previous);
    av_buffer_pool_uninit(&s->pool);
    s->pool = av_buffer_pool_init(ff_di_texture_layout(&layout, NULL, width, height), av_buffer_allocz);
    if (!s->pool)
        return AVERROR(ENOMEM);
    return ff_depth_colour_init(&s->colour, ctx->inputs[ctx->nb_inputs - 1], width, height);
}

static int query_formats(const AVFilterContext *ctx, AVFilterFormatsConfig **cfg_in,
                         AVFilterFormatsConfig **cfg_out)
{
    const DepthTextureContext *s = ctx->priv;
    int ret = ff_depth_link_any_format(cfg_in[0], s->draw ? NULL : cfg_out[0]);

    if (ret >= 0 && ctx->nb_inputs > 1)
        ret = ff_depth_link_any_format(cfg_in[1], NULL);
    if (ret >= 0 && s->draw)
        ret = ff_formats_ref(ff_make_formats_list_singleton(AV_PIX_FMT_GRAY8), &cfg_out[0]->formats);
    return ret;
}

static av_cold int init(AVFilterContext *ctx)
{
    DepthTextureContext *s = ctx->priv;
    int ret = 0;

    if (s->block & (s->block - 1)) {
        av_log(ctx, AV_LOG_ERROR, "The block size must be 4, 8, 16, 32 or 64, not %d\n", s->block);
        return AVERROR(EINVAL);
    }
    ff_di_metrics_dsp_init(&s->dsp);

    if (s->nb_inputs > 1)
        ret = ff_append_inpad(ctx, &(AVFilterPad) { .name = "depth", .type = AVMEDIA_TYPE_VIDEO });
    if (ret >= 0)
        ret = ff_append_inpad(ctx, &(AVFilterPad) { .name = "color", .type = AVMEDIA_TYPE_VIDEO });
    return ret;
}

static av_cold void uninit(AVFilterContext *ctx)
{
    DepthTextureContext *s = ctx->priv;

    if (s->alone)
        av_log(ctx, AV_LOG_WARNING, "%"PRId64" depth frames had no colour at their time\n", s->alone);

    ff_depth_inputs_uninit(&s->inputs);
    ff_depth_colour_uninit(&s->colour);
    av_buffer_unref(&s->previous);
    av_buffer_pool_uninit(&s->pool);
}

static const AVFilterPad depthtexture_outputs[] = {
    { .name = "default", .type = AVMEDIA_TYPE_VIDEO, .config_props = config_output },
};

const DEPTH_FILTER ff_vf_depthtexture = {
    .DEPTH_FILTER_PUBLIC(name)        = "depthtexture",
    .DEPTH_FILTER_PUBLIC(description) = NULL_IF_CONFIG_SMALL("Attach colour and its texture metrics to depth frames."),
    .DEPTH_FILTER_PUBLIC(priv_class)  = &depthtexture_class,
    .DEPTH_FILTER_PUBLIC(flags)       = AVFILTER_FLAG_DYNAMIC_INPUTS | AVFILTER_FLAG_SLICE_THREADS,
    .priv_size = sizeof(DepthTextureContext),
    .init      = init,
    .uninit    = uninit,
    .activate  = activate,
    FILTER_OUTPUTS(depthtexture_outputs),
    FILTER_QUERY_FUNC2(query_formats),
};
