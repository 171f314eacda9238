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

#include <math.h>

#include "libavutil/intfloat.h"
#include "libavutil/pixdesc.h"
#include "libavcodec/depthintra/block/filter.h"
#include "libavcodec/depthintra/search/slice.h"
#include "libavcodec/depthintra/search/slices.h"
#include "libavcodec/depthintra/search/value_table.h"

#include "attempt.h"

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

static int code_slice(AVCodecContext *avctx, void *arg, int slice, int thread)
{
    const DIAttempt *a = arg;
    const DIHeader *h = &a->header;
    DIEncoder *e = a->encoder;
    const DIPlane levels = di_slice_rows(&e->source.codes, h, slice);
    const DIPlane decoded = a->levels.data ? di_slice_rows(&a->levels, h, slice) : a->levels;
    DISearch **search = &e->workers[thread].search, *s;

    if (!*search && !(*search = ff_di_search_alloc()))
        return AVERROR(ENOMEM);
    s               = *search;
    s->effort       = ff_di_efforts[e->options.preset];
    s->effort.fast  = e->options.fast;
    s->hints        = e->hints;
    s->slice.params = h->params;
    s->slice.tools  = h->stream.tools;
    s->slice.guide  = ff_di_block_guide(&e->guides, slice);
    return ff_di_slice_encode(s, &e->bayes[e->key][slice], &levels, decoded.data ? &decoded : NULL,
                              (uint8_t *)a->packet.slices[slice].data, a->packet.slices[slice].size);
}

/** How far a level may be from its code for the sample to keep the stream's bound. */
static int level_bound(const DIEncoder *e, const DIMapping *m, int last_level)
{
    if (m->is_float)
        return FFMIN(e->stream.max_error / (2 * av_int2float(m->grid_error)), DI_LEVELS) - 1;
    /* Codes on the two sides of the hole's value are one further apart than they look. */
    return FFMAX(FFMIN(e->stream.max_error, DI_LEVELS - 1) - (m->hole_value && m->hole_value < last_level), 0);
}

/** Floats are spaced unevenly, so their bound is checked on the samples themselves. */
static int keeps_float_bound(const DIAttempt *a)
{
    DIEncoder *e = a->encoder;
    DIPlane decoded;
    const int ret = di_plane_alloc(&decoded, &e->sample_store, e->stream.width, e->stream.height, 1);

    if (ret < 0)
        return ret;
    ff_di_attempt_samples(a, &decoded);
    for (int y = 0; y < decoded.height; y++) {
        for (int x = 0; x < decoded.width; x++) {
            const uint32_t before = di_plane_get(&e->source.samples, x, y), after = di_plane_get(&decoded, x, y);

            if (before != after && !(fabs((double)av_int2float(before) - av_int2float(after)) <= e->stream.max_error))
                return AVERROR_BUFFER_TOO_SMALL;
        }
    }
    return 0;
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
        .bounded     = e->stream.mode == DI_MODE_LOSSY_BOUNDED,
        .inherit     = a->header.colour ? e->options.inherit : DI_INHERIT_OFF,
    };
    p->bound = p->bounded ? level_bound(e, m, last) : 0;
    memcpy(p->thresholds, e->options.thresholds, sizeof(p->thresholds));
}

int ff_di_attempt_blocks(DIEncoder *e, int qp)
{
    /* In a stream without holes, zeros that stand apart are coded as if they were holes. */
    const int mask_zeros = !e->stream.has_hole_value && !e->source.samples.wide && !e->hints.vso &&
                           e->stream.tools & DI_TOOL_PALETTE && ff_di_zeros_are_apart(&e->source.samples, qp);
    const int bounded = e->stream.mode == DI_MODE_LOSSY_BOUNDED;
    const int snaps   = !bounded && e->stream.tools & DI_TOOL_LUT && e->options.preset != DI_PRESET_ULTRAFAST;
    DIAttempt *a = e->blocks;
    DIHeader *h = &a->header;
    int range[2], ret;

    ff_di_attempt_start(a, e, 1);
    if ((ret = ff_di_source_map_lossy(&e->source, e->avctx, &h->mapping, &e->stream, range)) <= 0)
        return ret < 0 ? ret : AVERROR_BUFFER_TOO_SMALL;
    if ((bounded || snaps || e->stream.views || e->avctx->flags & AV_CODEC_FLAG_RECON_FRAME) &&
        (ret = di_plane_alloc(&a->levels, &a->level_store, e->stream.width, e->stream.height, 0)) < 0)
        return ret;
    set_params(a, qp, range, !range[0] && (h->mapping.has_holes || mask_zeros));
    a->packet.nb_slices = ff_di_divide(h->tops, &e->source.codes, slice_count(e), DI_CTU,
                                       FFMAX(ff_di_step(qp, 0) >> DI_STEP_BITS, 1));
    if ((ret = ff_di_attempt_run(a, SIZE_MAX, code_slice)) < 0)
        return ret;

    if (bounded && h->mapping.is_float && (ret = keeps_float_bound(a)) < 0)
        return ret;
    if (snaps)
        ff_di_table_for_snapping(&e->source, &h->mapping, &a->levels, byte_cost(qp));
    return ff_di_attempt_finish(a);
}
