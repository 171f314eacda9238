/*
 * The small Huffman codes of the packed method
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

#include "libavcodec/depthintra/line/packed/huffman.h"
#include "libavutil/error.h"

#include "draw.h"

Test(line_huffman, a_code_worked_on_paper)
{
    static const uint32_t counts[7]  = { 45, 13, 12, 0, 16, 9, 5 };
    static const uint8_t  want[7]    = { 1, 3, 3, 0, 3, 4, 4 };
    /* 0, 100, 101, none, 110, 1110 and 1111, each reversed. */
    static const uint16_t reversed[7] = { 0, 1, 5, 0, 3, 7, 15 };
    uint16_t codes[7] = { 0 };
    uint8_t lengths[7];

    ff_di_huff_lengths(lengths, counts, 7);
    cr_assert_arr_eq(lengths, want, sizeof(want));
    cr_assert_eq(ff_di_huff_codes(codes, lengths, 7), 0);
    cr_assert_arr_eq(codes, reversed, sizeof(codes));
}

Test(line_huffman, codes_are_complete_short_and_decodable)
{
    uint32_t state = 1;

    for (int round = 0; round < 300; round++) {
        const int symbols = round < 10 ? DI_HUFF_SYMBOLS : draw(&state, 2, DI_HUFF_SYMBOLS);
        uint16_t codes[DI_HUFF_SYMBOLS], table[1 << DI_HUFF_BITS];
        double total = 0, kraft = 0, excess = 0;
        uint32_t counts[DI_HUFF_SYMBOLS];
        uint8_t lengths[DI_HUFF_SYMBOLS];

        for (int i = 0; i < symbols; i++) {
            counts[i] = round % 3 ? (UINT32_MAX >> draw(&state, 0, 31)) - (i > 1) : 1 + (1 << 30 >> (i < 30 ? i : 30));
            total    += counts[i];
        }
        ff_di_huff_lengths(lengths, counts, symbols);
        cr_assert_eq(ff_di_huff_codes(codes, lengths, symbols), 0);
        cr_assert_eq(ff_di_huff_table(table, lengths, NULL, symbols), 0);
        for (int i = 0; i < symbols; i++) {
            cr_assert(!lengths[i] == !counts[i] && lengths[i] <= DI_HUFF_BITS);
            if (!counts[i])
                continue;
            kraft  += ldexp(1, -lengths[i]);
            excess += counts[i] / total * (lengths[i] + log2(counts[i] / total));
            cr_assert_eq(table[(codes[i] | draw_bits(&state) << lengths[i]) % (1 << DI_HUFF_BITS)], i << 8 | lengths[i]);
        }
        cr_assert_eq(kraft, 1);
        cr_assert_lt(excess, 1, "%g bits above the entropy", excess);
    }
}

Test(line_huffman, one_symbol_and_too_many)
{
    uint16_t table[1 << DI_HUFF_BITS];
    uint8_t lengths[3];

    ff_di_huff_lengths(lengths, (const uint32_t[]){ 0, 7, 0 }, 3);
    cr_assert_eq(ff_di_huff_table(table, lengths, NULL, 3), 0);
    cr_assert(table[0] == (1 << 8 | 1) && !table[1]);
    cr_assert_eq(ff_di_huff_table(table, (const uint8_t[]){ 1, 1, DI_HUFF_BITS }, NULL, 3), AVERROR_INVALIDDATA);
}
