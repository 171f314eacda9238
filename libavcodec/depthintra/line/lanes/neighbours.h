/*
 * depthintra lanes method: what the kernels in C share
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

#ifndef AVCODEC_DEPTHINTRA_LINE_LANES_NEIGHBOURS_H
#define AVCODEC_DEPTHINTRA_LINE_LANES_NEIGHBOURS_H

#include "libavcodec/depthintra/line/common/classes.h"
#include "step.h"

/** A neighbour of lane i. Differences between values wrap around at 16 bits. */
#define AT(field, dx, dy) d[(dx) + DI_LANE_LAG * (dy)].field[DI_LANE_ABOVE + i + (dy)]
#define STEP(x0, y0, x1, y1) (int16_t)(AT(value, x1, y1) - AT(value, x0, y0))

static inline int mean(int a, int b)
{
    return (a + b + 1) >> 1;
}

static inline int median(const DIDiagonal *d, int i)
{
    const int w = AT(value, -1, 0), n = AT(value, 0, -1);
    return av_clip(w + n - AT(value, -1, -1), FFMIN(w, n), FFMAX(w, n));
}

/** All that does not depend on the predictor. */
static inline void guess(DILaneStep *s, DIDiagonal *d, int i, int hole_rows)
{
    const int holes = (AT(hole, -1, 0) & 1)   | (AT(hole, 0, -1) & 2)  | (AT(hole, -1, -1) & 4) |
                      (AT(hole, 1, -1) & 8)   | (AT(hole, -2, 0) & 16) | (AT(hole, 2, -1) & 32) |
                      (AT(hole, 0, -2) & 64)  | (AT(hole, 1, -2) & 128);
    const int steps = STEP(0, -1, -1, 0) | STEP(0, -1, -1, -1) | STEP(0, -1, 1, -1) | STEP(0, -1, -2, 0) |
                      STEP(0, -1, 2, -1) | STEP(0, -1, 0, -2);
    const int hole  = (holes & 3) == 3;

    s->fill[i] = (holes & 3) == 1 ? AT(value, 0, -1) : (holes & 11) == 3 ? AT(value, 1, -1) : AT(value, -1, 0);
    if (!steps && !holes)
        s->prediction[i] = AT(value, 0, -1);
    s->rows[2][i]   = hole_rows + holes;
    AT(value, 0, 0) = hole ? s->fill[i] : s->prediction[i];
    AT(hole, 0, 0)  = -hole;
    s->even[0] |= (uint32_t)(!steps && !holes) << i;
    s->even[1] |= (uint32_t)(holes == 255) << i;
    s->misses  |= (uint32_t)(s->wanted[i] != (hole ? 0 : s->prediction[i])) << i;
}

/** In units of 2^(shift + finer), rounded. */
static inline int scaled(const DILaneStep *s, int i, int v, int finer)
{
    return (v * (INT16_MAX >> (s->shift[i] + finer)) + (1 << 14)) >> 15;
}

/** How far a guess is from the prediction. */
#define OFF(guess) scaled(s, i, (int16_t)((guess) - s->prediction[i]), 0)

static inline int symbol_of_miss(const DILaneStep *s, const DIDiagonal *d, int i, int smooth)
{
    const int level = s->wanted[i], error = level - s->prediction[i];
    const unsigned size = (uint16_t)(FFABS(error) - 1) >> s->shift[i];
    int symbol = size < 16 ? ff_di_error_classes[smooth].of_size[size] : DI_SYMBOL_ESCAPE;

    if (smooth ? symbol == DI_SYMBOL_ESCAPE : size || s->shift[i]) {
        const int w = !smooth && level == AT(value, -1, 0), n = !smooth && level == AT(value, 0, -1);

        symbol = w ? DI_SYMBOL_W : n ? DI_SYMBOL_N : level == AT(value, 1, -1) ? DI_SYMBOL_NE : symbol;
    }
    if (ff_di_error_classes[smooth].bits[symbol] < 16)
        symbol += error < 0;
    return level && error ? symbol : DI_SYMBOL_OTHER;
}

/** In a slice that is not smooth, add a symbol that is a class to the running size. */
static inline void track_class(const DILaneStep *s, DIDiagonal *d, int i)
{
    AT(size, 0, 0) = (uint16_t)(3 * AT(size, 0, 0) + 16 * ((s->symbols[i] & ~1) - 6) + 32 * s->shift[i]) >> 2;
}

#define SIZE_MOST 4095

static inline int distance(int a, int b)
{
    return FFMIN(FFABS(a - b), SIZE_MOST);
}

/** The linear predictor less W, in eighths of a level. */
static inline int linear_step(const DILaneStep *s, const DIDiagonal *d, int i, int taps)
{
    unsigned sum = 1 << (DI_LINE_COEF_BITS - 1);

    for (int t = 0; t < taps; t++)
        sum += s->coef[t] * STEP(-1, 0, ff_di_line_taps[t][0], ff_di_line_taps[t][1]);
    return (int)sum >> (DI_LINE_COEF_BITS - 3);
}

static inline int near_sizes(const DIDiagonal *d, int i)
{
    return 2 * (AT(size, -1, 0) + AT(size, 0, -1)) + AT(size, -1, -1) + AT(size, 1, -1);
}

/** di_log() of the error to expect in a smooth slice. */
static inline int expected_log(const DIDiagonal *d, int i)
{
    const int far = AT(size, -2, 0) + AT(size, 0, -2) + AT(size, -2, -1) + AT(size, -3, -1) +
                    AT(size, -1, -2) + AT(size, 1, -2) + AT(size, 2, -2) + AT(size, -3, 0);

    return FFMAX(di_log((uint16_t)(near_sizes(d, i) + far + 15)) - 16, 0);
}

#endif /* AVCODEC_DEPTHINTRA_LINE_LANES_NEIGHBOURS_H */
