/*
 * depthintra: from levels to AVFrames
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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_EXPORT_H
#define AVCODEC_DEPTHINTRA_SAMPLES_EXPORT_H

#include "libavutil/frame.h"
#include "libavcodec/depthintra/format/plane.h"

#include "mapping.h"

/** The sample for each level of a frame. */
typedef struct DIExport {
    const DIMapping *mapping;
    int      identity;      ///< levels are samples
    int      mask;          ///< the bits of a level that count
    uint32_t samples[DI_LEVELS];
    uint16_t nearest[DI_LEVELS];
} DIExport;

/** For levels that index the value table, if there is one. */
void ff_di_export_init(DIExport *e, const DIMapping *m);

/** For levels that are codes up to last, and move to the nearest entry of any table. */
void ff_di_export_init_snapping(DIExport *e, const DIMapping *m, unsigned last);

/** Turn levels into native samples; the planes may be one. They start at row top of the frame. */
void ff_di_export_samples(const DIExport *e, const DIPlane *samples, const DIPlane *levels, int top);

/** Write native samples to rows from top on, unless they are there already. */
void ff_di_export_store(AVFrame *frame, const DIPlane *samples, int top);

/** Make holes of rows: NaN for floats whose hole is 0, and zeros in a stream without holes. */
void ff_di_export_holes(AVFrame *frame, const DIStream *stream, int y, int height);

/** Make any chroma planes neutral. */
void ff_di_export_chroma(AVFrame *frame);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_EXPORT_H */
