/*
 * depthintra encoder: choice of the value table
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

#ifndef AVCODEC_DEPTHINTRA_SOURCE_VALUE_TABLE_H
#define AVCODEC_DEPTHINTRA_SOURCE_VALUE_TABLE_H

#include "source.h"

/** Set the table and the source's map so that exact coding of the levels keeps a bound. @param lut the tool is on */
int ff_di_table_for_lines(DISource *s, AVCodecContext *avctx, DIMapping *m, int lut, DIBound bound);

/**
 * Give a lossy frame the table of the codes in use, if moving its levels to them pays.
 * @param byte_cost the squared error that a byte is worth
 */
void ff_di_table_for_snapping(DISource *s, DIMapping *m, const DIPlane *levels, int64_t byte_cost);

#endif /* AVCODEC_DEPTHINTRA_SOURCE_VALUE_TABLE_H */
