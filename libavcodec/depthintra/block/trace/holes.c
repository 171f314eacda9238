/*
 * depthintra tracing: the hole mask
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

#include "holes.h"

#define EVEN_REACH 3    ///< a bit is part of a run if so many columns on either side,
#define EVEN_ROWS  3    ///< in so many rows above, are like those before it

/** The columns of a row from -DI_TRACE_REACH on. What lies outside the slice counts as valid. */
static unsigned bits_around(const DIMask *mask, int x, int y)
{
    const int first = x - DI_TRACE_REACH;

    if (y < 0 || y >= mask->height)
        return ~0U;
    return di_mask_window(mask, first, y) | di_low_bits(-first) | ~di_low_bits(FFMIN(mask->width - first, 64));
}

/** The column up to which the bits from x on form a run of a value; x or less if there is none. */
static int even_until(const DIMask *valid, const DIMask *forecast, int x, int y, int value)
{
    const int from = FFMAX(x - EVEN_REACH, 0);
    int end = y || value ? valid->width : 0;

    if (di_mask_same_until(valid, from, y, x, -(uint64_t)value) < x)
        return x;
    for (int up = 1; up <= FFMIN(EVEN_ROWS, y); up++)
        end = di_mask_same_until(valid, from, y - up, end, -(uint64_t)value);
    if (forecast)
        end = di_mask_same_until(forecast, from, y, end, -(uint64_t)value);
    return end == valid->width ? end : end - EVEN_REACH;
}

static int code_change(DIArith *c, DIPass pass, DITracer *t, const DIMask *valid, const DIMask *forecast,
                       int x, int y, int change)
{
    DITraceSpot p = { x, y, DI_TRACE_HOLES, bits_around(valid, x, y) };

    p.facts = !!forecast | !x << 2 | !y << 3 | (x == valid->width - 1) << 4 | t->colour.gradients << 7;
    for (int i = 0; i < 4; i++)
        p.up[i] = bits_around(valid, x, y - 1 - i);
    for (int i = 0; i < 5 && forecast; i++)
        p.marks[i] = ~bits_around(forecast, x, y - 2 + i);
    return ff_di_trace_change(c, pass, t, &p, change);
}

void ff_di_trace_holes(DIArith *c, DIPass pass, DITracer *t, const DIMask *valid, const DIMask *forecast)
{
    for (int y = 0; y < valid->height; y++) {
        for (int x = 0, value = 1, ended = 0; x < valid->width; ) {
            const int count = FFMAX(even_until(valid, forecast, x, y, value) - x, 0), most = FFMAX(count, 1);
            int same = pass == DI_WRITE ? di_mask_same_until(valid, x, y, x + most, -(uint64_t)value) - x : 0;

            if (count) {
                same  = ff_di_trace_run(c, pass, t, &(DIRun){ x, y, count, value, ended,
                                        !!forecast + 2 * (x + count == valid->width), !y ? 2 : !x }, DI_TRACE_HOLES, same);
                ended = same < count;
            } else {
                same = !code_change(c, pass, t, valid, forecast, x, y, !same);
            }
            if (pass == DI_READ)
                di_mask_set(valid, value ? x : x + same, y, value ? same : same < most);
            value ^= same < most;
            x     += same + (same < most);
        }
    }
}
