/*
 * depthintra encoder: what steers the search of a frame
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

#ifndef AVCODEC_DEPTHINTRA_ENCODE_HINTS_H
#define AVCODEC_DEPTHINTRA_ENCODE_HINTS_H

#include "libavcodec/depthintra/search/block/search.h"
#include "libavcodec/depthintra/search/scene/aims.h"
#include "attempt.h"

/** What the hints point to. Zero it first. */
typedef struct DIHintStore {
    DIPlaneStore skipped, offsets;
} DIHintStore;

/** Set the hints from the frame's colour and regions of interest. */
int ff_di_set_hints(DIHints *hints, DIHintStore *store, const DIInput *in, const AVFrame *frame);

/** Add the aims of a frame to its hints, unless they are NULL. @return by how much the frame's QP is to fall */
int ff_di_hint_aims(DIHints *hints, DIHintStore *store, const DIAims *aims);

#endif /* AVCODEC_DEPTHINTRA_ENCODE_HINTS_H */
