/*
 * depthintra lanes method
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_LANES_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_LANES_H

/**
 * @file
 * DI_LANES rows are coded along a diagonal, so that their predictions and
 * contexts are independent and come from vector code. A sample is one of 16
 * symbols. Their costs are the sum of a row from each of a few context tables,
 * and the rows learn as in format/logit.h. Symbols go to an rANS stream.
 *
 * Symbols are slow, and most samples are as guessed. An arithmetic stream
 * before the symbols therefore tells which are not: by runs in even areas and,
 * unless the slice is smooth, by a bit a sample elsewhere. It also holds the
 * low bits of errors.
 */

#include "libavcodec/depthintra/format/logit.h"

#include "libavcodec/depthintra/line/common/params.h"
#include "dsp.h"

typedef struct DILaneModel {
    DILaneCosts costs[DI_ROW_COUNT];
    DIWeight    missed[DI_ROW_COUNT];
} DILaneModel;

/* Starting values. The costs are by whether the slice is smooth. */
extern const int8_t ff_di_lane_priors[2][DI_LANE_ROWS * DI_LANE_SYMBOLS];
extern const int8_t ff_di_lane_missed_priors[DI_LANE_ROWS];
/* The same with the tool guesses. */
extern const int8_t ff_di_guess_priors[2][DI_ROW_COUNT * DI_LANE_SYMBOLS];
extern const int8_t ff_di_guess_missed_priors[DI_ROW_COUNT];

/* After either call, scratch starts with the DILaneModel as the slice left it. */

int ff_di_lanes_encode(const DILanesDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                       const DIPlane *levels, const DILineAids *aids, uint8_t *buf, size_t size);
int ff_di_lanes_decode(const DILanesDSP *dsp, DIPlaneStore *scratch, const DIPlane *levels,
                       const DILineAids *aids, const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_LANES_H */
