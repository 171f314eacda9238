/*
 * depthintra encoder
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

#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/avcodec.h"
#include "libavcodec/codec_internal.h"
#include "libavcodec/depth_compat.h"
#include "libavcodec/encode.h"
#include "libavcodec/internal.h"
#include "libavcodec/profiles.h"

#include "encoder.h"
#include "samples/components.h"
#include "samples/import.h"

static av_cold int start_stream(DIEncoder **encoder, AVCodecContext *avctx, enum AVPixelFormat format)
{
    DepthIntraEncContext *s = avctx->priv_data;
    DIOptions options;
    DIStream stream;
    const int ret = ff_di_settings(&stream, &options, avctx, &s->user, format);

    if (s->pool)
        avctx->delay = ff_di_pool_room(s->pool) - 1;
    if (ret >= 0 && stream.ahead && !s->queue && !(s->queue = ff_di_queue_alloc(avctx, &stream, &options)))
        return AVERROR(ENOMEM);
    return ret < 0 ? ret : ff_di_encoder_create(encoder, avctx, &stream, &options);
}

static av_cold int start_pool(AVCodecContext *avctx, int threads)
{
    DepthIntraEncContext *s = avctx->priv_data;
    int ret;

    if (!ff_di_encoder_can_delegate(s->encoder)) {
        av_log(avctx, AV_LOG_VERBOSE, "With -g above 1, -b:v or -texture embed, frames depend on each other, "
               "so threads share the slices of each.\n");
        return 0;
    }
    if ((ret = ff_di_encode_pool_create(&s->pool, avctx, threads)) >= 0)
        avctx->delay = ff_di_pool_room(s->pool) - 1;
    return ret;
}

static av_cold int encode_init(AVCodecContext *avctx)
{
    DepthIntraEncContext *s = avctx->priv_data;
    const int threads = ff_di_threads_init(avctx);
    const int ret = threads < 0 ? threads : start_stream(&s->encoder, avctx, avctx->pix_fmt);

    if (ret < 0)
        return ret;
    if (!(s->frame = av_frame_alloc()) || !(avctx->extradata = av_mallocz(DI_EXTRADATA_MAX + AV_INPUT_BUFFER_PADDING_SIZE)))
        return AVERROR(ENOMEM);
    avctx->extradata_size = ff_di_extradata_write(avctx->extradata, ff_di_encoder_stream(s->encoder));
    avctx->profile        = di_mode_profile(ff_di_encoder_stream(s->encoder)->mode);
    return threads ? start_pool(avctx, threads) : 0;
}

static int code_frame(DIEncoder *encoder, AVCodecContext *avctx, AVPacket *pkt, const AVFrame *frame, int64_t number)
{
    const DepthIntraEncContext *s = avctx->priv_data;
    AVFrame *recon = avctx->internal->recon_frame;
    const int ret = ff_di_encoder_start_output(encoder, pkt, frame, recon);

    if (ret < 0)
        return ret;
    return s->queue ? ff_di_queue_code(s->queue, encoder, pkt, recon) : ff_di_encode_frame(encoder, pkt, frame, number, NULL, recon);
}

/** A frame with more bits than the stream starts a new stream, since a key frame describes itself. */
static int code_wider_frame(AVCodecContext *avctx, AVPacket *pkt, const AVFrame *frame, int64_t number)
{
    DepthIntraEncContext *s = avctx->priv_data;
    DIEncoder *other = NULL;
    int ret;

    if ((ret = start_stream(&other, avctx, frame->format)) >= 0 && (ret = code_frame(other, avctx, pkt, frame, number)) >= 0) {
        av_log(avctx, AV_LOG_WARNING, "Frame %"PRId64" is %s, but the stream began as %s. To keep the values, "
               "the stream changes its format here.\n", number, av_get_pix_fmt_name(frame->format),
               av_get_pix_fmt_name(ff_di_encoder_stream(s->encoder)->pix_fmt));
        FFSWAP(DIEncoder *, s->encoder, other);
    }
    ff_di_encoder_free(&other);
    return ret;
}

static int can_take(const AVCodecContext *avctx, const AVFrame *frame)
{
    return frame->width == avctx->width && frame->height == avctx->height && ff_di_can_import(frame->format) &&
           !di_has_wide_integers(av_pix_fmt_desc_get(frame->format));
}

static int is_wider(const DepthIntraEncContext *s, const AVFrame *frame)
{
    return di_number_bits(av_pix_fmt_desc_get(frame->format)) >
           di_number_bits(av_pix_fmt_desc_get(ff_di_encoder_stream(s->encoder)->pix_fmt));
}

/**
 * @param frame NULL after the last
 * @return whether there is a packet, or an error
 */
static int encode_frame(AVCodecContext *avctx, AVPacket *pkt, const AVFrame *frame, int64_t number)
{
    DepthIntraEncContext *s = avctx->priv_data;
    int ret;

    if (frame && !can_take(avctx, frame)) {
        av_log(avctx, AV_LOG_ERROR, "Frame %"PRId64" has a size or pixel format that this stream cannot take: "
               "%dx%d %s after %dx%d %s.\n", number, frame->width, frame->height, av_get_pix_fmt_name(frame->format),
               avctx->width, avctx->height, av_get_pix_fmt_name(ff_di_encoder_stream(s->encoder)->pix_fmt));
        return AVERROR(EINVAL);
    }
    if (s->queue && frame && (ret = ff_di_queue_add(s->queue, frame)) < 0)
        return ret;
    if (!(frame = s->queue ? ff_di_queue_next(s->queue, &number, !frame) : frame))
        return 0;
    ret = is_wider(s, frame) ? code_wider_frame(avctx, pkt, frame, number) : code_frame(s->encoder, avctx, pkt, frame, number);
    if (s->queue)
        ff_di_queue_drop(s->queue, ret < 0);
    return ret < 0 ? ret : 1;
}

/** The same through the pool. Even a frame that will be refused waits for its turn, so that those before it get out. */
static int encode_in_parallel(AVCodecContext *avctx, AVPacket *pkt, AVFrame *frame)
{
    DepthIntraEncContext *s = avctx->priv_data;
    int ret;

    if (frame)
        ff_di_encode_pool_add(s->pool, can_take(avctx, frame) && !is_wider(s, frame) ? s->encoder : NULL, frame);
    if (ff_di_pool_count(s->pool) < (frame ? ff_di_pool_room(s->pool) : 1))
        return 0;
    if (!(ret = ff_di_encode_pool_take(s->pool, s->encoder, pkt, avctx->internal->recon_frame, s->frame)))
        ret = encode_frame(avctx, pkt, s->frame, s->pool_frames);
    s->pool_frames += ret > 0;
    return ret;
}

static int receive_packet(AVCodecContext *avctx, AVPacket *pkt)
{
    DepthIntraEncContext *s = avctx->priv_data;
    int ret = ff_encode_get_frame(avctx, s->frame);
    AVFrame *frame = ret < 0 ? NULL : s->frame;

    if (!frame && ret != AVERROR_EOF)
        return ret;
    ret = s->pool ? encode_in_parallel(avctx, pkt, frame) : encode_frame(avctx, pkt, frame, avctx->frame_num);
    av_frame_unref(s->frame);
    return ret ? FFMIN(ret, 0) : frame ? AVERROR(EAGAIN) : AVERROR_EOF;
}

static av_cold int encode_close(AVCodecContext *avctx)
{
    DepthIntraEncContext *s = avctx->priv_data;

    ff_di_pool_free(&s->pool);
    ff_di_queue_free(&s->queue);
    ff_di_encoder_free(&s->encoder);
    av_frame_free(&s->frame);
    return 0;
}

#define OFFSET(x) offsetof(DepthIntraEncContext, user.x)
#define VE (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_ENCODING_PARAM)
#define CHOICE(group, name, value, help) \
    { name, help, 0, AV_OPT_TYPE_CONST, { .i64 = (value) }, 0, 0, VE, .unit = (group) }
static const AVOption options[] = {
    { "max_error", "the most that a valid sample may move, in the input's units; with -qp it caps the error",
      OFFSET(max_error), AV_OPT_TYPE_DOUBLE, { .dbl = -1 }, -1, FLT_MAX, VE, .unit = "max_error" },
    CHOICE("max_error", "none", -1, "no bound"),
    { "max_relative_error", "the same as a share of the sample, such as 0.01; with -max_error the larger holds",
      OFFSET(max_relative_error), AV_OPT_TYPE_DOUBLE, { .dbl = -1 }, -1, FLT_MAX, VE, .unit = "max_error" },
    { "only_bins", "keep a bound by bins alone, so that samples that are equal in a frame stay equal",
      OFFSET(only_bins), AV_OPT_TYPE_BOOL, { .i64 = 0 }, 0, 1, VE },
    { "qp", "lossy coding, with a step of 2^((qp-4)/6) values; for floats a value is 1/1024",
      OFFSET(qp), AV_OPT_TYPE_INT, { .i64 = -1 }, -1, DI_MAX_QP, VE },
    { "preset", "speed against size", OFFSET(preset), AV_OPT_TYPE_INT, { .i64 = DI_PRESET_MEDIUM }, 0, DI_PRESETS - 1, VE, .unit = "preset" },
    CHOICE("preset", "ultrafast", DI_PRESET_ULTRAFAST, "for live recording on a small CPU"),
    CHOICE("preset", "fast",      DI_PRESET_FAST,      "live, for several cameras at once"),
    CHOICE("preset", "medium",    DI_PRESET_MEDIUM,    "live, and small"),
    CHOICE("preset", "slow",      DI_PRESET_SLOW,      "for archives; exact streams also decode slowly"),
    CHOICE("preset", "placebo",   DI_PRESET_PLACEBO,   "every fast decision off"),
    { "holes", "the value that means no depth: auto (0 above 8 bits, none at 8), none, or a value; NaN and infinities always do",
      OFFSET(holes), AV_OPT_TYPE_STRING, { .str = "auto" }, 0, 0, VE },

    { "tools", "coding tools; -tools -plane switches one off",
      OFFSET(tools), AV_OPT_TYPE_FLAGS, { .i64 = DI_TOOLS_ALL }, 0, DI_TOOLS_ALL, VE, .unit = "tools" },
    CHOICE("tools", "lut",       DI_TOOL_LUT,       "a table of the values that a frame uses"),
    CHOICE("tools", "mtt",       DI_TOOL_MTT,       "binary and ternary splits"),
    CHOICE("tools", "angular67", DI_TOOL_ANGULAR67, "65 angles instead of 33"),
    CHOICE("tools", "wedge",     DI_TOOL_WEDGE,     "two regions parted by a line"),
    CHOICE("tools", "contour",   DI_TOOL_CONTOUR,   "shapes predicted from the embedded colour"),
    CHOICE("tools", "sdc",       DI_TOOL_SDC,       "a constant residual for each region"),
    CHOICE("tools", "plane",     DI_TOOL_PLANE,     "regions that are planes, not only constants"),
    CHOICE("tools", "palette",   DI_TOOL_PALETTE,   "up to four regions of free shape"),
    CHOICE("tools", "copy",      DI_TOOL_COPY,      "short syntax for blocks without a residual"),
    CHOICE("tools", "dst",       DI_TOOL_DST,       "the sine transform"),
    CHOICE("tools", "tskip",     DI_TOOL_TSKIP,     "residuals without a transform"),
    CHOICE("tools", "deblock",   DI_TOOL_DEBLOCK,   "smoothing of small steps between blocks"),
    CHOICE("tools", "wiener",    DI_TOOL_WIENER,    "a fitted loop filter that keeps edges"),
    CHOICE("tools", "edges",     DI_TOOL_EDGES,     "angular prediction that does not blur an edge"),
    CHOICE("tools", "nudge",     DI_TOOL_NUDGE,     "edges of a moved block corrected by a sample"),
    CHOICE("tools", "colour",    DI_TOOL_COLOUR,    "any dependence of the depth on the embedded colour"),
    CHOICE("tools", "trace",     DI_TOOL_TRACE,     "masks under a network that sees the embedded colour"),
    CHOICE("tools", "guesses",   DI_TOOL_GUESSES,   "more guesses at each sample in exact and bounded coding, and a running background"),
    CHOICE("tools", "smooth",    DI_TOOL_SMOOTH,    "blocks that bend to meet their neighbours, and a trained loop filter"),
    CHOICE("tools", "video",     DI_TOOL_VIDEO,     "fine motion, a long-term scene that follows the camera, and B-frames"),
    CHOICE("tools", "outline",   DI_TOOL_OUTLINE,   "masks without colour under a network that goes on learning"),
    CHOICE("tools", "lockstep",  DI_TOOL_LOCKSTEP,  "quicker exact and bounded coding, with an entropy coder for each of 32 rows"),
    { "fast", "fast decisions, over the preset's: had (directions), bayes (splits), skip (predicted frames), gates (any step); such as +had-bayes",
      OFFSET(fast), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, VE },

    { "texture", "use of the colour from the depthtexture filter",
      OFFSET(texture), AV_OPT_TYPE_INT, { .i64 = DI_TEXTURE_AUTO }, 0, DI_TEXTURE_EMBED, VE, .unit = "texture" },
    CHOICE("texture", "auto",  DI_TEXTURE_AUTO,  "guide, where the filter is there"),
    CHOICE("texture", "off",   DI_TEXTURE_OFF,   "none"),
    CHOICE("texture", "guide", DI_TEXTURE_GUIDE, "it steers the search; the stream stands alone"),
    CHOICE("texture", "embed", DI_TEXTURE_EMBED, "it is coded as HEVC in the same packets, and predicts the depth"),
    { "texture_qp", "QP of the embedded colour; 28 if not given", OFFSET(texture_qp), AV_OPT_TYPE_INT, { .i64 = -1 }, -1, 51, VE },
    { "texture_params", "x265 parameters of the embedded colour, as key=value:key=value",
      OFFSET(texture_params), AV_OPT_TYPE_DICT, { .str = NULL }, 0, 0, VE },
    { "inherit", "when a block is offered the embedded colour's intra mode; adaptive if not given",
      OFFSET(inherit), AV_OPT_TYPE_INT, { .i64 = -1 }, -1, DI_INHERITS - 1, VE, .unit = "inherit" },
    CHOICE("inherit", "off",           DI_INHERIT_OFF,           "never"),
    CHOICE("inherit", "always",        DI_INHERIT_ALWAYS,        "in every block"),
    CHOICE("inherit", "gradientmax",   DI_INHERIT_GRADIENTMAX,   "where the colour has a sharp edge"),
    CHOICE("inherit", "dominantangle", DI_INHERIT_DOMINANTANGLE, "where its edges have one direction"),
    CHOICE("inherit", "adaptive",      DI_INHERIT_ADAPTIVE,      "the metrics are contexts for modes and splits"),
    { "inherit_thresholds", "thresholds of gradientmax or dominantangle: one, or five for 4x4 to 64x64",
      OFFSET(thresholds), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, VE },
    { "vso", "weigh errors by their effect on a synthesized view",
      OFFSET(vso), AV_OPT_TYPE_INT, { .i64 = DI_VSO_OFF }, 0, DI_VSO_SWITCH, VE, .unit = "vso" },
    CHOICE("vso", "off",    DI_VSO_OFF,    "the depth's own error counts"),
    CHOICE("vso", "pixel",  DI_VSO_PIXEL,  "by the colour's gradient at each sample"),
    CHOICE("vso", "block",  DI_VSO_BLOCK,  "by the colour's texture in each 16x16 block"),
    CHOICE("vso", "switch", DI_VSO_SWITCH, "blocks of much texture are coded for their error alone"),
    { "vso_shift", "pixels by which one depth level moves a sample in that view",
      OFFSET(vso_shift), AV_OPT_TYPE_DOUBLE, { .dbl = 0 }, -256, 256, VE },

    { "views", "cameras whose frames are interleaved; needs a -g above 1",
      OFFSET(views), AV_OPT_TYPE_INT, { .i64 = 1 }, 1, DI_MAX_VIEWS, VE },
    { "scene_cut", "start a new scene with a key frame", OFFSET(scene_cut), AV_OPT_TYPE_BOOL, { .i64 = 1 }, 0, 1, VE },

    { "depth_unit", "metres a value, such as 1/1000", OFFSET(unit), AV_OPT_TYPE_RATIONAL, { .dbl = 0 }, 0, INT_MAX, VE },
    { "depth_kind", "what the values are", OFFSET(kind), AV_OPT_TYPE_INT, { .i64 = DI_KIND_UNKNOWN }, 0, DI_KINDS - 1, VE, .unit = "kind" },
    CHOICE("kind", "unknown",   DI_KIND_UNKNOWN,   "not stated"),
    CHOICE("kind", "distance",  DI_KIND_DISTANCE,  "along the camera's axis"),
    CHOICE("kind", "disparity", DI_KIND_DISPARITY, "in proportion to the reciprocal of that"),
    { "intrinsics", "fx,fy,cx,cy in pixels, or unknown", OFFSET(intrinsics), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, VE },
    { NULL },
};

static const FFCodecDefault defaults[] = {
    { "b", "0" },
    { "g", "1" },
    { NULL },
};

static const AVClass depthintra_encoder_class = {
    .class_name = "depthintra encoder",
    .item_name  = av_default_item_name,
    .option     = options,
    .version    = LIBAVUTIL_VERSION_INT,
};

const FFCodec ff_depthintra_encoder = {
    .p.name         = "depthintra",
    CODEC_LONG_NAME("depthintra depth map video"),
    .p.type         = AVMEDIA_TYPE_VIDEO,
    .p.id           = AV_CODEC_ID_DEPTHINTRA,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_DELAY | AV_CODEC_CAP_SLICE_THREADS | AV_CODEC_CAP_OTHER_THREADS |
                      AV_CODEC_CAP_ENCODER_REORDERED_OPAQUE | AV_CODEC_CAP_ENCODER_RECON_FRAME,
    DEPTH_ENCODER_FORMATS(ff_di_input_formats),
    .p.profiles     = NULL_IF_CONFIG_SMALL(ff_depthintra_profiles),
    .p.priv_class   = &depthintra_encoder_class,
    .priv_data_size = sizeof(DepthIntraEncContext),
    .defaults       = defaults,
    .init           = encode_init,
    FF_CODEC_RECEIVE_PACKET_CB(receive_packet),
    .close          = encode_close,
    .caps_internal  = FF_CODEC_CAP_INIT_CLEANUP | FF_CODEC_CAP_AUTO_THREADS,
};
