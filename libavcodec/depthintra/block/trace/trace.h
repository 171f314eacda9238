/*
 * depthintra tracing: the decisions of a mask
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_TRACE_TRACE_H
#define AVCODEC_DEPTHINTRA_BLOCK_TRACE_TRACE_H

#include "colour.h"
#include "model.h"

#define DI_TRACE_REACH 4    ///< columns on either side of a bit that its decision sees

/** What is known around a bit. Each row has the columns from -DI_TRACE_REACH on, the first lowest. */
typedef struct DITraceSpot {
    int      x, y;          ///< in the slice
    int      kind;          ///< DI_TRACE_SHAPES or DI_TRACE_HOLES
    unsigned left;          ///< the mask's row, up to the bit before
    unsigned up[4];         ///< the rows above, nearest first
    unsigned marks[5];      ///< from two rows above to two below: hidden samples, or the forecast of the holes
    unsigned facts;         ///< DI_TRACE_FACTS bits, whose meaning depends on the kind
} DITraceSpot;

#define DI_TRACE_FACTS 8

/** The encoder's search asks for the same bits again and again. */
typedef struct DITraceMemo {
    uint64_t bits;
    uint32_t place;         ///< 0 if the entry is empty
    DIWeight odds;
} DITraceMemo;

#define DI_TRACE_MEMO_BITS 13

typedef struct DITracer {
    DITraceModel *model;    ///< NULL if the slice is not traced
    DITraceColour colour;
    DILineDSP     dsp;
    DITraceMemo  *memos;    ///< for DI_COUNT, while the model stays as it is
} DITracer;

/** Set a model to its trained start. */
void ff_di_trace_model_init(DITraceModel *m);

/** The log-odds that a bit of a shape differs from the one on its left. It needs the memos. */
DIWeight ff_di_trace_odds(DITracer *t, const DITraceSpot *p);

/** Code whether a bit of either kind does. @param pass DI_READ or DI_WRITE */
int ff_di_trace_change(DIArith *c, DIPass pass, DITracer *t, const DITraceSpot *p, int change);

/** ff_di_code_run() with the hazards of the colour. */
int ff_di_trace_run(DIArith *c, DIPass pass, DITracer *t, const DIRun *run, int kind, int same);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_TRACE_TRACE_H */
