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

typedef struct Job {
    DIMaskModel   *model;
    const DIMask  *mask, *care, *previous;
    DIMaskRow      colour;
} Job;

static av_always_inline void code_word(DIArith *c, DIPass pass, const Job *j, int x, int y, int known_to_change)
{
    const DIMask *mask = j->mask;
    uint64_t inside, row = window(mask, x, y), ones = UINT64_MAX, any = 0;
    DIMaskRow r;

    r.width         = FFMIN(mask->width - x, DI_MASK_WIDTH);
    inside          = di_low_bits(r.width) << DI_MASK_MARGIN;
    r.care          = j->care ? window(j->care, x, y) & inside : inside;
    r.luma          = j->colour.luma ? j->colour.luma + y * j->colour.luma_linesize + x : NULL;
    r.luma_linesize = j->colour.luma_linesize;
    r.inherit       = j->colour.inherit;
    r.class         = known_to_change ? 3 : !x || !y ? 2 : x + r.width == mask->width;
    r.has_previous  = !!j->previous;
    for (int i = 0; i < 4; i++) {
        r.up[i] = y > i ? window(mask, x, y - 1 - i) : 0;
        ones   &= r.up[i];
        any    |= r.up[i];
    }
    for (int i = 0; i < 4 && j->previous; i++)
        r.previous[i] = window(j->previous, x, y - 1 + i);
    r.seen = !known_to_change && any & inside && ~ones & inside;

    row ^= di_mask_row(c, pass, j->model, &r, row);
    mask->bits[y * mask->stride + (x >> 6)] ^= (row & inside) >> DI_MASK_MARGIN << (x & 63);
}

/**
 * Where the rows above are even for whole words, one decision covers them all.
 * @return the column up to which the row is done; the word there is known to change if *broken is set
 */
static av_always_inline int code_even_words(DIArith *c, DIPass pass, const Job *j, int x, int y, int *broken)
{
    const DIMask *mask = j->mask;
    const uint64_t value = -(uint64_t)di_mask_get(mask, FFMAX(x - 1, 0), y - !x);
    const int from = FFMAX(x - 2, 0), after = *broken;
    int end = mask->width, count, same = 0;

    for (int up = 1; up <= 3; up++)
        end = di_mask_same_until(mask, from, y - up, end, value);
    if (j->previous)
        end = di_mask_same_until(j->previous, from, y, end, value);
    count   = (end == mask->width ? end + DI_MASK_WIDTH - 1 - x : end - 3 - x) / DI_MASK_WIDTH;
    end     = FFMIN(x + count * DI_MASK_WIDTH, mask->width);
    *broken = 0;
    if (count <= 0)
        return x;

    if (pass == DI_WRITE)
        same = di_mask_same_until(mask, x, y, end, value);
    *broken = DI_CODE_BIT(c, pass, 4 * DI_MASK_RATE, same < end, &j->model->words[value & 1][after][av_log2(count)]);
    if (*broken)
        end = x + DI_MASK_WIDTH * di_arith_uniform(c, pass, count, (same - x) / DI_MASK_WIDTH);
    for (; x < end && value && pass == DI_READ; x += DI_MASK_WIDTH)
        mask->bits[y * mask->stride + (x >> 6)] |= di_low_bits(FFMIN(end - x, DI_MASK_WIDTH)) << (x & 63);
    return end;
}

static av_always_inline void code_mask(DIArith *c, DIPass pass, const Job *j)
{
    for (int y = 0; y < j->mask->height; y++) {
        for (int x = 0, broken = 0; x < j->mask->width; x += DI_MASK_WIDTH) {
            if (y >= 3 && !j->care)
                x = code_even_words(c, pass, j, x, y, &broken);
            if (x < j->mask->width)
                code_word(c, pass, j, x, y, broken);
        }
    }
}

void ff_di_mask_code(DIArith *c, DIPass pass, DIMaskModel *m, const DIMask *mask, const DIMask *care,
                     const DIMask *previous, const DIMaskRow *colour)
{
    const Job job = { m, mask, care, previous, colour ? *colour : (DIMaskRow){ .luma = NULL } };

    if (pass == DI_READ)
        code_mask(c, DI_READ, &job);
    else
        code_mask(c, DI_WRITE, &job);
}
