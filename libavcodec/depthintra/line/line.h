/*
 * depthintra line engine: a slice by any method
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LINE_H
#define AVCODEC_DEPTHINTRA_LINE_LINE_H

/**
 * @file
 * Exact coding of a slice of levels, row by row. Level 0 is modelled as a
 * hole: it is flagged apart, and never used to predict its neighbours.
 */

#include "libavcodec/depthintra/line/common/dsp.h"
#include "libavcodec/depthintra/line/common/params.h"
#include "libavcodec/depthintra/line/lockstep/lockstep.h"

/** What a slice coder keeps between slices. Zero it, then call ff_di_line_init(). */
typedef struct DILine {
    DILineDSP    dsp;
    DILanesDSP   lanes;
    DILockstep   lockstep;
    DIPlaneStore scratch;
} DILine;

void ff_di_line_init(DILine *line);
void ff_di_line_uninit(DILine *line);

/** The size that DI_LINE_RAW takes, and that no slice needs to exceed. */
static inline size_t di_line_raw_size(const DIPlane *levels)
{
    return 1 + ((size_t)levels->width * levels->height << (1 + levels->wide));
}

/**
 * @return the bytes written; AVERROR_BUFFER_TOO_SMALL, as early as possible, if
 *         they would exceed size; AVERROR(ERANGE) if the method cannot code these levels
 */
int ff_di_line_encode(DILine *line, const DILineParams *params, const DIPlane *levels,
                      const DILineAids *aids, uint8_t *buf, size_t size);

/** @param buf followed by AV_INPUT_BUFFER_PADDING_SIZE readable bytes */
int ff_di_line_decode(DILine *line, const DIPlane *levels, const DILineAids *aids,
                      const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_LINE_LINE_H */
