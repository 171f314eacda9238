/*
 * Kernels of the mixture method, and of the background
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

#include "libavcodec/depthintra/line/common/background.h"
#include "libavcodec/depthintra/line/mixture/dsp.h"
#include "libavutil/common.h"

#include "depthintra.h"

#define ROUNDS (10 * DRAW_KINDS)
#define WIDTH  80

static Outputs out, second;
static int16_t rows[DI_LAYER_UNITS * DI_LAYER_UNITS];

typedef int16_t Units[DI_LAYER_UNITS];

static void draw_rows(void)
{
    const int most = INT16_MAX >> rnd() % 2 * 6;

    checkasm_di_draw_range(rows, FF_ARRAY_ELEMS(rows), rnd() % DRAW_KINDS, -most - 1, most);
}

static void check_compand(const DIMixtureDSP *dsp)
{
    uint32_t numbers[WIDTH];
    DIScale scale;
    declare_func(void, int16_t *, const uint32_t *, const DIScale *, int);

    if (!check_func(dsp->compand, "di_mixture_compand"))
        return;
    for (int i = 0; i < 10 * ROUNDS; i++) {
        const int count = 16 * checkasm_di_between(1, WIDTH / 16);

        checkasm_di_draw32(numbers, WIDTH, i % DRAW_KINDS);
        scale = (DIScale){ numbers[rnd() % WIDTH], checkasm_di_between(0, 31), checkasm_di_between(1, 512) };
        checkasm_di_outputs(&out, NULL, count * sizeof(int16_t));
        call_ref(out.ref, numbers, &scale, count);
        call_new(out.new, numbers, &scale, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, numbers, &scale, 16);
}

static void check_first(const DIMixtureDSP *dsp)
{
    Units inputs;

    declare_func(void, int16_t *, const int8_t *, const int16_t *, int);

    if (!check_func(dsp->first, "di_mixture_first"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = 64 * checkasm_di_between(1, DI_LAYER_UNITS / 64);

        draw_rows();
        checkasm_di_draw_range(inputs, DI_LAYER_UNITS, i % DRAW_KINDS, -DI_UNIT_MOST - 1, DI_UNIT_MOST);
        checkasm_di_outputs(&out, NULL, sizeof(Units));
        call_ref(out.ref, (int8_t *)rows, inputs, count);
        call_new(out.new, (int8_t *)rows, inputs, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, (int8_t *)rows, inputs, DI_LAYER_UNITS);
}

static void check_forward(const DILayerDSP *dsp, int width)
{
    Units units;

    declare_func(void, int16_t *, const int16_t *, const int16_t *);

    if (!check_func(dsp->forward, "di_mixture_forward_%d", width))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_rows();
        checkasm_di_draw_range(units, DI_LAYER_UNITS, i % DRAW_KINDS, 0, DI_UNIT_MOST);
        checkasm_di_outputs(&out, NULL, width * sizeof(*units));
        call_ref(out.ref, rows, units);
        call_new(out.new, rows, units);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, rows, units);
}

static void check_activate(const DIMixtureDSP *dsp)
{
    Units sums;
    declare_func(void, int16_t *, const int16_t *);

    if (!check_func(dsp->activate, "di_mixture_activate"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        checkasm_di_draw16(sums, DI_LAYER_UNITS, i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, sizeof(sums));
        call_ref(out.ref, sums);
        call_new(out.new, sums);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, sums);
}

static void check_backward(const DILayerDSP *dsp, int width)
{
    Units units, deltas;
    declare_func(void, int16_t *, const int16_t *, const int16_t *, const int16_t *);

    if (!check_func(dsp->backward, "di_mixture_backward_%d", width))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int most = DI_DELTA_MOST >> rnd() % 2 * 6;

        draw_rows();
        checkasm_di_draw_range(units, DI_LAYER_UNITS, i % DRAW_KINDS, 0, DI_UNIT_MOST);
        checkasm_di_draw_range(deltas, DI_LAYER_UNITS, rnd() % DRAW_KINDS, -most, most);
        checkasm_di_outputs(&out, NULL, sizeof(units));
        call_ref(out.ref, rows, units, deltas);
        call_new(out.new, rows, units, deltas);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, rows, units, deltas);
}

static void check_learn(const DILayerDSP *dsp, int width)
{
    static int16_t other[FF_ARRAY_ELEMS(rows)];
    Units units, deltas;

    declare_func(void, int16_t *, const int16_t *, const int16_t *, int, int);

    if (!check_func(dsp->learn, "di_mixture_learn_%d", width))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int shift = checkasm_di_between(0, 8), dither = checkasm_di_between(0, (1 << shift) - 1);

        draw_rows();
        memcpy(other, rows, sizeof(rows));
        checkasm_di_draw_range(units, DI_LAYER_UNITS, i % DRAW_KINDS, 0, DI_UNIT_MOST);
        checkasm_di_draw_range(deltas, DI_LAYER_UNITS, rnd() % DRAW_KINDS, -DI_DELTA_MOST - 1, DI_DELTA_MOST);
        call_ref(rows, units, deltas, dither, shift);
        call_new(other, units, deltas, dither, shift);
        if (memcmp(other, rows, sizeof(rows)))
            fail();
    }
    bench_new(rows, units, deltas, 0, 5);
}

static void check_correlate(const DIMixtureDSP *dsp)
{
    enum { MOST_TAPS = 25, SUMS = (MOST_TAPS + 4) * (MOST_TAPS + 4) / 2 };
    int64_t sums[SUMS];
    int32_t v[MOST_TAPS + 4];

    declare_func(void, int64_t *, const int32_t *, int);

    if (!check_func(dsp->correlate, "di_mixture_correlate"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int taps = 1 + i % MOST_TAPS;

        for (int k = 0; k < SUMS; k++)
            sums[k] = (int32_t)rnd() * INT64_C(99991);
        for (int k = 0; k < FF_ARRAY_ELEMS(v); k++)
            v[k] = k > taps ? 0 : checkasm_di_between(-(1 << 17), 1 << 17);
        checkasm_di_outputs(&out, sums, sizeof(sums));
        call_ref(out.ref, v, taps);
        call_new(out.new, v, taps);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(sums, v, 21);
}

static void check_background(void)
{
    uint16_t levels[3][WIDTH + 1], drifts[WIDTH], often[DI_OFTENS * WIDTH / 2];
    DIBackgroundRun run = { .old_drifts = (int16_t *)drifts, .old_often = (uint8_t *)often, .stride = WIDTH,
                            .levels = levels[0] + 1, .above = levels[1], .forecast = levels[2] };
    declare_func(void, const DIBackgroundRun *, int);

    if (!check_func(ff_di_background_kernel(), "di_background"))
        return;
    for (int i = 0; i < 10 * ROUNDS; i++) {
        const int count = checkasm_di_between(DI_BACKGROUND_ALIGN, WIDTH);

        checkasm_di_draw16(levels, sizeof(levels) / 2, i % DRAW_KINDS);
        levels[2][0] = levels[0][1] + checkasm_di_between(-1, 1) * DI_DRIFT_REACH + checkasm_di_between(-1, 1);
        checkasm_di_draw16(drifts, WIDTH, rnd() % DRAW_KINDS);
        checkasm_di_draw16(often, FF_ARRAY_ELEMS(often), rnd() % DRAW_KINDS);
        run.weight = checkasm_di_between(0, INT16_MAX);
        run.kept   = checkasm_di_between(0, INT16_MAX);
        checkasm_di_outputs(&out, NULL, sizeof(drifts));
        checkasm_di_outputs(&second, NULL, sizeof(often));
        run.drifts = out.ref;
        run.often  = second.ref;
        call_ref(&run, count);
        run.drifts = out.new;
        run.often  = second.new;
        call_new(&run, count);
        if (checkasm_di_differ(&out, 0) || checkasm_di_differ(&second, 0))
            fail();
    }
    bench_new(&run, WIDTH);
}

void checkasm_di_mixture(void)
{
    DIMixtureDSP dsp;

    ff_di_mixture_dsp_init(&dsp);
    check_compand(&dsp);
    check_first(&dsp);
    check_activate(&dsp);
    for (int last = 0; last < 2; last++) {
        check_forward(dsp.layers + last, DI_LAYER_UNITS >> last);
        check_backward(dsp.layers + last, DI_LAYER_UNITS >> last);
        check_learn(dsp.layers + last, DI_LAYER_UNITS >> last);
    }
    check_correlate(&dsp);
    check_background();
}
