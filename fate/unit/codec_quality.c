/*
 * What lossy coding gives for its bits. The limits are loose, so that tuning does not move them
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

#include <math.h>

#include <criterion/criterion.h>

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_quality, .init = start_log);

Test(codec_quality, the_error_stays_within_a_step)
{
    static const enum AVPixelFormat formats[] = { AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY16, AV_PIX_FMT_GRAYF32 };
    uint32_t state = 1;

    for (int i = 0; i < 96; i++) {
        const int qp = draw(&state, 4, i % 3 ? 99 : 50), preset = draw(&state, 0, 2);
        Clip c = { formats[i % 3], 50, 40, 2, i / 3 % (CONTENT_SPARSE + 1), .seed = i };
        const double step = exp2((qp - 4) / 6.0) / (c.format == AV_PIX_FMT_GRAYF32 ? 1024 : 1);

        /* A residual spans only half of 16 bits, and large floats take coarser steps. */
        if (c.format == AV_PIX_FMT_GRAYF32 ? c.content != CONTENT_SCENE :
            c.format == AV_PIX_FMT_GRAY16 && c.content == CONTENT_NOISE)
            c.content = CONTENT_PLANES;
        c.hole = c.format == AV_PIX_FMT_GRAYF32 ? 0x7FC00000 : 0;
        clip_encode(&c, "qp=%d:preset=%s:g=2", qp, clip_presets[preset]);
        clip_verify(&c);
        /* With its single pass, ultrafast fits scattered samples only roughly. */
        cr_expect_leq(clip_error(&c, 0, 0, 50, 40), !preset && c.content == CONTENT_SPARSE ? 4 * step : step,
                      "%s: %g, with a step of %g", c.about,
                      clip_error(&c, 0, 0, 50, 40), step);
        clip_free(&c);
    }
}

Test(codec_quality, a_higher_qp_is_smaller_and_worse)
{
    Clip c = { AV_PIX_FMT_GRAY16, 96, 64, 1 };
    int64_t bytes = INT64_MAX;
    double error = -1;

    for (int qp = 4; qp < 80; qp += 18) {
        clip_encode(&c, "qp=%d", qp);
        clip_verify(&c);
        cr_assert_lt(clip_bytes(&c), bytes, "qp %d", qp);
        cr_assert_gt(clip_error(&c, 0, 0, 96, 64), error, "qp %d", qp);
        bytes = clip_bytes(&c);
        error = clip_error(&c, 0, 0, 96, 64);
    }
    clip_free(&c);
}

Test(codec_quality, a_lossy_key_frame_is_never_larger_than_the_lossless_one)
{
    static const enum AVPixelFormat formats[] = { AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY16, AV_PIX_FMT_GRAYF32 };
    uint32_t state = 2;

    for (int i = 0; i < 96; i++) {
        const char *preset = clip_presets[draw(&state, 0, 3)];
        const int width = draw(&state, 1, 50), height = draw(&state, 1, 40);
        Clip c = { formats[i % 3], width, height, 1, i % CONTENTS, .seed = i };
        int64_t lossless;

        clip_encode(&c, "preset=%s", preset);
        lossless = clip_bytes(&c);
        clip_encode(&c, "preset=%s:qp=%d", preset, draw(&state, 0, 30));
        cr_expect_leq(clip_bytes(&c), lossless, "%s: %d bytes against %d", c.about, (int)clip_bytes(&c), (int)lossless);
        clip_free(&c);
    }
}

Test(codec_quality, a_repeated_frame_costs_less)
{
    static const char *const modes[] = { "max_error=0", "max_error=2", "qp=16", "preset=slow" };

    for (int i = 0; i < 2 * FF_ARRAY_ELEMS(modes); i++) {
        const int views = 1 + i % 2;
        Clip c = { AV_PIX_FMT_GRAY16, 96, 64, 2 * views };

        clip_paint(&c);
        memcpy(clip_samples(&c, views), c.samples, sizeof(*c.samples) * 96 * 64 * views);
        clip_encode(&c, "%s:g=9:views=%d", modes[i / 2], views);
        clip_verify(&c);
        for (int t = views; t < c.count; t++)
            cr_expect_lt(c.packets[t]->size, 0.85 * c.packets[0]->size, "%s: %d bytes after %d", c.about,
                         c.packets[t]->size, c.packets[0]->size);
        clip_free(&c);
    }
}

Test(codec_quality, a_region_of_interest_changes_its_part_alone)
{
    AVRegionOfInterest region = { sizeof(region), .top = 0, .bottom = 64, .left = 64, .right = 128 };
    Clip c = { AV_PIX_FMT_GRAY8, 128, 128, 1, CONTENT_NOISE, .region = &region };

    for (int sign = -1; sign <= 1; sign += 2) {
        double inside, beside, below;

        region.qoffset = (AVRational){ sign, 4 };
        clip_encode(&c, "qp=26:preset=fast:slices=2");
        clip_verify(&c);
        inside = clip_error(&c, 64, 0, 64, 64);
        beside = clip_error(&c, 0, 0, 64, 64);
        below  = clip_error(&c, 64, 64, 64, 64);
        cr_assert_gt(sign * log2(inside / beside), 1, "%g inside, %g beside", inside, beside);
        cr_assert_lt(fabs(log2(below / beside)), 0.3, "%g below, %g beside", below, beside);
    }
    clip_free(&c);
}

Test(codec_quality, any_region_keeps_the_promises)
{
    static const int places[] = { INT_MIN, -5, 0, 1, 63, 64, 70, 1000, INT_MAX };
    static const AVRational offsets[] = { { -1, 1 }, { 1, 1 }, { 1, 0 }, { INT_MIN, -1 }, { 0, 1 }, { -1, 10 } };
    uint32_t state = 3;

    for (int i = 0; i < 30; i++) {
        AVRegionOfInterest region = { sizeof(region), .qoffset = offsets[i % 6] };
        Clip c = { AV_PIX_FMT_GRAY16, 70, 66, 2, .region = &region };

        region.top    = places[draw(&state, 0, 6)];
        region.left   = places[draw(&state, 0, 7)];
        region.bottom = places[draw(&state, 1, 8)];
        region.right  = places[draw(&state, 0, 8)];
        clip_round_trip(&c, "qp=%d:preset=ultrafast:g=2%s", draw(&state, 0, 99), i & 8 ? ":max_error=9" : "");
    }
}
