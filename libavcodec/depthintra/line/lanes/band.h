/*
 * depthintra lanes method: between rows and diagonals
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_BAND_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_BAND_H

#include "dsp.h"

#define DI_LANE_SLANT (DI_LANE_LAG * DI_LANES)  ///< diagonals from a sample to the one a band below it
#define DI_BAND_LEAD  8                         ///< diagonals before a band's first that have room in its arrays

/** The rows of a slice that are coded side by side. Arrays are by diagonal. */
typedef struct DIBand {
    const DILanesDSP *dsp;
    const DIPlane *levels;
    int            top, height;
    int            count;       ///< of the diagonals, from -DI_BAND_LEAD on
    uint16_t      *rows;        ///< each shifted by its lag
    uint16_t     (*wanted)[DI_LANES];
    DILaneGiven   *given;
} DIBand;

size_t ff_di_band_size(int width, const DILineAids *aids);

/** @param memory of that size, zeroed */
void ff_di_band_init(DIBand *b, uint8_t *memory, const DILanesDSP *dsp, const DIPlane *levels);

/** Move on to the first band, or the next. @return whether there is one */
int ff_di_band_next(DIBand *b);

/** Set wanted. */
void ff_di_band_read(const DIBand *b);

/** Set given. Aids repeat their nearest sample outside the slice. */
void ff_di_band_read_aids(const DIBand *b, const DILineAids *aids);

/** Write the levels. @param diagonals as many as the band counts */
void ff_di_band_write(const DIBand *b, const DIDiagonal *diagonals);

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_BAND_H */
