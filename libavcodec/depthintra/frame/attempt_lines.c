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

#include "libavcodec/depthintra/search/field.h"
#include "libavcodec/depthintra/search/line_search.h"
#include "libavcodec/depthintra/search/slices.h"

#include "attempt.h"

/** A slice costs some 100 bytes of learning, and two are the least that threads can share. */
static int slice_count(const DIEncoder *e)
{
    const int area = e->stream.width * e->stream.height;

    if (e->options.slices)
        return e->options.slices;
    if (area < 1 << 15 || (e->options.preset == DI_PRESET_PLACEBO && area < 1 << 18))
        return 1;
    return FFMIN(2 + 2 * (area >> 19), DI_MAX_SLICES);
}

static int code_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIAttempt *a = arg;
    DIEncoder *e = a->encoder;
    const int *tops = a->header.tops + slice;
    const DIPlane     levels = ff_di_source_levels(&e->source, &a->levels, tops[0], tops[1] - tops[0]);
    const DILineGuide guide  = ff_di_line_guide(&e->guides, slice);
    const DIChunk    *chunk  = a->packet.slices + slice;

    return ff_di_line_search(&e->workers[thread].line, e->options.preset, &levels, &guide,
                             (uint8_t *)chunk->data, chunk->size);
}

int ff_di_attempt_lines(DIAttempt *a, DIEncoder *e, float bound, size_t limit)
{
    const int width = e->stream.width, height = e->stream.height;
    const int packed = e->options.preset == DI_PRESET_ULTRAFAST;
    DIHeader *h = &a->header;
    int ret;

    ff_di_attempt_start(a, e, 0);
    if ((ret = ff_di_source_map_exact(&e->source, e->avctx, &h->mapping, &e->stream, bound)) < 0)
        return ret;
    a->levels = e->source.codes;
    if (e->source.mapped && (ret = di_plane_alloc(&a->levels, &a->level_store, width, height, 0)) < 0)
        return ret;
    if (h->nb_refs) {
        if ((ret = ff_di_field_reset(&h->field, width, height)) < 0)
            return ret;
        ff_di_search_field(&h->field, &e->source.samples, e->guides.sources, h->nb_refs, e->hints.other_view,
                           e->options.preset);
    }
    a->packet.nb_slices = ff_di_divide(h->tops, &e->source.codes, slice_count(e),
                                       packed ? DI_BAND_ROWS : DI_LINE_SLICE_ALIGN, 0);
    /* Writers need a few bytes of room beyond what they keep. */
    if ((ret = ff_di_guides_prepare(&e->guides, e->avctx, h, a->packet.nb_slices)) < 0 ||
        (ret = ff_di_attempt_run(a, FFMAX(limit, limit + 16), code_slice)) < 0 || (ret = ff_di_attempt_finish(a)) < 0)
        return ret;
    return a->size > limit ? AVERROR_BUFFER_TOO_SMALL : 0;
}
