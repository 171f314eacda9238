/*
 * depthintra encoder: frames in parallel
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

#include "parallel.h"

typedef struct Job {
    AVFrame  *frame, *recon;
    AVPacket *packet;
    DIErrand  errand;
    int       delegated, coded;
} Job;

static av_cold int init_job(void *arg)
{
    Job *job = arg;

    job->frame  = av_frame_alloc();
    job->recon  = av_frame_alloc();
    job->packet = av_packet_alloc();
    return job->frame && job->recon && job->packet ? 0 : AVERROR(ENOMEM);
}

static av_cold void uninit_job(void *arg)
{
    Job *job = arg;

    av_frame_free(&job->frame);
    av_frame_free(&job->recon);
    av_packet_free(&job->packet);
}

static void run(AVCodecContext *avctx, void **state, void *arg)
{
    DIEncoder *e = *state;
    Job *job = arg;

    job->coded = job->delegated && ff_di_encode_errand(&e, avctx, &job->errand, job->packet, job->frame,
                                                       avctx->flags & AV_CODEC_FLAG_RECON_FRAME ? job->recon : NULL) >= 0;
    *state = e;
}

static av_cold void free_state(void *state)
{
    ff_di_encoder_free(&(DIEncoder *){ state });
}

av_cold int ff_di_encode_pool_create(DIPool **p, const AVCodecContext *avctx, int threads)
{
    static const DIPoolWork work = { sizeof(Job), init_job, uninit_job, run, free_state };

    return ff_di_pool_create(p, avctx, threads, &work);
}

void ff_di_encode_pool_add(DIPool *p, const DIEncoder *e, AVFrame *frame)
{
    Job *job = ff_di_pool_vacant(p);

    av_frame_move_ref(job->frame, frame);
    job->coded     = 0;
    job->delegated = !!e;
    if (e)
        ff_di_encoder_delegate(e, &job->errand);
    ff_di_pool_submit(p);
}

int ff_di_encode_pool_take(DIPool *p, DIEncoder *e, AVPacket *pkt, AVFrame *recon, AVFrame *frame)
{
    Job *job = ff_di_pool_take(p);

    if (!job->coded || !ff_di_encoder_adopt(e, &job->errand)) {
        av_packet_unref(job->packet);
        av_frame_move_ref(frame, job->frame);
        return 0;
    }
    av_frame_unref(job->frame);
    av_packet_move_ref(pkt, job->packet);
    if (recon) {
        av_frame_unref(recon);
        av_frame_move_ref(recon, job->recon);
    }
    return 1;
}
