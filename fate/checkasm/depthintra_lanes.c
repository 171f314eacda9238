/*
 * Kernels of the lanes method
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

#include <string.h>

#include "libavcodec/depthintra/line/lanes/dsp.h"
#include "libavutil/common.h"

#include "depthintra.h"

#define ROUNDS    (100 * DRAW_KINDS)
#define DIAGONALS 9
#define HEIGHT    (DI_LANE_ABOVE + DI_LANES)
#define COST_ROWS 72    ///< few, so that lanes often share one
#define WHOLE     (1 << DI_LANE_PRECISION)

static Outputs out, second;

uint32_t checkasm_di_any_lanes(void)
{
    const int way = rnd() % 4;
    return (way > 1 ? rnd() : way ? UINT32_MAX : 0) | 1U << checkasm_di_between(0, DI_LANES - 1);
}

/** Each table has rows of its own, as in the codec. */
static void draw_step(DILaneStep *s, int kind)
{
    const int tables = DI_LANE_TABLES, rows = COST_ROWS / tables;

    checkasm_di_draw16(s, sizeof(*s) / 2, kind);
    for (int i = 0; i < DI_LANES; i++) {
        int left = WHOLE - DI_LANE_SYMBOLS;

        for (int t = 0; t < tables; t++)
            s->rows[t][i] = t * rows + rnd() % rows;
        s->symbols[i]   = checkasm_di_between(0, DI_LANE_SYMBOLS - 1);
        s->starts[i][0] = 0;
        for (int k = 1; k < DI_LANE_SYMBOLS; k++) {
            const int share = checkasm_di_between(0, i & 1 ? left : left / 4);

            s->starts[i][k] = s->starts[i][k - 1] + 1 + share;
            left           -= share;
        }
        s->starts[i][DI_LANE_SYMBOLS] = WHOLE;
    }
    s->coef[DI_LANE_TAPS] = 0;
    s->turn              &= 3;
}

static void draw_diagonals(DIDiagonal *d, DILaneStep *s, int kind, int smooth)
{
    const int holes = rnd() % 5;
    uint16_t values[DIAGONALS + 2][HEIGHT];

    checkasm_di_draw16(values, (DIAGONALS + 2) * HEIGHT, kind);
    for (int t = 0; t < DIAGONALS; t++) {
        memcpy(d[t].value, values[t], sizeof(d[t].value));
        for (int i = 0; i < HEIGHT; i++)
            d[t].hole[i] = rnd() % 4 < holes ? 0xFFFF : 0;
        checkasm_di_draw_range(d[t].size, HEIGHT, rnd() % DRAW_KINDS, 0, (smooth ? 4095 : 8 * 64) >> rnd() % 2 * 5);
        checkasm_di_draw_range(d[t].trend, HEIGHT, rnd() % DRAW_KINDS, smooth ? -4095 : 0, smooth ? 6142 : 1024);
    }
    memcpy(s->prediction, values[DIAGONALS], sizeof(s->prediction));
    memcpy(s->wanted, values[DIAGONALS + 1], sizeof(s->wanted));
    memcpy(s->linear, values[0], sizeof(s->linear));
    memcpy(s->median, values[1], sizeof(s->median));
    if (rnd() & 1)
        checkasm_di_draw_range(s->coef, DI_LANE_TAPS, DRAW_NOISE, -300, 300);
}

/** What a kernel finds that comes after DILaneGuessing.predict. */
static void draw_predicted(DILaneStep *s)
{
    checkasm_di_draw_range(s->shift, DI_LANES, rnd() % DRAW_KINDS, 0, 11);
    checkasm_di_draw_range(s->rows[2], DI_LANES, rnd() % DRAW_KINDS, 0, 255);
    checkasm_di_draw_range(s->fraction, DI_LANES, DRAW_NOISE, 0, 8);
    checkasm_di_draw_range(s->expected, DI_LANES, DRAW_NOISE, 0, 48);
}

void checkasm_di_diagonal(void (*kernel)(DILaneStep *, DIDiagonal *), const char *name, int smooth)
{
    DIDiagonal d[DIAGONALS];
    DILaneStep s;
    declare_func(void, DILaneStep *, DIDiagonal *);

    if (!check_func(kernel, "di_%s%s", name, smooth ? "smooth" : "repeat"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_step(&s, rnd() % DRAW_KINDS);
        draw_diagonals(d, &s, i % DRAW_KINDS, smooth);
        draw_predicted(&s);
        checkasm_di_outputs(&out, &s, sizeof(s));
        checkasm_di_outputs(&second, d, sizeof(d));
        call_ref(out.ref, (DIDiagonal *)second.ref + DIAGONALS - 1);
        call_new(out.new, (DIDiagonal *)second.new + DIAGONALS - 1);
        if (checkasm_di_differ(&out, 0) || checkasm_di_differ(&second, 0))
            fail();
    }
    bench_new(&s, d + DIAGONALS - 1);
}

static void check_aid(const DILanesDSP *dsp)
{
    DILaneGiven given[2 * DI_LANE_LAG + 1];
    DIDiagonal d[DIAGONALS];
    DILaneStep s;
    uint32_t ref, new;
    declare_func(uint32_t, DILaneStep *, const DIDiagonal *, const DILaneGiven *);

    if (!check_func(dsp->aid, "di_lanes_aid"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_step(&s, DRAW_NOISE);
        draw_diagonals(d, &s, i % DRAW_KINDS, 0);
        draw_predicted(&s);
        for (int t = 0; t < FF_ARRAY_ELEMS(given); t++) {
            memcpy(given[t].forecast, d[rnd() % DIAGONALS].value, sizeof(given[t].forecast));
            checkasm_di_draw_range(given[t].drift, DI_LANES + 2, DRAW_NOISE, i & 1 ? INT16_MIN : -40, i & 1 ? INT16_MAX : 40);
        }
        checkasm_di_outputs(&out, &s, sizeof(s));
        ref = call_ref(out.ref, d + DIAGONALS - 1, given + DI_LANE_LAG);
        new = call_new(out.new, d + DIAGONALS - 1, given + DI_LANE_LAG);
        if (ref != new || checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(&s, d + DIAGONALS - 1, given + DI_LANE_LAG);
}

#define MOST_MOVED 24   ///< diagonals

static void check_gather(const DILanesDSP *dsp)
{
    uint16_t rows[DI_GATHERED_ROWS][MOST_MOVED + 1];
    declare_func(void, uint16_t *, ptrdiff_t, const uint16_t *, ptrdiff_t, int);

    if (!check_func(dsp->gather, "di_lanes_gather"))
        return;
    for (int count = 8; count <= MOST_MOVED; count += 8) {
        checkasm_di_draw16(rows, sizeof(rows) / 2, DRAW_NOISE);
        checkasm_di_outputs(&out, NULL, sizeof(uint16_t) * count * HEIGHT);
        call_ref(out.ref, HEIGHT, rows[0], MOST_MOVED + 1, count);
        call_new(out.new, HEIGHT, rows[0], MOST_MOVED + 1, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, HEIGHT, rows[0], MOST_MOVED + 1, MOST_MOVED);
}

static void check_scatter(const DILanesDSP *dsp)
{
    DIDiagonal d[MOST_MOVED];
    declare_func(void, uint16_t *, ptrdiff_t, const DIDiagonal *, int);

    if (!check_func(dsp->scatter, "di_lanes_scatter"))
        return;
    for (int count = 8; count <= MOST_MOVED; count += 8) {
        checkasm_di_draw16(d, sizeof(d) / 2, DRAW_NOISE);
        checkasm_di_outputs(&out, NULL, sizeof(uint16_t) * DI_LANES * (count + 1));
        call_ref(out.ref, count + 1, d, count);
        call_new(out.new, count + 1, d, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, MOST_MOVED + 1, d, MOST_MOVED);
}

static void check_load(const DILanesDSP *dsp)
{
    uint16_t priors[COST_ROWS * DI_LANE_SYMBOLS / 2];
    declare_func(void, DILaneCosts *, const int8_t *, int);

    if (!check_func(dsp->load, "di_lanes_load"))
        return;
    for (int count = 1; count <= COST_ROWS; count++) {
        checkasm_di_draw16(priors, FF_ARRAY_ELEMS(priors), count % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, count * sizeof(DILaneCosts));
        call_ref(out.ref, (const int8_t *)priors, count);
        call_new(out.new, (const int8_t *)priors, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, (const int8_t *)priors, COST_ROWS);
}

static void draw_costs(DILaneCosts *costs, int kind)
{
    const int most = INT16_MAX >> rnd() % 2 * 4;
    checkasm_di_draw_range((int16_t *)costs, COST_ROWS * DI_LANE_SYMBOLS, kind, -most - 1, most);
}

static void check_flags(const DILanesDSP *dsp, DIPass pass)
{
    DIWeight weights[COST_ROWS];
    DIArith coders[2];
    DILaneStep s;
    uint32_t ref, new;

    declare_func(uint32_t, DILaneStep *, const DIWeight *, uint32_t, int, DIArith *);

    if (!check_func(dsp->flags[pass], "di_lanes_%s_flags", pass == DI_READ ? "read" : "write"))
        return;
    ff_di_logit_init();
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();
        const uint64_t range = DI_ARITH_BOTTOM + ((uint64_t)rnd() << 23 >> rnd() % 40);

        draw_step(&s, DRAW_NOISE);
        for (int k = 0; k < COST_ROWS; k++)
            weights[k] = (int32_t)rnd() >> i % 16;
        coders[0] = coders[1] = (DIArith){ ((uint64_t)rnd() << 32 | rnd()) % range, range };
        checkasm_di_outputs(&out, &s, sizeof(s));
        ref = call_ref(out.ref, weights, lanes, 4 + i % 6, coders);
        new = call_new(out.new, weights, lanes, 4 + i % 6, coders + 1);
        if (ref != new || checkasm_di_differ(&out, 0) || coders[0].low != coders[1].low || coders[0].range != coders[1].range)
            fail();
    }
    memset(weights, 0, sizeof(weights));
    bench_new(&s, weights, INT32_MAX, 5, &(DIArith){ 0, DI_ARITH_TOP });
}

static void check_model(const DILanesDSP *dsp)
{
    DILaneCosts costs[COST_ROWS];
    DILaneStep s;
    declare_func(void, DILaneStep *, const DILaneCosts *, uint32_t, int);

    if (!check_func(dsp->model, "di_lanes_model"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();

        draw_step(&s, DRAW_NOISE);
        draw_costs(costs, i % DRAW_KINDS);
        checkasm_di_outputs(&out, &s, sizeof(s));
        call_ref(out.ref, costs, lanes, 4 + i % 6);
        call_new(out.new, costs, lanes, 4 + i % 6);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(&s, costs, UINT32_MAX, 5);
}

static void check_read(const DILanesDSP *dsp)
{
    uint32_t words[DI_LANES + 1];
    DILaneReader readers[2];
    DILaneStep s;
    declare_func(void, DILaneStep *, DILaneReader *, uint32_t);

    if (!check_func(dsp->read, "di_lanes_read"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();
        const uint8_t *end = (const uint8_t *)(words + DI_LANES);

        draw_step(&s, DRAW_NOISE);
        checkasm_di_draw32(words, DI_LANES + 1, i % DRAW_KINDS);
        readers[0] = (DILaneReader){ .next = end - checkasm_di_between(0, 4 * DI_LANES), .end = end };
        /* A damaged stream can start from any state. */
        for (int k = 0; k < DI_LANE_STATES; k++)
            readers[0].states[k] = rnd() % 4 ? ((uint64_t)rnd() << 32 | rnd()) >> rnd() % 64 : DI_LANE_LOW - rnd() % 2;
        readers[1] = readers[0];
        checkasm_di_outputs(&out, &s, sizeof(s));
        call_ref(out.ref, readers, lanes);
        call_new(out.new, readers + 1, lanes);
        if (checkasm_di_differ(&out, 0) || memcmp(readers, readers + 1, sizeof(*readers)))
            fail();
    }
    bench_new(&s, readers, UINT32_MAX);
}

void checkasm_di_draw_lanes(DIDiagonal *d, DILaneStep *s, int kind)
{
    draw_step(s, kind);
    checkasm_di_draw16(d, (DI_LANE_LAG + 1) * sizeof(*d) / 2, kind);
    for (int i = 0; i < DI_LANES; i++) {
        s->shift[i]   = rnd() % 2 ? 0 : checkasm_di_between(0, 11);
        s->symbols[i] = rnd() % DI_LANE_SYMBOLS;
        if (rnd() % 2)
            s->wanted[i] = s->prediction[i] + ((rnd() % 41 - 20) << s->shift[i]) + rnd() % 3 - 1;
        else if (rnd() % 2)
            s->wanted[i] = d[rnd() % DI_LANE_LAG].value[DI_LANE_ABOVE + i - rnd() % 2];
        d[DI_LANE_LAG].hole[DI_LANE_ABOVE + i] = -(rnd() % 2);
    }
}

static void check_choose(const DILanesDSP *dsp)
{
    DIDiagonal d[DI_LANE_LAG + 1];
    DILaneStep s;
    declare_func(void, DILaneStep *, const DIDiagonal *, int, uint32_t);

    if (!check_func(dsp->choose, "di_lanes_choose"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();

        checkasm_di_draw_lanes(d, &s, i % DRAW_KINDS);
        checkasm_di_outputs(&out, &s, sizeof(s));
        call_ref(out.ref, d + DI_LANE_LAG, i & 1, lanes);
        call_new(out.new, d + DI_LANE_LAG, i & 1, lanes);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(&s, d + DI_LANE_LAG, 0, UINT32_MAX);
}

static void check_settle(const DILanesDSP *dsp)
{
    DIDiagonal d[DI_LANE_LAG + 1];
    DILaneStep s;
    uint32_t ref, new;
    declare_func(uint32_t, const DILaneStep *, DIDiagonal *, int);

    if (!check_func(dsp->settle, "di_lanes_settle"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        checkasm_di_draw_lanes(d, &s, i % DRAW_KINDS);
        checkasm_di_outputs(&out, d, sizeof(d));
        ref = call_ref(&s, (DIDiagonal *)out.ref + DI_LANE_LAG, i & 1);
        new = call_new(&s, (DIDiagonal *)out.new + DI_LANE_LAG, i & 1);
        if (ref != new || checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(&s, d + DI_LANE_LAG, 0);
}

static void check_learn(const DILanesDSP *dsp)
{
    DILaneCosts costs[COST_ROWS];
    DILaneStep s;
    declare_func(void, const DILaneStep *, DILaneCosts *, uint32_t, int, int, int);

    if (!check_func(dsp->learn, "di_lanes_learn"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();
        const int dither = checkasm_di_between(0, 1 << 30);

        draw_step(&s, DRAW_NOISE);
        draw_costs(costs, i % DRAW_KINDS);
        checkasm_di_outputs(&out, costs, sizeof(costs));
        call_ref(&s, out.ref, lanes, 4 + i % 6, dither, 7 + i / 6 % 3);
        call_new(&s, out.new, lanes, 4 + i % 6, dither, 7 + i / 6 % 3);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(&s, costs, UINT32_MAX, 5, 0, 7);
}

void checkasm_di_lanes(void)
{
    DILanesDSP dsp;

    ff_di_lanes_dsp_init(&dsp);
    check_gather(&dsp);
    check_scatter(&dsp);
    check_load(&dsp);
    for (int smooth = 0; smooth < 2; smooth++) {
        checkasm_di_diagonal(dsp.contexts[smooth], "lanes_", smooth);
        checkasm_di_diagonal(dsp.guessing[smooth].predict, "lanes_predict_", smooth);
        checkasm_di_diagonal(dsp.guessing[smooth].describe, "lanes_describe_", smooth);
        checkasm_di_diagonal(dsp.guessing[smooth].finish, "lanes_finish_", smooth);
    }
    check_aid(&dsp);
    check_flags(&dsp, DI_READ);
    check_flags(&dsp, DI_WRITE);
    check_model(&dsp);
    check_read(&dsp);
    check_choose(&dsp);
    check_settle(&dsp);
    check_learn(&dsp);
}
