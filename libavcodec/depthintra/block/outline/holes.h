/*
 * depthintra: the hole mask under the network for masks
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_HOLES_H
#define AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_HOLES_H

#include "libavcodec/depthintra/samples/mask.h"
#include "outline.h"

#define DI_PRESENCE_BITS 3

/** What other frames tell of a slice's valid mask. Each is of its size, or has no bits. */
typedef struct DIHoleOmens {
    DIMask before, ahead;                   ///< forecasts
    DIMask presence[DI_PRESENCE_BITS];      ///< the digits of how often each sample was valid, lowest first
} DIHoleOmens;

/** Code a mask, which must be all 0 before reading. @param pass DI_READ or DI_WRITE */
void ff_di_outline_holes(DIArith *c, DIPass pass, const DIOutliner *o, const DIMask *valid, const DIHoleOmens *omens);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_OUTLINE_HOLES_H */
