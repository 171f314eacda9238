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

#ifndef AVCODEC_DEPTHINTRA_FORMAT_ARITH_H
#define AVCODEC_DEPTHINTRA_FORMAT_ARITH_H

/**
 * @file
 * Syntax is written once, as inline functions of a constant DIPass: they take
 * the value to write, which a reader ignores, and return the value coded.
 */

#include <stddef.h>
#include <stdint.h>

#include "libavutil/attributes.h"
#include "libavutil/common.h"
#include "libavutil/intreadwrite.h"

typedef enum DIPass {
    DI_READ,
    DI_WRITE,
    DI_COUNT,   ///< add up what DI_WRITE would spend, and adapt nothing
} DIPass;

#define DI_BIT 256      ///< one bit, in the unit of costs

#define DI_ARITH_TOP    (UINT64_C(1) << 56)
#define DI_ARITH_BOTTOM (UINT64_C(1) << 24)

typedef struct DIArith {
    uint64_t low;       ///< writer: start of the interval; reader: offset into it
    uint64_t range;     ///< DI_ARITH_BOTTOM..DI_ARITH_TOP between symbols
    uint8_t *buf;
    size_t   pos;       ///< may pass size: a reader gets zeros, a writer is full
    size_t   size;
    uint32_t cost;      ///< DI_COUNT only
} DIArith;

void ff_di_arith_init_reader(DIArith *c, const uint8_t *buf, size_t size);
void ff_di_arith_init_writer(DIArith *c, uint8_t *buf, size_t size);

/** @return the bytes written, or AVERROR_BUFFER_TOO_SMALL */
int ff_di_arith_finish(DIArith *c);

/** The bits coded so far plus a constant, in units of 1/DI_BIT. */
int64_t ff_di_arith_position(const DIArith *c);

/** av_log2() for 64 bits. */
static inline int di_floor_log2(uint64_t x)
{
    return x >> 32 ? 32 + av_log2(x >> 32) : av_log2(x);
}

/** log2(x) in units of 1/DI_BIT, for x > 0. */
int ff_di_log2(uint64_t x);

/** The same to within 1/64 of a bit, and much faster. For searches. */
static inline int di_rough_log2(uint64_t x)
{
    const int log = di_floor_log2(x), rest = x << (63 - log) >> 55 & 255;

    return log * DI_BIT + rest + (rest * (256 - rest) * 88 >> 16);
}

uint32_t ff_di_arith_read_tail(const uint8_t *buf, size_t pos, size_t size);
void ff_di_arith_write_word(uint8_t *buf, size_t pos, size_t size, uint64_t low);

static inline int di_arith_full(const DIArith *c)
{
    return c->pos > c->size;
}

static av_always_inline void di_arith_renorm(DIArith *c, DIPass pass)
{
    if (c->range >= DI_ARITH_BOTTOM)
        return;
    if (pass == DI_READ) {
        c->low = c->low << 32 | (c->pos + 4 <= c->size ? AV_RB32(c->buf + c->pos) :
                                 ff_di_arith_read_tail(c->buf, c->pos, c->size));
    } else {
        ff_di_arith_write_word(c->buf, c->pos, c->size, c->low);
        c->low = (c->low & (DI_ARITH_BOTTOM - 1)) << 32;
    }
    c->pos    += 4;
    c->range <<= 32;
}

/** Read or write a bit whose probability of being 1 is p / 65536, 0 < p < 65536. */
static av_always_inline int di_arith_bit(DIArith *c, DIPass pass, unsigned p, int bit)
{
    const uint64_t split = (c->range >> 16) * p;
    uint64_t zero;

    if (pass == DI_READ)
        bit = c->low < split;
    zero = (uint64_t)bit - 1;
    if (pass == DI_READ)
        c->low -= split & zero;
    else
        c->low += split & zero;
    c->range = split + ((c->range - 2 * split) & zero);
    di_arith_renorm(c, pass);
    return bit;
}

/** The same, and quicker where the caller branches on the bit anyway. */
static av_always_inline int di_arith_choice(DIArith *c, DIPass pass, unsigned p, int bit)
{
    const uint64_t split = (c->range >> 16) * p;

    if (pass == DI_READ ? c->low < split : bit) {
        c->range = split;
        di_arith_renorm(c, pass);
        return 1;
    }
    c->low   += pass == DI_READ ? -split : split;
    c->range -= split;
    di_arith_renorm(c, pass);
    return 0;
}

/** Code one of n equally likely values, n = 1..65536. */
static av_always_inline unsigned di_arith_uniform(DIArith *c, DIPass pass, unsigned n,
                                                  unsigned value)
{
    if (pass == DI_COUNT) {
        const int log = av_log2(n);
        c->cost += (log - 1) * DI_BIT + (n * DI_BIT >> log);
        return value;
    }
    c->range /= n;
    if (pass == DI_READ) {
        const uint64_t index = c->low / c->range;
        value   = FFMIN(index, n - 1);
        c->low -= index * c->range;
    } else {
        c->low += value * c->range;
    }
    di_arith_renorm(c, pass);
    return value;
}

/** Code the low n bits of value, n = 0..32, as they are. */
static av_always_inline uint32_t di_arith_raw(DIArith *c, DIPass pass, int n, uint32_t value)
{
    uint32_t coded = 0;

    while (n > 0) {
        const int part = FFMIN(n, 16);
        n    -= part;
        coded = coded << part |
                di_arith_uniform(c, pass, 1U << part, av_zero_extend(value >> n, part));
    }
    return coded;
}

/** Code a value below 2^31 as an Exp-Golomb code of order k in raw bits. */
static av_always_inline uint32_t di_arith_golomb(DIArith *c, DIPass pass, int k, uint32_t value)
{
    uint32_t base = 0;

    while (k < 30 && di_arith_uniform(c, pass, 2, value - base >= 1U << k))
        base += 1U << k++;
    return base + di_arith_raw(c, pass, k, value - base);
}

#endif /* AVCODEC_DEPTHINTRA_FORMAT_ARITH_H */
