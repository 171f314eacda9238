/*
 * depthintra: where a run of a mask ends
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_TRACE_RUNS_H
#define AVCODEC_DEPTHINTRA_BLOCK_TRACE_RUNS_H

#include "libavcodec/depthintra/format/logit.h"

typedef struct DIRunModel {
    DIWeight by_length[2][2][16];       ///< whether a run ends: [value][seen][log2 of its length]
    DIWeight by_hazard[2][2][40];       ///< [with hazards][value][half octaves of its sum]
    DIWeight by_place[4][3];            ///< [class][where it starts]
    DIWeight by_ratio[2][17];           ///< whether it ends in its second half: [with hazards][..]
    DIWeight by_side[2][4][8];          ///< [value][the ends of the run that the part has][log2 of its length]
} DIRunModel;

/** Bits from (x, y) on, under an even area. */
typedef struct DIRun {
    int x, y, count;
    int value;
    int seen, class, start;     ///< contexts
} DIRun;

/**
 * Code how many of them have the area's value.
 * @param hazards for each, how likely the run is to end there: 1 or more; NULL if all are alike
 */
int ff_di_code_run(DIArith *c, DIPass pass, DIRunModel *m, const DIRun *run, const uint8_t *hazards, int same);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_TRACE_RUNS_H */
