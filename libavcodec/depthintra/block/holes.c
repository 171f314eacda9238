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

#include "libavcodec/depthintra/block/trace/holes.h"

#include "holes.h"
#include "inherit.h"

uint64_t ff_di_previous_valid(const DISlice *s, int x, int y)
{
    const DIMask *mask = s->aids.previous_valid;
    return di_mask_window(mask, x, av_clip(s->aids.top + y, 0, mask->height - 1));
}

void ff_di_code_holes(DIArith *c, DIPass pass, DISlice *s, DIField *field, const DIMask *forecast)
{
    DIMaskRow colour = { .luma = NULL };

    if (!s->params.masked)
        return;
    if (s->aids.previous_valid) {
        ff_di_field_code(c, pass, field, 1);
        for (int y = 0; y < s->height; y++) {
            const DIFieldVector *v = field->vectors + y / DI_FIELD_BLOCK * field->columns;

            for (int i = 0; i < field->columns; i++)
                forecast->bits[y * forecast->stride + i] = ff_di_previous_valid(s, 64 * i + v[i].x, y + v[i].y);
        }
    }
    if (s->tracer.model) {
        ff_di_trace_holes(c, pass, &s->tracer, &s->valid, s->aids.previous_valid ? forecast : NULL);
        return;
    }
    di_mask_colour(&colour, s, 0, 0);
    ff_di_mask_code(c, pass, &s->model.holes, &s->valid, NULL, s->aids.previous_valid ? forecast : NULL, &colour);
}
