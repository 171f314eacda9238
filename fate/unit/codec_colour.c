/*
 * What the colour gains, what it may not cost, and -level 1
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

#include "config_components.h"
#include "libavcodec/depthintra/format/stream.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_colour, .init = start_log);

/* The box and the disc stand far from the slope, so an edge that is missed would raise the error or the size a lot. */
Test(codec_colour, depth_edges_are_found_whatever_the_colour_shows)
{
    for (int colour = COLOUR_MATCHING; colour <= COLOUR_NOISY; colour++) {
        for (int preset = 1; preset <= 3; preset++) {
            Clip c = { AV_PIX_FMT_GRAY8, 192, 128, 1, CONTENT_SCENE, colour };
            double bytes[2], errors[2];

            for (int guided = 0; guided < 2; guided++) {
                clip_encode(&c, "qp=28:holes=0:preset=%s:texture=%s", clip_presets[preset], guided ? "guide" : "off");
                clip_verify(&c);
                bytes[guided]  = clip_bytes(&c);
                errors[guided] = clip_error(&c, 0, 0, c.width, c.height);
            }
            cr_expect(bytes[1] < 1.05 * bytes[0] && errors[1] < 1.05 * errors[0], "%s: %g bytes and %g against %g and %g",
                      c.about, bytes[1], errors[1], bytes[0], errors[0]);
            clip_free(&c);
        }
    }
}

/* That colour changes evenly, as the noise of a still camera does. */
Test(codec_colour, a_still_camera_keeps_the_promises)
{
    for (int qp = 0; qp < 48; qp += 12) {
        Clip c = { AV_PIX_FMT_GRAY16, 70, 66, 12, qp ? CONTENT_SCENE : CONTENT_NOISE, COLOUR_NOISY };
        clip_round_trip(&c, "qp=%d:g=11:scene_cut=0:max_error=%d", qp, 1 + qp);
    }
}

#if CONFIG_LIBX265_ENCODER
static unsigned declared_tools(const char *options)
{
    Clip c = { AV_PIX_FMT_GRAY8, 40, 36, 1, CONTENT_SCENE, COLOUR_MATCHING };
    DIStream stream;

    clip_encode(&c, "%s", options);
    clip_verify(&c);
    cr_assert_eq(ff_di_extradata_read(&stream, c.parameters->extradata, c.parameters->extradata_size, NULL), 0);
    clip_free(&c);
    return stream.tools;
}

Test(codec_colour, a_later_tool_is_declared_only_where_it_acts_and_never_at_level_1)
{
    cr_expect_eq(declared_tools("qp=30:texture=embed"), 0xBFFFF);
    cr_expect_eq(declared_tools("qp=30:texture=embed:level=3"), 0xBFFFF);
    cr_expect_eq(declared_tools("qp=30:texture=embed:level=1"), 0xFFFF);
    cr_expect_eq(declared_tools("qp=30:texture=embed:level=1:tools=+trace+guesses"), 0xFFFF);
    cr_expect_eq(declared_tools("qp=30:texture=embed:tools=-colour"), 0x6A7FFF);
    cr_expect_eq(declared_tools("qp=30:texture=guide"), 0x6AFFFF);
    cr_expect_eq(declared_tools("qp=30:g=2"), 0x3AFFFF);
    cr_expect_eq(declared_tools("texture=embed"), 0x2FFFF);
    cr_expect_eq(declared_tools("preset=fast"), 0x42FFFF);
    cr_expect_eq(declared_tools("preset=slow"), 0x2FFFF);
    cr_expect_eq(declared_tools("g=2"), 0x2FFFF);
    cr_expect_eq(declared_tools("preset=ultrafast:max_error=2"), 0xFFFF);
    cr_expect_eq(declared_tools("preset=ultrafast:max_relative_error=0.1"), 0x4FFFF);
}

static double shape_bits(int colour)
{
    Clip c = { AV_PIX_FMT_GRAY8, 192, 128, 1, CONTENT_SCENE, colour };
    double bits;

    clip_encode(&c, "qp=22:holes=0:texture=embed:texture_qp=18");
    clip_decode(&c, "syntax_stats=1");
    bits = clip_statistic(&c, 0, "bits.shape") + clip_statistic(&c, 0, "bits.holes");
    clip_free(&c);
    return bits;
}

Test(codec_colour, masks_cost_less_where_the_colour_has_their_edges)
{
    const double matching = shape_bits(COLOUR_MATCHING), black = shape_bits(COLOUR_BLACK);
    cr_expect_lt(matching, 0.9 * black, "%g bits against %g", matching, black);
}
#endif
