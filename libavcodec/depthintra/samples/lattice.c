/*
 * depthintra: value tables that are even in 1/z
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

#include "lattice.h"
#include "numbers.h"

#define SHARE_BITS 38
#define MANTISSA(bits) ((uint64_t)((bits) & 0x7FFFFF) | 1 << 23)
#define EXPONENT(bits) ((int)((bits) >> 23 & 0xFF))

/** The step as a share of 1/z at a code, up to a half. */
static uint64_t share_at(uint32_t step, uint32_t code)
{
    const int shift = 2 * 150 - SHARE_BITS - EXPONENT(step) - EXPONENT(code);

    return av_clip64(MANTISSA(step) * MANTISSA(code) >> av_clip(shift, 0, 48), 1, INT64_C(1) << (SHARE_BITS - 1));
}

/** The code at which 1/z is less by some of those shares, or by a half. */
static uint32_t advance(uint32_t code, uint64_t share, uint32_t steps)
{
    const uint64_t one = UINT64_C(1) << SHARE_BITS, rest = one - FFMIN(share * FFMIN(steps, 1 << 24), one / 2);
    const uint32_t z   = (MANTISSA(code) * one + rest / 2) / rest;

    return code - MANTISSA(code) + (z >> 24 ? (z >> 1) + (1 << 23) : z);
}

static uint32_t count_steps(uint32_t code, uint64_t share, uint32_t next)
{
    const uint64_t z = MANTISSA(next) << av_clip(EXPONENT(next) - EXPONENT(code), 0, 1);

    return FFMIN((((z - FFMIN(z, MANTISSA(code))) << SHARE_BITS) / z + share / 2) / share, 1 << 24);
}

int ff_di_lattice_code(DIArith *c, DIPass pass, DIMapping *m)
{
    DINumberModel counts[8] = { 0 }, errors = { 0 };
    uint32_t step = m->lattice, usual = 0;

    m->table[0] = 0;
    for (int i = 1; i < m->count; i++) {
        const uint32_t last = m->table[i - 1], next = pass == DI_WRITE ? m->table[i] : 0;
        const uint64_t share = share_at(step, last);
        const uint32_t steps = di_number_code(c, pass, counts + FFMIN(av_log2(usual >> 2), 7), count_steps(last, share, next));
        const uint32_t near = advance(last, share, steps), error = next - near;
        const uint32_t size = di_number_code(c, pass, &errors, FFMIN(error, -error));

        m->table[i] = size && di_arith_uniform(c, pass, 2, error >> 31) ? near - size : near + size;
        if (m->table[i] <= last)
            return AVERROR_INVALIDDATA;
        /* An offset that was added to z makes the step drift. */
        if (steps && size < (near - last) / steps)
            step += (int32_t)(m->table[i] - near) * (INT64_C(1) << 23) / (near - last + 1 + (near - last) / steps * INT64_C(64));
        usual += FFMIN(steps, usual + 16) - (usual >> 2);
    }
    return 0;
}
