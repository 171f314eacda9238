/*
 * depthintra: an earlier frame in this frame's levels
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

#include <string.h>

#include "forecast.h"

void ff_di_converter_init(DIConverter *c, const DIMapping *m, int use_table)
{
    c->mapping   = m;
    c->use_table = use_table && m->count;
    if (c->use_table && !m->is_float)
        ff_di_mapping_invert(c->entries, m, DI_LEVELS);
}

static uint32_t float_level(const DIConverter *c, uint32_t bits)
{
    const DIMapping *m = c->mapping;
    int64_t code;

    if (di_float_has_no_code(m, bits))
        return 0;
    code = FFMAX((int64_t)di_grid_code(&m->grid, bits) - m->base, 1);
    return c->use_table ? ff_di_mapping_nearest(m, code) : m->wide ? code : FFMIN(code, DI_LEVELS - 1);
}

void ff_di_convert(const DIConverter *c, const DIPlane *levels, int to_x, int to_y,
                   const DIPlane *samples, int x, int y, int count)
{
    const void *row = di_plane_row(samples, av_clip(y, 0, samples->height - 1));
    const unsigned hole = c->mapping->hole_value;
    const int last = samples->width - 1;
    uint16_t *dst = (uint16_t *)di_plane_row(levels, to_y) + to_x;

    if (samples->wide) {
        for (int i = 0; i < count; i++)
            di_plane_set(levels, to_x + i, to_y, float_level(c, ((const uint32_t *)row)[av_clip(x + i, 0, last)]));
        return;
    }
    if (x >= 0 && x + count <= samples->width)
        memcpy(dst, (const uint16_t *)row + x, count * sizeof(*dst));
    else
        for (int i = 0; i < count; i++)
            dst[i] = ((const uint16_t *)row)[av_clip(x + i, 0, last)];
    for (int i = 0; i < count && hole; i++)
        dst[i] = dst[i] == hole ? 0 : dst[i] + (dst[i] < hole);
    for (int i = 0; i < count && c->use_table; i++)
        dst[i] = c->entries[dst[i]];
}

int ff_di_field_reset(DIField *f, int width, int height)
{
    f->columns = (width  + DI_FIELD_BLOCK - 1) / DI_FIELD_BLOCK;
    f->rows    = (height + DI_FIELD_BLOCK - 1) / DI_FIELD_BLOCK;
    av_fast_malloc(&f->vectors, &f->size, f->columns * f->rows * sizeof(*f->vectors));
    if (!f->vectors)
        return AVERROR(ENOMEM);
    memset(f->vectors, 0, f->columns * f->rows * sizeof(*f->vectors));
    return 0;
}

DIFieldVector ff_di_field_predictor(const DIField *f, int index)
{
    return index ? f->vectors[index - (index % f->columns ? 1 : f->columns)] : (DIFieldVector){ 0 };
}

static int code_component(DIArith *c, DIPass pass, int from, int value)
{
    const uint32_t coded = di_arith_golomb(c, pass, 0, FFABS(value - from));
    const int size = FFMIN(coded, 2 * DI_FIELD_REACH);

    return av_clip(size && di_arith_uniform(c, pass, 2, value < from) ? from - size : from + size,
                   -DI_FIELD_REACH, DI_FIELD_REACH);
}

void ff_di_field_code(DIArith *c, DIPass pass, DIField *f, int nb_refs)
{
    DIWeight changes = 0, other = 0;

    for (int i = 0; i < f->columns * f->rows; i++) {
        const DIFieldVector from = ff_di_field_predictor(f, i);
        DIFieldVector *v = f->vectors + i;

        if (!DI_CODE_BIT(c, pass, 384, !!memcmp(v, &from, sizeof(from)), &changes)) {
            *v = from;
            continue;
        }
        v->ref = nb_refs > 1 && DI_CODE_BIT(c, pass, 384, v->ref, &other);
        v->x   = code_component(c, pass, from.x, v->x);
        v->y   = code_component(c, pass, from.y, v->y);
    }
}

void ff_di_forecast(const DIPlane *levels, int top, const DIConverter *c, const DIField *f,
                    const DIPlane *const *refs)
{
    for (int y = 0; y < levels->height; y++) {
        const DIFieldVector *v = f->vectors + (top + y) / DI_FIELD_BLOCK * f->columns;

        for (int x = 0; x < levels->width; x += DI_FIELD_BLOCK, v++)
            ff_di_convert(c, levels, x, y, refs[v->ref], x + v->x, top + y + v->y,
                          FFMIN(levels->width - x, DI_FIELD_BLOCK));
    }
}

void ff_di_levels_to_samples(const DIPlane *levels, const DIMask *valid, int last_level, int shift)
{
    for (int y = 0; y < levels->height; y++) {
        uint16_t *row = di_plane_row(levels, y);
        unsigned last = 0;

        for (int x = 0; x < levels->width && valid && !last; x++)
            last = row[x];
        for (int x = 0; x < levels->width; x += 64) {
            uint64_t bits = 0;

            for (int i = 0; i < FFMIN(levels->width - x, 64); i++) {
                bits      |= (uint64_t)!!row[x + i] << i;
                last       = row[x + i] || !valid ? row[x + i] : last;
                row[x + i] = FFMIN(last, last_level) << shift;
            }
            if (valid)
                valid->bits[y * valid->stride + x / 64] = bits;
        }
    }
}
