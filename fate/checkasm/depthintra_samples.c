/*
 * checkasm for depthintra's pixel format kernels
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

#include "libavcodec/depthintra/format/crc.h"
#include "libavcodec/depthintra/samples/dsp.h"
#include "libavutil/crc.h"

#include "depthintra.h"

#define MOST 512

static Outputs out;
static uint16_t samples[1 + MOST];

static void check_widen(const DISamplesDSP *dsp)
{
    const uint8_t *src = (const uint8_t *)samples + 1;
    declare_func(void, uint16_t *, const uint8_t *, int);

    if (!check_func(dsp->widen, "di_widen"))
        return;
    for (int i = 0; i < 10 * DRAW_KINDS; i++) {
        const int count = 16 * checkasm_di_between(1, MOST / 16);

        checkasm_di_draw16(samples, 1 + MOST, i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, count * sizeof(uint16_t));
        call_ref(out.ref, src, count);
        call_new(out.new, src, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, src, MOST);
}

static void check_narrow(const DISamplesDSP *dsp)
{
    declare_func(void, uint8_t *, const uint16_t *, int);

    if (!check_func(dsp->narrow, "di_narrow"))
        return;
    for (int i = 0; i < 10 * DRAW_KINDS; i++) {
        const int count = 16 * checkasm_di_between(1, MOST / 16);

        checkasm_di_draw16(samples, 1 + MOST, i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, count);
        call_ref(out.ref, samples + 1, count);
        call_new(out.new, samples + 1, count);
        if (checkasm_di_differ(&out, 0))
            fail();
    }
    bench_new(out.new, samples + 1, MOST);
}

static void check_mark(const DISamplesDSP *dsp)
{
    static uint8_t used[2][1 << 16];
    uint16_t row[3 * MOST + 16], above[3 * MOST + 16];
    declare_func(void, uint8_t *, const uint16_t *, const uint16_t *, int);

    if (!check_func(dsp->mark, "di_mark"))
        return;
    for (int i = 0; i < 20 * DRAW_KINDS; i++) {
        const int count = 16 * checkasm_di_between(1, 3 * MOST / 16), share = rnd() % 9;

        checkasm_di_draw16(row, count + 16, i % DRAW_KINDS);
        checkasm_di_draw16(above, count + 16, rnd() % DRAW_KINDS);
        memset(used, 0, sizeof(used));
        for (int x = 0; x < count; x++) {
            above[x] = rnd() % 8 < share ? row[x] : above[x];
            used[0][above[x]] = used[1][above[x]] = 1;
        }
        call_ref(used[0], row, above, count);
        call_new(used[1], row, above, count);
        if (memcmp(used[0], used[1], sizeof(*used)))
            fail();
    }
    bench_new(used[1], row, above, 16);
}

/** Its twin is av_crc(). */
static void check_crc(void)
{
#if ARCH_X86 && HAVE_X86ASM
    const AVCRC *table = av_crc_get_table(AV_CRC_32_IEEE_LE);
    const uint8_t *data = (const uint8_t *)samples + 1;
    declare_func(void, uint8_t *, const uint8_t *, size_t, uint32_t);

    if (!check_func(ff_di_crc_fold_x86(), "di_crc_fold"))
        return;
    for (int i = 0; i < 10 * DRAW_KINDS; i++) {
        const int size = DI_CRC_FOLDED * checkasm_di_between(1, 2 * MOST / DI_CRC_FOLDED);
        const uint32_t start = rnd();

        checkasm_di_draw16(samples, 1 + MOST, i % DRAW_KINDS);
        checkasm_di_outputs(&out, NULL, DI_CRC_FOLDED);
        call_new(out.new, data, size, start);
        memcpy(out.ref, out.new, DI_CRC_FOLDED);
        if (checkasm_di_differ(&out, 0) || av_crc(table, 0, out.new, DI_CRC_FOLDED) != av_crc(table, start, data, size))
            fail();
    }
    bench_new(out.new, data, 2 * MOST, 0);
#endif
}

void checkasm_di_samples(void)
{
    DISamplesDSP dsp;

    ff_di_samples_dsp_init(&dsp);
    check_widen(&dsp);
    check_narrow(&dsp);
    check_mark(&dsp);
    check_crc();
}
