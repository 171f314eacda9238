/*
 * depthintra: the hole mask under the network for masks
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


#include "libavcodec/depthintra/format/stream.h"
#include "holes.h"

#define EVEN_REACH 4    ///< a bit is part of a run if so many columns on either side,
#define EVEN_ROWS  4    ///< in so many rows above, are like those before it
#define WORDS      (DI_MAX_SIZE / 64)
#define STRETCH    32   ///< columns that one load of the windows serves

/** Where each window stands. */
enum { OWN, BEFORE = OWN + 7, AHEAD = BEFORE + 5, PRESENCE = AHEAD + 3, WINDOWS = PRESENCE + 3 * DI_PRESENCE_BITS };

typedef struct Row {
    const DIMask      *valid;
    const DIHoleOmens *omens;
    int      y;
    int      stretch;               ///< that the windows are of, or -1
    uint64_t windows[WINDOWS];      ///< its first column is at DI_OUTLINE_CENTRE
    uint64_t uneven[2][WORDS];      ///< [value]: the bits that cannot be part of a run of it
} Row;

/** Mark the columns within reach of one that has not the value, in some rows of a mask. */
static av_always_inline void mark_uneven(Row *r, const DIMask *const *masks, int count, int first, int last, int reach)
{
    const DIMask *valid = r->valid;
    uint64_t others[2][WORDS + 2];

    for (int i = 0; i < valid->stride; i++) {
        const uint64_t inside = di_low_bits(FFMIN(valid->width - 64 * i, 64));
        uint64_t any = 0, all = UINT64_MAX;

        for (int k = 0; k < count; k++) {
            for (int y = FFMAX(r->y + first, 0); y <= FFMIN(r->y + last, valid->height - 1); y++) {
                any |= masks[k]->bits[y * valid->stride + i];
                all &= masks[k]->bits[y * valid->stride + i];
            }
        }
        others[0][i + 1] =  any & inside;
        others[1][i + 1] = ~all & inside;
    }
    for (int value = 0; value < 2; value++) {
        const uint64_t *o = others[value] + 1;

        others[value][0] = others[value][valid->stride + 1] = 0;
        for (int i = 0; i < valid->stride; i++) {
            uint64_t bits = o[i];

            for (int k = 1; k <= reach; k++)
                bits |= o[i] << k | o[i - 1] >> (64 - k) | o[i] >> k | o[i + 1] << (64 - k);
            r->uneven[value][i] |= bits;
        }
    }
}

static void start_row(Row *r, int y)
{
    const DIHoleOmens *omens = r->omens;
    const DIMask *const forecasts[2] = { &omens->before, &omens->ahead };
    const DIMask *const digits[DI_PRESENCE_BITS] = { omens->presence, omens->presence + 1, omens->presence + 2 };

    r->y       = y;
    r->stretch = -1;
    for (int i = 0; i < r->valid->stride; i++)
        r->uneven[0][i] = r->uneven[1][i] = 0;
    mark_uneven(r, &r->valid, 1, -EVEN_ROWS, -1, EVEN_REACH);
    if (omens->before.bits)
        mark_uneven(r, forecasts, 1 + !!omens->ahead.bits, -1, 1, 1);
    if (omens->presence->bits)
        mark_uneven(r, digits, DI_PRESENCE_BITS, 0, 0, 1);
}

/** Rows above and below the slice repeat the nearest. */
static av_always_inline void load_rows(uint64_t *windows, const DIMask *mask, int x, int first, int count)
{
    for (int i = 0; i < count && mask->bits; i++)
        windows[i] = di_mask_window(mask, x, av_clip(first + i, 0, mask->height - 1));
}

static void load_windows(Row *r, int stretch)
{
    const int x = stretch * STRETCH - DI_OUTLINE_CENTRE;

    r->stretch = stretch;
    for (int up = 1; up < BEFORE; up++)
        r->windows[OWN + up] = r->y >= up ? di_mask_window(r->valid, x, r->y - up) : UINT64_MAX;
    load_rows(r->windows + BEFORE, &r->omens->before, x, r->y - 2, 5);
    load_rows(r->windows + AHEAD,  &r->omens->ahead,  x, r->y - 1, 3);
    for (int i = 0; i < DI_PRESENCE_BITS; i++)
        load_rows(r->windows + PRESENCE + 3 * i, r->omens->presence + i, x, r->y - 1, 3);
}

/** @param left the bits before x, the nearest highest */
static int code_change(DIArith *c, DIPass pass, const DIOutliner *o, Row *r, int x, uint16_t left, int change)
{
    const int before = !!r->omens->before.bits, ahead = !!r->omens->ahead.bits, present = !!r->omens->presence->bits;
    const int value = left >> 15, column = x % STRETCH, y = r->y;
    const uint64_t flip = -(uint64_t)value;
    uint64_t w[WINDOWS];
    const uint64_t *f = w + BEFORE + 2, *g = w + AHEAD + 1;
    DIPatches p;

    if (x / STRETCH != r->stretch)
        load_windows(r, x / STRETCH);
    w[OWN] = left ^ flip;
    for (int i = OWN + 1; i < (before || present ? WINDOWS : BEFORE); i++)
        w[i] = r->windows[i] >> column ^ flip;
    di_near_patches(&p, DI_OUTLINE_HOLES, w);
    di_patch(&p, 1, 7, DI_BITS(w[5],  -3, 7));
    di_patch(&p, 1, 7, DI_BITS(w[6],  -3, 7));
    di_patch(&p, 1, 7, DI_BITS(w[0], -12, 7));
    di_patch(&p, 1, 7, DI_BITS(w[1], -11, 7));
    di_patch(&p, 1, 7, DI_BITS(w[2],   4, 7));
    di_patch(&p, 1, 8, value | (!x ? 1 : x == r->valid->width - 1 ? 2 : x < 4 || x >= r->valid->width - 4 ? 3 : 0) << 1 |
                       di_nearness(y) << 3 | before << 5 | ahead << 6 | present << 7);
    if (before || present) {
        di_patch(&p, before, 8, DI_BITS(f[-1], -1, 3) | DI_BITS(f[0], -1, 3) << 3 | DI_BITS(f[1], 0, 2) << 6);
        for (int row = -1; row <= 1; row++)
            di_patch(&p, before, 7, DI_BITS(f[row], -3, 7));
        di_patch(&p, before, 8, DI_BITS(f[-2], -2, 4) | DI_BITS(f[2], -1, 4) << 4);
        di_patch(&p, ahead,  8, DI_BITS(g[-1], -1, 3) | DI_BITS(g[0], -1, 3) << 3 | DI_BITS(g[1], 0, 2) << 6);
        di_patch(&p, ahead,  7, DI_BITS(g[0], -3, 2) | DI_BITS(g[0], 2, 2) << 2 | DI_BITS(g[1], -2, 2) << 4 | DI_BITS(g[1], 2, 1) << 6);
        for (int row = 0; row < 3; row++)
            di_patch(&p, present, 8, DI_BITS(w[PRESENCE + row], row == 1 ? -1 : 0, 2) |
                                     DI_BITS(w[PRESENCE + 3 + row], -1, 3) << 2 | DI_BITS(w[PRESENCE + 6 + row], -1, 3) << 5);
    }
    return ff_di_outline_change(c, pass, o, DI_OUTLINE_HOLES, &p, DI_BITS(w[1], -1, 3) | value << 3 | before << 4, change);
}

static av_always_inline void code_row(DIArith *c, DIPass pass, const DIOutliner *o, Row *r)
{
    const DIMask *valid = r->valid;
    const int y = r->y, width = valid->width;
    /* The row starts as the one above did. */
    uint16_t left = !y || di_mask_get(valid, 0, y - 1) ? UINT16_MAX : 0;

    for (int x = 0, ended = 0; x < width; ) {
        const int value = left >> 15, settled = !((uint16_t)(left ^ -value) >> (16 - EVEN_REACH));
        const int count = settled ? di_mask_same_until(&(DIMask){ r->uneven[value] }, x, 0, width, 0) - x : 0;
        int same = pass == DI_WRITE ? di_mask_same_until(valid, x, y, x + FFMAX(count, 1), -(uint64_t)value) - x : 0, turns;

        if (count) {
            same  = ff_di_code_run(c, pass, o->model->runs + DI_OUTLINE_HOLES, &(DIRun){ x, y, count, value, ended,
                                   !!r->omens->before.bits + 2 * (x + count == width), !y ? 2 : !x }, NULL, same);
            turns = ended = same < count;
        } else {
            turns = code_change(c, pass, o, r, x, left, !same);
            same  = !turns;
        }
        if (pass == DI_READ)
            di_mask_set(valid, value ? x : x + same, y, value ? same : turns);
        left = (int16_t)left >> FFMIN(same + turns, 15) ^ turns << 15;
        x   += same + turns;
    }
}

void ff_di_outline_holes(DIArith *c, DIPass pass, const DIOutliner *o, const DIMask *valid, const DIHoleOmens *omens)
{
    Row r = { valid, omens };

    for (int y = 0; y < valid->height; y++) {
        start_row(&r, y);
        if (pass == DI_READ)
            code_row(c, DI_READ, o, &r);
        else
            code_row(c, DI_WRITE, o, &r);
    }
}
