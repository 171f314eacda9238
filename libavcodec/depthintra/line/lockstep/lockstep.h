/*
 * depthintra lockstep method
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_LOCKSTEP_H
#define AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_LOCKSTEP_H

/**
 * @file
 * The diagonals and symbols of the lanes method, but every lane codes a symbol on every diagonal, and has an
 * rANS state of its own. So the entropy coder is vector code too, and only escapes take a branch.
 *
 * DI_LINE_SUMMED has the contexts of the tool guesses. DI_LINE_DIRECT has one context a sample, whose row
 * holds the shares of the symbols as they are coded. Neither takes aids, or learns from other slices.
 */

#include "libavcodec/depthintra/line/common/params.h"

#include "dsp.h"

typedef union DILockstepModel {
    DILaneCosts costs[DI_ROW_USUAL];
    DIDirectRow rows[DI_DIRECT_ROWS + 1];
} DILockstepModel;

/* Starting values, by whether the slice is smooth. */
extern const int8_t ff_di_summed_priors[2][DI_ROW_USUAL * DI_LANE_SYMBOLS];
extern const int8_t ff_di_direct_priors[2][DI_DIRECT_ROWS * DI_LANE_SYMBOLS];   ///< costs of 0..63, in quarters of a bit

typedef struct DILockstep {
    const DILanesDSP *lanes;
    DILockstepDSP     dsp;
    DIPlaneStore     *scratch;  ///< after either call, di_lockstep_model() is as the slice left it
} DILockstep;

static inline DILockstepModel *di_lockstep_model(const DILockstep *c)
{
    return (DILockstepModel *)(c->scratch->data + (-(uintptr_t)c->scratch->data & 63));
}

int ff_di_lockstep_encode(const DILockstep *c, const DILineParams *params, const DIPlane *levels, uint8_t *buf, size_t size);
int ff_di_lockstep_decode(const DILockstep *c, DILineMethod method, const DIPlane *levels, const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_LOCKSTEP_H */
