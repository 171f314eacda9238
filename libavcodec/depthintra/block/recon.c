/*
 * depthintra block engine: reconstruction of a block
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

#include "bend.h"
#include "intra.h"
#include "motion.h"
#include "nudge.h"
#include "recon.h"
#include "shape.h"
#include "surface.h"
#include "transform.h"

void ff_di_predict(uint16_t *dst, const DISlice *s, DISite *site, const DIBlock *b)
{
    if (b->kind == DI_BLOCK_SURFACE)
        ff_di_predict_surfaces(dst, s, site, b);
    else if (b->kind == DI_BLOCK_INTER)
        ff_di_predict_motion(dst, s, &site->rect, b->motion, b->regions[0].flat);
    else
        ff_di_predict_direction(dst, s, site, b->direction);
    if (b->nudged) {
        DINudges nudges;

        ff_di_nudges_init(&nudges, s, site, b->motion);
        ff_di_nudge(dst, &nudges, &site->rect, b->masks[0]);
    }
    if (b->kind != DI_BLOCK_SURFACE)
        ff_di_adjust_prediction(dst, s, site, b->regions);
    if (b->bent)
        ff_di_bend(dst, dst, s, site);
}

/** dst may be the prediction. */
static void add_residual(uint16_t *dst, const uint16_t *prediction, const DISlice *s,
                         const DIRect *r, const DIBlock *b)
{
    int16_t residual[DI_AREA];

    ff_di_inverse_transform(residual, s, b, r->width, r->height);
    s->dsp.add(dst, prediction, residual, r->width * r->height);
}

static void store_units(DISlice *s, const DIRect *r, DIUnit unit)
{
    DIUnit *row = di_unit(s, r->x, r->y);

    unit.log_size[0] = av_log2(r->width);
    unit.log_size[1] = av_log2(r->height);
    unit.start[0]    = (r->x - s->tree_x) >> 2;
    unit.start[1]    = (r->y - s->tree_y) >> 2;
    unit.qp          = s->qp;
    if (unit.kind != DI_BLOCK_INTER && (r->x || r->y))
        unit.motion = row[r->x ? -1 : -s->unit_stride].motion;
    for (int x = 0; x < r->width >> 2; x++)
        row[x] = unit;
    for (int y = 1; y < r->height >> 2; y++)
        memcpy(row + y * s->unit_stride, row, (r->width >> 2) * sizeof(*row));
    di_set_done(s, r, 1);
}

void ff_di_store_block(DISlice *s, const DIRect *r, const DIBlock *b, const uint16_t *samples)
{
    DIUnit unit = { .kind = b->kind, .busy = !b->copy + !!di_mask_count(b), .bent = b->bent, .motion = b->motion };

    if (b->kind == DI_BLOCK_DIRECTION)
        unit.direction = b->direction;
    if (b->shape == DI_SHAPE_WEDGE)
        unit.direction = ff_di_wedge_direction(r->width, r->height, b->wedge) &
                         (s->tools & DI_TOOL_ANGULAR67 ? ~0 : ~1);
    di_copy_block(s->samples + r->y * s->stride + r->x, s->stride, samples, r->width, r->width, r->height);
    store_units(s, r, unit);
}

void ff_di_reconstruct(DISlice *s, DISite *site, const DIBlock *b)
{
    uint16_t samples[DI_AREA + DI_SLACK];

    ff_di_predict(samples, s, site, b);
    if (b->residual)
        add_residual(samples, samples, s, &site->rect, b);
    ff_di_store_block(s, &site->rect, b, samples);
}

void ff_di_reconstruct_empty(DISlice *s, const DISite *site)
{
    const DIRect *r = &site->rect;
    uint16_t row[DI_CTU];

    for (int x = 0; x < r->width; x++)
        row[x] = site->base;
    di_copy_block(s->samples + r->y * s->stride + r->x, s->stride, row, 0, r->width, r->height);
    store_units(s, r, (DIUnit){ .kind = DI_BLOCK_EMPTY, .busy = 1 });
}
