/*
 * depthintra decoder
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

#include "libavutil/intfloat.h"
#include "libavutil/mem.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/avcodec.h"
#include "libavcodec/codec_internal.h"
#include "libavcodec/decode.h"
#include "libavcodec/internal.h"
#include "libavcodec/profiles.h"

#include "format/text.h"
#include "frame/camera.h"
#include "decode/frame.h"
#include "decode/parallel.h"
#include "texture/nal.h"

typedef struct DepthIntraDecContext {
    const AVClass  *class;
    DIDecoder      *decoder;
    DIDecodeOptions options;
    DIPool         *pool;       ///< NULL unless frames may be decoded in parallel
    int             hurry;      ///< the pool's last packet is of no use to threads, so nothing is gained by waiting

    /* Exported. */
    DIStream   exported;        ///< what the rest says; zeros if that is not certain
    char      *mode;
    char      *max_error;
    char      *max_relative_error;
    char      *holes;
    AVRational unit;
    char      *kind;
    char      *intrinsics;
    int        views;
    int        embedded;
} DepthIntraDecContext;

static int export_text(char **option, const char *text)
{
    if (*option && !strcmp(*option, text))
        return 0;
    av_free(*option);
    *option = av_strdup(text);
    return *option ? 0 : AVERROR(ENOMEM);
}

static int export_stream(DepthIntraDecContext *s)
{
    static const char *const modes[DI_MODES] = { "lossless", "bounded", "lossy", "lossy" };
    const DIStream *stream = ff_di_decoder_stream(s->decoder);
    char intrinsics[DI_INTRINSICS_LENGTH] = "unknown";
    DIText max_error = { "none" }, share = { "none" }, holes = { "none" };
    int is_float;

    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a false difference only costs time
    if (!stream || !memcmp(stream, &s->exported, sizeof(*stream)))
        return 0;
    s->exported = (DIStream){ 0 };
    is_float    = av_pix_fmt_desc_get(stream->pix_fmt)->flags & AV_PIX_FMT_FLAG_FLOAT;
    if (stream->camera.has_intrinsics)
        ff_di_intrinsics_print(intrinsics, &stream->camera);
    if (stream->bound.share)
        share = di_print_bound(stream->bound.share);
    if (stream->mode != DI_MODE_LOSSY && (stream->bound.error || !stream->bound.share))
        max_error = di_print_bound(stream->bound.error);
    if (stream->has_hole_value)
        holes = di_print_sample(is_float ? av_int2float(stream->hole_value) : (float)stream->hole_value);
    else if (is_float)
        holes = di_print_sample(NAN);
    s->unit     = stream->camera.unit;
    s->views    = FFMAX(stream->views, 1);
    s->embedded = stream->embedded;
    if (export_text(&s->mode, modes[stream->mode]) < 0 || export_text(&s->max_error, max_error.text) < 0 ||
        export_text(&s->max_relative_error, share.text) < 0 ||
        export_text(&s->kind, ff_di_kind_names[stream->camera.kind]) < 0 ||
        export_text(&s->intrinsics, intrinsics) < 0 || export_text(&s->holes, holes.text) < 0)
        return AVERROR(ENOMEM);
    s->exported = *stream;
    return 0;
}

static av_cold int decode_init(AVCodecContext *avctx)
{
    DepthIntraDecContext *s = avctx->priv_data;
    int threads, ret;

    if (s->options.texture && (s->options.draw || s->options.stats)) {
        av_log(avctx, AV_LOG_ERROR, "-draw and -syntax_stats describe the depth, not -layer texture.\n");
        return AVERROR(EINVAL);
    }
    if ((ret = threads = ff_di_threads_init(avctx)) < 0 || (ret = ff_di_decoder_create(&s->decoder, avctx, &s->options)) < 0 ||
        (threads && (ret = ff_di_decode_pool_create(&s->pool, avctx, threads)) < 0))
        return ret;
    if (s->pool)
        avctx->delay = ff_di_pool_room(s->pool) - 1;
    return export_stream(s);
}

/**
 * avformat_find_stream_info() shows us the first packet, and passes our extradata on. A file that was cut
 * from joined parts has the first part's, so the packet's description replaces it.
 */
static int probe(AVCodecContext *avctx, const AVPacket *pkt)
{
    DepthIntraDecContext *s = avctx->priv_data;
    uint8_t described[DI_EXTRADATA_MAX], *extradata;
    int size = ff_di_decoder_probe(s->decoder, pkt);

    if (size <= 0 || !avctx->extradata_size || ff_di_extradata_is_hevc(avctx->extradata, avctx->extradata_size))
        return size;
    size = ff_di_extradata_write(described, ff_di_decoder_stream(s->decoder));
    if (size <= avctx->extradata_size && !memcmp(described, avctx->extradata, size))
        return 0;
    if (!(extradata = av_mallocz(size + AV_INPUT_BUFFER_PADDING_SIZE)))
        return AVERROR(ENOMEM);
    av_free(avctx->extradata);
    avctx->extradata      = memcpy(extradata, described, size);
    avctx->extradata_size = size;
    return 0;
}

static int is_wanted(const AVPacket *pkt, enum AVDiscard skip_frame)
{
    return pkt->size && skip_frame < (pkt->flags & AV_PKT_FLAG_KEY ? AVDISCARD_ALL : AVDISCARD_NONINTRA);
}

/** @return whether there is a frame, or an error */
static int decode_frame(AVCodecContext *avctx, AVFrame *frame, const AVPacket *pkt, enum AVDiscard skip_frame)
{
    DepthIntraDecContext *s = avctx->priv_data;
    int ret = ff_di_decoder_side_data(s->decoder, pkt);

    if (ret < 0)
        return ret;
    if (is_wanted(pkt, skip_frame))
        return (ret = ff_di_decode_frame(s->decoder, frame, pkt)) < 0 ? ret : 1;
    return skip_frame >= AVDISCARD_ALL && (ret = probe(avctx, pkt)) < 0 ? ret : 0;
}

/** Get the next packet, and decode it or an earlier one, which pkt then holds. @return as decode_frame() */
static int decode_next(AVCodecContext *avctx, AVFrame *frame, AVPacket *pkt)
{
    DepthIntraDecContext *s = avctx->priv_data;
    const int waiting = s->pool ? ff_di_pool_count(s->pool) : 0;
    const int ret = ff_decode_get_packet(avctx, pkt);
    enum AVDiscard skip_frame = avctx->skip_frame;

    if (ret < 0 && !(waiting && (ret == AVERROR_EOF || (ret == AVERROR(EAGAIN) && s->hurry))))
        return ret;
    if (ret >= 0) {
        s->hurry = !s->pool || !is_wanted(pkt, skip_frame) || !ff_di_decoder_can_delegate(s->decoder) ||
                   av_packet_get_side_data(pkt, AV_PKT_DATA_NEW_EXTRADATA, NULL);
        if (s->hurry && !waiting)
            return decode_frame(avctx, frame, pkt, skip_frame);
        ff_di_decode_pool_add(s->pool, avctx, pkt, s->hurry ? NULL : &s->options);
        if (!s->hurry && waiting + 1 < ff_di_pool_room(s->pool))
            return AVERROR(EAGAIN);
    }
    return ff_di_decode_pool_take(s->pool, avctx, s->decoder, frame, pkt, &skip_frame) ? 1 : decode_frame(avctx, frame, pkt, skip_frame);
}

static int receive_frame(AVCodecContext *avctx, AVFrame *frame)
{
    AVPacket *pkt = avctx->internal->in_pkt;
    int ret;

    do {
        ret = decode_next(avctx, frame, pkt);
        if (ret >= 0 && (!ret || frame->flags & AV_FRAME_FLAG_KEY || pkt->side_data_elems) && export_stream(avctx->priv_data) < 0)
            ret = AVERROR(ENOMEM);
        if (ret > 0 && frame->flags & AV_FRAME_FLAG_DISCARD)
            ret = 0;
        if (ret > 0)
            frame->pkt_dts = pkt->dts;
        else
            av_frame_unref(frame);
        av_packet_unref(pkt);
    } while (!ret);
    return FFMIN(ret, 0);
}

static void decode_flush(AVCodecContext *avctx)
{
    DepthIntraDecContext *s = avctx->priv_data;

    if (s->pool)
        ff_di_decode_pool_flush(s->pool);
    ff_di_decoder_flush(s->decoder);
}

static av_cold int decode_close(AVCodecContext *avctx)
{
    DepthIntraDecContext *s = avctx->priv_data;

    ff_di_pool_free(&s->pool);
    ff_di_decoder_free(&s->decoder);
    return 0;
}

#define OFFSET(x) offsetof(DepthIntraDecContext, x)
#define VD (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_DECODING_PARAM)
#define VX (AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_EXPORT | AV_OPT_FLAG_READONLY)
static const AVOption options[] = {
    { "layer", "what to decode", OFFSET(options.texture), AV_OPT_TYPE_INT, { .i64 = 0 }, 0, 1, VD, .unit = "layer" },
        { "depth",   "the depth map",                   0, AV_OPT_TYPE_CONST, { .i64 = 0 }, 0, 0, VD, .unit = "layer" },
        { "texture", "the colour of -texture embed",    0, AV_OPT_TYPE_CONST, { .i64 = 1 }, 0, 0, VD, .unit = "layer" },
    { "syntax_stats", "give the bits of each kind of syntax and the share of each mode as frame metadata",
      OFFSET(options.stats), AV_OPT_TYPE_BOOL, { .i64 = 0 }, 0, 1, VD },
    { "draw", "give a picture of the partition and modes instead of the depth",
      OFFSET(options.draw), AV_OPT_TYPE_BOOL, { .i64 = 0 }, 0, 1, VD },
    { "check_crc", "verify checksums; without them damage can pass as depth",
      OFFSET(options.check_crc), AV_OPT_TYPE_BOOL, { .i64 = 1 }, 0, 1, VD },

    { "mode",       "lossless, bounded or lossy",             OFFSET(mode),       AV_OPT_TYPE_STRING,   { .str = NULL }, 0, 0, VX },
    { "max_error",  "the most that a valid sample has moved", OFFSET(max_error),  AV_OPT_TYPE_STRING,   { .str = NULL }, 0, 0, VX },
    { "max_relative_error", "the same as a share of the sample, where that is more",
                                                              OFFSET(max_relative_error), AV_OPT_TYPE_STRING, { .str = NULL }, 0, 0, VX },
    { "holes",      "the value of a hole",                    OFFSET(holes),      AV_OPT_TYPE_STRING,   { .str = NULL }, 0, 0, VX },
    { "depth_unit", "metres a value; 0/1 if unknown",         OFFSET(unit),       AV_OPT_TYPE_RATIONAL, { .dbl = 0 }, 0, INT_MAX, VX },
    { "depth_kind", "distance, disparity or unknown",         OFFSET(kind),       AV_OPT_TYPE_STRING,   { .str = NULL }, 0, 0, VX },
    { "intrinsics", "fx,fy,cx,cy in pixels",                  OFFSET(intrinsics), AV_OPT_TYPE_STRING,   { .str = NULL }, 0, 0, VX },
    { "views",      "cameras whose frames are interleaved",   OFFSET(views),      AV_OPT_TYPE_INT,      { .i64 = 0 }, 0, DI_MAX_VIEWS, VX },
    { "embedded_texture", "whether the stream holds colour",  OFFSET(embedded),   AV_OPT_TYPE_BOOL,     { .i64 = 0 }, 0, 1, VX },
    { NULL },
};

static const AVClass depthintra_decoder_class = {
    .class_name = "depthintra decoder",
    .item_name  = av_default_item_name,
    .option     = options,
    .version    = LIBAVUTIL_VERSION_INT,
};

const FFCodec ff_depthintra_decoder = {
    .p.name         = "depthintra",
    CODEC_LONG_NAME("depthintra depth map video"),
    .p.type         = AVMEDIA_TYPE_VIDEO,
    .p.id           = AV_CODEC_ID_DEPTHINTRA,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_DELAY | AV_CODEC_CAP_SLICE_THREADS | AV_CODEC_CAP_OTHER_THREADS,
    .p.profiles     = NULL_IF_CONFIG_SMALL(ff_depthintra_profiles),
    .p.priv_class   = &depthintra_decoder_class,
    .priv_data_size = sizeof(DepthIntraDecContext),
    .init           = decode_init,
    FF_CODEC_RECEIVE_FRAME_CB(receive_frame),
    .flush          = decode_flush,
    .close          = decode_close,
    .caps_internal  = FF_CODEC_CAP_INIT_CLEANUP | FF_CODEC_CAP_SKIP_FRAME_FILL_PARAM | FF_CODEC_CAP_AUTO_THREADS,
};
