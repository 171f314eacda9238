/*
 * depthintra encoder: a frame of the block engine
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

#include "libavutil/imgutils.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/depthintra/block/filter.h"
#include "libavcodec/depthintra/search/slice.h"
#include "libavcodec/depthintra/search/slices.h"
#include "libavcodec/depthintra/search/value_table.h"

#include "attempt.h"
#include "markers.h"

/** Each slice costs about 1 % of a lossy picture's size. */
static int slice_count(const DIEncoder *e)
{
    const int area = e->stream.width * e->stream.height, preset = e->options.preset;
    const int least = preset == DI_PRESET_PLACEBO ? 1 << 20 : 1 << 17;
    /* The faster presets take more slices, since small ones stay in the cache. */
    const int more_pairs = preset == DI_PRESET_ULTRAFAST ? (area - least) >> 19 :
                           preset <= DI_PRESET_MEDIUM    ? area >> 20 : area >> 21;

    if (e->options.slices)
        return e->options.slices;
    return area < least ? 1 : FFMIN(2 + 2 * more_pairs, DI_MAX_SLICES);
}

static DISearch *get_search(const DIAttempt *a, int slice, int thread)
{
    DIEncoder *e = a->encoder;
    DISearch **search = &e->workers[thread].search, *s;

    if (!*search && !(*search = ff_di_search_alloc()))
        return NULL;
    s               = *search;
    s->effort       = ff_di_efforts[e->options.preset];
    s->effort.fast  = e->options.fast;
    s->hints        = e->hints;
    s->slice.params = a->header.params;
    s->slice.tools  = a->header.stream.tools;
    s->slice.guide  = ff_di_block_guide(&e->guides, slice);
    return s;
}

static int code_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIAttempt *a = arg;
    DIEncoder *e = a->encoder;
    const DIPlane levels  = di_slice_rows(&e->source.codes, &a->header, slice);
    const DIPlane decoded = a->levels.data ? di_slice_rows(&a->levels, &a->header, slice) : a->levels;
    const DIChunk *chunk  = a->packet.slices + slice;
    DISearch *s = get_search(a, slice, thread);

    return !s ? AVERROR(ENOMEM) :
           ff_di_slice_encode(s, &e->bayes[e->key][slice], &levels, decoded.data ? &decoded : NULL,
                              a->open_slices ? a->open_slices + slice : NULL, (uint8_t *)chunk->data, chunk->size);
}

static int correct_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIAttempt *a = arg;
    const DIPlane levels  = di_slice_rows(&a->encoder->source.codes, &a->header, slice);
    const DIPlane before  = di_slice_rows(&a->uncorrected, &a->header, slice);
    const DIPlane decoded = di_slice_rows(&a->levels, &a->header, slice);
    const DIChunk *chunk  = a->packet.slices + slice;
    DISearch *s = get_search(a, slice, thread);

    if (!s)
        return AVERROR(ENOMEM);
    av_image_copy_plane(decoded.data, decoded.linesize, before.data, before.linesize,
                        before.width * sizeof(uint16_t), before.height);
    return ff_di_slice_correct(s, a->open_slices + slice, &levels, &decoded, (uint8_t *)chunk->data, chunk->size);
}

/** The squared error in levels that a byte is worth. */
static int64_t byte_cost(int qp)
{
    return ff_di_lambda(qp, 0) * 8 * DI_BIT >> DI_COST_SHIFT;
}

static void set_params(DIAttempt *a, int qp, const int *range, int masked)
{
    const DIEncoder *e = a->encoder;
    const DIMapping *m = &a->header.mapping;
    const int depth = av_pix_fmt_desc_get(e->stream.pix_fmt)->comp[0].depth;
    const int last  = FFMAX(range[1], 1);
    DIBlockParams *p = &a->header.params;

    *p = (DIBlockParams){
        .qp          = qp,
        .vary_qp     = e->hints.qp_offsets || e->hints.vso,
        .last_level  = last,
        /* Fraction bits help only where errors are of the size of a level. */
        .shift       = FFMIN(av_clip((70 - qp) / 6, 0, DI_MAX_SHIFT), 15 - av_log2(last)),
        .least_level = m->has_holes || masked,
        .masked      = masked,
        /* Sensors are noisier than maps of 8 bits. */
        .edge_scale  = depth > 8 ? 3 : 0,
        .perspective = e->stream.tools & DI_TOOL_PLANE && (!m->is_float || m->base == INT32_MAX) &&
                       (e->stream.camera.kind ? e->stream.camera.kind == DI_KIND_DISTANCE : depth > 8),
        .mtt_depth   = e->stream.tools & DI_TOOL_MTT ? ff_di_efforts[e->options.preset].mtt_depth : 0,
        .inherit     = a->header.colour ? e->options.inherit : DI_INHERIT_OFF,
    };
    memcpy(p->thresholds, e->options.thresholds, sizeof(p->thresholds));
}

static int may_snap(const DIEncoder *e)
{
    return e->stream.tools & DI_TOOL_LUT && e->options.preset != DI_PRESET_ULTRAFAST;
}

static int finish(DIAttempt *a)
{
    if (may_snap(a->encoder))
        ff_di_table_for_snapping(&a->encoder->source, &a->header.mapping, &a->levels, byte_cost(a->header.params.qp));
    return ff_di_attempt_finish(a);
}

int ff_di_attempt_blocks(DIEncoder *e, int qp)
{
    /* In a stream without holes, zeros that stand apart are coded as if they were holes. */
    const int mask_zeros = !e->stream.has_hole_value && !e->source.samples.wide && !e->hints.vso &&
                           e->stream.tools & DI_TOOL_PALETTE && ff_di_zeros_are_apart(&e->source.samples, qp);
    DIAttempt *a = e->blocks;
    DIHeader *h = &a->header;
    int range[2], ret;

    ff_di_attempt_start(a, e, 1);
    a->uncorrected.data = NULL;
    if (e->stream.mode == DI_MODE_LOSSY_BOUNDED && !a->open_slices &&
        !(a->open_slices = av_calloc(DI_MAX_SLICES, sizeof(*a->open_slices))))
        return AVERROR(ENOMEM);
    if ((ret = ff_di_source_map_lossy(&e->source, e->avctx, &h->mapping, range)) < 0)
        return ret;
    a->levels.data = NULL;
    if ((a->open_slices || may_snap(e) || e->stream.views || e->avctx->flags & AV_CODEC_FLAG_RECON_FRAME ||
         ff_di_markers_possible(e)) &&
        (ret = di_plane_alloc(&a->levels, &a->level_store, e->stream.width, e->stream.height, 0)) < 0)
        return ret;
    set_params(a, qp, range, !range[0] && (h->mapping.has_holes || mask_zeros));
    a->packet.nb_slices = ff_di_divide(h->tops, &e->source.codes, slice_count(e), DI_CTU,
                                       FFMAX(ff_di_step(qp, 0) >> DI_STEP_BITS, 1));
    if ((ret = ff_di_guides_prepare(&e->guides, e->avctx, h, a->packet.nb_slices)) < 0 ||
        (ret = ff_di_attempt_run(a, SIZE_MAX, code_slice)) < 0)
        return ret;
    return finish(a);
}

int ff_di_attempt_correct(DIEncoder *e, int bound)
{
    DIAttempt *a = e->blocks;
    DIHeader *h = &a->header;
    int range[2], ret;

    if (!a->uncorrected.data) {
        FFSWAP(DIPlaneStore, a->level_store, a->uncorrected_store);
        a->uncorrected = a->levels;
    }
    /* The line engine has mapped the source in its own way since. */
    ff_di_attempt_start(a, e, 1);
    if ((ret = di_plane_alloc(&a->levels, &a->level_store, e->stream.width, e->stream.height, 0)) < 0 ||
        (ret = ff_di_source_map_lossy(&e->source, e->avctx, &h->mapping, range)) < 0)
        return ret;
    h->params.bounded = 1;
    h->params.bound   = bound;
    e->guides.header  = h;
    ret = ff_di_attempt_run(a, SIZE_MAX, correct_slice);
    return ret < 0 ? ret : finish(a);
}
