/*
 * depthintra binary masks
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

#include "mask.h"

/** Row y as a word whose first sample is at column x, a multiple of DI_MASK_WIDTH. */
static av_always_inline uint64_t window(const DIMask *mask, int x, int y)
{
    const uint64_t *word = mask->bits + av_clip(y, 0, mask->height - 1) * mask->stride + (x >> 6);

    if (x & DI_MASK_WIDTH)
        return word[0] >> (DI_MASK_WIDTH - DI_MASK_MARGIN) |
               (x + DI_MASK_WIDTH < mask->width ? word[1] << (DI_MASK_WIDTH + DI_MASK_MARGIN) : 0);
    return word[0] << DI_MASK_MARGIN | (x ? word[-1] >> (64 - DI_MASK_MARGIN) : 0);
}

static av_always_inline void code_mask(DIArith *c, DIPass pass, DIMaskModel *m, const DIMask *mask,
                                       const DIMask *care, const DIMask *previous,
                                       const uint8_t *luma, ptrdiff_t luma_linesize)
{
    DIMaskRow r = { .has_previous = !!previous, .luma_linesize = luma_linesize };

    for (int y = 0; y < mask->height; y++) {
        for (int x = 0; x < mask->width; x += DI_MASK_WIDTH) {
            uint64_t inside, row = window(mask, x, y);

            r.width = FFMIN(mask->width - x, DI_MASK_WIDTH);
            inside  = di_low_bits(r.width) << DI_MASK_MARGIN;
            r.care  = care ? window(care, x, y) & inside : inside;
            r.luma  = luma ? luma + y * luma_linesize + x : NULL;
            r.class = !y ? 3 : !x ? 2 : x + r.width == mask->width;
            for (int i = 0; i < 4; i++)
                r.up[i] = y > i ? window(mask, x, y - 1 - i) : 0;
            for (int i = 0; i < 3 && previous; i++)
                r.previous[i] = window(previous, x, y - 1 + i);
            r.seen = !!((r.up[0] | r.up[1] | r.up[2] | r.up[3]) & ~(r.up[0] & r.up[1] & r.up[2] & r.up[3]) & inside) ||
                     (r.up[0] & inside && ~r.up[0] & inside);

            row ^= di_mask_row(c, pass, m, &r, row);
            mask->bits[y * mask->stride + (x >> 6)] ^= (row & inside) >> DI_MASK_MARGIN << (x & 63);
        }
    }
}

void ff_di_mask_code(DIArith *c, DIPass pass, DIMaskModel *m, const DIMask *mask, const DIMask *care,
                     const DIMask *previous, const uint8_t *luma, ptrdiff_t luma_linesize)
{
    if (pass == DI_READ)
        code_mask(c, DI_READ, m, mask, care, previous, luma, luma_linesize);
    else
        code_mask(c, DI_WRITE, m, mask, care, previous, luma, luma_linesize);
}
