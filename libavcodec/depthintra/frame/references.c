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
    for (int i = 0; i < FF_ARRAY_ELEMS(r->pool); i++) {
        av_freep(&r->pool[i].store.data);
        av_freep(&r->pool[i].background_store.data);
        av_freep(&r->pool[i].scene_store.data);
    }
    for (int i = 0; i < 3; i++) {
        av_freep(&r->ref_stores[i].data);
        av_freep(&r->spare_stores[i].data);
    }
    for (int i = 0; i < 2 * DI_MAX_SLICES; i++) {
        av_freep(&r->learned[i & 1][i / 2].data);
        av_freep(&r->learning[i & 1][i / 2].data);
    }
    av_freep(&r->valid_store.data);
    av_freep(&r->metrics_store.data);
}

void ff_di_references_reset(DIReferences *r, int views)
{
    r->views   = views;
    r->kept    = r->nb_ahead = 0;
    r->current = r->pool;
    for (int i = 0; i < 2 * DI_MAX_SLICES; i++)
        r->learned[i & 1][i / 2].kind = 0;
}

int ff_di_references_list(DIReferences *r)
{
    int count = 0;

    if (r->views > 1 && r->kept == r->views)
        r->distances[count++] = r->views;
    if (r->kept)
        r->distances[count++] = 1;
    if (r->kept && r->nb_ahead)
        r->distances[count++] = -1;
    for (int i = 0; i < count; i++) {
        r->sides[i]   = r->distances[i] < 0 ? r->ahead[r->nb_ahead - 1] : r->shown[r->distances[i] - 1];
        r->sources[i] = &r->sides[i]->samples;
    }
    return count;
}

int ff_di_references_current(DIReferences *r, DIPlane *samples, const DIStream *stream, int wide)
{
    const int ret = di_plane_alloc(&r->current->samples, &r->current->store, stream->width, stream->height, wide);

    *samples = r->current->samples;
    return ret;
}

/** The first that is free, so that no more memory is used than the stream needs. */
static void choose_current(DIReferences *r)
{
    unsigned used = 0;

    for (int i = 0; i < r->kept + r->nb_ahead; i++)
        used |= 1 << ((i < r->kept ? r->shown[i] : r->ahead[i - r->kept]) - r->pool);
    r->current = r->pool + ff_ctz(~used);
}

void ff_di_references_keep(DIReferences *r, int blocks)
{
    for (int i = 0; i < DI_MAX_SLICES; i++)
        if (r->learning[blocks][i].kind)
            FFSWAP(DIMemory, r->learned[blocks][i], r->learning[blocks][i]);
    if (blocks)
        r->current->background.frames = 0;
    else
        r->current->age = 0;
    r->ahead[r->nb_ahead++] = r->current;
    choose_current(r);
}

const DIPlane *ff_di_references_show(DIReferences *r)
{
    for (int i = r->views - 1; i > 0; i--)
        r->shown[i] = r->shown[i - 1];
    r->shown[0] = r->ahead[--r->nb_ahead];
    r->kept     = FFMIN(r->kept + 1, r->views);
    choose_current(r);
    return &r->shown[0]->samples;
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

/** Whether the first reference is the same camera's. */
static int has_own_past(const DIReferences *r)
{
    return r->header->nb_refs && r->distances[0] == r->views;
}

/** Whether the second is a frame ahead. */
static int looks_ahead(const DIReferences *r)
{
    return r->header->nb_refs > 1 && r->distances[1] < 0;
}

static DIBackground last_background(const DIReferences *r)
{
    return has_own_past(r) ? r->sides[0]->background : (DIBackground){ 0 };
}

static int start_background(DIReferences *r, int width, int height)
{
    const int stride = FFALIGN(width, DI_BACKGROUND_ALIGN);
    DIPlaneStore *store = &r->current->background_store;

    av_fast_malloc(&store->data, &store->size, (sizeof(int16_t) + DI_OFTENS) * stride * height);
    r->current->background = (DIBackground){ store->data, stride,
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

    av_fast_malloc(&r->valid_store.data, &r->valid_store.size, (2 + DI_PRESENCE_BITS) * sizeof(uint64_t) * words * height);
    if (!r->valid_store.data)
        return AVERROR(ENOMEM);
    for (int i = 0; i < 2 + DI_PRESENCE_BITS; i++)
        *(i < 2 ? r->valid + i : r->presence + (i - 2)) =
            (DIMask){ (uint64_t *)r->valid_store.data + (size_t)i * words * height, words, width, height };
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

static void describe_scale(uint32_t *scale, const DIMapping *m)
{
    scale[0] = m->is_float ? m->base : m->warped;
    scale[1] = m->is_float ? m->grid.shape.error : 0;
    scale[2] = m->is_float ? m->grid.shape.precision | m->grid.shape.log_bins << 8 : 0;
}

int ff_di_scene_age(const DIReferences *r, int side)
{
    uint32_t scale[3];

    describe_scale(scale, &r->header->mapping);
    return memcmp(scale, r->sides[side]->scale, sizeof(scale)) ? 0 : r->sides[side]->age;
}

static int see_side(AVCodecContext *avctx, void *arg, int side, int thread)
{
    const DIReferences *r = arg;
    const DIHeader *h = r->header;
    const DISceneRules rules = di_scene_rules(&h->params, &h->scene);
    const DIPose *pose = h->scene.poses + side;
    const DIPlane *scene = side ? r->spare_scenes + 2 : &r->current->scene, *seen = pose->bits ? r->spare_scenes + side : scene;

    ff_di_scene_add(&rules, seen, &r->sides[side]->scene, ff_di_scene_age(r, side), r->refs + side,
                    h->params.least_level ? r->valid + side : NULL);
    if (pose->bits)
        ff_di_scene_move(&rules, scene, seen, pose);
    return 0;
}

static int has_presence(const DIHeader *h)
{
    return h->scene.sides && h->params.masked && h->stream.tools & DI_TOOL_OUTLINE;
}

static int finish_scene(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIReferences *r = arg;
    const DIHeader *h = r->header;
    const DISceneRules rules = di_scene_rules(&h->params, &h->scene);
    const DIPlane scene = di_slice_rows(&r->current->scene, h, slice), samples = di_slice_rows(r->refs + DI_REF_SCENE, h, slice);

    if (h->scene.sides > 1) {
        const DIPlane other = di_slice_rows(r->spare_scenes + 2, h, slice);

        ff_di_scene_merge(&rules, &scene, &other);
    }
    ff_di_scene_samples(&rules, &samples, &scene);
    if (has_presence(h))
        ff_di_scene_presence(r->presence, h->tops[slice], &scene);
    return 0;
}

int ff_di_references_scene(DIReferences *r, AVCodecContext *avctx, int nb_slices)
{
    const DIHeader *h = r->header;
    const int width = h->stream.width, height = h->stream.height, sides = h->scene.sides;
    int ret, age = 0;

    r->current->age = 0;
    if (!sides)
        return 0;
    if ((ret = di_plane_alloc(&r->current->scene, &r->current->scene_store, width, height, 1)) < 0 ||
        (ret = di_plane_alloc(r->refs + DI_REF_SCENE, r->ref_stores + DI_REF_SCENE, width, height, 0)) < 0)
        return ret;
    for (int i = 0; i < 3; i++)
        if ((i < 2 ? i < sides && h->scene.poses[i].bits : sides > 1) &&
            (ret = di_plane_alloc(r->spare_scenes + i, r->spare_stores + i, width, height, 1)) < 0)
            return ret;
    avctx->execute2(avctx, see_side, r, NULL, sides);
    avctx->execute2(avctx, finish_scene, r, NULL, nb_slices);
    for (int i = 0; i < sides; i++)
        age = FFMAX(age, ff_di_scene_age(r, i));
    r->current->age = FFMIN(age + 1, DI_SCENE_COUNT);
    describe_scale(r->current->scale, &h->mapping);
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
    aids.lockstep = !!(h->stream.tools & DI_TOOL_LOCKSTEP);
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
        const DIBackground rows = background_rows(r->current->background, r->header->tops[slice]);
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
        .choices        = ((1 << h->nb_refs) - 1) | !!h->scene.sides << DI_REF_SCENE |
                          looks_ahead(r) << DI_REF_BOTH,
        .refs           = r->refs,
        .ref_distance   = { r->distances[0], r->distances[1] },
        .learned        = &r->learned[1][slice],
        .learning       = h->stream.views ? &r->learning[1][slice] : NULL,
        /* Holes lie differently in another camera's picture. */
        .previous_valid = h->params.masked && has_own_past(r) ? r->valid : NULL,
        .ahead_valid    = h->params.masked && looks_ahead(r) ? r->valid + 1 : NULL,
        .presence       = has_presence(h) ? r->presence : NULL,
    };
}
