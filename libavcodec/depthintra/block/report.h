/*
 * depthintra block engine: statistics and drawing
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_REPORT_H
#define AVCODEC_DEPTHINTRA_BLOCK_REPORT_H

#include "site.h"

/** Count a block in the slice's stats and draw it, if either is wanted. @param b NULL if it is empty */
void ff_di_report_block(const DISlice *s, DISite *site, const DIBlock *b);

/** The shade, of 255, in which a mode is drawn. Outlines are 0, and borders between regions 255. */
static inline int di_mode_shade(int reported)
{
    return 30 + 20 * reported;
}

#endif /* AVCODEC_DEPTHINTRA_BLOCK_REPORT_H */
