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
#include "libavcodec/depthintra/search/thresholds.h"
#include "libavcodec/depthintra/source/survey.h"
#include "libavcodec/depthintra/source/value_table.h"
#include "engines.h"
#include "markers.h"

av_cold DIBlockEncoder *ff_di_blocks_alloc(const DIInput *input)
{
    const int threads = FFMAX(input->avctx->thread_count, 1);
    DIBlockEncoder *e = av_mallocz(sizeof(*e) + threads * sizeof(DISearch *));

    if (!e)
        return NULL;
    e->attempt.input = input;
    e->threads       = threads;
    if (input->stream->mode != DI_MODE_LOSSY && !(e->open_slices = av_calloc(DI_MAX_SLICES, sizeof(*e->open_slices))))
        av_freep(&e);
    return e;
}

av_cold void ff_di_blocks_free(DIBlockEncoder **e)
{
    if (!*e)
        return;
    for (int i = 0; i < (*e)->threads; i++)
        ff_di_search_free((*e)->searches + i);
    for (int i = 0; i < DI_MAX_SLICES && (*e)->open_slices; i++)
        av_free((*e)->open_slices[i].bytes.data);
    av_free((*e)->open_slices);
    av_free((*e)->uncorrected_store.data);
    av_free((*e)->wanted_store.data);
    av_free((*e)->spared_store.data);
    ff_di_scene_search_uninit(&(*e)->scene_search);
    ff_di_attempt_uninit(&(*e)->attempt);
    av_freep(e);
}

static DISearch *get_search(DIBlockEncoder *e, int slice, int thread)
{
    const DIInput *in = e->attempt.input;
    DISearch *s = e->searches[thread];

    if (!s && !(s = e->searches[thread] = ff_di_search_alloc()))
        return NULL;
    s->effort       = ff_di_block_efforts[in->options->preset];
    s->effort.fast  = in->options->fast;
    s->hints        = e->hints;
    s->slice.params = e->attempt.header.params;
    s->slice.tools  = in->stream->tools;
    s->slice.aids   = ff_di_block_aids(in->references, slice);
    return s;
}

static int code_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    DIBlockEncoder *e = arg;
    const DIAttempt *a = &e->attempt;
    const DIPlane levels  = di_slice_rows(&a->input->source->codes, &a->header, slice);
    const DIPlane decoded = a->levels.data ? di_slice_rows(&a->levels, &a->header, slice) : a->levels;
    const DIChunk *chunk  = a->packet.slices + slice;
    DISearch *s = get_search(e, slice, thread);

    return !s ? AVERROR(ENOMEM) :
           ff_di_slice_encode(s, &e->bayes[a->input->key][slice], &levels, decoded.data ? &decoded : NULL,
                              e->open_slices ? e->open_slices + slice : NULL, (uint8_t *)chunk->data, chunk->size);
}

static int correct_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    DIBlockEncoder *e = arg;
    const DIAttempt *a = &e->attempt;
    const DIPlane levels  = di_slice_rows(&e->wanted, &a->header, slice);
    const DIPlane before  = di_slice_rows(&e->uncorrected, &a->header, slice);
    const DIPlane decoded = di_slice_rows(&a->levels, &a->header, slice);
    const DIChunk *chunk  = a->packet.slices + slice;
    DISearch *s = get_search(e, slice, thread);

    if (!s)
        return AVERROR(ENOMEM);
    av_image_copy_plane(decoded.data, decoded.linesize, before.data, before.linesize,
                        before.width * sizeof(uint16_t), before.height);
    return ff_di_slice_correct(s, e->open_slices + slice, &levels, &decoded, (uint8_t *)chunk->data, chunk->size);
}

/** The squared error in levels that a byte is worth. */
static int64_t byte_cost(int qp)
{
    return ff_di_lambda(qp, 0) * 8 * DI_BIT >> DI_COST_SHIFT;
}

int ff_di_has_distances(const DIStream *s)
{
    return s->camera.kind ? s->camera.kind == DI_KIND_DISTANCE : av_pix_fmt_desc_get(s->pix_fmt)->comp[0].depth > 8;
}

static void set_params(DIAttempt *a, const DIHints *hints, int qp, const int *range, int masked)
{
    const DIInput *in = a->input;
    const DIMapping *m = &a->header.mapping;
    const DIBlockEffort *effort = ff_di_block_efforts + in->options->preset;
    const int depth = av_pix_fmt_desc_get(in->stream->pix_fmt)->comp[0].depth;
    const int last  = FFMAX(range[1], 1);
    DIBlockParams *p = &a->header.params;

    *p = (DIBlockParams){
        .qp          = qp,
        .vary_qp     = hints->qp_offsets || hints->vso,
        .last_level  = last,
        /* Fraction bits help only where errors are of the size of a level. */
        .shift       = FFMIN(av_clip((70 - qp) / 6, 0, DI_MAX_SHIFT), 15 - av_log2(last)),
        .least_level = m->has_holes || masked,
        .masked      = masked,
        /* Sensors are noisier than maps of 8 bits. */
        .edge_scale  = depth > 8 ? 3 : 0,
        .perspective = in->stream->tools & DI_TOOL_PLANE && (m->is_float ? m->base == INT32_MAX : !m->warped) &&
                       ff_di_has_distances(in->stream),
        .mtt_depth   = in->stream->tools & DI_TOOL_MTT ? FFMAX(effort->mtt_depth, effort->clean_halves && (!masked || in->stream->ahead)) : 0,
        .inherit     = a->header.colour ? in->options->inherit : DI_INHERIT_OFF,
    };
    memcpy(p->thresholds, in->options->thresholds, sizeof(p->thresholds));
}

static int may_snap(const DIInput *in)
{
    return in->stream->tools & DI_TOOL_LUT && di_mode_is_lossy(in->stream->mode) && ff_di_block_efforts[in->options->preset].snap;
}

static int finish(DIAttempt *a)
{
    if (may_snap(a->input))
        ff_di_table_for_snapping(a->input->source, &a->header.mapping, &a->levels, byte_cost(a->header.params.qp));
    return ff_di_attempt_finish(a);
}

static int make_scene(DIBlockEncoder *e)
{
    DIAttempt *a = &e->attempt;
    const DIInput *in = a->input;
    const int effort = in->stream->tools & DI_TOOL_VIDEO && a->header.nb_refs ? ff_di_block_efforts[in->options->preset].scene : 0;
    int ret;

    a->header.scene.sides = 0;
    if (effort && (ret = ff_di_search_scene(&a->header.scene, &e->scene_search, in->references, &in->source->codes, effort > 1)) < 0)
        return ret;
    return ff_di_references_scene(in->references, in->avctx, a->packet.nb_slices);
}

/** Code the source as it is mapped. @param range its least and greatest code */
static int code_mapped(DIBlockEncoder *e, int qp, const int *range, int for_markers)
{
    DIAttempt *a = &e->attempt;
    DIHeader *h = &a->header;
    const DIInput *in = a->input;
    const int width = in->stream->width, height = in->stream->height, step = ff_di_step(qp, 0) >> DI_STEP_BITS;
    const int slices = di_slice_count(&ff_di_block_efforts[in->options->preset].slices, in->options, width * height);
    /* In a stream without holes, zeros that stand apart are coded as if they were holes. */
    const int mask_zeros = !in->stream->has_hole_value && !in->source->samples.wide && !e->hints.vso &&
                           in->stream->tools & DI_TOOL_PALETTE && ff_di_zeros_are_apart(&in->source->samples, step);
    int ret;

    e->uncorrected.data = a->levels.data = NULL;
    if ((e->open_slices || may_snap(in) || in->stream->views || in->avctx->flags & AV_CODEC_FLAG_RECON_FRAME ||
         (for_markers && ff_di_markers_possible(in))) &&
        (ret = di_plane_alloc(&a->levels, &a->level_store, width, height, 0)) < 0)
        return ret;
    set_params(a, &e->hints, qp, range, !range[0] && (h->mapping.has_holes || mask_zeros));
    a->packet.nb_slices = ff_di_divide(h->tops, &in->source->codes, slices, DI_CTU, FFMAX(step, 1));

    if ((ret = ff_di_references_prepare(in->references, in->avctx, h, a->packet.nb_slices)) < 0 || (ret = make_scene(e)) < 0 ||
        (ret = ff_di_attempt_run(a, SIZE_MAX, code_slice, e)) < 0)
        return ret;
    return finish(a);
}

int ff_di_blocks_attempt(DIBlockEncoder *e, int qp, int for_markers)
{
    DIAttempt *a = &e->attempt;
    const DIMapping *m = &a->header.mapping;
    int range[2], ret;

    ff_di_attempt_start(a, 1);
    if ((ret = ff_di_source_map_lossy(a->input->source, a->input->avctx, &a->header.mapping, range)) < 0)
        return ret;
    /* Aims are of the usual levels. */
    if (m->is_float && (m->base != INT32_MAX || m->grid.shape.precision != DI_GRID_EXACT))
        e->hints.aims = NULL;
    return code_mapped(e, av_clip(qp - e->boost, 0, DI_MAX_QP), range, for_markers);
}

/** The search's levels are put aside, since corrections may be tried more than once. */
static int start_corrections(DIBlockEncoder *e)
{
    DIAttempt *a = &e->attempt;

    if (!e->uncorrected.data) {
        FFSWAP(DIPlaneStore, a->level_store, e->uncorrected_store);
        e->uncorrected = a->levels;
    }
    e->wanted = a->input->source->codes;
    return di_plane_alloc(&a->levels, &a->level_store, e->wanted.width, e->wanted.height, 0);
}

static int write_corrections(DIBlockEncoder *e, int bound)
{
    DIAttempt *a = &e->attempt;
    DIHeader *h = &a->header;
    const int mixture = h->stream.tools & DI_TOOL_GUESSES ? ff_di_line_efforts[a->input->options->preset].mixture[1] : 0;
    int ret;

    h->params.bounded            = 1;
    h->params.bound              = bound;
    h->params.mixture            = mixture;
    a->input->references->header = h;
    ret = ff_di_attempt_run(a, SIZE_MAX, correct_slice, e);
    return ret < 0 ? ret : finish(a);
}

static int spare_levels(DIBlockEncoder *e, const DIPlane *spared)
{
    const DISource *source = e->attempt.input->source;
    const int ret = di_plane_alloc(&e->wanted, &e->wanted_store, spared->width, spared->height, 0);

    for (int y = 0; y < spared->height && ret >= 0; y++)
        for (int x = 0; x < spared->width; x++)
            di_plane_set(&e->wanted, x, y, di_plane_get(di_plane_get(spared, x, y) == di_plane_get(&source->samples, x, y) ?
                                                        &e->uncorrected : &source->codes, x, y));
    return ret;
}

int ff_di_blocks_correct(DIBlockEncoder *e, int bound, const DIPlane *spared)
{
    DIAttempt *a = &e->attempt;
    int range[2], ret;

    /* The line engine has mapped the source in its own way since. */
    ff_di_attempt_start(a, 1);
    if ((ret = ff_di_source_map_lossy(a->input->source, a->input->avctx, &a->header.mapping, range)) < 0 ||
        (ret = start_corrections(e)) < 0 || (spared && (ret = spare_levels(e, spared)) < 0))
        return ret;
    return write_corrections(e, bound);
}

int ff_di_blocks_bounded(DIBlockEncoder *e, int coarser, size_t limit)
{
    DIAttempt *a = &e->attempt;
    int range[2], bound, qp, ret;

    ff_di_attempt_start(a, 1);
    bound = ff_di_source_map_bounded(a->input->source, a->input->avctx, &a->header.mapping, a->input->stream->bound, range);
    if (bound < 0)
        return bound;
    qp = av_clip(6 * ff_di_log2(2 * bound + 1) / DI_BIT + BOUND_QP_OFFSET + coarser, 0, DI_MAX_QP);
    if ((ret = code_mapped(e, qp, range, 0)) < 0 || (ret = start_corrections(e)) < 0)
        return ret;
    return a->size > limit ? AVERROR_BUFFER_TOO_SMALL : write_corrections(e, bound);
}
