/*
 * The traced colour: its planes, its contours, and the search for its offset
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

#include "libavcodec/depthintra/block/contour.h"
#include "libavcodec/depthintra/search/block/passes.h"
#include "libavutil/mem.h"

#include "draw.h"

#define SIDE   64
#define STRIDE (SIDE + 2 * DI_COLOUR_MARGIN)

static uint8_t luma[STRIDE * STRIDE], chroma[2][SIDE / 2][SIDE / 2];
static uint8_t *const first = luma + DI_COLOUR_MARGIN * (STRIDE + 1);
static DIColour colour;
static DITraceColour traced;

static void start(void)
{
    colour.luma = (DILuma){ first, STRIDE, SIDE, SIDE };
    for (int i = 0; i < 2; i++)
        colour.chroma[i] = (DILuma){ chroma[i][0], SIDE / 2, SIDE / 2, SIDE / 2 };
}

static void finish(void)
{
    av_freep(&traced.store.data);
}

TestSuite(block_trace, .init = start, .fini = finish);

static int at(int plane, int x, int y)
{
    return traced.planes[plane][y * traced.stride + x];
}

Test(block_trace, the_planes_have_worked_values)
{
    first[0]               = 77;
    first[20 * STRIDE + 9] = 48;
    chroma[0][20][20]      = 160;
    cr_assert_eq(ff_di_trace_colour(&traced, &colour, -1, 2, SIDE, SIDE, 1), 0);

    /* The picture's corner is repeated outside it. */
    cr_expect(at(DI_TRACE_Y, 1, -2) == 77 && at(DI_TRACE_Y, -4, -4) == 77 && !at(DI_TRACE_Y, 2, -2) && !at(DI_TRACE_Y, 1, -1));
    /* A step of 48 is half the contrast; 128^2 / 1024 is 16. */
    cr_expect(at(DI_TRACE_ACROSS, 9, 18) == 128 && !at(DI_TRACE_DOWN, 9, 18) && at(DI_TRACE_HAZARD, 9, 18) == 2 + 16);
    cr_expect(at(DI_TRACE_DOWN, 10, 19) == 128 && at(DI_TRACE_HAZARD, 10, 19) == 2 + 32 && at(DI_TRACE_HAZARD, 10, 18) == 2);
    /* 9, 3 and 1 sixteenths. */
    cr_expect(at(DI_TRACE_U, 41, 38) == 90 && at(DI_TRACE_U, 42, 39) == 90 && at(DI_TRACE_U, 43, 39) == 30 &&
              at(DI_TRACE_U, 40, 37) == 10 && !at(DI_TRACE_U, 44, 39) && !at(DI_TRACE_V, 41, 38));
}

Test(block_trace, a_contour_follows_an_edge_that_only_the_chroma_has)
{
    uint64_t mask[SIDE];
    uint32_t state = 1;

    for (int i = 0; i < SIDE * SIDE; i++) {
        first[i / SIDE * STRIDE + i % SIDE]   = draw(&state, 100, 110);
        chroma[1][i / SIDE / 2][i % SIDE / 2] = i % SIDE < 10 ? 200 : 100;
    }
    cr_assert_eq(ff_di_trace_colour(&traced, &colour, 0, 0, SIDE, SIDE, 0), 0);
    ff_di_trace_contour(mask, &traced, 0, 0, SIDE, SIDE);
    for (int y = 0; y < SIDE; y++)
        cr_assert_eq(mask[y], 0x3FF, "row %d", y);
}

static int in_disc(int x, int y)
{
    return (x - 30) * (x - 30) + (y - 33) * (y - 33) < 400;
}

Test(block_trace, every_offset_is_found_and_noise_has_none)
{
    static uint16_t source[SIDE * SIDE];
    static DISearch search = { .slice = { .params.last_level = 255, .aids.colour = &colour, .width = SIDE, .height = SIDE,
                                          .stride = SIDE }, .source = source };
    uint32_t state = 2;

    for (int i = 0; i < SIDE * SIDE; i++)
        source[i] = in_disc(i % SIDE, i / SIDE) ? 200 : 50;
    for (int k = 0; k <= 25; k++) {
        const int dx = k < 25 ? k % 5 - 2 : 0, dy = k < 25 ? k / 5 - 2 : 0;
        DIMotion found;

        for (int i = 0; i < SIDE * SIDE; i++)
            first[i / SIDE * STRIDE + i % SIDE] = k < 25 ? draw(&state, 0, 8) + 60 * in_disc(i % SIDE - dx, i / SIDE - dy) :
                                                           draw(&state, 0, 255);
        found = ff_di_search_alignment(&search);
        cr_expect(found.x == dx && found.y == dy, "%d, %d for %d, %d", found.x, found.y, dx, dy);
    }
}
