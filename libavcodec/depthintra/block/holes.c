/*
 * depthintra block engine: a slice's hole mask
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

#include "libavcodec/depthintra/block/outline/holes.h"
#include "libavcodec/depthintra/block/trace/holes.h"

#include "holes.h"
#include "inherit.h"

static uint64_t frame_bits(const DISlice *s, const DIMask *mask, int x, int y)
{
    return di_mask_window(mask, x, av_clip(s->aids.top + y, 0, mask->height - 1));
}

uint64_t ff_di_previous_valid(const DISlice *s, int x, int y)
{
    return frame_bits(s, s->aids.previous_valid, x, y);
}

/** @param sign of the vectors */
static DIMask forecast(const DISlice *s, const DIMask *scratch, const DIMask *from, const DIField *field, int sign)
{
    for (int y = 0; y < s->height && from; y++) {
        const DIFieldVector *v = field->vectors + y / DI_FIELD_BLOCK * field->columns;
        uint64_t *row = scratch->bits + y * scratch->stride;

        for (int i = 0; i < field->columns; i++)
            row[i] = frame_bits(s, from, 64 * i + sign * v[i].x, y + sign * v[i].y);
        if (s->outliner.model)
            row[field->columns - 1] &= di_low_bits((s->width - 1) % 64 + 1);
    }
    return from ? *scratch : (DIMask){ 0 };
}

void ff_di_code_holes(DIArith *c, DIPass pass, DISlice *s, DIField *field, const DIMask *scratch)
{
    DIMaskRow colour = { .luma = NULL };
    DIHoleOmens omens = { 0 };

    if (!s->params.masked)
        return;
    if (s->aids.previous_valid)
        ff_di_field_code(c, pass, field, 1);
    omens.before = forecast(s, scratch, s->aids.previous_valid, field, 1);
    if (s->outliner.model) {
        omens.ahead = forecast(s, scratch + 1, s->aids.ahead_valid, field, -1);
        for (int i = 0; i < DI_PRESENCE_BITS && s->aids.presence; i++)
            omens.presence[i] = (DIMask){ s->aids.presence[i].bits + s->aids.top * scratch->stride, scratch->stride, s->width, s->height };
        ff_di_outline_holes(c, pass, &s->outliner, &s->valid, &omens);
    } else if (s->tracer.model) {
        ff_di_trace_holes(c, pass, &s->tracer, &s->valid, omens.before.bits ? &omens.before : NULL);
    } else {
        di_mask_colour(&colour, s, 0, 0);
        ff_di_mask_code(c, pass, &s->model.holes, &s->valid, NULL, omens.before.bits ? &omens.before : NULL, &colour);
    }
}
