/*
 * depthintra block engine: loop filters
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

#include "filter.h"

void ff_di_filters_code(DIArith *c, DIPass pass, DISlice *s, DIFilters *f)
{
    const int columns = di_trees(s->width), rows = di_trees(s->height);

    f->deblock = s->tools & DI_TOOL_DEBLOCK ? di_arith_uniform(c, pass, DI_DEBLOCK_STRENGTHS, f->deblock) : 0;
    f->polish  = s->tools & DI_TOOL_SMOOTH  ? di_arith_uniform(c, pass, DI_POLISH_STRENGTHS, f->polish)  : 0;
    f->count   = s->tools & DI_TOOL_WIENER  ? di_arith_uniform(c, pass, DI_WIENER_FILTERS + 1, f->count)  : 0;
    for (int i = 0; i < f->count; i++) {
        f->limit[i] = di_arith_uniform(c, pass, DI_WIENER_LIMITS, f->limit[i]);
        for (int t = 0; t < DI_WIENER_TAPS; t++) {
            const unsigned size = di_arith_golomb(c, pass, 1, FFABS(f->coef[i][t]) / DI_WIENER_STEP);

            f->coef[i][t] = FFMIN(size, DI_WIENER_MAX / DI_WIENER_STEP) * DI_WIENER_STEP *
                            (size && di_arith_uniform(c, pass, 2, f->coef[i][t] < 0) ? -1 : 1);
        }
    }
    for (int i = 0; i < columns * rows; i++) {
        const int left = i % columns ? f->choices[i - 1] : 0, top = i >= columns ? f->choices[i - columns] : 0;
        int choice = 0;

        while (choice < f->count && DI_CODE_BIT(c, pass, 128, f->choices[i] > choice,
                                                &s->model.filtered[choice][(left > choice) + (top > choice)]))
            choice++;
        f->choices[i] = choice;
    }
}

/** Filter four lines across a boundary. @param at the first sample after it */
static av_always_inline void deblock_unit(uint16_t *at, ptrdiff_t across, ptrdiff_t along,
                                          int log_before, int log_after, int limit)
{
    const int before = 1 << log_before, after = 1 << log_after;
    const int unit = 32768 / (before + after);

    for (int line = 0; line < DI_MIN_BLOCK; line++, at += along) {
        /* Twice the gap between the two sides, each continued to the boundary. */
        const int gap = 3 * (at[0] - at[-across]) - (at[across] - at[-2 * across]);
        int slope;

        if (FFABS(gap) > limit || FFABS(gap) < 3)
            continue;
        slope = (int64_t)gap * unit >> 8;
        for (int i = 0, rise = slope * (2 * before - 1) + 256; i < before; i++, rise -= 2 * slope)
            at[-(i + 1) * across] = av_clip_uint16(at[-(i + 1) * across] + (rise >> 9));
        for (int i = 0, fall = slope * (2 * after - 1) + 256; i < after; i++, fall -= 2 * slope)
            at[i * across] = av_clip_uint16(at[i * across] - (fall >> 9));
    }
}

static av_always_inline void deblock_axis(DISlice *s, int axis, int strength)
{
    const ptrdiff_t back = axis ? s->unit_stride : 1;
    int qp = -1, limit = 0;

    for (int y = axis * DI_MIN_BLOCK; y < s->height; y += DI_MIN_BLOCK) {
        for (int x = 0; x < s->width; ) {
            const DIUnit *u = di_unit(s, x, y), *other = u - back;
            const int place = axis ? y : x, end = x + (1 << u->log_size[0]);

            if (!place || (place % DI_CTU) >> 2 != u->start[axis] || u->kind == DI_BLOCK_EMPTY) {
                x = end;
                continue;
            }
            if (u->qp != qp) {
                qp    = u->qp;
                limit = (int64_t)ff_di_step(qp, s->params.shift) * strength * strength >> (DI_STEP_BITS + 5);
            }
            for (int at = x; at < (axis ? end : x + 1); at += DI_MIN_BLOCK, other++) {
                const int moved_together = u->kind == DI_BLOCK_INTER && other->kind == DI_BLOCK_INTER &&
                                           !u->busy && !other->busy;

                if (other->kind != DI_BLOCK_EMPTY && !moved_together)
                    deblock_unit(s->samples + y * s->stride + at, axis ? s->stride : 1, axis ? 1 : s->stride,
                                 FFMIN(other->log_size[axis] - 2, 2),
                                 FFMIN(u->log_size[axis] - 2, 2), limit);
            }
            x = end;
        }
    }
}

void ff_di_deblock(DISlice *s, int strength)
{
    if (!strength)
        return;
    deblock_axis(s, 0, strength);
    deblock_axis(s, 1, strength);
}

void ff_di_extend_samples(DISlice *s)
{
    uint16_t *first = s->samples - DI_POLISH_REACH, *last = first + (s->height - 1) * s->stride;

    for (int y = 0; y < s->height; y++) {
        uint16_t *row = s->samples + y * s->stride;

        for (int i = 0; i < DI_POLISH_REACH; i++) {
            row[-1 - i]       = row[0];
            row[s->width + i] = row[s->width - 1];
        }
    }
    for (int i = 1; i <= DI_POLISH_REACH; i++) {
        memcpy(first - i * s->stride, first, (s->width + 2 * DI_POLISH_REACH) * sizeof(*first));
        memcpy(last  + i * s->stride, last,  (s->width + 2 * DI_POLISH_REACH) * sizeof(*last));
    }
}

int ff_di_wiener_limit(const DISlice *s, int index)
{
    return av_clip((int64_t)ff_di_step(s->params.qp, s->params.shift) << index >> (DI_STEP_BITS + 5), 1, 16383);
}

void ff_di_wiener_kernel(int16_t *kernel, const DISlice *s, const DIFilters *f, int index)
{
    for (int t = 0; t < DI_WIENER_TAPS; t++)
        kernel[t] = f->coef[index][t];
    kernel[DI_WIENER_TAPS] = ff_di_wiener_limit(s, f->limit[index]);
}

void ff_di_output_levels(const DIPlane *levels, const DISlice *s, const DIFilters *f)
{
    const int range[3] = { s->params.shift, s->params.least_level, s->params.last_level };
    const int width = FFALIGN(s->width, 16);
    int16_t kernels[DI_WIENER_FILTERS][DI_WIENER_TAPS + 1];

    for (int i = 0; i < f->count; i++)
        ff_di_wiener_kernel(kernels[i], s, f, i);
    for (int y = 0; y < s->height; y++) {
        const uint8_t *choices = f->choices + y / DI_CTU * di_trees(s->width);
        const uint16_t *src = s->samples + y * s->stride;
        uint16_t *dst = di_plane_row(levels, y);

        /* Trees with the same filter go together. */
        for (int x = 0, end; x < width; x = end) {
            const int choice = choices[x / DI_CTU];

            for (end = x + DI_CTU; end < width && choices[end / DI_CTU] == choice; end += DI_CTU)
                ;
            end = FFMIN(end, width);
            if (choice)
                s->dsp.wiener(dst + x, src + x, s->stride, end - x, kernels[choice - 1]);
            s->dsp.to_levels(dst + x, (choice ? dst : src) + x,
                             s->valid.bits + y * s->valid.stride + x / 64, end - x, range);
        }
    }
}
