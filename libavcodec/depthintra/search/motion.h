/*
 * depthintra encoder: motion search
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_MOTION_H
#define AVCODEC_DEPTHINTRA_SEARCH_MOTION_H

#include "search.h"

/** Consider taking over each of the neighbours' motions. */
void ff_di_try_merges(DISearch *e);

/** Search the references, and consider what is found. */
void ff_di_try_motion(DISearch *e);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_MOTION_H */
