/*
 * depthintra: the network for masks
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_OUTLINE_H
#define AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_OUTLINE_H

/**
 * @file
 * With DI_TOOL_OUTLINE, a network predicts the bits of masks that have no colour. Each of
 * some patches of bits around picks a row of a table. The sum of the rows is its hidden layer,
 * so a decision costs one addition for each patch, and all of the network can go on learning.
 */

#include "libavcodec/depthintra/block/trace/runs.h"
#include "dsp.h"

#define DI_OUTLINE_CENTRE    16     ///< the bit of a window that is in the column of the decision
#define DI_OUTLINE_OUTPUTS   32
#define DI_OUTLINE_HOLE_ROWS  4352
#define DI_OUTLINE_SHAPE_ROWS 2816

enum { DI_OUTLINE_SHAPES, DI_OUTLINE_HOLES, DI_OUTLINE_KINDS };

typedef struct DIOutlineNet {
    DIOutlineRow rows[DI_OUTLINE_SHAPE_ROWS + DI_OUTLINE_HOLE_ROWS];    ///< 1.0 is 2^12
    DIOutlineRow outputs[DI_OUTLINE_KINDS][DI_OUTLINE_OUTPUTS];         ///< 1.0 is 2^13
} DIOutlineNet;

typedef struct DIOutlineModel {
    DIOutlineNet net;
    DIRunModel   runs[DI_OUTLINE_KINDS];
    int          owed[DI_OUTLINE_KINDS];    ///< small errors that have not been learned from
} DIOutlineModel;

#define DI_OUTLINE_WEIGHTS     (sizeof(DIOutlineNet) / sizeof(int16_t))
#define DI_OUTLINE_RUN_WEIGHTS (DI_OUTLINE_KINDS * sizeof(DIRunModel) / sizeof(DIWeight))
#define DI_OUTLINE_PRIOR_SHIFT 7

extern const int8_t ff_di_outline_priors[DI_OUTLINE_WEIGHTS];
extern const int8_t ff_di_outline_run_priors[DI_OUTLINE_RUN_WEIGHTS];

typedef struct DIOutliner {
    DIOutlineModel *model;      ///< NULL if the slice's masks are coded otherwise
    DIOutlineDSP    dsp;
} DIOutliner;

/** Set a model to its trained start. */
void ff_di_outline_model_init(DIOutlineModel *m);

/** The rows of a decision, as they are gathered. */
typedef struct DIPatches {
    DIOutlinePass pass;
    unsigned      next;     ///< the first row of the next patch
} DIPatches;

/** So many bits of a window, from a column on. */
#define DI_BITS(window, from, count) ((unsigned)((window) >> (DI_OUTLINE_CENTRE + (from))) & ((1 << (count)) - 1))

/** A distance in two bits: 0, 1, 2 for 2 and 3, and 3 for more. */
static inline int di_nearness(int distance)
{
    return distance < 2 ? distance : 2 + (distance > 3);
}

/** Add a patch of a size in bits, or pass over its rows. */
static av_always_inline void di_patch(DIPatches *p, int known, int size, unsigned bits)
{
    if (known)
        p->pass.picks[p->pass.count++] = p->next + bits;
    p->next += 1 << size;
}

/**
 * Start with the patches that both kinds have.
 * @param m windows of the mask's own row and the four above, with 0 for the value of the bit on the left
 */
static av_always_inline void di_near_patches(DIPatches *p, int kind, const uint64_t *m)
{
    p->pass.count = 0;
    p->next       = kind * DI_OUTLINE_SHAPE_ROWS;
    di_patch(p, 1, 8, DI_BITS(m[0], -3, 2) | DI_BITS(m[1], -1, 4) << 2 | DI_BITS(m[2], 0, 2) << 6);
    di_patch(p, 1, 8, DI_BITS(m[0], -5, 4) | DI_BITS(m[1], -4, 4) << 4);
    di_patch(p, 1, 8, DI_BITS(m[1],  0, 8));
    di_patch(p, 1, 8, DI_BITS(m[2], -4, 4) | DI_BITS(m[3], -4, 4) << 4);
    di_patch(p, 1, 8, DI_BITS(m[2],  0, 4) | DI_BITS(m[3],  0, 4) << 4);
    di_patch(p, 1, 7, DI_BITS(m[4], -3, 7));
}

/** Code whether a bit differs from the one on its left, and learn from it. @param pass DI_READ or DI_WRITE */
int ff_di_outline_change(DIArith *c, DIPass pass, const DIOutliner *o, int kind, DIPatches *p, int output, int change);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_OUTLINE_H */
