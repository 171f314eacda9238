/*
 * depthintra tests: tables of floats on a lattice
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

#include <string.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/format/logit.h"
#include "libavcodec/depthintra/samples/lattice.h"
#include "libavutil/intfloat.h"

#include "draw.h"

#define COUNT 3000

static DIMapping written = { .count = COUNT }, read_back;

/** @return the bits that an entry takes */
static double round_trip(float step)
{
    static uint8_t buf[64 * COUNT];
    DIArith c;
    int size;

    ff_di_logit_init();
    read_back.count   = COUNT;
    read_back.lattice = written.lattice = av_float2int(step);
    ff_di_arith_init_writer(&c, buf, sizeof(buf));
    cr_assert_eq(ff_di_lattice_code(&c, DI_WRITE, &written), 0);
    cr_assert_gt(size = ff_di_arith_finish(&c), 0);
    ff_di_arith_init_reader(&c, buf, size);
    cr_assert_eq(ff_di_lattice_code(&c, DI_READ, &read_back), 0);
    cr_assert_arr_eq(read_back.table, written.table, COUNT * sizeof(*written.table));
    return 8.0 * size / COUNT;
}

Test(samples_lattice, an_entry_costs_its_steps_and_a_rounding_error)
{
    uint32_t state = 1;

    /* Disparities that are 1 to 4 apart take 2 bits, and the rounding of two floats about 1.5. */
    for (int i = 1, disparity = 9000; i < COUNT; i++, disparity -= draw(&state, 1, 4))
        written.table[i] = av_float2int(5000.0 / disparity) | 1U << 31;
    cr_assert_lt(round_trip(1 / 5000.0), 4.5);
}

Test(samples_lattice, any_table_comes_back_under_any_step)
{
    uint32_t state = 2;

    for (int round = 0; round < 60; round++) {
        written.table[1] = (draw_bits(&state) >> 1) + (round & 1 ? 1 : 1 << 30);
        for (int i = 2; i < COUNT; i++)
            written.table[i] = written.table[i - 1] + draw(&state, 1, 1 << round % 19);
        round_trip(av_int2float(draw_bits(&state) >> 1));
    }
}
