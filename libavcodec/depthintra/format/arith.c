/*
 * depthintra binary arithmetic coder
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

#include "libavutil/error.h"

#include "arith.h"

int ff_di_log2(uint64_t x)
{
    int      log      = di_floor_log2(x);
    uint64_t mantissa = x << (63 - log) >> 33;

    /* Each squaring gives one more bit. */
    for (int unit = 1; unit <= DI_BIT; unit *= 2) {
        mantissa   = mantissa * mantissa >> 30;
        log        = 2 * log + (mantissa >> 31);
        mantissa >>= mantissa >> 31;
    }
    return (log + 1) >> 1;
}

int64_t ff_di_arith_position(const DIArith *c)
{
    return (int64_t)c->pos * 8 * DI_BIT - ff_di_log2(c->range);
}

uint32_t ff_di_arith_read_tail(const uint8_t *buf, size_t pos, size_t size)
{
    uint32_t word = 0;

    for (size_t i = pos; i < pos + 4; i++)
        word = word << 8 | (i < size ? buf[i] : 0);
    return word;
}

void ff_di_arith_init_reader(DIArith *c, const uint8_t *buf, size_t size)
{
    *c = (DIArith){ .buf = (uint8_t *)buf, .size = size, .pos = 7, .range = DI_ARITH_TOP };
    c->low = (uint64_t)ff_di_arith_read_tail(buf, 0, size) << 24 |
             ff_di_arith_read_tail(buf, 4, size) >> 8;
}

void ff_di_arith_init_writer(DIArith *c, uint8_t *buf, size_t size)
{
    *c = (DIArith){ .buf = buf, .size = size, .range = DI_ARITH_TOP };
}

void ff_di_arith_write_word(uint8_t *buf, size_t pos, size_t size, uint64_t low)
{
    if (pos + 4 > size)
        return;
    AV_WB32(buf + pos, low >> 24);
    if (low >= DI_ARITH_TOP)
        while (pos && !++buf[--pos])
            ;
}

int ff_di_arith_finish(DIArith *c)
{
    /* Pick the point of the interval that ends in the most zeros, and leave them out. */
    const uint64_t mask = (UINT64_C(1) << di_floor_log2(c->range)) - 1;

    ff_di_arith_write_word(c->buf, c->pos, c->size, (c->low + mask) & ~mask);
    c->pos += 4;
    if (di_arith_full(c))
        return AVERROR_BUFFER_TOO_SMALL;
    while (c->pos && !c->buf[c->pos - 1])
        c->pos--;
    return c->pos;
}
