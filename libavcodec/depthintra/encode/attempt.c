/*
 * depthintra encoder: one way to code a frame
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

#include "libavcodec/depthintra/search/effort.h"
#include "attempt.h"

void ff_di_attempt_uninit(DIAttempt *a)
{
    av_free(a->level_store.data);
    av_free(a->header_store.data);
    av_free(a->slice_store.data);
    ff_di_header_uninit(&a->header);
}

void ff_di_attempt_start(DIAttempt *a, int blocks)
{
    const DIInput *in = a->input;
    /* The packed method has no use for aids. */
    const int aided = blocks || !ff_di_line_efforts[in->options->preset].packed;
    DIHeader *h = &a->header;

    a->packet.key      = in->key;
    a->packet.mode     = in->stream->mode;
    h->stream          = *in->stream;
    h->blocks          = blocks;
    h->colour          = aided && in->stream->embedded && in->texture && in->stream->tools & DI_TOOL_COLOUR;
    h->colour_checksum = in->references->colour.checksum;
    h->nb_refs         = aided ? ff_di_references_list(in->references) : 0;
    /* The list of tools would make the frame larger than an exact one. */
    if (!blocks && !in->stream->views)
        h->stream.tools &= ~(DI_TOOL_SMOOTH | DI_TOOL_OUTLINE);
    ff_di_mapping_reset(&h->mapping, in->stream);
}

static size_t slice_room(const DIAttempt *a, int slice, size_t limit)
{
    const DIPlane rows = di_slice_rows(&a->input->source->codes, &a->header, slice);
    return FFMIN(di_line_raw_size(&rows) + 16, limit);
}

int ff_di_attempt_run(DIAttempt *a, size_t limit, int (*job)(AVCodecContext *avctx, void *arg, int slice, int thread),
                      void *arg)
{
    DIPacket *p = &a->packet;
    int sizes[DI_MAX_SLICES], ret = 0;
    size_t total = 0;

    for (int i = 0; i < p->nb_slices; i++)
        total += p->slices[i].size = slice_room(a, i, limit);
    av_fast_malloc(&a->slice_store.data, &a->slice_store.size, total + 1);
    if (!a->slice_store.data)
        return AVERROR(ENOMEM);
    for (int i = 0; i < p->nb_slices; i++)
        p->slices[i].data = i ? p->slices[i - 1].data + p->slices[i - 1].size : a->slice_store.data;

    a->input->avctx->execute2(a->input->avctx, job, arg, sizes, p->nb_slices);
    for (int i = 0; i < p->nb_slices; i++) {
        p->slices[i].size = sizes[i];
        if (sizes[i] < 0 && ret != AVERROR(ENOMEM))
            ret = sizes[i];
    }
    return ret;
}

static int write_header(DIAttempt *a, DIStream described)
{
    DIArith c;
    int ret;

    ff_di_arith_init_writer(&c, a->header_store.data, a->header_store.size);
    if (a->packet.key)
        ff_di_stream_code(&c, DI_WRITE, &described, NULL);
    if (ff_di_header_code(&c, DI_WRITE, &a->header, &a->packet) < 0 || (ret = ff_di_arith_finish(&c)) < 0)
        return AVERROR_BUG;
    a->packet.header = (DIChunk){ a->header_store.data, ret };
    return 0;
}

int ff_di_attempt_finish(DIAttempt *a)
{
    const int states_cap = a->packet.key && a->header.stream.mode == DI_MODE_LOSSY_BOUNDED;
    DIStream weighed = a->header.stream;
    int ret;

    av_fast_malloc(&a->header_store.data, &a->header_store.size, ff_di_header_max_size(&a->header));
    if (!a->header_store.data)
        return AVERROR(ENOMEM);
    if (states_cap)
        weighed.mode = DI_MODE_LOSSY;
    if ((ret = write_header(a, weighed)) < 0)
        return ret;
    a->size = ff_di_packet_size(&a->packet);
    return states_cap ? write_header(a, a->header.stream) : 0;
}

int ff_di_attempt_samples(DIPlane *samples, DIPreview *preview, const DIAttempt *a)
{
    const DIPlane *like = &a->input->source->samples;
    const int ret = samples->data ? 0 : di_plane_alloc(samples, &preview->store, like->width, like->height, like->wide);

    if (ret < 0)
        return ret;
    di_header_export_init(&preview->export, &a->header);
    ff_di_export_samples(&preview->export, samples, &a->levels, 0);
    return 0;
}
