/*
 * Nothing but the samples and the options decides the stream, or its decoding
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

#include "config_components.h"

#include <criterion/criterion.h>

#include "libavutil/cpu.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_same_bytes, .init = start_log);

static void expect_same_packets(const Clip *a, const Clip *b)
{
    for (int i = 0; i < a->count; i++)
        cr_assert(a->packets[i]->size == b->packets[i]->size &&
                  !memcmp(a->packets[i]->data, b->packets[i]->data, a->packets[i]->size),
                  "packet %d of %s differs from that of %s", i, b->about, a->about);
}

static void compare(Clip first, const char *options)
{
    Clip other = first;

    clip_encode(&first, "%s:threads=1", options);
    other.padding     = 12;
    other.upside_down = 1;
    clip_encode(&other, "%s:threads=5", options);
    expect_same_packets(&first, &other);

    av_force_cpu_flags(0);
    clip_encode(&other, "%s:threads=2", options);
    expect_same_packets(&first, &other);
    clip_decode(&other, "threads=3");
    av_force_cpu_flags(-1);
    for (int i = 0; i < first.count; i++)
        cr_assert(frames_equal(first.recons[i], other.decoded[i]), "%s: frame %d", other.about, i);
    clip_free(&first);
    clip_free(&other);
}

Test(codec_same_bytes, exact)
{
    char options[64];

    for (int i = 0; i < 10; i++) {
        /* The last three take the mixture method, which is slow in C. */
        const int width = i < 7 ? 75 : 19;

        snprintf(options, sizeof(options), "preset=%s:g=3:slices=3:max_error=%d", clip_presets[i / 2], i & 1);
        compare((Clip){ AV_PIX_FMT_GRAY16, width, 100, 2, i % 4 == 2 ? CONTENT_PLANES : CONTENT_SCENE }, options);
    }
    compare((Clip){ AV_PIX_FMT_GRAYF32, 75, 100, 2 }, "g=2:slices=4");
}

Test(codec_same_bytes, a_picture_that_threads_read_together)
{
    compare((Clip){ AV_PIX_FMT_GRAY16BE, 450, 301, 1 }, "max_error=2");
}

Test(codec_same_bytes, lossy)
{
    char options[64];

    for (int i = 0; i < 5; i++) {
        snprintf(options, sizeof(options), "preset=%s:g=4:slices=3:qp=%d", clip_presets[i], 22 + 4 * i);
        compare((Clip){ i & 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAY16, i < 3 ? 70 : 24, 140, 3 }, options);
    }
    compare((Clip){ AV_PIX_FMT_GRAY16, 40, 200, 8 }, "b=100k:g=4:views=2:slices=4:fast=+bayes");
    compare((Clip){ AV_PIX_FMT_GRAY16, 40, 140, 1, CONTENT_STEPS }, "qp=80:slices=3:holes=none");
}

Test(codec_same_bytes, with_colour)
{
    const Clip c = { AV_PIX_FMT_GRAY8, 50, 140, 3, .colour = COLOUR_MATCHING };

    compare(c, "qp=30:g=3:slices=3:texture=guide:vso=pixel:vso_shift=0.3");
    if (CONFIG_LIBX265_ENCODER) {
        compare(c, "qp=30:g=3:slices=3:texture=embed");
        compare(c, "g=3:slices=3:texture=embed");
    }
}

Test(codec_same_bytes, texture_off_ignores_the_colour)
{
    Clip plain = { AV_PIX_FMT_GRAY8, 70, 50, 2 }, coloured = plain;

    coloured.colour = COLOUR_MATCHING;
    clip_encode(&plain, "qp=30:g=2");
    clip_encode(&coloured, "qp=30:g=2:texture=off");
    expect_same_packets(&plain, &coloured);
    clip_free(&plain);
    clip_free(&coloured);
}
