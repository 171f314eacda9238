/*
 * depthintra tests: the choice of a line method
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

#include <criterion/criterion.h>

#include "libavcodec/defs.h"
#include "libavcodec/depthintra/search/line/search.h"

#include "draw.h"

#define SIDE 96

/** Rings of steps, with noise of this size. */
static void paint(uint16_t *levels, uint32_t *state, int noise)
{
    const int spacing = draw(state, 20, 400);

    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            levels[y * SIDE + x] = 1000 + (x * x + 2 * y * y) / spacing + draw(state, 0, noise);
}

Test(line_search, slow_takes_the_network_only_where_it_pays)
{
    static uint16_t source[SIDE * SIDE], decoded[SIDE * SIDE];
    static uint8_t coded[2 * sizeof(source) + AV_INPUT_BUFFER_PADDING_SIZE];
    const DIPlane from = { (uint8_t *)source, 2 * SIDE, SIDE, SIDE }, to = { (uint8_t *)decoded, 2 * SIDE, SIDE, SIDE };
    const DILineAids aids = { .guesses = 1 };
    DILineEffort network_only = ff_di_line_efforts[DI_PRESET_SLOW];
    int by_network = 0, by_larger_lanes = 0;
    uint32_t state = 1;
    DILine line = { 0 };

    network_only.least_gain = 0;
    ff_di_line_init(&line);
    for (int round = 0; round < 40; round++) {
        int network, size;

        paint(source, &state, (1 << round % 8) - 1);
        network = ff_di_line_search(&line, &network_only, &from, &aids, coded, 2 * sizeof(source));
        cr_assert_eq(coded[0], DI_LINE_NETWORK);
        size = ff_di_line_search(&line, ff_di_line_efforts + DI_PRESET_SLOW, &from, &aids, coded, 2 * sizeof(source));
        cr_assert(coded[0] == DI_LINE_NETWORK ? size == network : coded[0] == DI_LINE_LANES && 63 * size <= 64 * network,
                  "round %d: method %d takes %d bytes, and the network %d", round, coded[0], size, network);
        by_network      += coded[0] == DI_LINE_NETWORK;
        by_larger_lanes += size > network;
        cr_assert_eq(ff_di_line_decode(&line, &to, &aids, coded, size), 0);
        cr_assert_arr_eq(decoded, source, sizeof(source), "round %d", round);
    }
    cr_assert(by_network && by_larger_lanes, "%d and %d", by_network, by_larger_lanes);
    ff_di_line_uninit(&line);
}
