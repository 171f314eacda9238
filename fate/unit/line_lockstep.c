/*
 * depthintra tests: the lockstep methods, on slices and settings that the search would not choose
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
#include "libavcodec/depthintra/line/line.h"

#include "draw.h"

#define AREA (200 * 100)

static uint16_t source[AREA], decoded[AREA];
static uint8_t coded[2][8 * AREA + 1024 + AV_INPUT_BUFFER_PADDING_SIZE];
static const DILineAids aids = { .lockstep = 1 };
static DILine line;

static void start(void)
{
    ff_di_line_init(&line);
}

static void finish(void)
{
    ff_di_line_uninit(&line);
}

TestSuite(line_lockstep, .init = start, .fini = finish);

/** A slope with noise, holes and even stretches, which may wrap around. @return its size as coded */
static int code_any(uint32_t *state, DIPlane *p, DILineParams *params)
{
    static const int widths[] = { 1, 2, 31, 95, 96, 97, 200 }, heights[] = { 1, 2, 31, 32, 33, 64, 100 };
    const int noise = av_zero_extend(UINT16_MAX, draw(state, 0, 16)), base = draw(state, 0, 65535), even = draw(state, 0, 200);
    int size;

    *p = (DIPlane){ (uint8_t *)source, 400 };
    p->width  = DRAW_FROM(state, widths);
    p->height = DRAW_FROM(state, heights);
    for (int i = 0; i < AREA; i++)
        source[i] = i % 200 > even ? base : draw(state, 0, 19) ? base + i % 200 + draw(state, 0, noise) : 0;
    params->method = draw(state, DI_LINE_SUMMED, DI_LINE_DIRECT);
    params->rate   = draw(state, 0, DI_LINE_RATES - 1);
    params->taps   = draw(state, 0, 1) ? 0 : draw(state, 1, params->method == DI_LINE_DIRECT ? DI_DIRECT_TAPS : DI_LANE_TAPS);
    for (int i = 0; i < params->taps; i++)
        params->coef[i] = draw(state, -DI_LINE_COEF_MAX, DI_LINE_COEF_MAX) / (1 << draw(state, 0, 6));
    size = ff_di_line_encode(&line, params, p, &aids, coded[0], 8 * AREA + 1024);
    cr_assert_gt(size, 0);
    return size;
}

static int decode(DIPlane p, const DILineAids *with, int size)
{
    p.data = (uint8_t *)decoded;
    return ff_di_line_decode(&line, &p, with, coded[0], size);
}

Test(line_lockstep, any_slice_comes_back)
{
    uint32_t state = 1;

    for (int round = 0; round < 400; round++) {
        DILineParams params = { 0 };
        DIPlane p;
        const int size = code_any(&state, &p, &params);

        cr_assert_eq(decode(p, &aids, size), 0, "round %d", round);
        for (int y = 0; y < p.height; y++)
            cr_assert_arr_eq(decoded + 200 * y, source + 200 * y, 2 * p.width, "round %d, row %d", round, y);
    }
}

Test(line_lockstep, only_too_little_room_stops_the_writer)
{
    uint32_t state = 2;

    for (int round = 0; round < 200; round++) {
        DILineParams params = { 0 };
        DIPlane p;
        const int size = code_any(&state, &p, &params);

        cr_assert_eq(ff_di_line_encode(&line, &params, &p, &aids, coded[1], size + 16), size, "round %d", round);
        cr_assert_arr_eq(coded[1], coded[0], size);
        cr_assert_eq(ff_di_line_encode(&line, &params, &p, &aids, coded[1], size * draw(&state, 0, 99) / 100), AVERROR_BUFFER_TOO_SMALL);
    }
}

Test(line_lockstep, a_wrong_end_or_a_missing_tool_is_refused)
{
    uint32_t state = 3;

    for (int round = 0; round < 100; round++) {
        DILineParams params = { 0 };
        DIPlane p;
        const int size = code_any(&state, &p, &params);

        coded[0][size] = coded[0][size + 1] = 1;
        cr_assert_eq(decode(p, &(const DILineAids){ 0 }, size), AVERROR_INVALIDDATA);
        cr_assert_eq(decode(p, &aids, size - 1), AVERROR_INVALIDDATA, "round %d", round);
        cr_assert_eq(decode(p, &aids, size + 2), AVERROR_INVALIDDATA, "round %d", round);
    }
}
