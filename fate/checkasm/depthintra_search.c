/*
 * Kernels of the block search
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

#include "libavcodec/depthintra/block/dsp.h"
#include "libavcodec/depthintra/search/block/dsp.h"
#include "libavutil/common.h"

#include "depthintra.h"

#define ROUNDS (50 * DRAW_KINDS)

static Outputs out;

/* Kernels get them from the second element on, which is not aligned. */
static uint16_t samples[3][1 + DI_AREA + DI_SLACK];
static int16_t  weights[1 + DI_AREA];
static const uint16_t *const src = samples[0] + 1, *const a = samples[1] + 1, *const b = samples[2] + 1;
static const int16_t *const values = (const int16_t *)samples[0] + 1;

/** @return a count */
static int draw(int round)
{
    for (int i = 0; i < 3; i++)
        checkasm_di_draw16(samples[i], FF_ARRAY_ELEMS(samples[i]), round % DRAW_KINDS);
    checkasm_di_draw_range(weights, 1 + DI_AREA, rnd() % DRAW_KINDS, 0, DI_FULL_WEIGHT);
    return 16 * checkasm_di_between(1, DI_AREA / 16);
}

static void check_sse(const DISearchDSP *dsp)
{
    uint64_t ref, new;
    declare_func(uint64_t, const uint16_t *, const uint16_t *, const int16_t *, int, int, int);

    if (!check_func(dsp->sse, "di_sse"))
        return;
    for (int i = 0; i < 4 * ROUNDS; i++) {
        const int count = draw(i), shift = checkasm_di_between(0, 4);
        const int limit = checkasm_di_between(1, INT16_MAX);

        ref = call_ref(src, a, weights + 1, count, shift, limit);
        new = call_new(src, a, weights + 1, count, shift, limit);
        if (ref != new)
            fail();
    }
    bench_new(src, a, weights, 256, 2, INT16_MAX);
}

static void check_subtract(const DISearchDSP *dsp)
{
    declare_func(void, int16_t *, const uint16_t *, const uint16_t *, const int16_t *, int);

    if (!check_func(dsp->subtract, "di_subtract"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = draw(i);

        checkasm_di_outputs(&out, NULL, 2 * count);
        call_ref(out.ref, src, a, weights + 1, count);
        call_new(out.new, src, a, weights + 1, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src, a, weights, 256);
}

static void check_satd(const DISearchDSP *dsp)
{
    unsigned ref, new;
    declare_func(unsigned, const int16_t *, int, int, int);

    if (!check_func(dsp->satd, "di_satd"))
        return;
    for (int i = 0; i < 2 * ROUNDS; i++) {
        const int w = 4 << i / DRAW_KINDS % 5, h = 4 << i / DRAW_KINDS / 5 % 5, shift = checkasm_di_between(0, 8);

        draw(i);
        ref = call_ref(values, w, h, shift);
        new = call_new(values, w, h, shift);
        if (ref != new)
            fail();
    }
    bench_new(values, 16, 16, 0);
}

static void check_nearer(const DISearchDSP *dsp)
{
    declare_func(void, uint16_t *, const uint16_t *, const uint16_t *, const uint16_t *, int);

    if (!check_func(dsp->nearer, "di_nearer"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = draw(i);

        checkasm_di_outputs(&out, NULL, count / 8);
        call_ref(out.ref, src, a, b, count);
        call_new(out.new, src, a, b, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src, a, b, 256);
}

static void check_extremes(const DISearchDSP *dsp)
{
    declare_func(void, int16_t *, const int16_t *, int);

    if (!check_func(dsp->extremes, "di_extremes"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = draw(i);

        checkasm_di_outputs(&out, NULL, 2 * sizeof(int16_t));
        call_ref(out.ref, values, count);
        call_new(out.new, values, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, values, 256);
}

static void check_above(const DISearchDSP *dsp)
{
    declare_func(void, uint16_t *, const int16_t *, int, int);

    if (!check_func(dsp->above, "di_above"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = draw(i), threshold = checkasm_di_between(0, i & 1 ? INT16_MAX : 8);

        checkasm_di_outputs(&out, NULL, count / 8);
        call_ref(out.ref, values, threshold, count);
        call_new(out.new, values, threshold, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, values, 100, 256);
}

static void check_guess_levels(const DISearchDSP *dsp)
{
    const uint8_t *places = (const uint8_t *)a;
    DIGuessScale scale;
    declare_func(void, DILevelSums *, const int16_t *, const uint8_t *, const DIGuessScale *, int);

    if (!check_func(dsp->guess_levels, "di_guess_levels"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = (draw(i) - 16) % 1024 + 16;

        scale.shift   = checkasm_di_between(0, 15);
        scale.inverse = checkasm_di_between(0, INT16_MAX >> rnd() % 10);
        scale.worth   = checkasm_di_between(0, UINT16_MAX);
        checkasm_di_outputs(&out, NULL, sizeof(DILevelSums));
        call_ref(out.ref, values, places, &scale, count);
        call_new(out.new, values, places, &scale, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, values, places, &scale, 256);
}

void checkasm_di_search(void)
{
    DISearchDSP dsp;

    ff_di_search_dsp_init(&dsp);
    check_sse(&dsp);
    check_subtract(&dsp);
    check_satd(&dsp);
    check_nearer(&dsp);
    check_extremes(&dsp);
    check_above(&dsp);
    check_guess_levels(&dsp);
}
