/*
 * depthintra lockstep method: a slice as one long band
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_FOLD_H
#define AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_FOLD_H

#include "libavcodec/depthintra/line/lanes/band.h"

#define DI_FOLD_MARGIN 3    ///< columns on each side of the picture that are read

/**
 * A lane that ends its row goes on to the one DI_LANES below, without waiting for the others.
 * So a round of diagonals holds the start of one band, and the end of the band before.
 */
typedef struct DIFold {
    const DIPlane *levels;
    int            period;      ///< the diagonals of a round
    ptrdiff_t      stride;      ///< of rows
    uint16_t      *rows;        ///< what each lane codes in this round
} DIFold;

static inline int di_fold_period(int width)
{
    return FFMAX(width, DI_LANE_SLANT) + 2 * DI_FOLD_MARGIN;
}

/** A multiple of 64 bytes. */
size_t ff_di_fold_size(int width);

/** @param memory of that size */
void ff_di_fold_init(DIFold *f, uint8_t *memory, const DIPlane *levels);

/** Copy the levels of a round to the rows, or back. Round r starts at column -DI_FOLD_MARGIN of row DI_LANES * r. */
void ff_di_fold_copy(const DIFold *f, int round, DIPass pass);

#endif /* AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_FOLD_H */
