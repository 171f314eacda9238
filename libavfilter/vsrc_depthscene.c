/*
 * Source of depth and colour from a moving scene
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

#include <math.h>

#include "libavcodec/depth_compat.h"
#include "libavcodec/depthintra/samples/components.h"
#include "libavutil/imgutils.h"
#include "libavutil/intfloat.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "avfilter.h"
#include "depth_scene.h"
#include "filters.h"
#include "formats.h"
#include "video.h"

#define METRE           (1000 * SCENE_MM)
#define DISTANCE_BITS   13       ///< that the scene's distances take in millimetres
#define DISPARITY_AT_1M 256
#define FLOAT_HOLE      0x7FC00000   ///< the bits of NAN differ between machines

enum Output { OUTPUT_DEPTH = 1, OUTPUT_COLOUR = 2, OUTPUT_BOTH = 3 };

typedef struct DepthSceneContext {
    const AVClass *class;
    int        width, height;
    AVRational rate;
    int64_t    duration;
    int64_t    seed;
    double     noise, holes, offset, speed;
    enum AVPixelFormat format;
    int        output;

    DepthScene scene;
    int64_t    pts;
} DepthSceneContext;

typedef struct ThreadData {
    AVFrame *depth, *colour;    ///< NULL if not wanted
} ThreadData;

#define OFFSET(x) offsetof(DepthSceneContext, x)
#define FLAGS (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_FILTERING_PARAM)

static const AVOption depthscene_options[] = {
    { "size",     "set the picture size", OFFSET(width),    AV_OPT_TYPE_IMAGE_SIZE, { .str = "640x480" }, 0, 0, FLAGS },
    { "s",        "set the picture size", OFFSET(width),    AV_OPT_TYPE_IMAGE_SIZE, { .str = "640x480" }, 0, 0, FLAGS },
    { "rate",     "set the frame rate",   OFFSET(rate),     AV_OPT_TYPE_VIDEO_RATE, { .str = "30" }, 0, INT_MAX, FLAGS },
    { "r",        "set the frame rate",   OFFSET(rate),     AV_OPT_TYPE_VIDEO_RATE, { .str = "30" }, 0, INT_MAX, FLAGS },
    { "duration", "set the duration",     OFFSET(duration), AV_OPT_TYPE_DURATION,   { .i64 = -1 }, -1, INT64_MAX, FLAGS },
    { "d",        "set the duration",     OFFSET(duration), AV_OPT_TYPE_DURATION,   { .i64 = -1 }, -1, INT64_MAX, FLAGS },
    { "format",   "set the depth's pixel format", OFFSET(format), AV_OPT_TYPE_PIXEL_FMT, { .i64 = AV_PIX_FMT_GRAY16LE }, 0, INT_MAX, FLAGS },
    { "output",   "set what to output",   OFFSET(output),   AV_OPT_TYPE_INT, { .i64 = OUTPUT_DEPTH }, OUTPUT_DEPTH, OUTPUT_BOTH, FLAGS, .unit = "output" },
        { "depth", "the depth",                       0, AV_OPT_TYPE_CONST, { .i64 = OUTPUT_DEPTH }, 0, 0, FLAGS, .unit = "output" },
        { "color", "the colour",                      0, AV_OPT_TYPE_CONST, { .i64 = OUTPUT_COLOUR }, 0, 0, FLAGS, .unit = "output" },
        { "both",  "the depth and, second, the colour", 0, AV_OPT_TYPE_CONST, { .i64 = OUTPUT_BOTH }, 0, 0, FLAGS, .unit = "output" },
    { "seed",   "choose the scene",                                  OFFSET(seed),   AV_OPT_TYPE_INT64,  { .i64 = 0 }, 0, UINT32_MAX, FLAGS },
    { "noise",  "set the standard deviation of depth at 1 m, in mm", OFFSET(noise),  AV_OPT_TYPE_DOUBLE, { .dbl = 0 }, 0, 100, FLAGS },
    { "holes",  "set the share of samples that are holes",           OFFSET(holes),  AV_OPT_TYPE_DOUBLE, { .dbl = 0 }, 0, 1, FLAGS },
    { "offset", "move the camera to the right, in mm",               OFFSET(offset), AV_OPT_TYPE_DOUBLE, { .dbl = 0 }, -1000, 1000, FLAGS },
    { "speed",  "set the speed of all motion",                       OFFSET(speed),  AV_OPT_TYPE_DOUBLE, { .dbl = 1 }, 0, 100, FLAGS },
    { NULL }
};

AVFILTER_DEFINE_CLASS(depthscene);

/* Options are scaled by powers of two only, which is exact on every machine. */
static int fixed(double value, int one)
{
    return lrint(value * one);
}

/* As a triangulating sensor's, the noise grows with the square of the distance. */
static int add_noise(int distance, int deviation, uint32_t random)
{
    /* The sum of four bytes is near enough Gaussian: mean 510, deviation 148. */
    const int normal = (random & 255) + (random >> 8 & 255) + (random >> 16 & 255) + (random >> 24) - 510;
    const int64_t error = (int64_t)deviation * normal * distance / METRE * distance / METRE / 148;

    return FFMAX(distance + error, SCENE_MM);
}

/* Holes are patches of about 8x8 samples with ragged borders. Half stay, half flicker. */
static int is_hole(uint32_t seed, uint32_t frame_seed, int x, int y, unsigned share)
{
    const uint32_t ragged = ff_depth_scene_hash(seed, x >> 1, y >> 1);
    const int column      = (x + (ragged      & 3)) >> 3;
    const int row         = (y + (ragged >> 2 & 3)) >> 3;
    const int stays       = ff_depth_scene_hash(~seed, column, row) & 1;

    return ff_depth_scene_hash(stays ? seed + 1 : frame_seed + 1, column, row) >> 16 < share;
}

/* A distance of 0 is a hole. */
static void store_depth(uint8_t *row, int x, int distance, const AVPixFmtDescriptor *desc)
{
    const int bits = desc->comp[0].depth, big_endian = desc->flags & AV_PIX_FMT_FLAG_BE;

    if (bits == 8) {
        row[x] = distance ? av_clip(ROUNDED_DIV(DISPARITY_AT_1M * METRE, distance), 1, 255) : 0;
    } else if (bits <= 16) {
        const int unit  = SCENE_MM << FFMAX(DISTANCE_BITS - bits, 0);
        const int value = distance ? av_clip(ROUNDED_DIV(distance, unit), 1, (1 << bits) - 1) : 0;

        if (big_endian)
            AV_WB16(row + 2 * x, value);
        else
            AV_WL16(row + 2 * x, value);
    } else {
        /* Steps of 2^-18 m convert to float without rounding. */
        const int steps      = ((int64_t)distance << 18) / METRE;
        const uint32_t value = distance ? av_float2int(steps / (float)(1 << 18)) : FLOAT_HOLE;

        if (big_endian)
            AV_WB32(row + 4 * x, value);
        else
            AV_WL32(row + 4 * x, value);
    }
}

static int draw_slice(AVFilterContext *ctx, void *arg, int jobnr, int nb_jobs)
{
    const DepthSceneContext *s = ctx->priv;
    const ThreadData *td = arg;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->format);
    const int deviation = fixed(s->noise, SCENE_MM), share = fixed(s->holes, 1 << 16);
    /* Each camera has its own flaws. */
    const uint32_t seed       = ff_depth_scene_hash(s->seed, fixed(s->offset, SCENE_MM), 1);
    const uint32_t frame_seed = ff_depth_scene_hash(seed, s->pts, 2);

    for (int y = jobnr; y < s->height; y += nb_jobs) {
        uint8_t *depth = td->depth ? td->depth->data[0] + (ptrdiff_t)y * td->depth->linesize[0] : NULL;
        uint8_t *colour = td->colour ? td->colour->data[0] + (ptrdiff_t)y * td->colour->linesize[0] : NULL;

        for (int x = 0; x < s->width; x++) {
            int distance = ff_depth_scene_cast(&s->scene, x, y, colour ? colour + 3 * x : NULL);

            if (!depth)
                continue;
            if (deviation)
                distance = add_noise(distance, deviation, ff_depth_scene_hash(frame_seed, x, y));
            if (share && is_hole(seed, frame_seed, x, y, share))
                distance = 0;
            store_depth(depth, x, distance, desc);
        }
    }
    return 0;
}

static int output_frames(AVFilterContext *ctx)
{
    DepthSceneContext *s = ctx->priv;
    const int64_t time = av_rescale(s->pts, 1000LL * s->rate.den * fixed(s->speed, 1 << 10),
                                    (int64_t)s->rate.num << 10);
    AVFrame *frames[2] = { NULL };
    ThreadData td = { NULL };
    int ret = 0;

    for (int i = 0; i < ctx->nb_outputs; i++) {
        if (ff_outlink_get_status(ctx->outputs[i]))
            continue;
        frames[i] = ff_get_video_buffer(ctx->outputs[i], s->width, s->height);
        if (!frames[i]) {
            av_frame_free(&frames[0]);
            return AVERROR(ENOMEM);
        }
        frames[i]->pts       = s->pts;
        frames[i]->duration  = 1;
        frames[i]->pict_type = AV_PICTURE_TYPE_I;
        frames[i]->flags    |= AV_FRAME_FLAG_KEY;
        if (frames[i]->format == AV_PIX_FMT_RGB24)
            td.colour = frames[i];
        else
            td.depth = frames[i];
    }

    ff_depth_scene_pose(&s->scene, s->width, s->height, s->seed, time, fixed(s->offset, SCENE_MM));
    ff_filter_execute(ctx, draw_slice, &td, NULL, FFMIN(s->height, ff_filter_get_nb_threads(ctx)));
    s->pts++;

    for (int i = 0; i < ctx->nb_outputs; i++) {
        if (frames[i] && ret >= 0)
            ret = ff_filter_frame(ctx->outputs[i], frames[i]);
        else
            av_frame_free(&frames[i]);
    }
    return ret;
}

static int activate(AVFilterContext *ctx)
{
    const DepthSceneContext *s = ctx->priv;
    int wanted = 0;

    for (int i = 0; i < ctx->nb_outputs; i++)
        wanted |= ff_outlink_frame_wanted(ctx->outputs[i]);
    if (!wanted)
        return FFERROR_NOT_READY;

    if (s->duration < 0 || av_rescale_q(s->pts, av_inv_q(s->rate), AV_TIME_BASE_Q) < s->duration)
        return output_frames(ctx);

    for (int i = 0; i < ctx->nb_outputs; i++)
        if (!ff_outlink_get_status(ctx->outputs[i]))
            ff_outlink_set_status(ctx->outputs[i], AVERROR_EOF, s->pts);
    return 0;
}

static int config_output(AVFilterLink *outlink)
{
    const DepthSceneContext *s = outlink->src->priv;

    outlink->w                   = s->width;
    outlink->h                   = s->height;
    outlink->sample_aspect_ratio = (AVRational) { 1, 1 };
    outlink->time_base           = av_inv_q(s->rate);
    ff_filter_link(outlink)->frame_rate = s->rate;
    return av_image_check_size(s->width, s->height, 0, outlink->src);
}

static int query_formats(const AVFilterContext *ctx, AVFilterFormatsConfig **cfg_in,
                         AVFilterFormatsConfig **cfg_out)
{
    const DepthSceneContext *s = ctx->priv;

    for (int i = 0; i < ctx->nb_outputs; i++) {
        const int format = !i && s->output & OUTPUT_DEPTH ? s->format : AV_PIX_FMT_RGB24;
        const int ret    = ff_formats_ref(ff_make_formats_list_singleton(format), &cfg_out[i]->formats);

        if (ret < 0)
            return ret;
    }
    return 0;
}

static av_cold int init(AVFilterContext *ctx)
{
    const DepthSceneContext *s = ctx->priv;
    const AVPixFmtDescriptor *desc = av_pix_fmt_desc_get(s->format);
    AVFilterPad pad = { .type = AVMEDIA_TYPE_VIDEO, .config_props = config_output };
    int ret = 0;

    if (!di_is_gray(desc)) {
        av_log(ctx, AV_LOG_ERROR, "The depth needs a gray pixel format, of up to 16 bits or grayf32, not %s\n",
               desc ? desc->name : "none");
        return AVERROR(EINVAL);
    }

    if (s->output & OUTPUT_DEPTH) {
        pad.name = "depth";
        ret      = ff_append_outpad(ctx, &pad);
    }
    if (s->output & OUTPUT_COLOUR && ret >= 0) {
        pad.name = "color";
        ret      = ff_append_outpad(ctx, &pad);
    }
    return ret;
}

const DEPTH_FILTER ff_vsrc_depthscene = {
    .DEPTH_FILTER_PUBLIC(name)        = "depthscene",
    .DEPTH_FILTER_PUBLIC(description) = NULL_IF_CONFIG_SMALL("Generate depth and colour of a moving scene."),
    .DEPTH_FILTER_PUBLIC(priv_class)  = &depthscene_class,
    .DEPTH_FILTER_PUBLIC(flags)       = AVFILTER_FLAG_DYNAMIC_OUTPUTS | AVFILTER_FLAG_SLICE_THREADS,
    .priv_size = sizeof(DepthSceneContext),
    .init      = init,
    .activate  = activate,
    FILTER_QUERY_FUNC2(query_formats),
};
