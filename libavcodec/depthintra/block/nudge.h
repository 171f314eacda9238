/*
 * depthintra block engine: edges that have moved by a sample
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_NUDGE_H
#define AVCODEC_DEPTHINTRA_BLOCK_NUDGE_H

/**
 * @file
 * Motion is in whole samples, and an edge is never between two values. When a
 * scene moves by a fraction, some samples along each edge change sides. In a
 * nudged block, each sample of the reference that lies at an edge has a bit
 * that gives it the value from across.
 */

#include "site.h"

#define DI_NUDGE_STRIDE (DI_CTU + 2)

typedef struct DINudges {
    uint16_t samples[DI_NUDGE_STRIDE * DI_NUDGE_STRIDE];    ///< of the reference, from (-1, -1)
    uint64_t rows[DI_CTU];      ///< the valid samples that lie at an edge
    int      edge;
    uint8_t  last[16];          ///< by the sides that a sample has an edge on: 0, or 1 + the last such bit
} DINudges;

void ff_di_nudges_init(DINudges *n, const DISlice *s, const DISite *site, DIMotion motion);

/** By how much a sample changes if it is nudged. */
static inline int di_nudge_change(const DINudges *n, int x, int y)
{
    static const int8_t sides[4] = { -1, 1, -DI_NUDGE_STRIDE, DI_NUDGE_STRIDE };
    const uint16_t *p = n->samples + (y + 1) * DI_NUDGE_STRIDE + x + 1;
    int change = 0;

    for (int i = 0; i < 4; i++)
        if (FFABS(p[sides[i]] - p[0]) > FFABS(change))
            change = p[sides[i]] - p[0];
    return change;
}

/** The three weights of a sample's bit, given the bits before it in mask. @return the index into last */
static inline int di_nudge_weights(DIWeight **w, DIMotionModel *m, const DINudges *n, const uint64_t *mask,
                                   int x, int y)
{
    /* W, N, E, S, then NW, NE, SW, SE. */
    static const int8_t around[8][2] = { { -1, 0 }, { 0, -1 }, { 1, 0 }, { 0, 1 }, { -1, -1 }, { 1, -1 }, { -1, 1 }, { 1, 1 } };
    const uint16_t *p = n->samples + (y + 1) * DI_NUDGE_STRIDE + x + 1;
    const int change = di_nudge_change(n, x, y);
    unsigned across = 0, before = 0;

    for (int i = 0; i < 8; i++) {
        const int nx = x + around[i][0], ny = y + around[i][1];
        const int other = 2 * FFABS(p[around[i][1] * DI_NUDGE_STRIDE + around[i][0]] - p[0]) > FFABS(change);

        across |= other << i;
        if (!(i & 2))
            before = 3 * before + (nx >= 0 && nx < 64 && ny >= 0 && mask[ny] >> nx & 1 ? 1 + other : 0);
    }
    w[0] = m->nudge_shape + across;
    w[1] = &m->nudge_before[across & 15][before];
    w[2] = &m->nudge_last[n->last[across & 15]][FFMIN(av_log2(FFABS(change) / n->edge), 3)];
    return across & 15;
}

static av_always_inline void di_code_nudges(DIArith *c, DIPass pass, DISlice *s, const DISite *site, DIBlock *b)
{
    uint64_t *mask = b->masks[0];
    DINudges n;

    ff_di_nudges_init(&n, s, site, b->motion);
    for (int y = 0; y < site->rect.height; y++) {
        const uint64_t wanted = mask[y];

        mask[y] = 0;
        for (uint64_t left = n.rows[y]; left; left &= left - 1) {
            const int x = ff_ctzll(left);
            DIWeight *w[4];
            const int sides = di_nudge_weights(w, &s->model.motion, &n, mask, x, y);
            const int bit   = di_logit_bit(c, pass, w, 3, DI_BLOCK_RATE, wanted >> x & 1);

            mask[y]      |= (uint64_t)bit << x;
            n.last[sides] = 1 + bit;
        }
    }
}

/** Apply the bits to a block that was predicted with the same motion. */
void ff_di_nudge(uint16_t *block, const DINudges *n, const DIRect *r, const uint64_t *mask);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_NUDGE_H */
