/*
 * depthintra encoder: a frame of the line engine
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

#include "libavcodec/depthintra/search/line/search.h"
#include "libavcodec/depthintra/search/thresholds.h"
#include "libavcodec/depthintra/source/survey.h"
#include "libavcodec/depthintra/source/value_table.h"
#include "engines.h"

av_cold DILineEncoder *ff_di_lines_alloc(const DIInput *input)
{
    const int threads = FFMAX(input->avctx->thread_count, 1);
    DILineEncoder *e = av_mallocz(sizeof(*e) + threads * sizeof(*e->lines));

    if (!e)
        return NULL;
    e->attempt.input = input;
    while (e->threads < threads)
        ff_di_line_init(e->lines + e->threads++);
    return e;
}

av_cold void ff_di_lines_free(DILineEncoder **e)
{
    if (!*e)
        return;
    for (int i = 0; i < (*e)->threads; i++)
        ff_di_line_uninit((*e)->lines + i);
    ff_di_attempt_uninit(&(*e)->attempt);
    av_freep(e);
}

static int code_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    DILineEncoder *e = arg;
    const DIAttempt *a = &e->attempt;
    const int *tops = a->header.tops + slice;
    const DIPlane    levels = ff_di_source_levels(a->input->source, &a->levels, tops[0], tops[1] - tops[0]);
    const DILineAids aids   = ff_di_line_aids(a->input->references, slice);
    const DIChunk   *chunk  = a->packet.slices + slice;
    int ret;

    ff_di_line_remember(a->input->references, slice, &aids, &levels);
    /* One slice that is too large decides for the frame. */
    if (atomic_load_explicit(&e->too_large, memory_order_relaxed))
        return AVERROR_BUFFER_TOO_SMALL;
    ret = ff_di_line_search(e->lines + thread, e->effort, &levels, &aids, (uint8_t *)chunk->data, chunk->size);
    if (ret == AVERROR_BUFFER_TOO_SMALL)
        atomic_store_explicit(&e->too_large, 1, memory_order_relaxed);
    return ret;
}

static int attempt(DILineEncoder *e, const DILineEffort *effort, DIBound bound, size_t limit)
{
    DIAttempt *a = &e->attempt;
    DIHeader *h = &a->header;
    const DIInput *in = a->input;
    const int width = in->stream->width, height = in->stream->height;
    int ret;

    e->effort = effort;
    atomic_store_explicit(&e->too_large, 0, memory_order_relaxed);
    ff_di_attempt_start(a, 0);
    if ((ret = ff_di_source_map_exact(in->source, &h->mapping, bound)) < 0 ||
        (ret = ff_di_table_for_lines(in->source, in->avctx, &h->mapping, in->stream->tools & DI_TOOL_LUT, bound)) < 0)
        return ret;
    a->levels = in->source->codes;
    if (in->source->mapped && (ret = di_plane_alloc(&a->levels, &a->level_store, width, height, 0)) < 0)
        return ret;
    if (h->nb_refs) {
        if ((ret = ff_di_field_reset(&h->field, width, height)) < 0)
            return ret;
        ff_di_search_field(&h->field, &in->source->samples, in->references->sources, h->nb_refs, in->other_view, effort);
    }
    a->packet.nb_slices = ff_di_divide(h->tops, &in->source->codes, di_slice_count(&effort->slices, in->options, width * height),
                                       effort->packed ? DI_BAND_ROWS : in->stream->tools & DI_TOOL_LOCKSTEP ? DI_LANES : DI_LINE_SLICE_ALIGN, 0);

    /* Writers need a few bytes of room beyond what they keep. */
    if ((ret = ff_di_references_prepare(in->references, in->avctx, h, a->packet.nb_slices)) < 0 ||
        (ret = ff_di_attempt_run(a, FFMAX(limit, limit + 16), code_slice, e)) < 0 || (ret = ff_di_attempt_finish(a)) < 0)
        return ret;
    return a->size > limit ? AVERROR_BUFFER_TOO_SMALL : 0;
}

int ff_di_lines_attempt(DILineEncoder *e, DIBound bound, size_t limit)
{
    const DILineEffort *effort = ff_di_line_efforts + e->attempt.input->options->preset;
    int ret;

    /* A quick method tells when the network has no chance. */
    if (effort->network && limit < INT_MAX / NETWORK_GAIN_RATIO &&
        (ret = attempt(e, ff_di_line_efforts + DI_PRESET_FAST, bound, limit * NETWORK_GAIN_RATIO + NETWORK_GAIN_BYTES)) < 0)
        return ret;
    return attempt(e, effort, bound, limit);
}
