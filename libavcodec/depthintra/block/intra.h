/*
 * depthintra block engine: directional prediction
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_INTRA_H
#define AVCODEC_DEPTHINTRA_BLOCK_INTRA_H

#include "site.h"

/** Whether a direction is predicted from the left side, and so on the transposed block. */
static inline int di_is_transposed(int direction)
{
    return direction > DI_DC && direction < DI_DIAGONAL;
}

/** Predict a block, leaving it transposed if di_is_transposed(). */
void ff_di_predict_natural(uint16_t *dst, const DISlice *s, DISite *site, int direction);

void ff_di_predict_direction(uint16_t *dst, const DISlice *s, DISite *site, int direction);

/** The angular direction nearest to a line's. */
int ff_di_direction_along(int dx, int dy);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_INTRA_H */
