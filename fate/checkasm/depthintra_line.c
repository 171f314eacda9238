/*
 * Kernels of the packed and adaptive methods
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

#include "libavcodec/depthintra/line/adaptive/network.h"
#include "libavcodec/depthintra/line/packed/lists.h"
#include "libavutil/common.h"

#include "depthintra.h"

#define WIDEST 160
#define STRIDE (WIDEST + 2 * DI_BAND_PAD)
#define ROUNDS (60 * DRAW_KINDS)

static Outputs out, second;

static int any_width(int multiple)
{
    return multiple * checkasm_di_between(1, WIDEST / multiple);
}

static void fill(uint16_t *filled, const uint16_t *levels, int width)
{
    for (int x = 0; x < width; x++)
        filled[x] = levels[x] || !x ? levels[x] : filled[x - 1];
}

static void check_fill_holes(const DILineDSP *dsp)
{
    uint16_t levels[1 + WIDEST];
    declare_func(void, uint16_t *, const uint16_t *, int);

    if (!check_func(dsp->fill_holes, "di_fill_holes"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = any_width(16);

        checkasm_di_draw16(levels, 1 + WIDEST, i % DRAW_KINDS);
        if (i & 1)
            memset(levels + rnd() % (WIDEST / 2), 0, rnd() % (WIDEST / 2) * sizeof(*levels));
        checkasm_di_outputs(&out, NULL, 2 * width);
        call_ref(out.ref, levels + 1, width);
        call_new(out.new, levels + 1, width);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, levels, WIDEST);
}

static void check_predict(const DILineDSP *dsp)
{
    uint16_t levels[2 * STRIDE], filled[2 * STRIDE];
    declare_func(void, uint16_t *, const uint16_t *, const uint16_t *, ptrdiff_t, int);

    if (!check_func(dsp->predict, "di_predict"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = any_width(16), at = i & 1 ? STRIDE + 1 : 1, stride = i & 1 ? STRIDE : -STRIDE;

        checkasm_di_draw16(levels, 2 * STRIDE, i % DRAW_KINDS);
        fill(filled, levels, STRIDE);
        fill(filled + STRIDE, levels + STRIDE, STRIDE);
        checkasm_di_outputs(&out, NULL, 2 * width);
        call_ref(out.ref, levels + at, filled + at, stride, width);
        call_new(out.new, levels + at, filled + at, stride, width);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, levels + 1, filled + 1, -STRIDE, WIDEST);
}

static void check_classify(const DILineDSP *dsp)
{
    uint16_t symbols[1 + WIDEST];
    declare_func(void, uint8_t *, uint32_t *, const uint16_t *, int);

    if (!check_func(dsp->classify, "di_classify"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = any_width(32);

        checkasm_di_draw16(symbols, 1 + WIDEST, i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, width / 4);
        checkasm_di_outputs(&second, NULL, width / 8);
        call_ref(out.ref, second.ref, symbols + 1, width);
        call_new(out.new, second.new, symbols + 1, width);
        if (checkasm_di_differ(&out, 0) || checkasm_di_differ(&second, 0))
            fail();
    }
    bench_new(out.new, second.new, symbols, WIDEST);
}

/** The reference has DI_BAND_ROWS rows, and may take two turns. */
static void check_unpredict(const DILineDSP *dsp)
{
    const int height = dsp->band_rows;
    uint16_t rows[(1 + 2 * DI_BAND_ROWS) * STRIDE], filled[STRIDE];
    declare_func(void, uint16_t *, ptrdiff_t, const uint16_t *, int);

    if (!check_func(dsp->unpredict, "di_unpredict"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = any_width(16), stride = width + 2 * DI_BAND_PAD;

        checkasm_di_draw16(rows, stride, i / DRAW_KINDS % DRAW_KINDS);
        checkasm_di_draw16(rows + stride, height * stride, i % DRAW_KINDS);
        for (int y = 0; y <= height; y++)
            memset(rows + y * stride, 0, DI_BAND_PAD * sizeof(*rows));
        checkasm_di_outputs(&out, rows, (1 + height) * stride * sizeof(*rows));
        fill(filled, rows, stride);
        call_new((uint16_t *)out.new + stride + DI_BAND_PAD, stride, filled + DI_BAND_PAD, width);
        for (int y = 0; y < height; y += DI_BAND_ROWS) {
            uint16_t *above = (uint16_t *)out.ref + y * stride;

            fill(filled, above, stride);
            call_ref(above + stride + DI_BAND_PAD, stride, filled + DI_BAND_PAD, width);
        }
        for (int y = 1; y <= height; y++) {
            const int margin = (y + 1) * stride - DI_BAND_PAD;
            memcpy((uint16_t *)out.new + margin, (uint16_t *)out.ref + margin, DI_BAND_PAD * sizeof(*rows));
        }
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(rows + STRIDE + DI_BAND_PAD, STRIDE, filled + DI_BAND_PAD, WIDEST);
}

/** Draw a row of symbols, and classify it. */
static void draw_symbols(const DILineDSP *dsp, uint16_t *symbols, uint8_t *quads, uint32_t *escapes, int width, int kind)
{
    const int shift = rnd() % 16;

    checkasm_di_draw16(symbols, width, kind);
    for (int x = 0; x < width; x++)
        symbols[x] = rnd() % 16 < shift ? 0 : symbols[x] >> (shift ? rnd() % 16 : 0);
    memset(quads, 0, FFALIGN(width / 4, 64));
    memset(escapes, 0, FFALIGN(width / 32, 2) * sizeof(*escapes));
    dsp->classify(quads, escapes, symbols, width);
}

static void compare_lists(const DIToken *ref, const DIToken *new)
{
    if (!ref != !new || (ref && (ref - (DIToken *)out.ref != new - (DIToken *)out.new ||
                                 memcmp(out.ref, out.new, (const uint8_t *)ref - (uint8_t *)out.ref))))
        fail();
}

static void check_lists(const DILineDSP *dsp)
{
    enum { SPANS = 19 };
    uint16_t symbols[2][32 * SPANS];
    uint8_t quads[2][FFALIGN(8 * SPANS, 64)];
    uint32_t escapes[SPANS + 1];
    DIPackedLists lists;

    ff_di_packed_lists_init(&lists);
    for (int kernel = 0; kernel < 2; kernel++) {
        if (!(kernel ? check_func(lists.escapes, "di_packed_escapes") : check_func(lists.groups, "di_packed_groups")))
            continue;
        for (int i = 0; i < ROUNDS; i++) {
            const int spans = checkasm_di_between(1, SPANS);
            const DIToken *ref, *new;

            draw_symbols(dsp, symbols[1], quads[1], escapes, 32 * spans, rnd() % DRAW_KINDS);
            draw_symbols(dsp, symbols[0], quads[0], escapes, 32 * spans, i % DRAW_KINDS);
            checkasm_di_outputs(&out, NULL, (32 * spans + DI_TOKEN_SLACK) * sizeof(DIToken));
            if (kernel) {
                declare_func(DIToken *, DIToken *, const uint16_t *, const uint16_t *, const uint32_t *, int);

                ref = call_ref(out.ref, symbols[0], symbols[1], escapes, spans);
                new = call_new(out.new, symbols[0], symbols[1], escapes, spans);
            } else {
                declare_func(DIToken *, DIToken *, const uint8_t *, const uint8_t *, int);

                ref = call_ref(out.ref, quads[0], quads[1], spans);
                new = call_new(out.new, quads[0], quads[1], spans);
            }
            compare_lists(ref, new);
            memcpy(out.new, out.ref, out.size);
            if (checkasm_di_differ(&out, 0))
                fail();
        }
    }
}

static void check_describe(const DILineDSP *dsp)
{
    uint32_t values[2 * STRIDE], levels[STRIDE];
    declare_func(void, uint8_t *, const uint32_t *, const uint32_t *, ptrdiff_t, int);

    if (!check_func(dsp->describe, "di_describe"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = any_width(16);

        checkasm_di_draw32(values, 2 * STRIDE, i % DRAW_KINDS);
        checkasm_di_draw32(levels, STRIDE, rnd() % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, 4 * STRIDE);
        call_ref(out.ref, values + STRIDE + 1, levels + 1, STRIDE, width);
        call_new(out.new, values + STRIDE + 1, levels + 1, STRIDE, width);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, values + STRIDE + 1, levels + 1, STRIDE, WIDEST);
}

static void check_weigh(const DILineDSP *dsp)
{
    uint32_t rows[3 * STRIDE];
    int32_t taps[2 * 32];
    declare_func(void, uint32_t *, const uint32_t *, const int32_t *, int, int);

    if (!check_func(dsp->weigh, "di_weigh"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int width = any_width(16), count = checkasm_di_between(1, 32);

        checkasm_di_draw32(rows, 3 * STRIDE, i % DRAW_KINDS);
        checkasm_di_draw32(taps, 2 * 32, rnd() % DRAW_KINDS);
        for (int t = 0; t < 32; t++)
            taps[2 * t] = checkasm_di_between(-STRIDE, STRIDE);
        checkasm_di_outputs(&out, NULL, 4 * width);
        call_ref(out.ref, rows + STRIDE, taps, count, width);
        call_new(out.new, rows + STRIDE, taps, count, width);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, rows + STRIDE, taps, 12, WIDEST);
}

static void check_net_window(const DILineDSP *dsp)
{
    enum { SIDE = 9, AT = 3 * SIDE + 4 };
    uint32_t values[4 * SIDE], scale[4];
    int32_t errors[4 * SIDE];
    declare_func(void, int16_t *, const uint32_t *, const int32_t *, ptrdiff_t, const uint32_t *);

    if (!check_func(dsp->net_window, "di_net_window"))
        return;
    for (int i = 0; i < 4 * ROUNDS; i++) {
        checkasm_di_draw32(values, 4 * SIDE, i % DRAW_KINDS);
        checkasm_di_draw32(errors, 4 * SIDE, rnd() % DRAW_KINDS);
        errors[rnd() % AT] = DI_ERROR_HOLE;
        scale[0] = values[rnd() % AT];
        scale[1] = checkasm_di_between(0, 31);
        scale[2] = checkasm_di_between(1, INT16_MAX >> rnd() % 15);
        scale[3] = checkasm_di_between(1, INT16_MAX / scale[2]);
        checkasm_di_outputs(&out, NULL, 2 * DI_NET_VIEWS * DI_NET_WINDOW);
        call_ref(out.ref, values + AT, errors + AT, SIDE, scale);
        call_new(out.new, values + AT, errors + AT, SIDE, scale);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, values + AT, errors + AT, SIDE, scale);
}

static void check_net_layer(const DILineDSP *dsp)
{
    int16_t in[1 + 256], weights[1 + 256 * DI_NET_UNITS];
    declare_func(void, int16_t *, const int16_t *, const int16_t *, int);

    if (!check_func(dsp->net_layer, "di_net_layer"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int count = 4 * checkasm_di_between(1, 64), most = i & 1 ? INT16_MAX : DI_NET_ONE;

        checkasm_di_draw_range(in, 1 + 256, i % DRAW_KINDS, -most, most);
        checkasm_di_draw_range(weights, 1 + 256 * DI_NET_UNITS, rnd() % DRAW_KINDS, -128, 127);
        checkasm_di_outputs(&out, NULL, 2 * DI_NET_UNITS);
        call_ref(out.ref, in + 1, weights + 1, count);
        call_new(out.new, in + 1, weights + 1, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, in, weights, 128);
}

static void draw_network(DINet nets[2], const DILineDSP *dsp, const DILineDSP *layered, int kind)
{
    enum { MOST = INT16_MAX / DI_NET_LIMIT / (DI_NET_WINDOW / 2) };
    static DINetPriors priors;
    int16_t weights[sizeof(priors)];

    checkasm_di_draw_range(weights, sizeof(priors), kind, -128 >> (rnd() % 4), 127 >> (rnd() % 4));
    for (int i = 0; i < sizeof(priors); i++)
        ((int8_t *)&priors)[i] = weights[i];
    /* Random weights must keep the halves within their range, as the trained ones do. */
    for (int b = 0; b < DI_NET_BANKS; b++)
        for (int i = 0; i < DI_NET_VIEWS * DI_NET_WINDOW * DI_NET_UNITS; i++)
            priors.first[b][i] = av_clip(priors.first[b][i], -MOST, MOST);
    if (rnd() % 4 == 0)
        priors = ff_di_net_priors[rnd() % 2];
    ff_di_net_load(nets, layered, &priors);
    ff_di_net_load(nets + 1, dsp, &priors);
}

/** Its twin is the window and the layers, one by one. */
static void check_net_whole(const DILineDSP *dsp)
{
    enum { SIDE = 9, AT = 3 * SIDE + 4 };
    static DINet nets[2];
    DILineDSP layered = *dsp;
    uint32_t values[4 * SIDE];
    int32_t errors[4 * SIDE];
    DINetSample in;
    declare_func(void, int16_t *, const uint32_t *, const int32_t *, ptrdiff_t, const DINetSample *, const DINetBytes *);

    if (!check_func(dsp->net_whole, "di_net_whole"))
        return;
    layered.net_whole = NULL;
    for (int i = 0; i < 4 * ROUNDS; i++) {
        if (i % 40 == 0)
            draw_network(nets, dsp, &layered, i % 3 ? DRAW_NOISE : DRAW_BOUNDARIES);
        checkasm_di_draw32(values, 4 * SIDE, i % DRAW_KINDS);
        checkasm_di_draw32(errors, 4 * SIDE, rnd() % DRAW_KINDS);
        for (int holes = rnd() % 3; holes; holes--)
            errors[rnd() % AT] = DI_ERROR_HOLE;
        in.scale[0] = values[rnd() % AT];
        in.scale[1] = checkasm_di_between(0, 31);
        in.scale[2] = checkasm_di_between(1, 128 >> rnd() % 7);
        in.scale[3] = rnd() % 4 ? checkasm_di_between(1, DI_NET_LIMIT) : DI_NET_LIMIT;
        checkasm_di_draw_range(in.extras, DI_NET_EXTRAS, DRAW_NOISE, -4 * DI_NET_ONE, 4 * DI_NET_ONE);
        checkasm_di_outputs(&out, NULL, sizeof(nets->units));
        di_net_run(nets, &layered, values + AT, errors + AT, SIDE, &in);
        memcpy(out.ref, nets->units, sizeof(nets->units));
        call_new(out.new, values + AT, errors + AT, SIDE, &in, &nets[1].bytes);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, values + AT, errors + AT, SIDE, &in, &nets[1].bytes);
}

static void check_net_dot(const DILineDSP *dsp)
{
    int16_t units[DI_NET_UNITS], weights[DI_NET_UNITS];
    int ref, new;
    declare_func(int, const int16_t *, const int16_t *);

    if (!check_func(dsp->net_dot, "di_net_dot"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        checkasm_di_draw_range(units, DI_NET_UNITS, rnd() % DRAW_KINDS, 0, DI_NET_MAX);
        checkasm_di_draw16(weights, DI_NET_UNITS, i % DRAW_KINDS);
        ref = call_ref(units, weights);
        new = call_new(units, weights);
        if (ref != new)
            fail();
    }
    bench_new(units, weights);
}

static void check_net_learn(const DILineDSP *dsp)
{
    int16_t units[DI_NET_UNITS], weights[DI_NET_UNITS];
    declare_func(void, int16_t *, const int16_t *, int);

    if (!check_func(dsp->net_learn, "di_net_learn"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const int step = checkasm_di_between(-INT16_MAX, INT16_MAX);

        checkasm_di_draw_range(units, DI_NET_UNITS, rnd() % DRAW_KINDS, 0, DI_NET_MAX);
        checkasm_di_draw16(weights, DI_NET_UNITS, i % DRAW_KINDS);
        checkasm_di_outputs(&out, weights, sizeof(weights));
        call_ref(out.ref, units, step);
        call_new(out.new, units, step);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, units, 100);
}

void checkasm_di_line(void)
{
    DILineDSP dsp;

    ff_di_line_dsp_init(&dsp);
    check_fill_holes(&dsp);
    check_predict(&dsp);
    check_classify(&dsp);
    check_unpredict(&dsp);
    check_lists(&dsp);
    check_describe(&dsp);
    check_weigh(&dsp);
    check_net_window(&dsp);
    check_net_layer(&dsp);
    check_net_whole(&dsp);
    check_net_dot(&dsp);
    check_net_learn(&dsp);
}
