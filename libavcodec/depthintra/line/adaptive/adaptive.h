/*
 * depthintra adaptive methods, tables and network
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

#ifndef AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_ADAPTIVE_H
#define AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_ADAPTIVE_H

#include "libavcodec/depthintra/line/common/dsp.h"
#include "libavcodec/depthintra/line/common/params.h"

/* DI_LINE_TABLES and DI_LINE_NETWORK: one binary decision at a time, in raster order. */

int ff_di_adaptive_encode(const DILineDSP *dsp, DIPlaneStore *scratch, const DILineParams *params,
                          const DIPlane *levels, const DILineAids *aids, uint8_t *buf, size_t size);
int ff_di_adaptive_decode(const DILineDSP *dsp, DIPlaneStore *scratch, DILineMethod method,
                          const DIPlane *levels, const DILineAids *aids, const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_LINE_ADAPTIVE_ADAPTIVE_H */
