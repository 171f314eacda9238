/*
 * depthintra block search: motion of the hole mask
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

#include "libavcodec/depthintra/search/thresholds.h"
#include "passes.h"

typedef struct Match {
    const DISlice *slice;
    int            x, y;
    DIFieldVector  from, best;
    int            least;
} Match;

static int try_vector(Match *m, int x, int y)
{
    const DISlice *s = m->slice;
    const DIFieldVector v = { av_clip(x, -DI_FIELD_REACH, DI_FIELD_REACH), av_clip(y, -DI_FIELD_REACH, DI_FIELD_REACH) };
    const uint64_t inside = di_low_bits(FFMIN(s->width - m->x, 64));
    int cost = memcmp(&v, &m->from, sizeof(v)) ? HOLE_VECTOR_SAMPLES : 0;

    for (int row = m->y; row < FFMIN(m->y + DI_FIELD_BLOCK, s->height) && cost < m->least; row += 2)
        cost += 2 * av_popcount64((di_mask_bits(&s->valid, m->x, row, 64) ^
                                   ff_di_previous_valid(s, m->x + v.x, row + v.y)) & inside);
    if (cost >= m->least)
        return 0;
    m->least = cost;
    m->best  = v;
    return 1;
}

void ff_di_search_holes(DIField *f, const DISlice *s)
{
    for (int i = 0; i < f->columns * f->rows; i++) {
        const DIFieldVector above = f->vectors[i >= f->columns ? i - f->columns : i];
        Match m = { s, i % f->columns * DI_FIELD_BLOCK, i / f->columns * DI_FIELD_BLOCK,
                    ff_di_field_predictor(f, i), .least = INT_MAX };

        try_vector(&m, m.from.x, m.from.y);
        try_vector(&m, above.x, above.y);
        try_vector(&m, 0, 0);
        for (int step = 8; step && m.least > HOLE_VECTOR_SAMPLES; step /= 2) {
            for (int moved = 1, round = 0; moved && round < HOLE_ROUNDS; round++) {
                const DIFieldVector c = m.best;

                moved = 0;
                for (int k = 0; k < 9; k++)
                    moved |= k != 4 && try_vector(&m, c.x + (k % 3 - 1) * step, c.y + (k / 3 - 1) * step);
            }
        }
        f->vectors[i] = m.best;
    }
}
