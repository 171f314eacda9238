/*
 * depthintra encoder: decisions of the line engine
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

/**
 * Choose the other parameters for params->method.
 * @param taps    of the linear predictor, should the slice be smooth
 * @param samples about how many to fit it on
 */
void ff_di_line_prepare(DILineParams *params, const DIPlane *levels, const DILineGuide *guide,
                        int taps, int samples);

/**
 * Code a slice as well as the preset asks; see ff_di_line_encode().
 * It always fits in di_line_raw_size().
 */
int ff_di_line_search(DILine *line, int preset, const DIPlane *levels, const DILineGuide *guide,
                      uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_SEARCH_LINE_SEARCH_H */
