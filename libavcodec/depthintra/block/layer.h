/*
 * depthintra block engine: the mask of one region of a free shape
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_LAYER_H
#define AVCODEC_DEPTHINTRA_BLOCK_LAYER_H

#include "site.h"

/** What stays the same for all rows of the mask. */
typedef struct DILayer {
    DISlice       *slice;
    const DISite  *site;
    const DIBlock *block;
    int            index;       ///< of the region that it shows
    /** If traced or outlined: mask rows, from two above the block, of the holes and of what higher layers cover. */
    uint64_t       hidden[DI_MAX_FREE + 4];
} DILayer;

/** @param row is set up for ff_di_layer_next() */
void ff_di_layer_start(DILayer *l, DIMaskRow *row, DISlice *s, const DISite *site, const DIBlock *b, int index,
                       DIPass pass);

/** Move on to row y. @return its left margin */
uint64_t ff_di_layer_next(const DILayer *l, DIMaskRow *row, int y);

/** For each value, the samples of a row that are coded in runs, if the two before them have that value. */
static av_always_inline void di_layer_even(uint64_t *even, const DILayer *l, const DIMaskRow *row, int y, int networked)
{
    even[0] = di_mask_solid(~row->up[0], ~row->up[1]);
    even[1] = di_mask_solid(row->up[0], row->up[1]);
    if (networked) {
        /* An edge often starts at a hole, or at a higher layer. */
        const uint64_t beside = l->hidden[y + 1] | l->hidden[y + 2] << 1;

        even[0] &= ~beside;
        even[1] &= ~beside;
    }
}

/** What it costs more if the sample at bit x differs from the one on its left, in units of 1/DI_BIT. */
int ff_di_layer_change_cost(const DILayer *l, const DIMaskRow *row, uint64_t bits, int x, int y);

/** Code a row under either network. */
uint64_t ff_di_layer_trace_row(DIArith *c, DIPass pass, const DILayer *l, DIMaskRow *row, int y, uint64_t wanted);

/** Like di_mask_row(). */
static av_always_inline uint64_t di_layer_row(DIArith *c, DIPass pass, const DILayer *l, DIMaskRow *row, int y,
                                              uint64_t wanted)
{
    DISlice *s = l->slice;

    /* The search asks the tables, which are much faster than the network. So a writer keeps them up to date. */
    if (s->outliner.model && pass == DI_WRITE) {
        DIMaskRow copy = *row;
        DIArith nowhere;

        ff_di_arith_init_writer(&nowhere, NULL, 0);
        di_mask_row(&nowhere, DI_WRITE, &s->model.shapes, &copy, wanted);
    }
    return s->tracer.model || (s->outliner.model && pass != DI_COUNT) ? ff_di_layer_trace_row(c, pass, l, row, y, wanted) :
                                                                        di_mask_row(c, pass, &s->model.shapes, row, wanted);
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_LAYER_H */
