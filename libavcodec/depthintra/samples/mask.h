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

#ifndef AVCODEC_DEPTHINTRA_SAMPLES_MASK_H
#define AVCODEC_DEPTHINTRA_SAMPLES_MASK_H

/**
 * @file
 * Context coding of one-bit pictures, a row at a time: the hole mask, and the
 * shapes of regions. Rows are 64-bit words with the first sample at bit
 * DI_MASK_MARGIN, and what is known of their neighbours on both sides.
 * Contexts are taken relative to the sample on the left, so 0 and 1 are alike.
 */

#include <stdint.h>

#include "libavutil/intmath.h"
#include "libavcodec/depthintra/format/logit.h"

#define DI_MASK_MARGIN  8
#define DI_MASK_WIDTH   32      ///< the most samples in a word
#define DI_MASK_CLASSES 4

typedef struct DIMaskModel {
    DIWeight near[2048];
    DIWeight wide[1024];
    DIWeight tall[1024];
    DIWeight place[DI_MASK_CLASSES][2][3][16];
    DIWeight previous[2048];
    DIWeight previous_ahead[11][4][8];
    DIWeight colour[8][49];
    DIWeight colour_side[8][15];
    DIWeight sobel[16][4 * 8];
    DIWeight ridge[8][9][9];
    DIWeight run[DI_MASK_CLASSES][2][2][6];
    DIWeight run_aid[3][5];
    DIWeight words[2][2][10];       ///< [value][after a change][log2 of their count]
} DIMaskModel;

typedef struct DIMaskRow {
    uint64_t up[4];             ///< the rows above, nearest first
    uint64_t care;              ///< other samples are not coded, and repeat the one on the left
    int      width;
    int      class;             ///< 0..DI_MASK_CLASSES-1: masks that behave differently
    int      seen;              ///< the mask is known to hold both values

    int      has_previous;
    uint64_t previous[4];       ///< a forecast of the row above, this one and the two below

    const uint8_t *luma;        ///< the colour at the first sample, or NULL; 2 around are read
    ptrdiff_t      luma_linesize;
    int            inherit;     ///< the direction and place of the colour's edges count too
} DIMaskRow;

#define DI_MASK_RATE 16

static av_always_inline uint64_t di_low_bits(int count)
{
    return count > 0 ? UINT64_MAX >> (64 - count) : 0;
}

/** A bit for each sample whose neighbours above are all 1. */
static av_always_inline uint64_t di_mask_solid(uint64_t up0, uint64_t up1)
{
    const uint64_t both = up0 & up1;
    return both & both << 1 & both >> 1 & up0 << 2 & up0 >> 2;
}

static av_always_inline int di_luma_class(int difference)
{
    static const uint8_t classes[33] = {
        0, 0, 1, 1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 6,
    };
    return classes[FFMIN(FFABS(difference), 32)];
}

/** Whether the colour here is more like that of the neighbours with the left sample's bit: 0..14. */
static inline int di_mask_colour_side(const uint8_t *luma, ptrdiff_t linesize,
                                      unsigned left, unsigned up0, unsigned up1)
{
    const uint8_t *top = luma - linesize, *top2 = top - linesize;
    const int values[9] = { luma[-2], top[-2], top[-1], top[0], top[1], top[2], top2[-1], top2[0], top2[1] };
    const unsigned others = left | up0 << 1 | up1 << 6;
    int sums[2] = { luma[-1], 0 }, counts[2] = { 1, 0 }, same, other, contrast;

    for (int i = 0; i < 9; i++) {
        sums[others >> i & 1] += values[i];
        counts[others >> i & 1]++;
    }
    /* Where all are alike, the sample is part of a run. */
    if (!counts[1])
        return 7;
    same     = 4 * sums[0] / counts[0];
    other    = 4 * sums[1] / counts[1];
    contrast = FFABS(4 * luma[0] - same) - FFABS(4 * luma[0] - other);
    return 7 + av_clip(12 * contrast / (FFABS(same - other) + 24), -7, 7);
}

/** The strength and direction of the colour's Sobel gradient: 0..31. */
static inline int di_mask_sobel(const uint8_t *luma, ptrdiff_t linesize)
{
    const uint8_t *top = luma - linesize, *below = luma + linesize;
    const int gx = top[1] + 2 * luma[1] + below[1] - top[-1] - 2 * luma[-1] - below[-1];
    const int gy = below[-1] + 2 * below[0] + below[1] - top[-1] - 2 * top[0] - top[1];
    const int ax = FFABS(gx), ay = FFABS(gy);
    const int steep = (5 * ay > ax) + (3 * ay > 2 * ax) + (2 * ay > 3 * ax) + (ay > 5 * ax);

    return ((ax + ay > 16) + (ax + ay > 50) + (ax + ay > 140)) * 8 + ((gx ^ gy) < 0 ? (8 - steep) & 7 : steep);
}

/** Where along a line the colour steps most, from just before the sample to two after, and how clearly: 0..8. */
static inline int di_mask_ridge(const uint8_t *luma, ptrdiff_t stride)
{
    int best = 0, largest = 0, sum = 0;

    for (int i = 0; i < 4; i++) {
        const int step = FFABS(luma[(i - 1) * stride] - luma[(i - 2) * stride]);

        best    = step > largest ? i : best;
        largest = FFMAX(largest, step);
        sum    += step;
    }
    return largest < 4 ? 0 : 1 + 2 * best + (2 * largest > sum + 6);
}

/** Code whether the sample at bit x differs from the one on its left. */
static av_always_inline int di_mask_change(DIArith *c, DIPass pass, DIMaskModel *m,
                                           const DIMaskRow *r, uint64_t row, int x, int change)
{
    const uint64_t flip = -(row >> (x - 1) & 1);
    const unsigned left = (row      ^ flip) >> (x - 5) & 15;    // x-5..x-2
    const unsigned up0  = (r->up[0] ^ flip) >> (x - 4) & 511;   // x-4..x+4
    const unsigned up1  = (r->up[1] ^ flip) >> (x - 2) & 31;    // x-2..x+2
    const unsigned up2  = (r->up[2] ^ flip) >> (x - 1) & 7;     // x-1..x+1
    const unsigned up3  = (r->up[3] ^ flip) >> (x - 1) & 7;
    const unsigned core = up0 >> 3 & 7;
    const int column = x - DI_MASK_MARGIN, to_end = FFMIN(r->width - 1 - column, 2);
    DIWeight *const w[7] = {
        m->near + (left >> 3 | (up0 >> 1 & 62) | (up1 >> 1) << 6 | (up2 & 2) << 9),
        m->wide + (!!(left & 3) | (left >> 1 & 6) | !!(up0 & 3) << 3 | (up0 >> 3) << 4),
        m->tall + (core | (up1 >> 2 & 3) << 3 | up2 << 5 | (up3 >> 1) << 8),
        m->place[r->class][flip & 1][to_end] + (core | (left & 8)),
    };
    DIWeight *aids[6], sum = *w[0] + *w[1] + *w[2] + *w[3];
    int nb_aids = 0, error, step;

    if (r->has_previous) {
        const unsigned above = (r->previous[0] ^ flip) >> x & 3;
        const unsigned here  = (r->previous[1] ^ flip) >> (x - 1) & 7;
        const unsigned below = (r->previous[2] ^ flip) >> (x - 1) & 7;
        const unsigned ahead = ((r->previous[1] ^ flip) >> x & 7) | ((r->previous[2] ^ flip) >> x & 15) << 3 |
                               ((r->previous[3] ^ flip) >> x & 7) << 7;
        const unsigned behind = ((r->previous[1] ^ flip) >> (x - 3) & 1) | ((r->previous[0] ^ flip) >> (x - 3) & 2);

        aids[nb_aids++] = m->previous + (core | above << 3 | here << 5 | below << 8);
        aids[nb_aids++] = &m->previous_ahead[av_popcount(ahead)][behind][core];
    }
    if (r->luma) {
        const uint8_t *l = r->luma + column;

        aids[nb_aids++] = m->colour[core] + di_luma_class(l[0] - l[-1]) * 7 +
                              di_luma_class(l[0] - l[-r->luma_linesize]);
        aids[nb_aids++] = m->colour_side[core] +
                              di_mask_colour_side(l, r->luma_linesize, left >> 3, up0 >> 2 & 31, up1 >> 1 & 7);
        if (r->inherit) {
            aids[nb_aids++] = m->sobel[core | (left & 8)] + di_mask_sobel(l, r->luma_linesize);
            aids[nb_aids++] = &m->ridge[core][di_mask_ridge(l, 1)][di_mask_ridge(l, r->luma_linesize)];
        }
    }
    for (int i = 0; i < nb_aids; i++)
        sum += *aids[i];
    if (pass == DI_COUNT) {
        c->cost += di_logit_cost(sum, change);
        return change;
    }
    change = di_logit_code(c, pass, sum, change, &error);
    step   = di_logit_step(error, DI_MASK_RATE);
    for (int i = 0; i < 4; i++)
        *w[i] += step;
    for (int i = 0; i < nb_aids; i++)
        *aids[i] += 3 * step;
    return change;
}

/**
 * Code where a row first changes within count samples from bit x, all under an even area.
 * @param changes a bit for each of them that differs from the one at x - 1
 * @return the samples before the change, or count
 */
static av_always_inline int di_mask_run(DIArith *c, DIPass pass, DIMaskModel *m, const DIMaskRow *r,
                                        int x, int count, int value, uint64_t changes)
{
    int forecast = 0, edge = 0;

    if (r->has_previous)
        forecast = 1 + !!((r->previous[1] ^ -(uint64_t)value) >> x & di_low_bits(count));
    if (r->luma) {
        const uint8_t *l = r->luma + x - DI_MASK_MARGIN;
        int largest = 0;

        for (int i = 0; i < count; i++)
            largest = FFMAX(largest, FFABS(l[i] - l[i - r->luma_linesize]));
        edge = 1 + (di_luma_class(largest) + 1) / 2 - (largest > 19);
    }
    if (!DI_CODE_BIT(c, pass, 2 * DI_MASK_RATE, !!changes,
                     &m->run[r->class][value][r->seen][av_log2(count)], &m->run_aid[forecast][edge]))
        return count;
    return di_arith_uniform(c, pass, count, pass == DI_READ ? 0 : ff_ctzll(changes));
}

/** A row that has a left margin, and repeats its last bit. */
static av_always_inline uint64_t di_mask_margin(uint64_t row)
{
    row &= di_low_bits(DI_MASK_MARGIN);
    return row | -(row >> (DI_MASK_MARGIN - 1)) << DI_MASK_MARGIN;
}

/** Make a row the first of r->up. */
static av_always_inline uint64_t di_mask_push(DIMaskRow *r, uint64_t row)
{
    for (int i = 3; i > 0; i--)
        r->up[i] = r->up[i - 1];
    return r->up[0] = row;
}

/**
 * Code a row, then make it the first of r->up.
 * @param wanted the left margin and, unless reading, the samples
 * @return the row as coded; its last sample continues to the right
 */
static av_always_inline uint64_t di_mask_row(DIArith *c, DIPass pass, DIMaskModel *m, DIMaskRow *r,
                                             uint64_t wanted)
{
    const uint64_t even[2] = { di_mask_solid(~r->up[0], ~r->up[1]), di_mask_solid(r->up[0], r->up[1]) };
    const int end = DI_MASK_MARGIN + r->width;
    uint64_t row = di_mask_margin(wanted);

    /* Beyond x, the row always repeats the bit at x - 1. */
    for (int x = DI_MASK_MARGIN; x < end && r->care >> x; x++) {
        int value;

        x    += ff_ctzll(r->care >> x);
        value = row >> x & 1;
        if (even[value] >> x & 1 && (row >> (x - 2) & 1) == value) {
            const int count = FFMIN(ff_ctzll(~(even[value] >> x)), end - x);
            const int same  = di_mask_run(c, pass, m, r, x, count, value,
                                          ((wanted ^ row) & r->care) >> x & di_low_bits(count));
            x += FFMIN(same, count - 1);
            if (same == count)
                continue;
        } else if (!di_mask_change(c, pass, m, r, row, x, (wanted ^ row) >> x & 1)) {
            continue;
        }
        row    ^= UINT64_MAX << x;
        r->seen = 1;
    }
    return di_mask_push(r, row);
}

/** A one-bit picture. Bits beyond the width and height, up to multiples of 64, are 0. */
typedef struct DIMask {
    uint64_t *bits;
    ptrdiff_t stride;       ///< words
    int       width, height;
} DIMask;

static inline int di_mask_get(const DIMask *mask, int x, int y)
{
    return mask->bits[y * mask->stride + (x >> 6)] >> (x & 63) & 1;
}

/** The bits from (x, y) on, up to the next multiple of 64. */
static inline uint64_t di_mask_bits(const DIMask *mask, int x, int y, int count)
{
    return mask->bits[y * mask->stride + (x >> 6)] >> (x & 63) & di_low_bits(count);
}

static inline uint64_t di_mask_word(const DIMask *mask, int index, int y)
{
    return index >= 0 && index < mask->stride ? mask->bits[y * mask->stride + index] : 0;
}

/** 64 bits of a row from any column on; those outside are 0. */
static inline uint64_t di_mask_window(const DIMask *mask, int x, int y)
{
    return di_mask_word(mask, x >> 6, y) >> (x & 63) | di_mask_word(mask, (x >> 6) + 1, y) << 1 << (63 - (x & 63));
}

/** Set so many bits of a row. */
static inline void di_mask_set(const DIMask *mask, int x, int y, int count)
{
    for (int part; count; x += part, count -= part) {
        part = FFMIN(count, 64 - (x & 63));
        mask->bits[y * mask->stride + (x >> 6)] |= di_low_bits(part) << (x & 63);
    }
}

/** The first column from x on at which a row differs from a value of 0 or UINT64_MAX, or limit. */
static av_always_inline int di_mask_same_until(const DIMask *mask, int x, int y, int limit, uint64_t value)
{
    const uint64_t *row = mask->bits + y * mask->stride;
    uint64_t changes = (row[x >> 6] ^ value) & UINT64_MAX << (x & 63);

    for (x &= ~63; !changes && x + 64 < limit; changes = row[x >> 6] ^ value)
        x += 64;
    return changes ? FFMIN(x + ff_ctzll(changes), limit) : limit;
}

/**
 * Code a whole mask; it must be all 0 before reading.
 * @param care     if not NULL, other samples are not coded and come out arbitrary
 * @param previous a forecast, or NULL
 * @param colour   gives luma, luma_linesize and inherit for the mask's first sample, or is NULL
 */
void ff_di_mask_code(DIArith *c, DIPass pass, DIMaskModel *m, const DIMask *mask, const DIMask *care,
                     const DIMask *previous, const DIMaskRow *colour);

#endif /* AVCODEC_DEPTHINTRA_SAMPLES_MASK_H */
