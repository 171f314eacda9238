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

#include "libavcodec/depthintra/samples/dsp.h"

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

void checkasm_di_samples(void)
{
    DISamplesDSP dsp;

    ff_di_samples_dsp_init(&dsp);
    check_widen(&dsp);
    check_narrow(&dsp);
}
