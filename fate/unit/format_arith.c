/*
 * The arithmetic coder against entropy, and its tables against libm
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public License
 * as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the
 * GNU Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public License
 * along with FFmpeg; if not, write to the Free Software Foundation, Inc.,
 * 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

#include <math.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/format/logit.h"

#include "draw.h"

TestSuite(format_arith, .init = ff_di_logit_init);

static uint8_t buffer[1 << 16];

/** Code drawn symbols of every kind. @return their information in bits */
static double code_symbols(DIArith *c, DIPass pass, uint32_t state, int count)
{
    static const unsigned odds[] = { 1, 2, 300, 20000, 32768, 60000, 65535 };
    const int lopsided = state & 1;
    double bits = 0;

    for (int i = 0; i < count; i++) {
        const int kind = draw(&state, 0, 4), width = draw(&state, 0, 32);
        const unsigned p = DRAW_FROM(&state, odds), n = DRAW_FROM(&state, odds) + (i & 1);
        /* Values at the top of their range make long carries. */
        uint32_t value = lopsided && i % 50 ? UINT32_MAX : draw_bits(&state), got;

        if (kind < 2) {
            value = value >> 16 < p;
            got   = kind ? di_arith_bit(c, pass, p, pass == DI_WRITE && value) :
                           di_arith_choice(c, pass, p, pass == DI_WRITE && value);
            bits += 16 - log2(value ? p : 65536 - p);
        } else if (kind == 2) {
            value = (uint64_t)value * n >> 32;
            got   = di_arith_uniform(c, pass, n, pass == DI_WRITE ? value : 0);
            bits += log2(n);
        } else if (kind == 3) {
            value = (uint64_t)value << width >> 32;
            got   = di_arith_raw(c, pass, width, pass == DI_WRITE ? value : 0);
            bits += width;
        } else {
            value >>= 4 + width % 28;
            got   = di_arith_golomb(c, pass, 2, pass == DI_WRITE ? value : 0);
            bits += 2 * floor(log2(value + 4)) - 1;
        }
        if (got != value)
            cr_assert_fail("symbol %d, of kind %d: %u became %u", i, kind, (unsigned)value, (unsigned)got);
    }
    return bits;
}

Test(format_arith, symbols_come_back_and_cost_their_information)
{
    for (int seed = 0; seed < 400; seed++) {
        const int count = seed < 390 ? seed / 2 : 10000;
        int64_t start;
        double bits;
        DIArith c;
        int size;

        ff_di_arith_init_writer(&c, buffer, sizeof(buffer));
        start = ff_di_arith_position(&c);
        bits  = code_symbols(&c, DI_WRITE, seed, count);
        /* Rounding makes the rarest bits cheaper than they should be, which shows if they are not rare. */
        if (!(seed & 1))
            cr_assert_float_eq(ff_di_arith_position(&c) - start, bits * DI_BIT, 12 + bits / 40, "seed %d", seed);
        size = ff_di_arith_finish(&c);
        cr_assert(size >= 0 && 8 * size <= 1.0001 * bits + 9, "%d bytes for %g bits", size, bits);

        buffer[size] = 0xFF;
        ff_di_arith_init_reader(&c, buffer, size);
        code_symbols(&c, DI_READ, seed, count);
    }
}

Test(format_arith, a_full_writer_says_so_and_stays_inside)
{
    for (int room = 0; room < 20; room++) {
        DIArith c;

        memset(buffer, 0xA5, 64);
        ff_di_arith_init_writer(&c, buffer + 8, room);
        code_symbols(&c, DI_WRITE, room, 200);
        cr_assert_eq(ff_di_arith_finish(&c), AVERROR_BUFFER_TOO_SMALL);
        for (int i = 0; i < 64; i++)
            cr_assert(buffer[i] == 0xA5 || (i >= 8 && i < 8 + room));
    }
}

Test(format_arith, log2)
{
    uint32_t state = 1;

    for (int i = 0; i < 6400; i++) {
        const uint64_t high = (uint64_t)draw_bits(&state) << 32 | UINT64_C(1) << 63;
        const uint64_t x = i < 64 ? UINT64_C(1) << i : i < 128 ? UINT64_MAX >> i % 64 : high >> i % 64;

        cr_assert_float_eq(ff_di_log2(x), DI_BIT * log2(x), 0.501, "%"PRIu64, x);
    }
}

Test(format_arith, the_tables_are_the_logistic_function)
{
    for (int i = -DI_LOGIT_RANGE; i <= DI_LOGIT_RANGE; i++) {
        const DIWeight sum = i * (1 << DI_LOGIT_SHIFT);
        const int p = ff_di_logit_prob[di_logit_index(sum)];

        cr_assert_gt(p, 0);
        cr_assert_float_eq(p, 65536 / (1 + exp((int32_t)sum / -65536.0)), 0.51, "entry %d", i);
        cr_assert_float_eq(di_logit_cost(sum, 1), -DI_BIT * log2(p / 65536.0), 0.51, "entry %d", i);
        cr_assert_float_eq(di_logit_cost(sum, 0), -DI_BIT * log2(1 - p / 65536.0), 0.51, "entry %d", i);
    }
    for (int64_t sum = 12 << 16; sum <= INT32_MAX; sum += sum / 3) {
        cr_assert_eq(di_logit_index(sum), 2 * DI_LOGIT_RANGE);
        cr_assert_eq(di_logit_index(-sum), 0);
    }
}

Test(format_arith, weights_learn_a_source_of_two_contexts)
{
    static const double first[2] = { -2.5, 0.5 }, second[3] = { -1, 0, 2 };
    DIWeight a[2] = { 0 }, b[3] = { 0 };
    uint32_t state = 1;
    double bits = 0;
    DIArith c;

    ff_di_arith_init_writer(&c, buffer, sizeof(buffer));
    for (int i = 0; i < 100000; i++) {
        const double p = 1 / (1 + exp(-first[i % 2] - second[i % 3]));
        const int bit = draw_fraction(&state) < p;

        DI_CODE_BIT(&c, DI_WRITE, 16, bit, a + i % 2, b + i % 3);
        bits -= log2(bit ? p : 1 - p);
    }
    cr_assert_float_eq(8 * ff_di_arith_finish(&c) / bits, 1.005, 0.005);
}
