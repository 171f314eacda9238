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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_VALUE_TABLE_H
#define AVCODEC_DEPTHINTRA_SEARCH_VALUE_TABLE_H

#include "source.h"

/**
 * From the codes in use, make a table if it pays or the error needs one, and the source's map.
 * @param error  how far a code may move
 * @param sparse whether the table may follow the codes in use, rather than be an even grid
 */
void ff_di_table_choose(DISource *s, DIMapping *m, int error, int sparse);

/** The first code from this one on that is in use, or DI_LEVELS. */
int ff_di_next_used(const uint8_t *used, int code);

/**
 * Give a lossy frame the table of the codes in use, if moving its levels to them pays.
 * @param byte_cost the squared error that a byte is worth
 */
void ff_di_table_for_snapping(DISource *s, DIMapping *m, const DIPlane *levels, int64_t byte_cost);

/** Whether zeros lie so far from the samples beside them that a mask codes them best at this QP. */
int ff_di_zeros_are_apart(const DIPlane *samples, int qp);

/** If the source's wide codes have few values, make a table of them and replace them by levels. */
int ff_di_table_from_wide(DISource *s, DIMapping *m);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_VALUE_TABLE_H */
