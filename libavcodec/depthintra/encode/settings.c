/*
 * depthintra encoder: from options to settings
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

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "libavutil/intfloat.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/depthintra/format/packet.h"
#include "libavcodec/depthintra/format/text.h"
#include "libavcodec/depthintra/samples/grid.h"
#include "libavcodec/depthintra/samples/components.h"
#include "libavcodec/depthintra/samples/import.h"
#include "libavcodec/depthintra/search/effort.h"

#include "libavcodec/depthintra/frame/camera.h"
#include "settings.h"

#define USUAL_TEXTURE_QP 28
#define MOST_THRESHOLD   8191

#define REFUSE(...) (av_log(avctx, AV_LOG_ERROR, __VA_ARGS__), AVERROR(EINVAL))

static int set_holes(DIStream *s, DIOptions *o, AVCodecContext *avctx, const char *text, int depth)
{
    float value;
    const int ret = di_read_holes(&value, text, depth > 8 ? 0 : NAN, depth, avctx);

    if (ret < 0)
        return ret;
    o->guessed_holes  = !text || !strcmp(text, "auto");
    s->has_hole_value = !isnan(value);
    if (s->has_hole_value && value)
        s->hole_value = depth <= 16 ? (uint32_t)value : av_float2int(value);
    return 0;
}

static int set_bound(DIBound *bound, AVCodecContext *avctx, const DIUserOptions *u, int depth)
{
    if (!(u->max_error >= 0) && u->max_error != -1)
        return REFUSE("-max_error must be 0 or more, not %s.\n", di_print_sample(u->max_error).text);
    if (!(u->max_relative_error >= 0 && u->max_relative_error < 1) && u->max_relative_error != -1)
        return REFUSE("-max_relative_error must be 0 or more and below 1, not %s; one per cent is 0.01.\n",
                      di_print_sample(u->max_relative_error).text);
    if (u->max_relative_error > 0 && avctx->level == 1)
        return REFUSE("-level 1 has no -max_relative_error.\n");

    bound->error = di_round_bound(depth <= 16 ? floor(av_clipd(u->max_error, 0, UINT16_MAX)) : FFMAX(u->max_error, 0));
    bound->share = di_round_bound(FFMAX(u->max_relative_error, 0));
    if (bound->error < 4 * FLT_MIN)
        bound->error = 0;
    if (depth <= 16 ? bound->share * (double)((1 << depth) - 1) < 1 : !ff_di_grid_bins(bound->share))
        bound->share = 0;
    if (!bound->error && !bound->share && (u->max_error > 0 || u->max_relative_error > 0))
        av_log(avctx, AV_LOG_WARNING, "%s %s is less than a step of the samples, so they are kept exactly.\n",
               u->max_error > 0 ? "-max_error" : "-max_relative_error",
               di_print_sample(u->max_error > 0 ? u->max_error : u->max_relative_error).text);
    return 0;
}

static int set_mode(DIStream *s, DIOptions *o, AVCodecContext *avctx, const DIUserOptions *u)
{
    const int scaled = avctx->flags & AV_CODEC_FLAG_QSCALE, bounded = s->bound.error || s->bound.share;
    const int exact  = !bounded && (u->max_error >= 0 || u->max_relative_error >= 0);

    o->qp = scaled ? (avctx->global_quality + FF_QP2LAMBDA / 2) / FF_QP2LAMBDA : u->qp;
    if (scaled && (u->qp >= 0 || o->qp < 0 || o->qp > DI_MAX_QP))
        return REFUSE("-q:v is another name for -qp: give one of them, from 0 to %d.\n", DI_MAX_QP);
    if (o->qp >= 0 && avctx->bit_rate > 0)
        return REFUSE("-qp fixes the quality and -b:v the rate: give one of them.\n");
    if ((avctx->rc_max_rate > 0 || avctx->rc_buffer_size > 0) &&
        (avctx->bit_rate <= 0 || avctx->rc_max_rate < avctx->bit_rate || avctx->rc_buffer_size <= 0))
        return REFUSE("-maxrate and -bufsize go together, and with a -b:v that is no higher than -maxrate.\n");
    if (avctx->bit_rate > INT64_C(1) << 40)
        return REFUSE("-b:v is too high.\n");

    if (exact && (o->qp >= 0 || avctx->bit_rate > 0)) {
        av_log(avctx, AV_LOG_WARNING, "-qp and -b:v do nothing where %s allows no error.\n",
               u->max_error >= 0 ? "-max_error" : "-max_relative_error");
        o->qp = -1;
    }
    s->mode = exact ? DI_MODE_LOSSLESS : (o->qp >= 0 || avctx->bit_rate > 0 ? DI_MODE_LOSSY : DI_MODE_LOSSLESS) + bounded;
    return 0;
}

static int set_fast(DIOptions *o, AVCodecContext *avctx, const char *text)
{
    static const AVOption options[] = {
        { "fast",  NULL, sizeof(AVClass *), AV_OPT_TYPE_FLAGS, { .i64 = 0 }, 0, 7, .unit = "fast" },
        { "had",   NULL, 0, AV_OPT_TYPE_CONST, { .i64 = DI_FAST_HAD   }, .unit = "fast" },
        { "bayes", NULL, 0, AV_OPT_TYPE_CONST, { .i64 = DI_FAST_BAYES }, .unit = "fast" },
        { "skip",  NULL, 0, AV_OPT_TYPE_CONST, { .i64 = DI_FAST_SKIP  }, .unit = "fast" },
        { "gates", NULL, 0, AV_OPT_TYPE_CONST, { .i64 = DI_FAST_GATES }, .unit = "fast" },
        { NULL },
    };
    static const AVClass class = { "depthintra", av_default_item_name, options, LIBAVUTIL_VERSION_INT };
    /* The flags start from the preset's, which is not known when options are first read. */
    struct { const AVClass *class; int flags; } holder = { &class, ff_di_block_efforts[o->preset].fast };

    if (text && av_opt_set(&holder, "fast", text, 0) < 0)
        return REFUSE("-fast takes had, bayes, skip and gates, such as +had-bayes; '%s' is not that.\n", text);
    o->fast = holder.flags;
    return 0;
}

static int set_thresholds(DIOptions *o, AVCodecContext *avctx, const char *text)
{
    const char *next = text;
    int count = 0;

    ff_di_default_thresholds(o->thresholds, o->inherit);
    if (!text)
        return 0;
    if (o->inherit != DI_INHERIT_GRADIENTMAX && o->inherit != DI_INHERIT_DOMINANTANGLE)
        return REFUSE("-inherit_thresholds needs -inherit gradientmax or dominantangle.\n");
    while (*next && count < DI_INHERIT_SIZES) {
        char *end;
        const long value = strtol(next, &end, 10);

        if (end == next || value < 0 || value > MOST_THRESHOLD)
            break;
        o->thresholds[count++] = value;
        next = end + strspn(end, " ,:");
    }
    if (*next || (count != 1 && count != DI_INHERIT_SIZES))
        return REFUSE("-inherit_thresholds takes one number from 0 to %d, or five for the sizes 4x4 to "
                      "64x64; '%s' is not that.\n", MOST_THRESHOLD, text);
    for (int i = count; i < DI_INHERIT_SIZES; i++)
        o->thresholds[i] = o->thresholds[0];
    return 0;
}

static int set_texture(DIStream *s, DIOptions *o, AVCodecContext *avctx, const DIUserOptions *u)
{
    if (isnan(u->vso_shift))
        return REFUSE("-vso_shift is not a number.\n");
    s->embedded       = u->texture == DI_TEXTURE_EMBED;
    o->texture        = u->texture;
    o->texture_qp     = u->texture_qp >= 0 ? u->texture_qp : USUAL_TEXTURE_QP;
    o->texture_params = u->texture_params;
    o->inherit        = u->inherit >= 0 ? u->inherit : DI_INHERIT_ADAPTIVE;
    o->vso            = di_mode_is_lossy(s->mode) ? u->vso : DI_VSO_OFF;
    o->vso_shift      = FFMAX(lrint(fabs(u->vso_shift) * 65536), 1) * (u->vso_shift < 0 ? -1 : 1);
    if (u->vso && u->texture == DI_TEXTURE_OFF)
        return REFUSE("-vso needs the colour, which -texture off ignores.\n");
    if (u->vso && !u->vso_shift)
        return REFUSE("-vso needs -vso_shift: the pixels by which one depth level moves a sample in the "
                      "synthesized view.\n");
    return set_thresholds(o, avctx, u->thresholds);
}

static void warn_of_idle_options(const DIStream *s, const DIOptions *o, AVCodecContext *avctx, const DIUserOptions *u)
{
    const int lossy = di_mode_is_lossy(s->mode);
    const struct {
        int idle;
        const char *what, *needs;
    } checks[] = {
        { !s->embedded && u->texture_qp >= 0,    "-texture_qp",     "-texture embed" },
        { !s->embedded && u->texture_params,     "-texture_params", "-texture embed" },
        { !(s->embedded && lossy) && u->inherit > 0, "-inherit",    "-texture embed and -qp or -b:v" },
        { !lossy && u->texture == DI_TEXTURE_GUIDE, "-texture guide", "-qp or -b:v" },
        { !lossy && u->vso,                      "-vso",            "-qp or -b:v" },
        { !u->vso && u->vso_shift,               "-vso_shift",      "-vso" },
        { !lossy && u->fast,                     "-fast",           "-qp or -b:v" },
        { lossy && u->fast && strstr(u->fast, "skip") && !s->views, "-fast skip", "a -g above 1" },
        { !s->views && u->views > 1,             "-views",          "a -g above 1" },
        { !s->views && !u->scene_cut,            "-scene_cut",      "a -g above 1" },
        { s->mode != DI_MODE_BOUNDED && o->only_bins, "-only_bins", "a bound and neither -qp nor -b:v" },
        { !di_uses_blocks(s, o) && (~s->tools & DI_TOOLS_ALL & ~(DI_TOOL_LUT | DI_TOOL_COLOUR | DI_TOOL_GUESSES | DI_TOOL_LOCKSTEP)),
          "-tools (except lut, colour, guesses and lockstep)", "-qp or -b:v" },
        { !lossy && s->views && ff_di_line_efforts[o->preset].packed, "-g", "-qp, -b:v or a slower preset" },
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(checks); i++)
        if (checks[i].idle)
            av_log(avctx, AV_LOG_WARNING, "%s does nothing without %s.\n", checks[i].what, checks[i].needs);
}

/** A later tool is declared only where it can act, so that older decoders read all other streams. */
static unsigned usable_tools(const DIStream *s, const DIOptions *o, const AVCodecContext *avctx)
{
    const int traces  = s->embedded && di_uses_blocks(s, o) && s->tools & DI_TOOL_COLOUR && s->tools & DI_TOOL_CONTOUR;
    const int outlines = !(s->embedded && s->tools & DI_TOOL_COLOUR) && !ff_di_block_efforts[o->preset].top_down;
    const int guesses = !ff_di_line_efforts[o->preset].packed;
    /* Its methods take nothing from other frames or the colour. */
    const int lockstep = ff_di_line_efforts[o->preset].lockstep && !s->views && !(s->embedded && s->tools & DI_TOOL_COLOUR);

    if (avctx->level == 1)
        return DI_TOOLS_LEVEL_1;
    return DI_TOOLS_LEVEL_1 | traces * DI_TOOL_TRACE | guesses * DI_TOOL_GUESSES | !!s->bound.share * DI_TOOL_RELATIVE |
           lockstep * DI_TOOL_LOCKSTEP |
           di_uses_blocks(s, o) * (DI_TOOL_SMOOTH | !!s->views * DI_TOOL_VIDEO | outlines * DI_TOOL_OUTLINE);
}

static void set_b_frames(DIStream *s, DIOptions *o, AVCodecContext *avctx)
{
    const char *obstacle = !di_mode_is_lossy(s->mode) ? "without -qp or -b:v" : !s->views ? "without a -g above 1" :
                           s->views > 1 ? "with -views" : s->embedded ? "with -texture embed" :
                           avctx->rc_max_rate > 0 ? "with -maxrate" : avctx->level == 1 ? "with -level 1" :
                           !(s->tools & DI_TOOL_VIDEO) ? "without the tool video" : NULL;

    if (avctx->max_b_frames > 0 && obstacle)
        av_log(avctx, AV_LOG_WARNING, "-bf does nothing %s.\n", obstacle);
    else if (avctx->max_b_frames > DI_MAX_B_FRAMES)
        av_log(avctx, AV_LOG_WARNING, "-bf %d counts as %d, which is the most.\n", avctx->max_b_frames, DI_MAX_B_FRAMES);
    o->b_frames  = obstacle ? 0 : av_clip(avctx->max_b_frames, 0, DI_MAX_B_FRAMES);
    s->ahead     = !!o->b_frames;
    avctx->delay = s->ahead ? o->b_frames + 1 : 0;
}

int ff_di_settings(DIStream *s, DIOptions *o, AVCodecContext *avctx, const DIUserOptions *u, enum AVPixelFormat input)
{
    const enum AVPixelFormat format = ff_di_stream_format(input);
    const int depth = av_pix_fmt_desc_get(format)->comp[0].depth;
    int ret;

    *o = (DIOptions){ .preset = u->preset, .slices = avctx->slices, .gop = FFMAX(avctx->gop_size, 1),
                      .scene_cut = u->scene_cut, .only_bins = u->only_bins,
                      .no_intrinsics = u->intrinsics && !strcmp(u->intrinsics, "unknown") };
    *s = (DIStream){
        .tools   = (u->tools & DI_TOOLS_ALL) | DI_TOOL_RELATIVE,
        .width   = avctx->width,
        .height  = avctx->height,
        .pix_fmt = format,
        .views   = o->gop > 1 ? u->views : 0,
        .camera  = { .unit = u->unit, .kind = u->kind },
    };
    if (di_has_wide_integers(av_pix_fmt_desc_get(input)))
        return REFUSE("The depth is %s; the limit for integers is 16 bits.\n", av_get_pix_fmt_name(input));
    if (s->width > DI_MAX_SIZE || s->height > DI_MAX_SIZE)
        return REFUSE("The picture is %dx%d; the limit is %d a side.\n", s->width, s->height, DI_MAX_SIZE);
    if (o->slices > DI_MAX_SLICES)
        return REFUSE("-slices is at most %d.\n", DI_MAX_SLICES);
    if (u->unit.num && (u->unit.num < 0 || u->unit.den <= 0))
        return REFUSE("-depth_unit is the metres that one value stands for, such as 1/1000.\n");
    if ((unsigned)avctx->color_range < AVCOL_RANGE_NB)
        s->color_range = avctx->color_range;

    if ((ret = set_holes(s, o, avctx, u->holes, depth)) < 0 || (ret = set_bound(&s->bound, avctx, u, depth)) < 0 ||
        (ret = set_mode(s, o, avctx, u)) < 0 || (ret = set_fast(o, avctx, u->fast)) < 0 ||
        (ret = set_texture(s, o, avctx, u)) < 0 ||
        (u->intrinsics && !o->no_intrinsics && (ret = ff_di_intrinsics_parse(&s->camera, u->intrinsics, avctx)) < 0))
        return ret;
    warn_of_idle_options(s, o, avctx, u);
    s->tools &= usable_tools(s, o, avctx);
    if (avctx->strict_std_compliance > FF_COMPLIANCE_EXPERIMENTAL)
        s->tools &= ~DI_TOOLS_EXPERIMENTAL;
    set_b_frames(s, o, avctx);
    return 0;
}
