/*
 * Compare depth maps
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
 * Compare depth maps: PSNR over valid samples, largest error and changed holes.
 */

#include <float.h>
#include <math.h>

#include "libavcodec/depth_compat.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"

#include "avfilter.h"
#include "depth_inputs.h"
#include "depth_metadata.h"
#include "depth_reader.h"
#include "filters.h"

typedef struct Errors {
    int64_t valid;          ///< samples that are valid in both maps
    int64_t holes_added;    ///< valid in the reference only
    int64_t holes_filled;   ///< holes in the reference only
    double  sse, max_error;
    double  max_relative;   ///< error, as a share of the reference
    double  max_reference;  ///< the largest magnitude of a valid sample
} Errors;

typedef struct DepthCompareContext {
    const AVClass *class;
    char  *holes;
    double peak;

    DepthInputs inputs;
    DepthReader readers[2];
    int         nb_jobs;
    float      *rows;       ///< two for each job
    Errors     *row_errors; ///< added up in order, so that threads do not change the rounding
    Errors      total;
    int64_t     frames, unpaired;
} DepthCompareContext;

#define OFFSET(x) offsetof(DepthCompareContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_FILTERING_PARAM)

static const AVOption depthcompare_options[] = {
    { "holes", "set the value of holes: auto, none or a number", OFFSET(holes), AV_OPT_TYPE_STRING, { .str = "auto" }, 0, 0, FLAGS },
    { "peak",  "set the peak value for PSNR, 0 for automatic",   OFFSET(peak),  AV_OPT_TYPE_DOUBLE, { .dbl = 0 }, 0, FLT_MAX, FLAGS },
    { NULL }
};

AVFILTER_DEFINE_CLASS(depthcompare);

static Errors compare_row(const float *depth, const float *reference, int width)
{
    Errors e = { 0 };

    for (int x = 0; x < width; x++) {
        if (isnan(reference[x])) {
            e.holes_filled += !isnan(depth[x]);
        } else if (isnan(depth[x])) {
            e.holes_added++;
        } else {
            const double error = fabs((double)depth[x] - reference[x]);

            e.valid++;
            e.sse          += error * error;
            e.max_error     = FFMAX(e.max_error, error);
            e.max_relative  = error ? FFMAX(e.max_relative, error / fabs(reference[x])) : e.max_relative;
            e.max_reference = FFMAX(e.max_reference, fabs(reference[x]));
        }
    }
    return e;
}

static int compare_slice(AVFilterContext *ctx, void *arg, int jobnr, int nb_jobs)
{
    const DepthCompareContext *s = ctx->priv;
    AVFrame *const *frames = arg;
    const int width = frames[0]->width, height = frames[0]->height;
    float *depth = s->rows + (size_t)2 * width * jobnr, *reference = depth + width;

    for (int y = (int64_t)height * jobnr / nb_jobs; y < height * (jobnr + 1LL) / nb_jobs; y++) {
        ff_depth_read_row(&s->readers[0], depth,     frames[0], y);
        ff_depth_read_row(&s->readers[1], reference, frames[1], y);
        s->row_errors[y] = compare_row(depth, reference, width);
    }
    return 0;
}

static void add_errors(Errors *sum, const Errors *e)
{
    sum->valid        += e->valid;
    sum->holes_added  += e->holes_added;
    sum->holes_filled += e->holes_filled;
    sum->sse          += e->sse;
    sum->max_error     = FFMAX(sum->max_error, e->max_error);
    sum->max_relative  = FFMAX(sum->max_relative, e->max_relative);
    sum->max_reference = FFMAX(sum->max_reference, e->max_reference);
}

static double mse(const Errors *e)
{
    return e->valid ? e->sse / e->valid : 0;
}

static double psnr(const DepthCompareContext *s, const Errors *e)
{
    const int bits    = s->readers[0].bits;
    const double peak = s->peak ? s->peak : bits <= 16 ? (1 << bits) - 1 : e->max_reference;

    return e->sse ? 10 * log10(peak * peak / mse(e)) : INFINITY;
}

static int set_metadata(const DepthCompareContext *s, AVDictionary **metadata, const Errors *e)
{
    const DepthFigure figures[] = {
        { "psnr",          psnr(s, e)                       },
        { "mse",           mse(e)                           },
        { "max_error",     e->max_error                     },
        { "valid",         e->valid                         },
        { "changed_holes", e->holes_added + e->holes_filled },
        { "holes_added",   e->holes_added                   },
        { "holes_filled",  e->holes_filled                  },
        { "max_relative_error", e->max_relative             },
    };

    return ff_depth_set_metadata(metadata, "depthcompare", figures, FF_ARRAY_ELEMS(figures));
}

static int compare_frames(AVFilterContext *ctx, AVFrame *const *frames)
{
    DepthCompareContext *s = ctx->priv;
    AVFrame *out = frames[0];
    Errors errors = { 0 };
    int ret;

    if (!frames[1]) {
        s->unpaired++;
        return ff_filter_frame(ctx->outputs[0], out);
    }

    ff_filter_execute(ctx, compare_slice, (void *)frames, NULL, s->nb_jobs);
    for (int y = 0; y < out->height; y++)
        add_errors(&errors, &s->row_errors[y]);
    add_errors(&s->total, &errors);
    s->frames++;

    if ((ret = set_metadata(s, &out->metadata, &errors)) < 0) {
        av_frame_free(&out);
        return ret;
    }
    return ff_filter_frame(ctx->outputs[0], out);
}

static int activate(AVFilterContext *ctx)
{
    DepthCompareContext *s = ctx->priv;

    return ff_depth_inputs_activate(&s->inputs, ctx, compare_frames);
}

static int config_output(AVFilterLink *outlink)
{
    AVFilterContext *ctx   = outlink->src;
    DepthCompareContext *s = ctx->priv;
    const AVFilterLink *inlink = ctx->inputs[0];
    int ret = ff_depth_inputs_check_size(ctx);

    for (int i = 0; i < 2 && ret >= 0; i++)
        ret = ff_depth_reader_init(&s->readers[i], ctx, ctx->inputs[i]->format, s->holes);
    if (ret < 0)
        return ret;
    if (s->readers[0].bits != s->readers[1].bits) {
        av_log(ctx, AV_LOG_ERROR, "Cannot compare %s with %s: their bit depths differ\n",
               s->readers[0].desc->name, s->readers[1].desc->name);
        return AVERROR(EINVAL);
    }

    s->nb_jobs = FFMIN(inlink->h, ff_filter_get_nb_threads(ctx));
    if ((ret = av_reallocp_array(&s->rows, inlink->w, 2 * s->nb_jobs * sizeof(*s->rows))) < 0)
        return ret;
    return av_reallocp_array(&s->row_errors, inlink->h, sizeof(*s->row_errors));
}

static int query_formats(const AVFilterContext *ctx, AVFilterFormatsConfig **cfg_in,
                         AVFilterFormatsConfig **cfg_out)
{
    const int ret = ff_depth_link_any_format(cfg_in[0], cfg_out[0]);

    return ret < 0 ? ret : ff_depth_link_any_format(cfg_in[1], NULL);
}

static av_cold void uninit(AVFilterContext *ctx)
{
    DepthCompareContext *s = ctx->priv;
    const Errors *e = &s->total;

    if (s->frames)
        av_log(ctx, AV_LOG_INFO, "frames:%"PRId64" psnr:%s mse:%s max_error:%s valid:%"PRId64
               " changed_holes:%"PRId64" max_relative_error:%s\n", s->frames, di_print_decimals(psnr(s, e), 4).text,
               di_print_sample(mse(e)).text, di_print_sample(e->max_error).text, e->valid,
               e->holes_added + e->holes_filled, di_print_sample(e->max_relative).text);
    if (s->unpaired || s->inputs.skipped)
        av_log(ctx, AV_LOG_WARNING, "Not compared, as the other input had no frame at their time: "
               "%"PRId64" main and %"PRId64" reference frames\n", s->unpaired, s->inputs.skipped);

    ff_depth_inputs_uninit(&s->inputs);
    av_freep(&s->rows);
    av_freep(&s->row_errors);
}

static const AVFilterPad depthcompare_inputs[] = {
    { .name = "main",      .type = AVMEDIA_TYPE_VIDEO },
    { .name = "reference", .type = AVMEDIA_TYPE_VIDEO },
};

static const AVFilterPad depthcompare_outputs[] = {
    { .name = "default", .type = AVMEDIA_TYPE_VIDEO, .config_props = config_output },
};

const DEPTH_FILTER ff_vf_depthcompare = {
    .DEPTH_FILTER_PUBLIC(name)        = "depthcompare",
    .DEPTH_FILTER_PUBLIC(description) = NULL_IF_CONFIG_SMALL("Compare two depth videos over their valid samples."),
    .DEPTH_FILTER_PUBLIC(priv_class)  = &depthcompare_class,
    .DEPTH_FILTER_PUBLIC(flags)       = AVFILTER_FLAG_SLICE_THREADS | AVFILTER_FLAG_METADATA_ONLY,
    .priv_size = sizeof(DepthCompareContext),
    .uninit    = uninit,
    .activate  = activate,
    FILTER_INPUTS(depthcompare_inputs),
    FILTER_OUTPUTS(depthcompare_outputs),
    FILTER_QUERY_FUNC2(query_formats),
};
