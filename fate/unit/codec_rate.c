/*
 * Rate control, over ten seconds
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

#include <criterion/criterion.h>

#include "libavcodec/depthintra/encode/rate.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_rate, .init = start_log);

#define SECONDS 10

static Clip ten_seconds(void)
{
    return (Clip){ AV_PIX_FMT_GRAY16, 48, 32, SECONDS * CLIP_RATE };
}

Test(codec_rate, the_rate_is_met_within_5_per_cent)
{
    static const int cases[][3] = { { 40000, 1 }, { 90000, 1 }, { 30000, 25 }, { 70000, 250 }, { 30000, 25, 3 }, { 60000, 250, 16 } };
    Clip c = ten_seconds();

    for (int i = 0; i < FF_ARRAY_ELEMS(cases); i++) {
        double rate;

        clip_encode(&c, "b=%d:g=%d:bf=%d:preset=ultrafast", cases[i][0], cases[i][1], cases[i][2]);
        clip_verify(&c);
        rate = 8.0 * clip_bytes(&c) / SECONDS;
        cr_expect_float_eq(rate, cases[i][0], 0.05 * cases[i][0], "%s: %.0f bits a second", c.about, rate);
    }
    cr_assert_null(strstr(logged, "cannot be met"));
    clip_free(&c);
}

Test(codec_rate, the_buffer_holds_through_a_burst_of_noise)
{
    enum { RATE = 60000, PEAK = 70000, BUFFER = 8000 };
    Clip c = ten_seconds();
    uint32_t state = 1;
    int backlog = 0;

    clip_paint(&c);
    for (uint32_t *s = clip_samples(&c, 100); s < clip_samples(&c, 130); s++)
        *s = draw(&state, 1000, 3000);
    clip_encode(&c, "b=%d:maxrate=%d:bufsize=%d:g=25:preset=ultrafast", RATE, PEAK, BUFFER);
    clip_verify(&c);
    for (int i = 0; i < c.count; i++) {
        backlog += 8 * c.packets[i]->size;
        cr_assert_leq(backlog, BUFFER, "%d bits wait after frame %d", backlog, i);
        backlog = FFMAX(backlog - PEAK / CLIP_RATE, 0);
    }
    cr_assert_float_eq(8.0 * clip_bytes(&c) / SECONDS, RATE, 0.05 * RATE, "%d bytes", (int)clip_bytes(&c));
    clip_free(&c);
}

Test(codec_rate, holes_stay_exact_at_a_rate_that_they_exceed)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 32, 30, CONTENT_SPARSE };

    clip_round_trip(&c, "b=2000:preset=ultrafast");
    cr_assert_not_null(strstr(logged, "The rate cannot be met"), "%s", logged);
}

Test(codec_rate, a_lavish_rate_spends_no_more_than_lossless)
{
    Clip c = { AV_PIX_FMT_GRAY16, 48, 32, 20 };
    int64_t lossless;

    clip_encode(&c, "preset=fast");
    lossless = clip_bytes(&c);
    clip_encode(&c, "preset=fast:b=1000G");
    clip_verify(&c);
    cr_assert_leq(clip_bytes(&c), lossless);
    cr_assert_lt(clip_error(&c, 0, 0, 48, 32), 1);
    clip_free(&c);
}

Test(codec_rate, an_overflow_counts_as_one_attempt)
{
    DIRate rate = { .bit_rate = 1000, .max_rate = 1000, .buffer_size = 1000 };
    DIRateTrial trial = { .key = 1, .gop = 1, .duration = 40000 };

    for (int i = 1; i <= 3; i++) {
        trial.qp = 20;
        cr_assert(ff_di_rate_judge(&rate, &trial, 1001));
        cr_expect_eq(trial.attempts, i);
        cr_expect_eq(trial.qp, 20 + (1 << i));
    }
}
