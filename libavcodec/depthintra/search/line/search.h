/*
 * depthintra line search: a slice's method, and the forecast's motion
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

#ifndef AVCODEC_DEPTHINTRA_SEARCH_LINE_SEARCH_H
#define AVCODEC_DEPTHINTRA_SEARCH_LINE_SEARCH_H

#include "libavcodec/depthintra/line/line.h"
#include "libavcodec/depthintra/samples/forecast.h"
#include "libavcodec/depthintra/search/effort.h"

/**
 * Code a slice as well as the preset asks; see ff_di_line_encode().
 * It always fits in di_line_raw_size().
 */
int ff_di_line_search(DILine *line, const DILineEffort *effort, const DIPlane *levels, const DILineAids *aids,
                      uint8_t *buf, size_t size);

/**
 * Fit the coefficients of params->taps.
 * @param previous the forecast if it has taps too, else NULL
 * @param samples  about how many to fit them on
 */
void ff_di_fit_taps(DILineParams *params, const DIPlane *levels, const DIPlane *previous, int samples);

/**
 * Fill a field of zeros with the vectors whose samples best foretell the steps between this frame's.
 * @param other_view the reference that is another camera's, or -1
 */
void ff_di_search_field(DIField *f, const DIPlane *samples, const DIPlane *const *refs, int nb_refs,
                        int other_view, const DILineEffort *effort);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_LINE_SEARCH_H */
