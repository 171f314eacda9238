/*
 * depthintra: how a camera has moved between two frames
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

#ifndef AVCODEC_DEPTHINTRA_FRAME_POSE_H
#define AVCODEC_DEPTHINTRA_FRAME_POSE_H

/**
 * @file
 * A sample at (u, v) with the distance z is the point z * (u, v, 1). After a rigid
 * move it is M times that plus t, whatever the focal length and the centre are,
 * since those go into M and t. So a pose is 12 numbers and needs no intrinsics.
 */

#include <stdint.h>

#include "libavcodec/depthintra/block/params.h"

#define DI_POSE_LEAST_BITS 9
#define DI_POSE_MOST_BITS  (DI_POSE_LEAST_BITS + 7)
#define DI_PLACE_BITS      4    ///< fraction bits of a point's place, and of its level

typedef struct DIPose {
    int bits;           ///< the fraction bits of the terms; 0 if the camera stands still
    int terms[3][4];    ///< M less the identity, and t as a share of the last level; -2..2
} DIPose;

/** @param pass DI_READ or DI_WRITE */
void ff_di_pose_code(DIArith *c, DIPass pass, DIPose *p);

/** A pose, ready for the samples of a picture. */
typedef struct DIProjection {
    int64_t rows[3][4];     ///< of x, y and 1, and t
    int     shift;
    int     log_side;
    int     perspective;
    int64_t pivot;
    int     centre[2];
} DIProjection;

void ff_di_projection_init(DIProjection *p, const DIPose *pose, const DIBlockParams *params, int width, int height);

typedef struct DIPoint3 {
    int64_t x, y, level;
} DIPoint3;

/** Where a sample goes. Its level and the point have DI_PLACE_BITS. @return 0 if it ends behind the camera */
static av_always_inline int di_project(DIPoint3 *to, const DIProjection *p, int x, int y, int level)
{
    const int64_t along = p->perspective ? level : p->pivot, aside = p->perspective ? p->pivot : level;
    int64_t sums[3], divisor;

    for (int i = 0; i < 3; i++)
        sums[i] = along * (p->rows[i][0] * x + p->rows[i][1] * y + p->rows[i][2]) + aside * p->rows[i][3];
    if ((divisor = sums[2] >> (p->log_side + DI_PLACE_BITS - 1)) <= 0)
        return 0;
    to->x     = sums[0] / divisor + p->centre[0];
    to->y     = sums[1] / divisor + p->centre[1];
    to->level = p->perspective ? (sums[2] + (INT64_C(1) << p->shift >> 1)) >> p->shift :
                                 (level * p->pivot << (p->shift - p->log_side - DI_PLACE_BITS + 1)) / divisor;
    return 1;
}

#endif /* AVCODEC_DEPTHINTRA_FRAME_POSE_H */
