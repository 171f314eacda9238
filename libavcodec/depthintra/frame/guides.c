/*
 * depthintra: what a frame may be predicted from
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

#include "guides.h"

void ff_di_guides_uninit(DIGuides *g)
{
    for (int i = 0; i <= DI_MAX_VIEWS; i++)
        av_freep(&g->stores[i].data);
    for (int i = 0; i < 2; i++)
        av_freep(&g->ref_stores[i].data);
    for (int i = 0; i < 2 * DI_MAX_SLICES; i++) {
        av_freep(&g->learned[i & 1][i / 2].data);
        av_freep(&g->learning[i & 1][i / 2].data);
    }
    av_freep(&g->valid_store.data);
    av_freep(&g->metrics_store.data);
}

void ff_di_guides_reset(DIGuides *g, int views)
{
    g->ring = views + 1;
    g->next = g->kept = 0;
    for (int i = 0; i < 2 * DI_MAX_SLICES; i++)
        g->learned[i & 1][i / 2].kind = 0;
}

int ff_di_guides_list(DIGuides *g)
{
    const int views = g->ring - 1;
    int count = 0;

    if (views > 1 && g->kept >= views)
        g->distances[count++] = views;
    if (g->kept)
        g->distances[count++] = 1;
    for (int i = 0; i < count; i++)
        g->sources[i] = g->frames + (g->next + g->ring - g->distances[i]) % g->ring;
    return count;
}

int ff_di_guides_current(DIGuides *g, DIPlane *samples, const DIStream *stream, int wide)
{
    const int ret = di_plane_alloc(g->frames + g->next, g->stores + g->next, stream->width, stream->height, wide);

    *samples = g->frames[g->next];
    return ret;
}

void ff_di_guides_keep(DIGuides *g, int blocks)
{
    for (int i = 0; i < DI_MAX_SLICES; i++)
        if (g->learning[blocks][i].kind)
            FFSWAP(DIMemory, g->learned[blocks][i], g->learning[blocks][i]);
    g->next = (g->next + 1) % g->ring;
    g->kept = FFMIN(g->kept + 1, g->ring - 1);
}

static DIMask mask_rows(const DIMask *mask, const DIHeader *h, int slice)
{
    return (DIMask){ mask->bits + h->tops[slice] * mask->stride, mask->stride, mask->width,
                     h->tops[slice + 1] - h->tops[slice] };
}

/** Motion may reach into any slice of a reference, so all are made first. */
static int prepare_rows(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIGuides *g = arg;
    const DIHeader *h = g->header;

    for (int i = 0; i < h->nb_refs; i++) {
        const DIPlane rows = di_slice_rows(g->refs + i, h, slice);
        const DIMask valid = mask_rows(g->valid + i, h, slice);

        for (int y = 0; y < rows.height; y++)
            ff_di_convert(&g->converter, &rows, 0, y, g->sources[i], 0, h->tops[slice] + y, rows.width);
        ff_di_levels_to_samples(&rows, h->params.least_level ? &valid : NULL, h->params.last_level, h->params.shift);
    }
    if (h->params.inherit)
        ff_di_metrics_picture(&g->metrics_dsp, &g->metrics, &g->colour.luma, h->tops[slice], h->tops[slice + 1]);
    return 0;
}

int ff_di_guides_prepare(DIGuides *g, AVCodecContext *avctx, const DIHeader *h, int nb_slices)
{
    const int width = h->stream.width, height = h->stream.height, words = (width + 63) / 64;
    int ret;

    g->header = h;
    for (int i = 0; i < DI_MAX_SLICES; i++)
        g->learning[h->blocks][i].kind = 0;
    if (h->nb_refs > ff_di_guides_list(g))
        return AVERROR_INVALIDDATA;
    if (h->nb_refs)
        ff_di_converter_init(&g->converter, &h->mapping, !h->blocks);
    for (int i = 0; i < (h->blocks ? h->nb_refs : !!h->nb_refs); i++)
        if ((ret = di_plane_alloc(g->refs + i, g->ref_stores + i, width, height, h->mapping.wide)) < 0)
            return ret;
    if (!h->blocks || !(h->nb_refs || h->params.inherit))
        return 0;

    av_fast_malloc(&g->valid_store.data, &g->valid_store.size, 2 * sizeof(uint64_t) * words * height);
    if (!g->valid_store.data)
        return AVERROR(ENOMEM);
    for (int i = 0; i < 2; i++)
        g->valid[i] = (DIMask){ (uint64_t *)g->valid_store.data + (size_t)i * words * height, words, width, height };
    if (h->params.inherit) {
        av_fast_malloc(&g->metrics_store.data, &g->metrics_store.size,
                       ff_di_metrics_map_init(&g->metrics, NULL, width, height));
        if (!g->metrics_store.data)
            return AVERROR(ENOMEM);
        ff_di_metrics_map_init(&g->metrics, g->metrics_store.data, width, height);
        ff_di_metrics_dsp_init(&g->metrics_dsp);
    }
    avctx->execute2(avctx, prepare_rows, g, NULL, nb_slices);
    return 0;
}

DILineGuide ff_di_line_guide(DIGuides *g, int slice)
{
    const DIHeader *h = g->header;
    DILineGuide guide = { .learned = &g->learned[0][slice], .learning = h->stream.views ? &g->learning[0][slice] : NULL };

    if (h->nb_refs) {
        guide.previous = di_slice_rows(g->refs, h, slice);
        ff_di_forecast(&guide.previous, h->tops[slice], &g->converter, &h->field, g->sources);
    }
    if (h->colour) {
        guide.luma          = g->colour.luma.data + h->tops[slice] * g->colour.luma.stride;
        guide.luma_linesize = g->colour.luma.stride;
    }
    return guide;
}

DIBlockGuide ff_di_block_guide(DIGuides *g, int slice)
{
    const DIHeader *h = g->header;

    return (DIBlockGuide){
        .colour         = h->colour ? &g->colour : NULL,
        .metrics        = h->params.inherit ? &g->metrics : NULL,
        .top            = h->tops[slice],
        .nb_refs        = h->nb_refs,
        .refs           = g->refs,
        .ref_distance   = { g->distances[0], g->distances[1] },
        .learned        = &g->learned[1][slice],
        .learning       = h->stream.views ? &g->learning[1][slice] : NULL,
        /* Holes lie differently in another camera's picture. */
        .previous_valid = h->nb_refs && h->params.masked && g->distances[0] == g->ring - 1 ? g->valid : NULL,
    };
}
