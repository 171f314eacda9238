/*
 * depthintra tests: -max_error on lossy coding, and marks for "no depth"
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

/* A cap only lowers errors, and values that stand for no depth do not move in silence. */

#include <float.h>
#include <math.h>

#include <criterion/criterion.h>

#include "libavutil/intfloat.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_cap, .init = start_log);

static double error_of(Clip *c)
{
    clip_verify(c);
    return clip_error(c, 0, 0, c->width, c->height);
}

Test(codec_cap, a_cap_never_raises_the_error_nor_the_size_above_exact)
{
    static const enum AVPixelFormat formats[] = { AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY16, AV_PIX_FMT_GRAYF32 };
    uint32_t state = 5;

    for (int i = 0; i < 150; i++) {
        const int qp = draw(&state, 4, 64), cap = 1 << draw(&state, 0, 9);
        const char *preset = clip_presets[draw(&state, 0, 2)];
        Clip c = { formats[i % 3], 70, 40, 1, i / 3 % (CONTENT_SPARSE + 1), .seed = i };
        double uncapped;
        int64_t exact;

        if (c.format == AV_PIX_FMT_GRAYF32 && c.content == CONTENT_NOISE)
            c.content = CONTENT_SCENE;
        clip_encode(&c, "preset=%s", preset);
        exact = clip_bytes(&c);
        clip_encode(&c, "preset=%s:qp=%d", preset, qp);
        uncapped = error_of(&c);
        clip_encode(&c, "preset=%s:qp=%d:max_error=%g", preset, qp, c.format == AV_PIX_FMT_GRAYF32 ? cap / 4096.0 : cap);
        cr_expect_leq(error_of(&c), uncapped * (1 + 1e-9), "%s: %g against %g", c.about, error_of(&c), uncapped);
        /* The header holds the cap's 31 bits, which can reach into a fifth byte. */
        cr_expect_leq(clip_bytes(&c), exact + 5, "%s: %d bytes against %d", c.about, (int)clip_bytes(&c), (int)exact);
        clip_free(&c);
    }
}

Test(codec_cap, a_cap_that_is_not_reached_changes_no_sample)
{
    static const char *const modes[] = { "qp=34", "qp=22:g=4", "b=60000:preset=ultrafast" };

    for (int i = 0; i < FF_ARRAY_ELEMS(modes); i++) {
        Clip plain = { AV_PIX_FMT_GRAY16, 64, 48, i < 2 ? 4 : 1 }, capped = plain;

        clip_encode(&plain, "%s", modes[i]);
        clip_encode(&capped, "%s:max_error=5000", modes[i]);
        for (int t = 0; t < plain.count; t++)
            cr_expect(frames_equal(plain.recons[t], capped.recons[t]), "%s, frame %d", capped.about, t);
        clip_free(&plain);
        clip_free(&capped);
    }
}

Test(codec_cap, a_cap_is_not_paid_for_by_a_higher_qp)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 32, 50 };
    double uncapped;

    clip_encode(&c, "b=40000:preset=ultrafast");
    uncapped = error_of(&c);
    for (int cap = 256; cap; cap /= 4) {
        start_log();
        clip_encode(&c, "b=40000:preset=ultrafast:max_error=%d", cap);
        cr_expect_leq(error_of(&c), 1.02 * uncapped, "%s: %g against %g", c.about, error_of(&c), uncapped);
        if (8 * clip_bytes(&c) > 1.15 * 2 * 40000)
            cr_expect_not_null(strstr(logged, "the bound holds"), "%s: %s", c.about, logged);
    }
    cr_assert_not_null(strstr(logged, "the bound holds"));
    clip_free(&c);
}

static void scatter(Clip *c, uint32_t sample)
{
    clip_paint(c);
    for (int i = 0; i < c->width * c->height; i++)
        if ((i % c->width * 3 + i / c->width * 5) % 23 < 5)
            c->samples[i] = sample;
}

Test(codec_cap, float_zeros_stay)
{
    Clip c = { AV_PIX_FMT_GRAYF32, 48, 32, 1 };

    scatter(&c, 0);
    c.samples[1] = av_float2int(-0.0f);
    c.samples[2] = av_float2int(NAN);
    clip_encode(&c, "qp=50");
    clip_verify(&c);
    for (int i = 0; i < 48 * 32; i++)
        if (i < 3 || !c.samples[i])
            cr_assert_eq(frame_sample(c.decoded[0], i % 48, i / 48), c.samples[i]);
    cr_assert_str_empty(logged);
    clip_free(&c);
}

Test(codec_cap, a_mark_that_moves_is_reported_and_the_advice_keeps_it)
{
    static const float marks[] = { 65535, -1, FLT_MAX, 1e10f };

    for (int i = 0; i < FF_ARRAY_ELEMS(marks); i++) {
        Clip c = { i ? AV_PIX_FMT_GRAYF32 : AV_PIX_FMT_GRAY16, 48, 32, 1 };
        const char *advice;
        char value[32];

        scatter(&c, i ? av_float2int(marks[i]) : 65535);
        start_log();
        clip_encode(&c, "qp=70:tools=-lut");
        cr_assert_not_null(advice = strstr(logged, "add -holes "), "%g: %s", marks[i], logged);
        cr_assert_eq(sscanf(advice, "add -holes %31s", value), 1);
        start_log();
        clip_encode(&c, "qp=70:tools=-lut:holes=%s", value);
        clip_verify(&c);
        cr_assert_eq(frame_sample(c.decoded[0], 0, 0), c.samples[0]);
        cr_assert_str_empty(logged);
        clip_free(&c);
    }
}

Test(codec_cap, the_top_of_a_slope_is_no_mark)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 32, 1, CONTENT_NOISE };

    scatter(&c, 65535);
    clip_encode(&c, "qp=80");
    cr_assert_str_empty(logged);
    clip_free(&c);
}
