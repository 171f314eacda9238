/*
 * depthintra decoder: frames in parallel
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

#include "libavutil/mem.h"
#include "libavcodec/decode.h"
#include "libavcodec/internal.h"

#include "parallel.h"

typedef struct Job {
    AVPacket       *packet;
    AVPacket       *properties;     ///< libavcodec's last_pkt_props
    enum AVDiscard  skip_frame;
    AVFrame        *frame;          ///< has a buffer if a thread is to try
    DIDecodeOptions options;
    int             decoded;
    DIOutcome       outcome;
} Job;

typedef struct State {
    DIDecoder      *decoder;
    DIDecodeOptions options;
} State;

static av_cold int init_job(void *arg)
{
    Job *job = arg;

    job->packet     = av_packet_alloc();
    job->properties = av_packet_alloc();
    job->frame      = av_frame_alloc();
    return job->packet && job->properties && job->frame ? 0 : AVERROR(ENOMEM);
}

static av_cold void uninit_job(void *arg)
{
    Job *job = arg;

    av_packet_free(&job->packet);
    av_packet_free(&job->properties);
    av_frame_free(&job->frame);
}

static av_cold void free_state(void *arg)
{
    State *s = arg;

    if (s)
        ff_di_decoder_free(&s->decoder);
    av_free(s);
}

static av_cold State *alloc_state(AVCodecContext *avctx)
{
    State *s = av_mallocz(sizeof(*s));

    if (s && ff_di_decoder_create(&s->decoder, avctx, &s->options) >= 0)
        return s;
    free_state(s);
    return NULL;
}

static void run(AVCodecContext *avctx, void **state, void *arg)
{
    Job *job = arg;
    State *s = *state;

    if (!job->frame->buf[0] || (!s && !(s = *state = alloc_state(avctx))))
        return;
    s->options   = job->options;
    job->decoded = ff_di_decode_alone(s->decoder, job->frame, job->packet, &job->outcome);
}

av_cold int ff_di_decode_pool_create(DIPool **p, const AVCodecContext *avctx, int threads)
{
    static const DIPoolWork work = { sizeof(Job), init_job, uninit_job, run, free_state };

    return ff_di_pool_create(p, avctx, threads, &work);
}

void ff_di_decode_pool_add(DIPool *p, AVCodecContext *avctx, AVPacket *pkt, const DIDecodeOptions *options)
{
    Job *job = ff_di_pool_vacant(p);

    /* The caller's get_buffer2() is thus called by the caller's thread. If it fails, it is tried again in the packet's turn. */
    if (options && ff_get_buffer(avctx, job->frame, 0) >= 0)
        job->options = *options;
    job->decoded    = 0;
    job->skip_frame = avctx->skip_frame;
    av_packet_move_ref(job->packet, pkt);
    av_packet_move_ref(job->properties, avctx->internal->last_pkt_props);
    ff_di_pool_submit(p);
}

int ff_di_decode_pool_take(DIPool *p, AVCodecContext *avctx, DIDecoder *d, AVFrame *frame, AVPacket *pkt, enum AVDiscard *skip_frame)
{
    Job *job = ff_di_pool_take(p);

    *skip_frame = job->skip_frame;
    av_packet_move_ref(pkt, job->packet);
    av_packet_unref(avctx->internal->last_pkt_props);
    av_packet_move_ref(avctx->internal->last_pkt_props, job->properties);
    if (!job->decoded || !ff_di_decoder_adopt(d, &job->outcome)) {
        av_frame_unref(job->frame);
        return 0;
    }
    av_frame_move_ref(frame, job->frame);
    return 1;
}

void ff_di_decode_pool_flush(DIPool *p)
{
    ff_di_pool_cancel(p);
    while (ff_di_pool_count(p)) {
        Job *job = ff_di_pool_take(p);

        av_packet_unref(job->packet);
        av_packet_unref(job->properties);
        av_frame_unref(job->frame);
    }
}
