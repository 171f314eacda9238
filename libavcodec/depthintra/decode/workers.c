/*
 * depthintra decoder: the threads that decode the slices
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
#include "libavcodec/depthintra/block/slice.h"

#include "stats.h"
#include "workers.h"

typedef struct DIWorker {
    DILine       line;
    DISlice      slice;
    DIStats      stats;
    DIPlaneStore levels, samples;
} Worker;

av_cold void ff_di_workers_free(DIDecoder *d)
{
    for (int i = 0; i < d->nb_workers; i++) {
        Worker *w = d->workers[i];

        if (w) {
            ff_di_line_uninit(&w->line);
            ff_di_slice_uninit(&w->slice);
            av_free(w->levels.data);
            av_free(w->samples.data);
        }
        av_free(w);
    }
    av_freep(&d->workers);
}

static Worker *get_worker(DIDecoder *d, int thread)
{
    Worker *w = d->workers[thread];

    if (!w && (w = d->workers[thread] = av_mallocz(sizeof(*w)))) {
        ff_di_line_init(&w->line);
        ff_di_slice_init(&w->slice);
    }
    return w;
}

/** Where a slice's samples go: to the reference, or straight to the frame, or to scratch memory. */
static int place_samples(DIPlane *samples, const DIDecoder *d, Worker *w, int slice)
{
    const DIHeader *h = &d->header;
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(d->frame->format);
    const DIPlane frame = { d->frame->data[0], d->frame->linesize[0], h->stream.width, h->stream.height,
                            h->mapping.is_float };
    const int step = 2 << frame.wide;

    if (h->stream.views)
        *samples = di_slice_rows(&d->kept, h, slice);
    else if (format->comp[0].step == step && !!(format->flags & AV_PIX_FMT_FLAG_BE) == AV_HAVE_BIGENDIAN &&
             frame.linesize >= FFALIGN(frame.width, 16) * step && !(frame.linesize % step))
        *samples = di_slice_rows(&frame, h, slice);
    else
        return di_plane_alloc(samples, &w->samples, frame.width, h->tops[slice + 1] - h->tops[slice], frame.wide);
    return 0;
}

static int decode_levels(DIDecoder *d, Worker *w, int slice, const DIPlane *levels)
{
    const DIChunk *chunk = d->packet.slices + slice;
    const DIHeader *h = &d->header;
    DISlice *s = &w->slice;

    if (!h->blocks) {
        const DILineAids aids = ff_di_line_aids(&d->references, slice);
        const int ret = ff_di_line_decode(&w->line, levels, &aids, chunk->data, chunk->size);

        w->stats.bits[DI_SYNTAX_LINE] += 8 * DI_BIT * chunk->size;
        if (ret >= 0)
            ff_di_line_remember(&d->references, slice, &aids, levels);
        return ret;
    }
    s->params           = h->params;
    s->tools            = h->stream.tools;
    s->aids             = ff_di_block_aids(&d->references, slice);
    s->stats            = d->options->stats ? &w->stats : NULL;
    s->drawing_linesize = d->frame->linesize[0];
    s->drawing          = d->options->draw ? d->frame->data[0] + h->tops[slice] * s->drawing_linesize : NULL;
    return ff_di_slice_decode(s, levels, chunk->data, chunk->size);
}

static int decode_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    DIDecoder *d = arg;
    const DIHeader *h = &d->header;
    Worker *w = get_worker(d, thread);
    DIPlane samples, levels;
    int ret;

    if (d->results[slice] < 0)
        return d->results[slice];
    if (!w || place_samples(&samples, d, w, slice) < 0)
        return AVERROR(ENOMEM);
    levels = samples;
    if (samples.wide != h->mapping.wide && (ret = di_plane_alloc(&levels, &w->levels, samples.width, samples.height, 0)) < 0)
        return ret;
    if ((ret = decode_levels(d, w, slice, &levels)) < 0)
        return ret;
    ff_di_export_samples(&d->export, &samples, &levels, h->tops[slice]);
    if (!d->options->draw)
        ff_di_export_store(d->frame, &samples, h->tops[slice]);
    return 0;
}

void ff_di_workers_run(DIDecoder *d, AVFrame *frame)
{
    di_header_export_init(&d->export, &d->header);
    for (int i = 0; i < d->nb_workers; i++)
        if (d->workers[i])
            d->workers[i]->stats = (DIStats){ 0 };
    d->frame = frame;
    d->avctx->execute2(d->avctx, decode_slice, d, d->results, d->packet.nb_slices);
}

int ff_di_workers_report(const DIDecoder *d, AVFrame *frame, size_t size)
{
    DIStats total = { 0 };

    for (int i = 0; i < d->nb_workers; i++)
        if (d->workers[i])
            ff_di_stats_add(&total, &d->workers[i]->stats);
    return ff_di_stats_attach(frame, &total, &d->header, size);
}
