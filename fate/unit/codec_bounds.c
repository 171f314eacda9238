/*
 * depthintra tests: what bounds and exact floats cost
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

#include "libavutil/intfloat.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_bounds, .init = start_log);

/** A slope that comes nearer by speed in each frame, with noise of up to 3. Floats count metres, and others millimetres. */
static void paint_slope(Clip *c, int speed)
{
    uint32_t state = 3;

    clip_paint(c);
    for (int i = 0; i < c->count * c->width * c->height; i++) {
        const int x = i % c->width, y = i / c->width % c->height, t = i / (c->width * c->height);
        const int depth = 3000 + (3 * x + 2 * y) / 4 - speed * t + draw(&state, -3, 3);

        c->samples[i] = x == y ? 0 : c->format == AV_PIX_FMT_GRAYF32 ? av_float2int(depth / 1000.0f) : depth;
    }
}

static int changes(const Clip *c, int t)
{
    int count = 0;

    for (int i = 0; i < c->width * c->height; i++)
        count += frame_sample(c->decoded[t], i % c->width, i / c->width) !=
                 frame_sample(c->decoded[t - 1], i % c->width, i / c->width);
    return count;
}

Test(codec_bounds, a_still_camera_does_not_pay_for_noise_within_the_bound)
{
    static const char *const bounds[] = { "max_error=15", "max_relative_error=0.005", "max_error=0.015", "max_relative_error=0.005" };

    for (int i = 0; i < FF_ARRAY_ELEMS(bounds); i++) {
        Clip c = { i < 2 ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAYF32, 96, 64, 16 };
        int64_t flickering;

        paint_slope(&c, 0);
        clip_encode(&c, "%s:g=16:only_bins=1", bounds[i]);
        clip_verify(&c);
        cr_expect_gt(changes(&c, 15), 96 * 64 / 20, "%s", c.about);
        flickering = clip_bytes(&c);

        clip_encode(&c, "%s:g=16", bounds[i]);
        clip_verify(&c);
        cr_expect_lt(changes(&c, 15), 96 * 64 / 200, "%s: %d", c.about, changes(&c, 15));
        cr_expect_lt(clip_bytes(&c), flickering / 2, "%s: %d against %d", c.about, (int)clip_bytes(&c), (int)flickering);
        clip_free(&c);
    }
}

Test(codec_bounds, held_samples_follow_a_slow_drift)
{
    for (int views = 1; views <= 2; views++) {
        Clip c = { AV_PIX_FMT_GRAY16, 48, 32, 60 };

        paint_slope(&c, 1);
        clip_round_trip(&c, "max_error=15:g=25:views=%d", views);
    }
}

Test(codec_bounds, a_moving_camera_keeps_the_wide_bins)
{
    Clip plain = { AV_PIX_FMT_GRAY16, 96, 64, 6 }, c = plain;

    paint_slope(&plain, 40);
    paint_slope(&c, 40);
    clip_encode(&plain, "max_error=15:g=16:only_bins=1");
    clip_encode(&c, "max_error=15:g=16");
    for (int t = 1; t < c.count; t++)
        cr_expect(frames_equal(plain.recons[t], c.recons[t]), "frame %d", t);
    clip_free(&plain);
    clip_free(&c);
}

Test(codec_bounds, a_relative_bound_stays_within_the_bits_of_a_sample)
{
    for (int percent = 10; percent < 60; percent += 7) {
        Clip c = { AV_PIX_FMT_GRAY8, 64, 48, 1 };

        clip_paint(&c);
        for (int i = 0; i < 64 * 48; i++)
            c.samples[i] = 255 - (i * 2654435761U >> 24) * percent / 120;
        clip_round_trip(&c, "preset=slow:max_relative_error=0.%d", percent);
    }
}

Test(codec_bounds, with_two_bounds_the_larger_holds)
{
    Clip c = { AV_PIX_FMT_GRAY16, 256, 256, 1, CONTENT_EVERY };
    int near = 0, far = 0;

    clip_encode(&c, "max_error=5:max_relative_error=0.01");
    clip_verify(&c);
    for (int i = 0; i < 65536; i++) {
        const int error = FFABS((int)frame_sample(c.decoded[0], i % 256, i / 256) - (int)c.samples[i]);

        near = c.samples[i] < 200 ? FFMAX(near, error) : near;
        far  = FFMAX(far, error);
    }
    cr_assert_eq(near, 5);
    cr_assert_gt(far, 600);
    clip_free(&c);
}

Test(codec_bounds, slow_is_never_larger_than_by_bins_alone)
{
    for (int i = 0; i < 12; i++) {
        Clip c = { i & 1 ? AV_PIX_FMT_GRAY16 : AV_PIX_FMT_GRAY8, 70, 40, 1, i / 2 % 3, .seed = i };
        const char *bound = i < 6 ? "max_error=3" : "max_relative_error=0.02";
        int64_t bins;

        clip_encode(&c, "preset=slow:%s:only_bins=1", bound);
        bins = clip_bytes(&c);
        clip_encode(&c, "preset=slow:%s", bound);
        cr_expect_leq(clip_bytes(&c), bins, "%s", c.about);
        clip_free(&c);
    }
}
