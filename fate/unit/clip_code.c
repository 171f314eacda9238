/*
 * Encoding and decoding a clip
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

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

#include "clip.h"

const char *const clip_presets[5] = { "ultrafast", "fast", "medium", "slow", "placebo" };

void clip_fail(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);
    fputc('\n', stderr);
    abort();
}

static AVCodecContext *open_context(AVCodecContext *avctx, const char *options)
{
    AVDictionary *dict = NULL;
    int ret;

    CLIP_CHECK(av_dict_parse_string(&dict, options, "=", ":", 0) >= 0, "%s", options);
    ret = avcodec_open2(avctx, NULL, &dict);
    CLIP_CHECK(ret >= 0, "%s: %s", options, av_err2str(ret));
    CLIP_CHECK(av_dict_count(dict) == 0, "unknown option in %s", options);
    av_dict_free(&dict);
    return avctx;
}

AVCodecContext *clip_alloc_encoder(const Clip *c)
{
    AVCodecContext *avctx = avcodec_alloc_context3(avcodec_find_encoder_by_name("depthintra"));

    av_assert0(avctx);
    avctx->pix_fmt   = c->format;
    avctx->width     = c->width;
    avctx->height    = c->height;
    avctx->time_base = (AVRational){ 1, CLIP_RATE };
    avctx->flags     = AV_CODEC_FLAG_RECON_FRAME;
    avctx->strict_std_compliance = FF_COMPLIANCE_EXPERIMENTAL;
    return avctx;
}

AVCodecContext *clip_alloc_decoder(const Clip *c)
{
    AVCodecContext *avctx = avcodec_alloc_context3(avcodec_find_decoder_by_name("depthintra"));

    av_assert0(avctx);
    avctx->strict_std_compliance = FF_COMPLIANCE_EXPERIMENTAL;
    if (c)
        av_assert0(avcodec_parameters_to_context(avctx, c->parameters) >= 0);
    return avctx;
}

AVCodecContext *clip_open_encoder(const Clip *c, const char *options)
{
    return open_context(clip_alloc_encoder(c), options);
}

AVCodecContext *clip_open_decoder(const Clip *c, const char *options)
{
    return open_context(clip_alloc_decoder(c), options);
}

static void free_results(Clip *c)
{
    avcodec_parameters_free(&c->parameters);
    for (int i = 0; i < c->count; i++) {
        av_packet_free(c->packets + i);
        av_frame_free(c->recons + i);
        av_frame_free(c->decoded + i);
    }
}

void clip_free(Clip *c)
{
    free_results(c);
    av_freep(&c->samples);
}

static void send_frame(Clip *c, AVCodecContext *encoder, int i)
{
    AVFrame *frame = i < c->count ? clip_frame(c, i) : NULL;
    const int ret = avcodec_send_frame(encoder, frame);

    av_frame_free(&frame);
    CLIP_CHECK(ret >= 0, "%s: sending frame %d: %s", c->about, i, av_err2str(ret));
}

static void receive_packet(Clip *c, AVCodecContext *encoder, int i)
{
    int ret;

    c->packets[i] = av_packet_alloc();
    c->recons[i]  = av_frame_alloc();
    av_assert0(c->packets[i] && c->recons[i]);
    if ((ret = avcodec_receive_packet(encoder, c->packets[i])) < 0 || (ret = avcodec_receive_frame(encoder, c->recons[i])) < 0)
        clip_fail("%s: encoding frame %d: %s", c->about, i, av_err2str(ret));
    CLIP_CHECK(c->packets[i]->pts == i && c->packets[i]->dts == i, "%s: the times of packet %d", c->about, i);
}

void clip_encode(Clip *c, const char *options, ...)
{
    AVCodecContext *encoder;
    AVPacket *more = av_packet_alloc();
    va_list args;

    va_start(args, options);
    vsnprintf(c->options, sizeof(c->options), options, args);
    va_end(args);
    snprintf(c->about, sizeof(c->about), "%s %dx%dx%d, content %d, colour %d, seed %u, padding %d%s, '%s'",
             av_get_pix_fmt_name(c->format), c->width, c->height, c->count, c->content, c->colour,
             (unsigned)c->seed, c->padding, c->upside_down ? ", upside down" : "", c->options);
    free_results(c);
    if (!c->samples)
        clip_paint(c);

    encoder       = clip_open_encoder(c, c->options);
    c->parameters = avcodec_parameters_alloc();
    av_assert0(more && c->parameters && avcodec_parameters_from_context(c->parameters, encoder) >= 0);
    CLIP_CHECK(!encoder->delay || encoder->max_b_frames, "%s: there is delay", c->about);
    for (int i = 0; i < c->count + encoder->delay; i++) {
        if (i <= c->count)
            send_frame(c, encoder, i);
        if (i >= encoder->delay)
            receive_packet(c, encoder, i - encoder->delay);
    }
    if (!encoder->delay)
        send_frame(c, encoder, c->count);
    av_assert0(avcodec_receive_packet(encoder, more) == AVERROR_EOF);
    av_packet_free(&more);
    avcodec_free_context(&encoder);
}

AVFrame *clip_decode_packet(AVCodecContext *decoder, const AVPacket *packet, int *error)
{
    AVFrame *frame = av_frame_alloc();

    av_assert0(frame);
    if ((*error = avcodec_send_packet(decoder, packet)) < 0 || (*error = avcodec_receive_frame(decoder, frame)) < 0)
        av_frame_free(&frame);
    return frame;
}

void clip_decode(Clip *c, const char *options)
{
    AVCodecContext *decoder = clip_open_decoder(c, options);

    for (int i = 0; i < c->count; i++) {
        int error;

        av_frame_free(c->decoded + i);
        c->decoded[i] = clip_decode_packet(decoder, c->packets[i], &error);
        CLIP_CHECK(c->decoded[i], "%s: decoding frame %d: %s", c->about, i, av_err2str(error));
        CLIP_CHECK(!(c->decoded[i]->flags & AV_FRAME_FLAG_CORRUPT), "%s: frame %d is corrupt", c->about, i);
    }
    avcodec_free_context(&decoder);
}

int64_t clip_bytes(const Clip *c)
{
    int64_t bytes = 0;

    for (int i = 0; i < c->count; i++)
        bytes += c->packets[i]->size;
    return bytes;
}
