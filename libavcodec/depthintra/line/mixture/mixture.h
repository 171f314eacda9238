/*
 * depthintra line engine: the mixture method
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

#ifndef AVCODEC_DEPTHINTRA_LINE_MIXTURE_MIXTURE_H
#define AVCODEC_DEPTHINTRA_LINE_MIXTURE_MIXTURE_H

/**
 * @file
 * Each sample has DI_PEAKS guesses. A network that sees its surroundings puts a logistic
 * peak near each of them, the level is coded under their sum, and the network learns from it.
 */

#include "libavcodec/depthintra/line/common/params.h"

/** Code the levels alone. @param pass DI_READ or DI_WRITE */
int ff_di_mixture_code(DIArith *c, DIPass pass, DIPlaneStore *scratch, DILineParams params, const DIPlane *levels,
                       const DILineAids *aids);

/** @return the bytes written, or an error */
int ff_di_mixture_encode(DIPlaneStore *scratch, const DILineParams *params, const DIPlane *levels,
                         const DILineAids *aids, uint8_t *buf, size_t size);

int ff_di_mixture_decode(DIPlaneStore *scratch, const DIPlane *levels, const DILineAids *aids,
                         const uint8_t *buf, size_t size);

#endif /* AVCODEC_DEPTHINTRA_LINE_MIXTURE_MIXTURE_H */
