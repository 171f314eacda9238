/*
 * depthintra block engine: slices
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

#include "config_components.h"

#include "libavutil/mem.h"

#include "bound.h"
#include "polish.h"
#include "recon.h"
#include "report.h"
#include "slice.h"
#include "syntax.h"
#include "transform.h"
#include "tree.h"

#define MARGIN 16   ///< samples left and right of the trees; half as many rows above and below

av_cold void ff_di_slice_init(DISlice *s)
{
    ff_di_logit_init();
    ff_di_block_dsp_init(&s->dsp);
    ff_di_line_dsp_init(&s->tracer.dsp);
    ff_di_outline_dsp_init(&s->outliner.dsp);
}

av_cold void ff_di_slice_uninit(DISlice *s)
{
    av_freep(&s->tracer.colour.store.data);
    s->tracer.colour.store.size = 0;
    for (int i = 0; i < FF_ARRAY_ELEMS(s->bound_stores); i++) {
        av_freep(&s->bound_stores[i].data);
        s->bound_stores[i].size = 0;
    }
    av_freep(&s->memory);
    s->memory_size = 0;
}

static void set_qp(DISlice *s, int qp)
{
    s->qp   = qp;
    s->step = ff_di_step(qp, s->params.shift);
    s->edge = FFMAX((s->step >> DI_STEP_BITS) * (2 + s->params.edge_scale) >> 4, 3 << s->params.shift >> 1);
}

static size_t model_size(const DISlice *s)
{
    return s->tools & DI_TOOL_OUTLINE ? sizeof(s->model) : offsetof(DIBlockModel, outline);
}

int ff_di_slice_start(DISlice *s, DISliceSpace *space, int width, int height)
{
    const size_t columns = di_trees(width), rows = di_trees(height);
    const size_t words   = columns * rows * DI_CTU, units = columns * rows * DI_UNITS * DI_UNITS;
    const size_t stride  = columns * DI_CTU + 2 * MARGIN, samples = stride * (rows * DI_CTU + MARGIN + DI_POLISH_REACH + 1);
    const size_t by_tree = columns * rows * (sizeof(DIFieldVector) + 1);
    DIFieldVector *vectors;
    uint64_t *bits;

    av_fast_mallocz(&s->memory, &s->memory_size, 3 * words * sizeof(*bits) + samples * sizeof(*s->samples) +
                    units * sizeof(*s->units) + by_tree);
    if (!(bits = s->memory))
        return AVERROR(ENOMEM);
    s->width       = width;
    s->height      = height;
    s->valid       = (DIMask){ memset(bits, 0, words * sizeof(*bits)), columns, width, height };
    s->stride      = stride;
    s->samples     = (uint16_t *)(bits + 3 * words) + MARGIN / 2 * stride + MARGIN;
    s->spare_rows  = s->samples - MARGIN + (rows * DI_CTU + MARGIN / 2) * stride;
    s->unit_stride = columns * DI_UNITS;
    s->units       = (DIUnit *)((uint16_t *)(bits + 3 * words) + samples);
    vectors        = memset(s->units + units, 0, by_tree);
    *space         = (DISliceSpace){ .filters.choices = (uint8_t *)(vectors + columns * rows),
                                     .hole_field      = { columns, rows, vectors },
                                     .marks           = { { bits +     words, columns, width, height },
                                                          { bits + 2 * words, columns, width, height } } };

    for (int y = 0; y < height && !s->params.masked; y++)
        for (int i = 0; i < columns; i++)
            bits[y * columns + i] = di_low_bits(FFMIN(width - 64 * i, 64));
    ff_di_transform_init();
    if (!di_memory_recall(&s->model, model_size(s), s->aids.learned, 1)) {
        const size_t later = s->tools & DI_TOOL_SMOOTH ? DI_SMOOTH_WEIGHTS : DI_WEIGHTS_BEFORE(tree);
        const size_t shared = later - DI_WEIGHTS_BEFORE(tree);

        ff_di_logit_load((DIWeight *)&s->model, ff_di_smooth_priors, later);
        ff_di_logit_load((DIWeight *)&s->model + later, ff_di_block_priors + shared, DI_BLOCK_WEIGHTS - shared);
        if (s->tools & DI_TOOL_TRACE)
            ff_di_trace_model_init(&s->model.trace);
        if (s->tools & DI_TOOL_OUTLINE)
            ff_di_outline_model_init(&s->model.outline);
    }
    s->tracer.model   = s->tools & DI_TOOL_TRACE && s->aids.colour ? &s->model.trace : NULL;
    s->outliner.model = s->tools & DI_TOOL_OUTLINE ? &s->model.outline : NULL;
    set_qp(s, s->params.qp);
    return 0;
}

int ff_di_slice_align_colour(DIArith *c, DIPass pass, DISlice *s, DIMotion offset)
{
    if (di_arith_uniform(c, pass, 2, offset.x || offset.y)) {
        offset.x = di_arith_uniform(c, pass, 2 * DI_TRACE_OFFSET + 1, offset.x + DI_TRACE_OFFSET) - DI_TRACE_OFFSET;
        offset.y = di_arith_uniform(c, pass, 2 * DI_TRACE_OFFSET + 1, offset.y + DI_TRACE_OFFSET) - DI_TRACE_OFFSET;
    }
    return ff_di_trace_colour(&s->tracer.colour, s->aids.colour, offset.x, s->aids.top + offset.y, FFALIGN(s->width, DI_CTU),
                              FFALIGN(s->height, DI_CTU), s->params.inherit == DI_INHERIT_ADAPTIVE);
}

int ff_di_slice_keep_model(const DISlice *s)
{
    return di_memory_keep(s->aids.learning, 1, &s->model, model_size(s));
}

void ff_di_tree_start(DISlice *s, int x, int y)
{
    const int trees_above = x + DI_CTU < s->width ? 2 : 1;

    s->tree_x = x;
    s->tree_y = y;
    memset(s->done, 0, sizeof(s->done));
    s->done[0] = y ? di_low_bits(trees_above * DI_UNITS) << 1 | !!x : 0;
    for (int i = 1; i <= DI_UNITS; i++)
        s->done[i] = !!x;
}

void ff_di_tree_code_qp(DIArith *c, DIPass pass, DISlice *s, int last, int qp)
{
    if (s->params.vary_qp)
        set_qp(s, av_clip(last + di_code_signed(c, pass, &s->model.tree.qp, NULL, qp - last), 0, DI_MAX_QP));
}

#if CONFIG_DEPTHINTRA_DECODER
/** One site and one block serve the whole walk. */
typedef struct Walk {
    DISite  site;
    DIBlock block;
} Walk;

static void read_node(DIArith *c, DISlice *s, Walk *walk, const DIRect *r, int mtt_depth)
{
    DIRect parts[4];
    int split;

    ff_di_site_init(&walk->site, s, r, mtt_depth);
    if (!walk->site.count) {
        ff_di_reconstruct_empty(s, &walk->site);
        ff_di_report_block(s, &walk->site, NULL);
        return;
    }
    split = di_code_split(c, DI_READ, &walk->site, di_allowed_splits(s, r, mtt_depth), 0);
    di_account(s, c, DI_READ, DI_SYNTAX_SPLIT);
    if (split == DI_SPLIT_NONE) {
        ff_di_block_code(c, DI_READ, s, &walk->site, &walk->block);
        ff_di_reconstruct(s, &walk->site, &walk->block);
        ff_di_report_block(s, &walk->site, &walk->block);
        return;
    }
    for (int i = 0, count = di_split_rect(parts, r, split); i < count; i++)
        read_node(c, s, walk, parts + i, mtt_depth + (split != DI_SPLIT_QUAD));
}

int ff_di_slice_decode(DISlice *s, const DIPlane *levels, const uint8_t *buf, size_t size)
{
    DISliceSpace space;
    Walk walk = { 0 };
    DIArith c;
    int ret;

    if ((ret = ff_di_slice_start(s, &space, levels->width, levels->height)) < 0)
        return ret;
    ff_di_arith_init_reader(&c, buf, size);
    if (s->stats)
        s->stats->mark = ff_di_arith_position(&c);
    if (s->tracer.model && (ret = ff_di_slice_align_colour(&c, DI_READ, s, (DIMotion){ 0 })) < 0)
        return ret;
    ff_di_code_holes(&c, DI_READ, s, &space.hole_field, space.marks);
    di_account(s, &c, DI_READ, DI_SYNTAX_HOLES);

    for (int y = 0; y < s->height; y += DI_CTU) {
        for (int x = 0; x < s->width; x += DI_CTU) {
            ff_di_tree_start(s, x, y);
            ff_di_tree_code_qp(&c, DI_READ, s, s->qp, 0);
            read_node(&c, s, &walk, &(DIRect){ x, y, DI_CTU, DI_CTU }, 0);
        }
    }

    ff_di_filters_code(&c, DI_READ, s, &space.filters);
    di_account(s, &c, DI_READ, DI_SYNTAX_FILTER);
    if ((ret = ff_di_slice_keep_model(s)) < 0)
        return ret;
    ff_di_deblock(s, space.filters.deblock);
    ff_di_extend_samples(s);
    ff_di_polish(s, space.filters.polish);
    ff_di_output_levels(levels, s, &space.filters);
    if (s->params.bounded && (ret = ff_di_bound_code(&c, DI_READ, s, levels, NULL, space.marks)) < 0)
        return ret;
    di_account(s, &c, DI_READ, DI_SYNTAX_BOUND);
    return 0;
}
#endif
