/*
 * depthintra encoder: the frames that wait for B-frames to be planned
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
#include "libavcodec/depthintra/samples/components.h"
#include "libavcodec/depthintra/samples/import.h"
#include "libavcodec/depthintra/search/thresholds.h"
#include "libavcodec/depthintra/source/survey.h"
#include "queue.h"

#define ROOM (DI_MAX_B_FRAMES + 3)

typedef struct Waiting {
    AVFrame     *frame;
    int64_t      number;
    DIPlane      samples;
    DIPlaneStore store;
    int          key;
    int          age;       ///< frames since the key frame, unless it is one
    int          coded;
    DIAims       aims;
    int          aimed;     ///< they are complete
    int          referred;  ///< and differ from its samples
    int          qp_rise;
    int          in_order;  ///< it is no part of a group
} Waiting;

struct DIQueue {
    AVCodecContext *avctx;
    DIOptions options;
    int       depth;            ///< the most bits of a sample so far
    int       since_key;        ///< of the next frame to come
    int       first, count;     ///< the frame before the first is the last one shown
    Waiting   ring[ROOM];
    DIAimSearch search;
};

static Waiting *waiting(const DIQueue *q, int index)
{
    return (Waiting *)q->ring + (q->first + ROOM + index) % ROOM;
}

av_cold DIQueue *ff_di_queue_alloc(AVCodecContext *avctx, const DIStream *stream, const DIOptions *options)
{
    DIQueue *q = av_mallocz(sizeof(*q));

    if (!q)
        return NULL;
    q->avctx     = avctx;
    q->options   = *options;
    q->depth     = av_pix_fmt_desc_get(stream->pix_fmt)->comp[0].depth;
    q->since_key = options->gop;
    return q;
}

av_cold void ff_di_queue_free(DIQueue **q)
{
    if (!*q)
        return;
    for (int i = 0; i < ROOM; i++) {
        av_frame_free(&(*q)->ring[i].frame);
        av_free((*q)->ring[i].store.data);
        ff_di_aims_uninit(&(*q)->ring[i].aims);
    }
    ff_di_aim_search_uninit(&(*q)->search);
    av_freep(q);
}

static void forget_plans(Waiting *w)
{
    w->coded = w->aimed = w->referred = w->in_order = w->qp_rise = 0;
}

int ff_di_queue_add(DIQueue *q, const AVFrame *frame)
{
    const int depth = FFMAX(di_number_bits(av_pix_fmt_desc_get(frame->format)), q->depth);
    Waiting *w = waiting(q, q->count);
    const int ret = di_plane_alloc(&w->samples, &w->store, frame->width, frame->height, depth == 32);

    if (ret < 0)
        return ret;
    if (ff_di_import(&w->samples, frame, 0) & DI_IMPORT_COLOUR)
        return di_refuse_colour(q->avctx, q->avctx->frame_num, frame->format);
    if (!(w->frame = av_frame_clone(frame)))
        return AVERROR(ENOMEM);
    forget_plans(w);
    w->number = q->avctx->frame_num;
    w->age    = q->since_key;
    w->key    = q->since_key >= q->options.gop || depth > q->depth || frame->pict_type == AV_PICTURE_TYPE_I ||
                (q->options.scene_cut && ff_di_is_scene_cut(&w->samples, &waiting(q, q->count - 1)->samples));
    q->since_key = w->key ? 1 : q->since_key + 1;
    q->depth     = depth;
    q->count++;
    return 0;
}

const AVFrame *ff_di_queue_next(const DIQueue *q, int64_t *number, int flushing)
{
    *number = waiting(q, 0)->number;
    return q->count > (flushing ? 0 : q->options.b_frames + 1) ? waiting(q, 0)->frame : NULL;
}

/** The last frame of the group that starts at one. */
static int group_end(const DIQueue *q, int start)
{
    int end = start;

    while (end < start + q->options.b_frames && end + 1 < q->count && !waiting(q, end + 1)->key)
        end++;
    return end;
}

/** Add a frame's aims to a reference's, unless that is coded already. */
static int refer(DIQueue *q, const DIEncoder *e, int frame, int reference, int share)
{
    if (reference < 0)
        return 0;
    waiting(q, reference)->referred = 1;
    return ff_di_aims_add(&waiting(q, reference)->aims, &waiting(q, frame)->aims, &q->search, ff_di_encoder_stream(e),
                          ff_di_encoder_outlook(e), share);
}

/** For the frames between two, against the order in which they are coded. */
static int aim_between(DIQueue *q, const DIEncoder *e, int before, int after)
{
    const int middle = (before + after + 2) / 2 - 1;
    int ret;

    if (middle == before)
        return 0;
    if ((ret = aim_between(q, e, before, middle)) < 0 || (ret = aim_between(q, e, middle, after)) < 0 ||
        (ret = refer(q, e, middle, before, 8)) < 0)
        return ret;
    return refer(q, e, middle, after, 8);
}

/** Set the aims of the next group, and of the key frame before it if that is next. */
static int aim_group(DIQueue *q, const DIEncoder *e)
{
    const int start = waiting(q, 0)->key, alone = start && (q->count == 1 || waiting(q, 1)->key);
    const int end = alone ? 0 : group_end(q, start);
    Waiting *last = waiting(q, end);
    int ret, to_come;

    for (int i = 0; i <= end; i++) {
        waiting(q, i)->aimed = 1;
        if ((ret = ff_di_aims_start(&waiting(q, i)->aims, &q->search, &waiting(q, i)->samples, ff_di_encoder_stream(e))) < 0)
            return ret;
    }
    if (alone || (ret = aim_between(q, e, start - 1, end)) < 0)
        return alone ? 0 : ret;
    if (end > start && !ff_di_aims_pay(&last->aims, &waiting(q, end - 1)->aims)) {
        for (int i = 0; i <= end; i++) {
            waiting(q, i)->referred = 0;
            waiting(q, i)->in_order = 1;
        }
        return 0;
    }
    for (int i = 0, rise = ff_di_aims_usual_boost(&last->aims) * AIM_RISE_8THS / 8; i <= end; i++)
        waiting(q, i)->qp_rise = ROUNDED_DIV(rise, DI_BIT);
    /* The groups that follow are taken to be like this one. */
    to_come = FFMIN(q->options.gop - last->age - 1, AIM_GROUPS * (end - start + 1));
    if (to_come > 0 && (end + 1 < q->count ? !waiting(q, end + 1)->key : q->count > q->options.b_frames + 1))
        ff_di_aims_extend(&last->aims, 16 * to_come / (end - start + 1));
    return refer(q, e, end, start - 1, 16);
}

static int code_frame(DIQueue *q, DIEncoder *e, int index, AVPacket *pkt, AVFrame *recon)
{
    Waiting *w = waiting(q, index);

    w->coded = 1;
    return ff_di_encode_frame(e, pkt, w->frame, w->number, &(DIPlan){ w->key, !!index, w->qp_rise, w->referred ? &w->aims : NULL }, recon);
}

int ff_di_queue_code(DIQueue *q, DIEncoder *e, AVPacket *pkt, AVFrame *recon)
{
    int next = 0, ret;

    if (waiting(q, 0)->coded)
        return ff_di_encode_shown(e, pkt, recon);
    if (!waiting(q, 0)->aimed && (ret = aim_group(q, e)) < 0)
        return ret;
    if (waiting(q, 0)->in_order)
        return code_frame(q, e, 0, pkt, recon);
    while (next < q->count && !waiting(q, next)->coded)
        next++;
    if (next == q->count && (ret = code_frame(q, e, next = waiting(q, 0)->key ? 0 : group_end(q, 0), pkt, recon)) < 0)
        return ret;
    while (next)
        if ((ret = code_frame(q, e, next = (next - 1) / 2, pkt, recon)) < 0)
            return ret;
    return 0;
}

void ff_di_queue_drop(DIQueue *q, int failed)
{
    av_frame_free(&waiting(q, 0)->frame);
    q->first = (q->first + 1) % ROOM;
    q->count--;
    for (int i = 0; i < q->count && failed; i++) {
        forget_plans(waiting(q, i));
        waiting(q, i)->key |= !i;
    }
}
