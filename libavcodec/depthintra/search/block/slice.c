/*
 * depthintra block search: a slice of the block engine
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

#include "libavcodec/depthintra/block/bound.h"
#include "libavcodec/depthintra/block/slice.h"
#include "libavcodec/depthintra/frame/scene.h"
#include "libavcodec/depthintra/search/thresholds.h"

#include "modes.h"
#include "passes.h"
#include "slice.h"
#include "tree.h"

av_cold DISearch *ff_di_search_alloc(void)
{
    /* Most of these two is room for the worst case, and is never touched. */
    DISearch *e = av_malloc(sizeof(*e));

    if (!e)
        return NULL;
    memset(e, 0, offsetof(DISearch, target.candidates));
    e->memory      = NULL;
    e->memory_size = 0;
    if (!(e->tree = av_malloc(sizeof(*e->tree))))
        av_freep(&e);
    if (e) {
        ff_di_slice_init(&e->slice);
        ff_di_search_dsp_init(&e->dsp);
        ff_di_line_dsp_init(&e->net_dsp);
        ff_di_guess_residual_init();
    }
    return e;
}

av_cold void ff_di_search_free(DISearch **pe)
{
    if (*pe) {
        ff_di_slice_uninit(&(*pe)->slice);
        av_free((*pe)->tree);
        av_free((*pe)->memory);
    }
    av_freep(pe);
}

static void take_aims(DISearch *e)
{
    const DISlice *s = &e->slice;
    const int down = DI_PLACE_BITS - s->params.shift;
    const int least = s->params.least_level << s->params.shift, most = s->params.last_level << s->params.shift;

    for (int y = 0; y < s->height; y++) {
        const uint32_t *spots = di_plane_row(e->hints.aims, s->aids.top + y);
        uint16_t *source = e->source + y * s->stride;

        for (int x = 0; x < s->width; x++)
            if (spots[x] && source[x] >= least)
                source[x] = av_clip((di_scene_mean(spots[x]) + (1 << down >> 1)) >> down, least, most);
    }
}

static int load_source(DISearch *e, const DIPlane *levels)
{
    DISlice *s = &e->slice;
    const size_t plane = s->stride * FFALIGN(s->height, DI_CTU);
    const size_t rough = sizeof(*e->rough) + s->unit_stride * sizeof(*e->rough->top);
    const int shift = s->params.shift;

    av_fast_malloc(&e->memory, &e->memory_size, (e->effort.deblock_trials ? 3 : 2) * plane * sizeof(*e->source) + rough);
    if (!e->memory)
        return AVERROR(ENOMEM);
    e->rough   = memset(e->memory, 0, rough);
    e->source  = (uint16_t *)((uint8_t *)e->memory + rough);
    e->weights = (int16_t *)e->source + plane;
    e->spare   = e->source + 2 * plane;

    memset(e->source + s->height * s->stride, 0, (plane - s->height * s->stride) * sizeof(*e->source));
    for (int y = 0; y < s->height; y++) {
        const uint16_t *row = di_plane_row(levels, y);
        uint16_t *source = e->source + y * s->stride;
        uint16_t bits[DI_MAX_SIZE / 16];
        int x = 0;

        for (; x + 4 <= s->width; x += 4)
            AV_WN64(source + x, AV_RN64(row + x) << shift);
        for (; x < s->stride; x++)
            source[x] = x < s->width ? row[x] << shift : 0;
        if (!s->params.masked)
            continue;
        e->dsp.above(bits, (const int16_t *)source, 0, s->valid.stride * 64);
        for (int i = 0; i < s->valid.stride; i++)
            s->valid.bits[y * s->valid.stride + i] = bits[4 * i] | (uint64_t)bits[4 * i + 1] << 16 |
                                                     (uint64_t)bits[4 * i + 2] << 32 | (uint64_t)bits[4 * i + 3] << 48;
    }
    if (e->hints.aims)
        take_aims(e);
    ff_di_set_weights(e);
    return 0;
}

int64_t ff_di_lambda(int qp, int shift)
{
    const int64_t step = ff_di_step(qp, shift);
    return (step * step >> 8) * LAMBDA_PER_MILLE / 1000;
}

static void set_lambda(DISearch *e, int qp)
{
    e->lambda = FFMAX(ff_di_lambda(qp, e->slice.params.shift) * e->unit_weight / DI_FULL_WEIGHT, 1);
}

static int keep_open(DIOpenSlice *open, const DIArith *c, const DISlice *s)
{
    if (di_arith_full(c))
        return AVERROR_BUFFER_TOO_SMALL;
    av_fast_malloc(&open->bytes.data, &open->bytes.size, c->pos + 1);
    if (!open->bytes.data)
        return AVERROR(ENOMEM);
    memcpy(open->bytes.data, c->buf, c->pos);
    open->coder = *c;
    open->holes = s->model.holes;
    return 0;
}

int ff_di_slice_encode(DISearch *e, DIBayes *bayes, const DIPlane *levels, const DIPlane *decoded,
                       DIOpenSlice *open, uint8_t *buf, size_t size)
{
    DISlice *s = &e->slice;
    DISliceSpace space;
    DIArith c;
    int ret, tree = s->aids.top / DI_CTU * di_trees(levels->width);

    if ((ret = ff_di_slice_start(s, &space, levels->width, levels->height)) < 0 ||
        (ret = load_source(e, levels)) < 0)
        return ret;
    e->tree->bayes = bayes;
    memset(e->last_motion, 0, sizeof(e->last_motion));
    ff_di_bayes_start_frame(bayes);
    ff_di_arith_init_writer(&c, buf, size);
    if (s->tracer.model) {
        s->tracer.memos = memset(e->memos, 0, sizeof(e->memos));
        if ((ret = ff_di_slice_align_colour(&c, DI_WRITE, s, ff_di_search_alignment(e))) < 0)
            return ret;
    }
    if (s->aids.previous_valid && !e->effort.top_down)
        ff_di_search_holes(&space.hole_field, s);
    ff_di_code_holes(&c, DI_WRITE, s, &space.hole_field, space.marks);

    for (int y = 0; y < s->height; y += DI_CTU) {
        for (int x = 0; x < s->width; x += DI_CTU, tree++) {
            const int qp = av_clip(s->params.qp + (e->hints.qp_offsets ? e->hints.qp_offsets[tree] : 0), 0, DI_MAX_QP);

            if (di_arith_full(&c))
                return AVERROR_BUFFER_TOO_SMALL;
            ff_di_tree_start(s, x, y);
            ff_di_tree_code_qp(&c, DI_WRITE, s, s->qp, av_clip(qp + ff_di_weights_qp_offset(e), 0, DI_MAX_QP));
            set_lambda(e, qp);
            if (e->effort.top_down)
                ff_di_encode_tree_quickly(e, &c);
            else
                ff_di_encode_tree(e, &c);
        }
    }

    set_lambda(e, s->params.qp);
    if ((ret = ff_di_choose_filters(e, &space.filters)) < 0)
        return ret;
    ff_di_filters_code(&c, DI_WRITE, s, &space.filters);
    if ((ret = ff_di_slice_keep_model(s)) < 0 || (open && (ret = keep_open(open, &c, s)) < 0))
        return ret;
    if (decoded)
        ff_di_output_levels(decoded, s, &space.filters);
    return ff_di_arith_finish(&c);
}

int ff_di_slice_correct(DISearch *e, const DIOpenSlice *open, const DIPlane *levels, const DIPlane *decoded,
                        uint8_t *buf, size_t size)
{
    DISlice *s = &e->slice;
    DIArith c = open->coder;
    DISliceSpace space;
    int ret;

    if ((ret = ff_di_slice_start(s, &space, levels->width, levels->height)) < 0 ||
        (ret = load_source(e, levels)) < 0)
        return ret;
    c.buf          = memcpy(buf, open->bytes.data, c.pos);
    c.size         = size;
    s->model.holes = open->holes;
    ret            = ff_di_bound_code(&c, DI_WRITE, s, decoded, levels, space.marks);
    return ret < 0 ? ret : ff_di_arith_finish(&c);
}
