/*
 * depthintra line search: motion of the forecast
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

#include "libavcodec/depthintra/search/thresholds.h"
#include "search.h"

#define MAX_PROBES 512  ///< the most DILineEffort.probes

/** A place at which the samples change, and by how much since two to the left and two above. */
typedef struct Probe {
    int     x, y;
    int32_t across, down;
} Probe;

typedef struct Block {
    const DIPlane *const *refs;
    Probe         probes[MAX_PROBES];
    int           count, other_view;
    DIFieldVector from, best;
    int           least;
} Block;

static av_always_inline Probe probe_at(const DIPlane *p, int x, int y, int wide)
{
    const DIPlane plane = { p->data, p->linesize, .wide = wide };
    const uint32_t here = di_plane_get(&plane, x, y);

    return (Probe){ x, y, here - di_plane_get(&plane, x - 1, y), here - di_plane_get(&plane, x, y - 1) };
}

/** A step that is foretold exactly helps most; one of about the right size helps a little. */
static av_always_inline int mismatch(int32_t step, int32_t forecast)
{
    const uint32_t error = FFABSU((int32_t)((uint32_t)step - forecast));
    return !!error + (error > FFABSU(step) / 2);
}

static av_always_inline int rate_vector(const Block *b, DIFieldVector v, int cost, int wide)
{
    const DIPlane *ref = b->refs[v.ref];

    for (const Probe *p = b->probes; p < b->probes + b->count && cost < b->least; p++) {
        const Probe q = probe_at(ref, av_clip(p->x + v.x, 1, ref->width - 1), av_clip(p->y + v.y, 1, ref->height - 1), wide);
        cost += mismatch(p->across, q.across) + mismatch(p->down, q.down);
    }
    return cost;
}

static int try_vector(Block *b, int x, int y, int ref)
{
    const DIFieldVector v = { av_clip(x, -DI_FIELD_REACH, DI_FIELD_REACH), av_clip(y, -DI_FIELD_REACH, DI_FIELD_REACH), ref };
    const int penalty = memcmp(&v, &b->from, sizeof(v)) ? 2 + b->count / FIELD_VECTOR_SHARE : 0;
    /* A sensor's pattern of noise and holes stays in place, and often tells more than the scene that moves. */
    const int moved = (v.x || v.y) && ref != b->other_view ? b->count : 0;
    const int cost = b->refs[ref]->wide ? rate_vector(b, v, penalty + moved, 1) : rate_vector(b, v, penalty + moved, 0);

    if (cost >= b->least)
        return 0;
    b->least = cost;
    b->best  = v;
    return 1;
}

static void list_probes(Block *b, const DIPlane *p, int left, int top, int most)
{
    b->count = 0;
    /* An odd stride visits every sample of the block once, well spread. */
    for (int i = 0, at = 0; i < 6 * most && b->count < most; i++, at = (at + 1567) % (DI_FIELD_BLOCK * DI_FIELD_BLOCK)) {
        const int x = left + at % DI_FIELD_BLOCK, y = top + at / DI_FIELD_BLOCK;

        if (x && y && x < p->width && y < p->height) {
            b->probes[b->count] = probe_at(p, x, y, p->wide);
            b->count += b->probes[b->count].across || b->probes[b->count].down;
        }
    }
}

void ff_di_search_field(DIField *f, const DIPlane *samples, const DIPlane *const *refs, int nb_refs,
                        int other_view, const DILineEffort *effort)
{
    Block b;

    b.refs       = refs;
    b.other_view = other_view;
    for (int i = 0; i < f->columns * f->rows && samples->width > 1 && samples->height > 1; i++) {
        const DIFieldVector above = f->vectors[i >= f->columns ? i - f->columns : i];

        list_probes(&b, samples, i % f->columns * DI_FIELD_BLOCK, i / f->columns * DI_FIELD_BLOCK, effort->probes);
        b.from  = ff_di_field_predictor(f, i);
        b.least = INT_MAX;
        try_vector(&b, b.from.x, b.from.y, b.from.ref);
        try_vector(&b, above.x, above.y, above.ref);
        for (int ref = 0; ref < nb_refs; ref++)
            try_vector(&b, 0, 0, ref);
        for (int x = -VIEW_REACH; x <= VIEW_REACH && other_view >= 0; x++)
            try_vector(&b, x, 0, other_view);
        for (int step = effort->reach; step; step /= 2) {
            for (int moved = 1, round = 0; moved && round < FIELD_ROUNDS; round++) {
                const DIFieldVector c = b.best;

                moved = 0;
                for (int k = 0; k < 9; k++)
                    if (k != 4 && (k & 1 || effort->diagonals || step == 1))
                        moved |= try_vector(&b, c.x + (k % 3 - 1) * step, c.y + (k / 3 - 1) * step, c.ref);
            }
        }
        f->vectors[i] = b.best;
    }
}
