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

#include "references.h"

void ff_di_references_uninit(DIReferences *r)
{
    for (int i = 0; i <= DI_MAX_VIEWS; i++) {
        av_freep(&r->stores[i].data);
        av_freep(&r->background_stores[i].data);
    }
    for (int i = 0; i < 2; i++)
        av_freep(&r->ref_stores[i].data);
    for (int i = 0; i < 2 * DI_MAX_SLICES; i++) {
        av_freep(&r->learned[i & 1][i / 2].data);
        av_freep(&r->learning[i & 1][i / 2].data);
    }
    av_freep(&r->valid_store.data);
    av_freep(&r->metrics_store.data);
}

void ff_di_references_reset(DIReferences *r, int views)
{
    r->ring = views + 1;
    r->next = r->kept = 0;
    for (int i = 0; i < 2 * DI_MAX_SLICES; i++)
        r->learned[i & 1][i / 2].kind = 0;
}

int ff_di_references_list(DIReferences *r)
{
    const int views = r->ring - 1;
    int count = 0;

    if (views > 1 && r->kept >= views)
        r->distances[count++] = views;
    if (r->kept)
        r->distances[count++] = 1;
    for (int i = 0; i < count; i++)
        r->sources[i] = r->frames + (r->next + r->ring - r->distances[i]) % r->ring;
    return count;
}

int ff_di_references_current(DIReferences *r, DIPlane *samples, const DIStream *stream, int wide)
{
    const int ret = di_plane_alloc(r->frames + r->next, r->stores + r->next, stream->width, stream->height, wide);

    *samples = r->frames[r->next];
    return ret;
}

void ff_di_references_keep(DIReferences *r, int blocks)
{
    for (int i = 0; i < DI_MAX_SLICES; i++)
        if (r->learning[blocks][i].kind)
            FFSWAP(DIMemory, r->learned[blocks][i], r->learning[blocks][i]);
    if (blocks)
        r->backgrounds[r->next].frames = 0;
    r->next = (r->next + 1) % r->ring;
    r->kept = FFMIN(r->kept + 1, r->ring - 1);
}

static DIMask mask_rows(const DIMask *mask, const DIHeader *h, int slice)
{
    return (DIMask){ mask->bits + h->tops[slice] * mask->stride, mask->stride, mask->width,
                     h->tops[slice + 1] - h->tops[slice] };
}

/** Motion may reach into any slice of a reference, so all are made first. */
static int prepare_rows(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIReferences *r = arg;
    const DIHeader *h = r->header;

    for (int i = 0; i < h->nb_refs; i++) {
        const DIPlane rows = di_slice_rows(r->refs + i, h, slice);
        const DIMask valid = mask_rows(r->valid + i, h, slice);

        for (int y = 0; y < rows.height; y++)
            ff_di_convert(&r->converter, &rows, 0, y, r->sources[i], 0, h->tops[slice] + y, rows.width);
        ff_di_levels_to_samples(&rows, h->params.least_level ? &valid : NULL, h->params.last_level, h->params.shift);
    }
    if (h->params.inherit)
        ff_di_metrics_picture(&r->metrics_dsp, &r->metrics, &r->colour.luma, h->tops[slice], h->tops[slice + 1]);
    return 0;
}

static int has_backgrounds(const DIStream *stream)
{
    return stream->views && stream->tools & DI_TOOL_GUESSES;
}

/** That of the same camera's last frame, which is next in the ring to be replaced. */
static DIBackground last_background(const DIReferences *r)
{
    return r->header->nb_refs && r->distances[0] == r->ring - 1 ? r->backgrounds[(r->next + 1) % r->ring] : (DIBackground){ 0 };
}

static int start_background(DIReferences *r, int width, int height)
{
    const int stride = FFALIGN(width, DI_BACKGROUND_ALIGN);
    DIPlaneStore *store = r->background_stores + r->next;

    av_fast_malloc(&store->data, &store->size, (sizeof(int16_t) + DI_OFTENS) * stride * height);
    r->backgrounds[r->next] = (DIBackground){ store->data, stride,
                                              FFMIN(last_background(r).frames + 1, DI_BACKGROUND_FRAMES) };
    return store->data ? 0 : AVERROR(ENOMEM);
}

static DIBackground background_rows(DIBackground b, int top)
{
    if (b.frames)
        b.data = di_background_row(&b, top);
    return b;
}

int ff_di_references_prepare(DIReferences *r, AVCodecContext *avctx, const DIHeader *h, int nb_slices)
{
    const int width = h->stream.width, height = h->stream.height, words = (width + 63) / 64;
    int ret;

    r->header = h;
    for (int i = 0; i < DI_MAX_SLICES; i++)
        r->learning[h->blocks][i].kind = 0;
    if (h->nb_refs > ff_di_references_list(r))
        return AVERROR_INVALIDDATA;
    if (h->nb_refs)
        ff_di_converter_init(&r->converter, &h->mapping, !h->blocks || h->mapping.warped);
    for (int i = 0; i < (h->blocks ? h->nb_refs : !!h->nb_refs); i++)
        if ((ret = di_plane_alloc(r->refs + i, r->ref_stores + i, width, height, h->mapping.wide)) < 0)
            return ret;
    if (!h->blocks)
        return has_backgrounds(&h->stream) ? start_background(r, width, height) : 0;
    if (!h->nb_refs && !h->params.inherit)
        return 0;

    av_fast_malloc(&r->valid_store.data, &r->valid_store.size, 2 * sizeof(uint64_t) * words * height);
    if (!r->valid_store.data)
        return AVERROR(ENOMEM);
    for (int i = 0; i < 2; i++)
        r->valid[i] = (DIMask){ (uint64_t *)r->valid_store.data + (size_t)i * words * height, words, width, height };
    if (h->params.inherit) {
        av_fast_malloc(&r->metrics_store.data, &r->metrics_store.size,
                       ff_di_metrics_map_init(&r->metrics, NULL, width, height));
        if (!r->metrics_store.data)
            return AVERROR(ENOMEM);
        ff_di_metrics_map_init(&r->metrics, r->metrics_store.data, width, height);
        ff_di_metrics_dsp_init(&r->metrics_dsp);
    }
    avctx->execute2(avctx, prepare_rows, r, NULL, nb_slices);
    return 0;
}

DILineAids ff_di_line_aids(DIReferences *r, int slice)
{
    const DIHeader *h = r->header;
    DILineAids aids = { .learned = &r->learned[0][slice], .learning = h->stream.views ? &r->learning[0][slice] : NULL };

    if (h->nb_refs) {
        aids.previous = di_slice_rows(r->refs, h, slice);
        ff_di_forecast(&aids.previous, h->tops[slice], &r->converter, &h->field, r->sources);
    }
    if (has_backgrounds(&h->stream))
        aids.background = background_rows(last_background(r), h->tops[slice]);
    aids.guesses = !!(h->stream.tools & DI_TOOL_GUESSES);
    aids.bounded = h->stream.mode == DI_MODE_BOUNDED;
    aids.floats  = h->mapping.wide && h->mapping.grid.exact;
    if (h->colour) {
        aids.luma          = r->colour.luma.data + h->tops[slice] * r->colour.luma.stride;
        aids.luma_linesize = r->colour.luma.stride;
    }
    return aids;
}

void ff_di_line_remember(DIReferences *r, int slice, const DILineAids *aids, const DIPlane *levels)
{
    if (has_backgrounds(&r->header->stream)) {
        const DIBackground rows = background_rows(r->backgrounds[r->next], r->header->tops[slice]);
        ff_di_background_update(&rows, &aids->background, levels, &aids->previous);
    }
}

DIBlockAids ff_di_block_aids(DIReferences *r, int slice)
{
    const DIHeader *h = r->header;

    return (DIBlockAids){
        .colour         = h->colour ? &r->colour : NULL,
        .metrics        = h->params.inherit ? &r->metrics : NULL,
        .top            = h->tops[slice],
        .nb_refs        = h->nb_refs,
        .refs           = r->refs,
        .ref_distance   = { r->distances[0], r->distances[1] },
        .learned        = &r->learned[1][slice],
        .learning       = h->stream.views ? &r->learning[1][slice] : NULL,
        /* Holes lie differently in another camera's picture. */
        .previous_valid = h->nb_refs && h->params.masked && r->distances[0] == r->ring - 1 ? r->valid : NULL,
    };
}
