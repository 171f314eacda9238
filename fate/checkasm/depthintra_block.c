/*
 * Kernels of the block engine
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
#include "libavcodec/depthintra/block/outline/dsp.h"
#include "libavutil/common.h"

#include "depthintra.h"

#define SHAPES 25       ///< 4x4 to 64x64
#define ROUNDS (2 * SHAPES * DRAW_KINDS)
#define WIDTH(i)  (4 << (i) / DRAW_KINDS % 5)
#define HEIGHT(i) (4 << (i) / DRAW_KINDS / 5 % 5)
#define SLACK  (2 * DI_SLACK)
#define WIDEST 208

static Outputs out;

static uint64_t any_bits(void)
{
    const int way = rnd() % 4;
    return way > 1 ? (uint64_t)rnd() << 32 | rnd() : way ? UINT64_MAX : 0;
}

static void check_angular(const DIBlockDSP *dsp)
{
    uint16_t line[3 * DI_CTU + 17];
    declare_func(void, uint16_t *, const uint16_t *, int, int, int, int);

    if (!check_func(dsp->angular, "di_angular"))
        return;
    for (int i = 0; i < 65 * SHAPES * DRAW_KINDS; i += 3) {
        const int w = WIDTH(i), h = HEIGHT(i), angle = i / (SHAPES * DRAW_KINDS) - 32;
        const int edge = checkasm_di_between(0, i & 1 ? INT16_MAX : 8);

        checkasm_di_draw16(line, FF_ARRAY_ELEMS(line), i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, 2 * w * h);
        call_ref(out.ref, line + h, w, h, angle, edge);
        call_new(out.new, line + h, w, h, angle, edge);
        if (checkasm_di_differ(&out, SLACK))
            fail();
    }
    bench_new(out.new, line + 16, 16, 16, 13, 100);
}

static void check_planar(const DIBlockDSP *dsp)
{
    uint16_t lines[2][DI_CTU + 1];
    declare_func(void, uint16_t *, const uint16_t *, const uint16_t *, int, int);

    if (!check_func(dsp->planar, "di_planar"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        checkasm_di_draw16(lines, 2 * (DI_CTU + 1), i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, 2 * WIDTH(i) * HEIGHT(i));
        call_ref(out.ref, lines[0], lines[1], WIDTH(i), HEIGHT(i));
        call_new(out.new, lines[0], lines[1], WIDTH(i), HEIGHT(i));
        if (checkasm_di_differ(&out, SLACK))
            fail();
    }
    bench_new(out.new, lines[0], lines[1], 16, 16);
}

static void check_plane(const DIBlockDSP *dsp)
{
    uint64_t mask[DI_CTU];
    int32_t plane[3];
    declare_func(void, uint16_t *, const uint64_t *, int, int, const int32_t *);

    if (!check_func(dsp->plane, "di_plane"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int w = WIDTH(i), h = HEIGHT(i), steepest = 1 << (i & 1 ? 23 : 9);
        uint16_t level;

        checkasm_di_draw16(&level, 1, i % DRAW_KINDS);
        plane[0] = rnd() % 4 ? level << DI_PLANE_BITS : checkasm_di_between(-(1 << 29), 1 << 29);
        plane[1] = checkasm_di_between(-steepest, steepest);
        plane[2] = checkasm_di_between(-steepest, steepest);
        for (int y = 0; y < DI_CTU; y++)
            mask[y] = any_bits() >> (64 - w);
        checkasm_di_outputs(&out, NULL, 2 * w * h);
        call_ref(out.ref, mask, w, h, plane);
        call_new(out.new, mask, w, h, plane);
        if (checkasm_di_differ(&out, SLACK))
            fail();
    }
    bench_new(out.new, mask, DI_CTU, DI_CTU, plane);
}

static void check_multiply(const DIBlockDSP *dsp)
{
    int16_t a[1 + DI_AREA + DI_SLACK], b[1 + DI_AREA + DI_SLACK];
    declare_func(void, int16_t *, const int16_t *, const int16_t *, const int *);

    if (!check_func(dsp->multiply, "di_multiply"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int multiple = 2 << rnd() % 3;
        const int rows = multiple * checkasm_di_between(1, DI_CTU / multiple), depth = 2 * checkasm_di_between(1, DI_CTU / 2);
        const int shape[] = { rows, depth, WIDTH(i), checkasm_di_between(1, 31), checkasm_di_between(depth, DI_CTU) };

        checkasm_di_draw16(a, FF_ARRAY_ELEMS(a), i % DRAW_KINDS);
        checkasm_di_draw16(b, FF_ARRAY_ELEMS(b), rnd() % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, 2 * rows * WIDTH(i));
        call_ref(out.ref, a + 1, b + 1, shape);
        call_new(out.new, a + 1, b + 1, shape);
        if (checkasm_di_differ(&out, SLACK))
            fail();
    }
    bench_new(out.new, a, b, ((const int[]){ 16, 16, 16, 14, 16 }));
}

static void check_add(const DIBlockDSP *dsp)
{
    uint16_t src[DI_AREA];
    int16_t residual[1 + DI_AREA];
    declare_func(void, uint16_t *, const uint16_t *, const int16_t *, int);

    if (!check_func(dsp->add, "di_add"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = 16 * checkasm_di_between(1, DI_AREA / 16), in_place = i & 1;

        checkasm_di_draw16(src, DI_AREA, i % DRAW_KINDS);
        checkasm_di_draw16(residual, 1 + DI_AREA, rnd() % DRAW_KINDS);
        checkasm_di_outputs(&out, in_place ? src : NULL, 2 * count);
        call_ref(out.ref, in_place ? out.ref : src, residual + 1, count);
        call_new(out.new, in_place ? out.new : src, residual + 1, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src, residual, 256);
}

static void check_interpolate(const DIBlockDSP *dsp)
{
    enum { STRIDE = 80 + 3, ROWS = 9 };
    uint16_t src[(ROWS + 3) * STRIDE];
    declare_func(void, uint16_t *, const uint16_t *, ptrdiff_t, ptrdiff_t, const int *);

    if (!check_func(dsp->interpolate, "di_interpolate"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int shape[4] = { 16 * checkasm_di_between(1, 5), checkasm_di_between(1, ROWS), checkasm_di_between(1, 3),
                               checkasm_di_between(0, rnd() & 1 ? INT16_MAX : 8) };
        const int step = rnd() & 1 ? STRIDE : 1;

        checkasm_di_draw16(src, FF_ARRAY_ELEMS(src), i % DRAW_KINDS);
        /* Stairs, since noise has no edges. */
        for (int k = FF_ARRAY_ELEMS(src) - 1; k >= step && i & 8; k--)
            src[k] = src[k / (3 * step) * 3 * step] ^ (rnd() & 3);
        checkasm_di_outputs(&out, NULL, 2 * shape[0] * shape[1]);
        call_ref(out.ref, src, STRIDE, step, shape);
        call_new(out.new, src, STRIDE, step, shape);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src, STRIDE, 1, ((const int[]){ 64, ROWS, 1, 100 }));
}

static void check_average(const DIBlockDSP *dsp)
{
    uint16_t a[WIDEST], b[WIDEST];
    declare_func(void, uint16_t *, const uint16_t *, const uint16_t *, int, int);

    if (!check_func(dsp->average, "di_average"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = 16 * checkasm_di_between(1, WIDEST / 16), edge = checkasm_di_between(0, rnd() & 1 ? INT16_MAX : 8);

        checkasm_di_draw16(a, WIDEST, i % DRAW_KINDS);
        checkasm_di_draw16(b, WIDEST, i / DRAW_KINDS % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, 2 * count);
        call_ref(out.ref, a, b, count, edge);
        call_new(out.new, a, b, count, edge);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, a, b, WIDEST, 100);
}

static void check_transpose(const DIBlockDSP *dsp)
{
    uint16_t src[1 + DI_AREA + DI_SLACK];
    declare_func(void, uint16_t *, const uint16_t *, int, int);

    if (!check_func(dsp->transpose, "di_transpose"))
        return;
    for (int i = 0; i < SHAPES * DRAW_KINDS; i++) {
        checkasm_di_draw16(src, FF_ARRAY_ELEMS(src), i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, 2 * WIDTH(i) * HEIGHT(i));
        call_ref(out.ref, src + 1, WIDTH(i), HEIGHT(i));
        call_new(out.new, src + 1, WIDTH(i), HEIGHT(i));
        if (checkasm_di_differ(&out, SLACK))
            fail();
    }
    bench_new(out.new, src, 16, 16);
}

static void check_wiener(const DIBlockDSP *dsp)
{
    enum { STRIDE = WIDEST + 2 * DI_WIENER_REACH, AT = DI_WIENER_REACH * (STRIDE + 1) };
    uint16_t src[(2 * DI_WIENER_REACH + 1) * STRIDE];
    int16_t filter[DI_WIENER_TAPS + 1];
    declare_func(void, uint16_t *, const uint16_t *, ptrdiff_t, int, const int16_t *);

    if (!check_func(dsp->wiener, "di_wiener"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = 16 * checkasm_di_between(1, WIDEST / 16);

        checkasm_di_draw16(src, FF_ARRAY_ELEMS(src), i % DRAW_KINDS);
        checkasm_di_draw_range(filter, DI_WIENER_TAPS, rnd() % DRAW_KINDS, -255, 255);
        filter[DI_WIENER_TAPS] = checkasm_di_between(0, i & 1 ? 16383 : 8);
        checkasm_di_outputs(&out, NULL, 2 * width);
        call_ref(out.ref, src + AT, STRIDE, width, filter);
        call_new(out.new, src + AT, STRIDE, width, filter);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src + AT, STRIDE, WIDEST, filter);
}

static void draw_polish(DIPolishKernel *k)
{
    k->most[0]     = k->most[1]     = checkasm_di_between(1, rnd() & 1 ? 4064 : 40);
    k->gain[0]     = k->gain[1]     = 127 * 256 / k->most[0];
    k->strength[0] = k->strength[1] = checkasm_di_between(0, INT16_MAX);
    for (struct DIPolishUnit *u = k->units; u < k->units + DI_POLISH_UNITS; u++) {
        int sum = 0;

        for (int i = 0; i < 2 * DI_POLISH_TAPS; i++)
            sum += u->weights[i / 2][0][i & 1] = u->weights[i / 2][1][i & 1] = checkasm_di_between(-63, 63);
        u->bias[0]      = u->bias[1]      = -128 * sum;
        u->limits[1][0] = u->limits[1][1] = checkasm_di_between(1, INT16_MAX);
        u->limits[0][0] = u->limits[0][1] = -u->limits[1][0];
        u->share[0]     = u->share[1]     = checkasm_di_between(-INT16_MAX, INT16_MAX);
    }
}

static void check_polish(const DIBlockDSP *dsp)
{
    enum { STRIDE = WIDEST + 2 * DI_POLISH_REACH, AT = DI_POLISH_REACH * (STRIDE + 1) };
    uint16_t src[(2 * DI_POLISH_REACH + 1) * STRIDE];
    DIPolishKernel kernel;
    declare_func(void, uint16_t *, const uint16_t *, ptrdiff_t, int, const DIPolishKernel *);

    if (!check_func(dsp->polish, "di_polish"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = 16 * checkasm_di_between(1, WIDEST / 16);

        checkasm_di_draw16(src, FF_ARRAY_ELEMS(src), i % DRAW_KINDS);
        draw_polish(&kernel);
        checkasm_di_outputs(&out, NULL, 2 * width);
        call_ref(out.ref, src + AT, STRIDE, width, &kernel);
        call_new(out.new, src + AT, STRIDE, width, &kernel);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src + AT, STRIDE, WIDEST, &kernel);
}

static void check_to_levels(const DIBlockDSP *dsp)
{
    uint16_t src[1 + WIDEST];
    uint64_t valid[(WIDEST + 63) / 64];
    int range[3];
    declare_func(void, uint16_t *, const uint16_t *, const uint64_t *, int, const int *);

    if (!check_func(dsp->to_levels, "di_to_levels"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = 16 * checkasm_di_between(1, WIDEST / 16);

        checkasm_di_draw16(src, 1 + WIDEST, i % DRAW_KINDS);
        for (int k = 0; k < FF_ARRAY_ELEMS(valid); k++)
            valid[k] = any_bits();
        range[0] = checkasm_di_between(0, 4);
        range[1] = rnd() & 1;
        range[2] = checkasm_di_between(0, UINT16_MAX >> range[0]);
        checkasm_di_outputs(&out, NULL, 2 * width);
        call_ref(out.ref, src + 1, valid, width, range);
        call_new(out.new, src + 1, valid, width, range);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src, valid, WIDEST, range);
}

static void draw_pass(DIOutlinePass *p, int rows)
{
    const int first = rnd() % rows, most = FF_ARRAY_ELEMS(p->picks);

    memset(p, 0, sizeof(*p));
    p->count = checkasm_di_between(1, most);
    for (int k = 0; k < most; k++)
        p->picks[k] = (first + 3 * k) % rows;
}

static void check_outline(void)
{
    enum { ROWS = 100 };
    DIOutlineRow rows[ROWS], outputs[2];
    DIOutlinePass passes[2];
    DIOutlineDSP dsp;
    int32_t products[2];

    ff_di_outline_dsp_init(&dsp);
    if (check_func(dsp.predict, "di_outline_predict")) {
        declare_func(int32_t, DIOutlinePass *, const DIOutlineRow *, const int16_t *);

        for (int i = 0; i < ROUNDS; i++) {
            checkasm_di_draw_range(rows[0], ROWS * DI_OUTLINE_UNITS, i % DRAW_KINDS, INT16_MIN >> i % 5, INT16_MAX >> i % 5);
            checkasm_di_draw16(outputs[0], DI_OUTLINE_UNITS, rnd() % DRAW_KINDS);
            draw_pass(passes, ROWS);
            passes[1] = passes[0];
            products[0] = call_ref(passes, rows, outputs[0]);
            products[1] = call_new(passes + 1, rows, outputs[0]);
            if (products[0] != products[1] || memcmp(passes, passes + 1, sizeof(*passes)))
                fail();
        }
        bench_new(passes, rows, outputs[0]);
    }
    if (check_func(dsp.learn, "di_outline_learn")) {
        declare_func(void, const DIOutlinePass *, DIOutlineRow *, int16_t *, int, int);

        for (int i = 0; i < ROUNDS; i++) {
            const int steps[2] = { checkasm_di_between(-INT16_MAX, INT16_MAX), checkasm_di_between(-INT16_MAX, INT16_MAX) };

            checkasm_di_draw16(rows, ROWS * DI_OUTLINE_UNITS, i % DRAW_KINDS);
            checkasm_di_draw16(outputs[0], DI_OUTLINE_UNITS, rnd() % DRAW_KINDS);
            memcpy(outputs[1], outputs[0], sizeof(*outputs));
            draw_pass(passes, ROWS);
            checkasm_di_draw_range(passes->units, DI_OUTLINE_UNITS, rnd() % DRAW_KINDS, 0, INT16_MAX);
            checkasm_di_outputs(&out, rows, sizeof(rows));
            call_ref(passes, out.ref, outputs[0], steps[0], steps[1]);
            call_new(passes, out.new, outputs[1], steps[0], steps[1]);
            if (checkasm_di_differ(&out, 0) || memcmp(outputs[0], outputs[1], sizeof(*outputs)))
                fail();
        }
        bench_new(passes, rows, outputs[0], 100, 10);
    }
}

void checkasm_di_block(void)
{
    DIBlockDSP dsp;

    ff_di_block_dsp_init(&dsp);
    check_angular(&dsp);
    check_planar(&dsp);
    check_plane(&dsp);
    check_multiply(&dsp);
    check_add(&dsp);
    check_interpolate(&dsp);
    check_average(&dsp);
    check_transpose(&dsp);
    check_wiener(&dsp);
    check_polish(&dsp);
    check_to_levels(&dsp);
    check_outline();
}
