/*
 * depthintra frame decoding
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

#include "libavutil/pixdesc.h"
#include "libavcodec/decode.h"
#include "libavcodec/depth_compat.h"
#include "libavcodec/depthintra/samples/export.h"
#include "libavcodec/depthintra/texture/hevc_decode.h"
#include "libavcodec/depthintra/texture/nal.h"

#include "libavcodec/depthintra/frame/camera.h"
#include "libavcodec/depthintra/frame/references.h"
#include "frame.h"
#include "workers.h"

/** The container's tags describe the depth. Each frame of the colour has its own. */
static void forget_depth_tags(AVCodecContext *avctx)
{
    avctx->color_range            = AVCOL_RANGE_UNSPECIFIED;
    avctx->colorspace             = AVCOL_SPC_UNSPECIFIED;
    avctx->color_primaries        = AVCOL_PRI_UNSPECIFIED;
    avctx->color_trc              = AVCOL_TRC_UNSPECIFIED;
    avctx->chroma_sample_location = AVCHROMA_LOC_UNSPECIFIED;
}

static int apply_stream(DIDecoder *d, const DIStream *s)
{
    AVCodecContext *avctx = d->avctx;
    const int depth = !d->options->texture && !d->options->draw;
    int ret;

    d->has_stream = 0;
    if (s->tools & DI_TOOLS_EXPERIMENTAL && avctx->strict_std_compliance > FF_COMPLIANCE_EXPERIMENTAL) {
        av_log(avctx, AV_LOG_ERROR, "The stream uses coding tool %d, which may still change. It needs -strict experimental.\n",
               av_log2(s->tools & DI_TOOLS_EXPERIMENTAL));
        return AVERROR_EXPERIMENTAL;
    }
    if ((ret = ff_set_dimensions(avctx, s->width, s->height)) < 0)
        return ret;
    d->has_stream    = 1;
    d->header.stream = *s;
    avctx->profile   = di_mode_profile(s->mode);
    avctx->pix_fmt   = depth ? s->pix_fmt : d->options->texture ? AV_PIX_FMT_YUV420P : AV_PIX_FMT_GRAY8;
    if (depth)
        avctx->color_range = s->color_range;
    if (d->options->texture)
        forget_depth_tags(avctx);
    avctx->bits_per_raw_sample = av_pix_fmt_desc_get(avctx->pix_fmt)->comp[0].depth;
    DEPTH_SET_LOSSLESS(avctx, s->mode == DI_MODE_LOSSLESS);
    return 0;
}

static int set_extradata(DIDecoder *d, const uint8_t *data, int size)
{
    DIStream stream = { 0 };
    int ret;

    if (!size || (size == d->extradata_size && !memcmp(data, d->extradata, size)))
        return 0;
    av_free(d->extradata);
    d->extradata_size = 0;
    if (!(d->extradata = av_memdup(data, size)))
        return AVERROR(ENOMEM);
    d->extradata_size = size;
    d->length_size    = ff_di_nal_length_size(data, size);
    /* Between key frames the stream cannot change, and the last key frame knows best. */
    d->extradata_waits = 1;
    if (d->references.kept || ff_di_extradata_is_hevc(data, size))
        return 0;
    /* Every key frame repeats the extradata, so damage to it loses nothing. */
    ret = ff_di_extradata_read(&stream, data, size, d->avctx);
    if (ret == AVERROR_INVALIDDATA) {
        av_log(d->avctx, AV_LOG_WARNING, "The extradata is damaged, and is ignored.\n");
        return 0;
    }
    return ret < 0 ? ret : apply_stream(d, &stream);
}

int ff_di_decoder_side_data(DIDecoder *d, const AVPacket *pkt)
{
    size_t size;
    const uint8_t *data = av_packet_get_side_data(pkt, AV_PKT_DATA_NEW_EXTRADATA, &size);

    if (!data)
        return 0;
    if (pkt->flags & AV_PKT_FLAG_KEY)
        d->references.kept = 0;
    return set_extradata(d, data, FFMIN(size, INT_MAX));
}

av_cold int ff_di_decoder_create(DIDecoder **pd, AVCodecContext *avctx, const DIDecodeOptions *options)
{
    DIDecoder *d = *pd = av_malloc(sizeof(*d));

    if (!d)
        return AVERROR(ENOMEM);
    /* The tables at the ends of these are large, and always written before they are read. */
    memset(d, 0, offsetof(DIDecoder, references.converter.entries));
    memset(&d->references.refs, 0, offsetof(DIDecoder, header.mapping.table) - offsetof(DIDecoder, references.refs));
    d->avctx   = avctx;
    d->options = options;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers
    if (!(d->workers = av_calloc(FFMAX(avctx->thread_count, 1), sizeof(*d->workers))))
        return AVERROR(ENOMEM);
    d->nb_workers = FFMAX(avctx->thread_count, 1);
    ff_di_logit_init();
    return set_extradata(d, avctx->extradata, avctx->extradata_size);
}

void ff_di_decoder_flush(DIDecoder *d)
{
    d->references.kept = 0;
    ff_di_colour_decoder_flush(d->colour);
}

av_cold void ff_di_decoder_free(DIDecoder **pd)
{
    DIDecoder *d = *pd;

    if (!d)
        return;
    for (int i = 0; i < DI_MAX_AHEAD; i++)
        av_frame_free(d->hidden + i);
    ff_di_workers_free(d);
    av_free(d->unescaped);
    av_free(d->extradata);
    ff_di_colour_decoder_close(&d->colour);
    ff_di_references_uninit(&d->references);
    ff_di_header_uninit(&d->header);
    av_freep(pd);
}

const DIStream *ff_di_decoder_stream(const DIDecoder *d)
{
    return d->has_stream ? &d->header.stream : NULL;
}

/** A frame that is hidden or decoded alone comes with its buffer. */
static int get_frame(DIDecoder *d, AVFrame *frame)
{
    const int ret = frame->buf[0] ? 0 : ff_get_buffer(d->avctx, frame, 0);

    if (ret < 0)
        return ret;
    if (d->options->draw)
        ff_di_export_holes(frame, &(DIStream){ 0 }, 0, frame->height);
    ff_di_export_chroma(frame);
    return ff_di_camera_attach(frame, &d->header.stream.camera);
}

static int flag_corrupt(DIDecoder *d, AVFrame *frame)
{
    d->references.kept         = 0;
    frame->flags              |= AV_FRAME_FLAG_CORRUPT;
    frame->decode_error_flags |= FF_DECODE_ERROR_INVALID_BITSTREAM;
    return d->avctx->err_recognition & AV_EF_EXPLODE ? AVERROR_INVALIDDATA : 0;
}

/** Stale depth would look real, so a frame that cannot be decoded is all holes. */
static int lose_frame(DIDecoder *d, AVFrame *frame, const char *cause)
{
    int ret;

    av_log(d->avctx, AV_LOG_ERROR, "%s; the frame is lost.\n", cause);
    d->references.kept = 0;
    if (!d->has_stream || d->options->texture)
        return AVERROR_INVALIDDATA;
    if ((ret = get_frame(d, frame)) < 0)
        return ret;
    ff_di_export_holes(frame, &d->header.stream, 0, frame->height);
    return flag_corrupt(d, frame);
}

static int decode_slices(DIDecoder *d, AVFrame *frame)
{
    const DIHeader *h = &d->header;
    int damaged = 0, ret;

    if ((h->stream.views && (ret = ff_di_references_current(&d->references, &d->kept, &h->stream, h->mapping.is_float)) < 0) ||
        (ret = get_frame(d, frame)) < 0)
        return ret;
    ff_di_workers_run(d, frame);
    for (int i = 0; i < d->packet.nb_slices; i++) {
        if (d->results[i] == AVERROR(ENOMEM))
            return d->results[i];
        if (d->results[i] >= 0)
            continue;
        av_log(d->avctx, AV_LOG_ERROR, "Rows %d to %d are damaged, and are left as holes.\n",
               h->tops[i], h->tops[i + 1] - 1);
        ff_di_export_holes(frame, &h->stream, h->tops[i], h->tops[i + 1] - h->tops[i]);
        damaged = 1;
    }
    if (damaged)
        return flag_corrupt(d, frame);
    if (h->stream.views)
        ff_di_references_keep(&d->references, h->blocks);
    return 0;
}

static int read_header(DIDecoder *d)
{
    DIArith c;
    int ret;

    ff_di_arith_init_reader(&c, d->packet.header.data, d->packet.header.size);
    if (d->packet.key) {
        DIStream stream = { .mode = d->packet.mode };

        if ((ret = ff_di_stream_code(&c, DI_READ, &stream, d->avctx)) < 0 || (ret = apply_stream(d, &stream)) < 0) {
            d->has_stream = 0;
            return ret;
        }
        ff_di_references_reset(&d->references, stream.views);
    }
    return ff_di_header_code(&c, DI_READ, &d->header, &d->packet);
}

/** @return NULL, or why the packet cannot be decoded */
static const char *check_packet(DIDecoder *d)
{
    int intact = 0;

    for (int i = 0; i < d->packet.nb_slices; i++) {
        const int good = d->options->check_crc ? ff_di_slice_intact(&d->packet, i) : !!d->packet.slices[i].data;

        d->results[i] = good ? 0 : AVERROR_INVALIDDATA;
        intact       |= good;
    }
    if (!d->packet.key && !d->references.kept)
        return "The frame is predicted from one that is missing or damaged";
    if (!intact)
        return d->packet.key ? "CRC mismatch: the packet is damaged" :
                               "CRC mismatch: the packet is damaged, or the one before it is missing";
    return NULL;
}

/** @return 0, or an error that spoils only what depends on the colour */
static int decode_colour(DIDecoder *d, const AVPacket *pkt)
{
    int ret;

    if (d->extradata_waits && d->packet.key) {
        ff_di_colour_decoder_close(&d->colour);
        d->extradata_waits = 0;
    }
    ret = d->colour ? 0 : ff_di_colour_decoder_open(&d->colour, d->avctx, d->extradata, d->extradata_size);
    return ret < 0 ? ret : ff_di_colour_decode(d->colour, pkt);
}

/**
 * The colour needs only a size, and is given whatever has happened to the depth.
 * @param intact the packet's header is known to be
 */
static int give_colour(DIDecoder *d, AVFrame *frame, const AVPacket *pkt, int intact)
{
    /* A damaged header may still hold the right checksum, but must not describe the stream. */
    const int has_checksum = d->packet.key ? intact : d->has_stream;
    int ret = has_checksum ? read_header(d) : 0;

    if (ret < 0 && ret != AVERROR_INVALIDDATA)
        return ret;
    if (!d->has_stream)
        return AVERROR_INVALIDDATA;
    if (!d->header.stream.embedded) {
        av_log(d->avctx, AV_LOG_ERROR, "-layer texture: the stream holds no colour. It was not "
               "encoded with -texture embed.\n");
        return AVERROR(EINVAL);
    }
    if ((ret = decode_colour(d, pkt)) < 0 || (ret = ff_get_buffer(d->avctx, frame, 0)) < 0 ||
        (ret = ff_di_colour_frame(d->colour, frame)) < 0 || !d->options->check_crc ||
        (ret = ff_di_colour_get(d->colour, &d->references.colour, frame->width, frame->height)) < 0)
        return ret;
    if (has_checksum && d->references.colour.checksum == d->header.colour_checksum)
        return 0;
    av_log(d->avctx, AV_LOG_ERROR, "CRC mismatch: the embedded colour or its checksum is damaged.\n");
    return flag_corrupt(d, frame);
}

static int decode_depth(DIDecoder *d, AVFrame *frame, const AVPacket *pkt, size_t size)
{
    const DIHeader *h = &d->header;
    int ret;

    /* The next frame may depend on its colour, which may be predicted from this one's. */
    if (h->colour || (h->stream.embedded && h->stream.views && h->stream.tools & DI_TOOL_COLOUR)) {
        ret = decode_colour(d, pkt);
        if (ret >= 0 && h->colour)
            ret = ff_di_colour_get(d->colour, &d->references.colour, h->stream.width, h->stream.height);
        if (ret == AVERROR(ENOMEM) || (h->colour && ret == AVERROR_DECODER_NOT_FOUND))
            return ret;
        if (h->colour && (ret < 0 || (d->options->check_crc && d->references.colour.checksum != h->colour_checksum)))
            return lose_frame(d, frame, "The embedded colour, on which the depth depends, is damaged");
    }
    if ((ret = ff_di_references_prepare(&d->references, d->avctx, h, d->packet.nb_slices)) == AVERROR_INVALIDDATA)
        return lose_frame(d, frame, "The frame refers to one that does not exist");
    if (ret < 0 || (h->blocks && (ret = ff_di_references_scene(&d->references, d->avctx, d->packet.nb_slices)) < 0))
        return ret;
    if (d->references.nb_ahead)
        frame->pict_type = AV_PICTURE_TYPE_B;
    if ((ret = decode_slices(d, frame)) < 0)
        return ret;
    if (d->options->draw && !h->blocks && !d->warned_of_drawing) {
        av_log(d->avctx, AV_LOG_WARNING, "-draw gives black for frame %"PRId64": it is exact or bounded, and so has "
               "no blocks to draw. Frames coded with -qp have them.\n", d->avctx->frame_num);
        d->warned_of_drawing = 1;
    }
    return d->options->stats ? ff_di_workers_report(d, frame, size) : 0;
}

/** @return the size of the packet's depth part, or an error */
static int split_packet(DIDecoder *d, const AVPacket *pkt)
{
    const uint8_t *data = pkt->data;
    int size = pkt->size, ret;

    if (ff_di_packet_is_hevc(data, size, d->length_size)) {
        size = ff_di_nal_read(&d->unescaped, &d->unescaped_size, data, size, d->length_size, d->avctx);
        data = d->unescaped;
    }
    ret = size < 0 ? size : ff_di_packet_split(&d->packet, data, size, &d->chain, d->avctx);
    return ret < 0 ? ret : size;
}

int ff_di_decoder_probe(DIDecoder *d, const AVPacket *pkt)
{
    int ret = split_packet(d, pkt);

    d->references.kept = 0;
    if (ret < 0 || !d->packet.key || check_packet(d))
        return ret == AVERROR(ENOMEM) ? ret : 0;
    return (ret = read_header(d)) < 0 ? ret : 1;
}

/** Decode the packet that is split and checked. */
static int decode_checked(DIDecoder *d, AVFrame *frame, const AVPacket *pkt, size_t size)
{
    const int ret = read_header(d);

    if (ret == AVERROR_INVALIDDATA && d->has_stream)
        return lose_frame(d, frame, "The frame's header is invalid");
    return ret < 0 ? ret : decode_depth(d, frame, pkt, size);
}

/** @return 0, or AVERROR_INVALIDDATA if the frame is not whole */
static int decode_hidden(DIDecoder *d, DIChunk data)
{
    const int index = d->references.nb_ahead;
    uint32_t chain = DI_CRC_START;
    AVFrame *frame;
    int ret;

    if (index == DI_MAX_AHEAD || ff_di_packet_split(&d->packet, data.data, data.size, &chain, d->avctx) < 0 ||
        d->packet.key || check_packet(d))
        return AVERROR_INVALIDDATA;
    av_frame_free(d->hidden + index);
    if (!(frame = d->hidden[index] = av_frame_alloc()))
        return AVERROR(ENOMEM);
    frame->format = d->avctx->pix_fmt;
    frame->width  = d->avctx->width;
    frame->height = d->avctx->height;
    if ((ret = av_frame_get_buffer(frame, 0)) < 0 || (ret = decode_checked(d, frame, NULL, data.size)) < 0)
        return ret;
    return d->references.kept ? 0 : AVERROR_INVALIDDATA;
}

static int show_hidden(DIDecoder *d, AVFrame *frame)
{
    const AVFrame *hidden;
    int ret;

    if (!d->references.nb_ahead || d->results[0] < 0)
        return lose_frame(d, frame, "The packet shows a frame that does not exist");
    hidden = d->hidden[d->references.nb_ahead - 1];
    if ((ret = get_frame(d, frame)) < 0 || (ret = av_frame_copy(frame, hidden)) < 0)
        return ret;
    frame->pict_type = hidden->pict_type;
    return av_dict_copy(&frame->metadata, hidden->metadata, 0);
}

/** A predicted packet of a stream with frames that are coded ahead. */
static int decode_bundle(DIDecoder *d, AVFrame *frame, size_t size)
{
    DIPacket own = d->packet;
    DIChunk hidden;
    int results[DI_MAX_SLICES], ret;

    if (!own.header.size)
        return show_hidden(d, frame);
    memcpy(results, d->results, sizeof(results));
    while ((ret = ff_di_take_packet(&hidden, &own.header)) > 0 && (ret = decode_hidden(d, hidden)) >= 0)
        size -= hidden.size;
    if (ret < 0)
        return ret == AVERROR_INVALIDDATA ? lose_frame(d, frame, "A frame that is coded ahead is invalid") : ret;
    d->packet = own;
    memcpy(d->results, results, sizeof(results));
    return decode_checked(d, frame, NULL, size);
}

static int decode_packet(DIDecoder *d, AVFrame *frame, const AVPacket *pkt)
{
    const int size = split_packet(d, pkt);
    const char *fault;

    if (size < 0)
        return size == AVERROR_INVALIDDATA ? lose_frame(d, frame, "The packet is damaged or cut short") : size;
    fault = check_packet(d);
    if (d->options->texture)
        return give_colour(d, frame, pkt, !fault);
    if (fault)
        return lose_frame(d, frame, fault);
    return !d->packet.key && d->header.stream.ahead ? decode_bundle(d, frame, size) : decode_checked(d, frame, pkt, size);
}

int ff_di_decode_frame(DIDecoder *d, AVFrame *frame, const AVPacket *pkt)
{
    const int ret = decode_packet(d, frame, pkt);

    if (ret < 0) {
        d->references.kept = 0;
        return ret;
    }
    if (d->header.stream.views && !d->options->texture && !(frame->flags & AV_FRAME_FLAG_CORRUPT))
        ff_di_references_show(&d->references);
    if (frame->pict_type != AV_PICTURE_TYPE_B)
        frame->pict_type = d->packet.key ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_P;
    if (d->packet.key)
        frame->flags |= AV_FRAME_FLAG_KEY;
    return 0;
}

int ff_di_decoder_can_delegate(const DIDecoder *d)
{
    return d->has_stream && !d->header.stream.views && !d->length_size && !d->options->texture && !d->options->draw;
}

int ff_di_decode_alone(DIDecoder *d, AVFrame *frame, const AVPacket *pkt, DIOutcome *outcome)
{
    const DIStream *s = &d->header.stream;
    const int size = split_packet(d, pkt);

    if (size < 0 || !d->packet.key || check_packet(d) || read_header(d) < 0 || s->views || s->pix_fmt != frame->format ||
        s->width != frame->width || s->height != frame->height || s->color_range != frame->color_range)
        return 0;
    if (decode_depth(d, frame, pkt, size) < 0 || frame->flags & AV_FRAME_FLAG_CORRUPT) {
        ff_di_decoder_flush(d);
        return 0;
    }
    frame->pict_type = AV_PICTURE_TYPE_I;
    frame->flags    |= AV_FRAME_FLAG_KEY;
    *outcome         = (DIOutcome){ *s, d->header.colour };
    return 1;
}

int ff_di_decoder_adopt(DIDecoder *d, const DIOutcome *outcome)
{
    /* The colour's parameter sets can stand in for damaged ones later, so this decoder must have seen them too. */
    if (d->length_size || (outcome->used_colour && (!d->colour || d->extradata_waits)))
        return 0;
    ff_di_references_reset(&d->references, 0);
    return apply_stream(d, &outcome->stream) >= 0;
}
