/*
 * depthintra block engine: a slice's hole mask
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_HOLES_H
#define AVCODEC_DEPTHINTRA_BLOCK_HOLES_H

#include "libavcodec/depthintra/samples/forecast.h"

#include "block.h"

/** The reference's mask for 64 samples from (x, y) of the slice on. Beyond its sides all is a hole. */
uint64_t ff_di_previous_valid(const DISlice *s, int x, int y);

/**
 * Code the valid mask, which a writer has filled in, if the frame is masked.
 * @param field    where the reference's mask is taken from, if there is one; a writer has chosen it
 * @param scratch  two masks of its size
 */
void ff_di_code_holes(DIArith *c, DIPass pass, DISlice *s, DIField *field, const DIMask *scratch);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_HOLES_H */
