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

#include "pose.h"

void ff_di_pose_code(DIArith *c, DIPass pass, DIPose *p)
{
    if (!di_arith_uniform(c, pass, 2, !!p->bits)) {
        p->bits = 0;
        return;
    }
    p->bits = DI_POSE_LEAST_BITS + di_arith_uniform(c, pass, DI_POSE_MOST_BITS - DI_POSE_LEAST_BITS + 1,
                                                    p->bits - DI_POSE_LEAST_BITS);
    for (int i = 0; i < 12; i++) {
        int *term = &p->terms[i / 4][i % 4];
        /* A turn changes the diagonal little. */
        const uint32_t size = di_arith_golomb(c, pass, i / 4 == i % 4 ? 0 : p->bits - DI_POSE_LEAST_BITS, FFABS(*term));

        *term = (int)FFMIN(size, UINT64_C(2) << p->bits) * (size && di_arith_uniform(c, pass, 2, *term < 0) ? -1 : 1);
    }
}

void ff_di_projection_init(DIProjection *p, const DIPose *pose, const DIBlockParams *params, int width, int height)
{
    /* In half samples from the centre, u and v are within the side. */
    p->log_side    = av_ceil_log2(FFMAX(width, height));
    p->shift       = p->log_side + pose->bits;
    p->perspective = params->perspective;
    p->pivot       = (int64_t)params->last_level << DI_PLACE_BITS;
    p->centre[0]   = (width  - 1) << (DI_PLACE_BITS - 1);
    p->centre[1]   = (height - 1) << (DI_PLACE_BITS - 1);
    for (int i = 0; i < 3; i++) {
        int64_t m[4];

        for (int j = 0; j < 4; j++)
            m[j] = pose->terms[i][j] + ((i == j) << pose->bits);
        p->rows[i][0] = 2 * m[0];
        p->rows[i][1] = 2 * m[1];
        p->rows[i][2] = m[2] * (1 << p->log_side) - m[0] * (width - 1) - m[1] * (height - 1);
        p->rows[i][3] = m[3] * (1 << p->log_side);
    }
}
