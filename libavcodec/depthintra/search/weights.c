/*
 * depthintra encoder: how much each sample's error counts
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

#include "weights.h"

void ff_di_set_weights(DISearch *e)
{
    const DISlice *s = &e->slice;

    e->unit_weight = DI_FULL_WEIGHT;
    for (int y = 0; y < FFALIGN(s->height, DI_CTU); y++) {
        int16_t *weights = e->weights + y * s->stride;

        for (int x = 0; x < s->width; x += 64) {
            const uint64_t valid = di_mask_bits(&s->valid, x, y, 64);

            for (int i = 0; i < 64 && !~valid; i += 4)
                AV_WN64(weights + x + i, DI_FULL_WEIGHT * UINT64_C(0x0001000100010001));
            for (int i = 0; i < 64 && ~valid; i++)
                weights[x + i] = valid >> i & 1 ? DI_FULL_WEIGHT : 0;
        }
    }
}

int ff_di_weights_qp_offset(const DISearch *e)
{
    return 0;
}
