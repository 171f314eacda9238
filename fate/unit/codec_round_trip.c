/*
 * Exactness, bounds and holes, over drawn pictures and options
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

#include "libavutil/avstring.h"
#include "libavutil/pixdesc.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_round_trip, .init = start_log);

static void run(int rounds, int kind, int optional)
{
    for (int i = 0; i < draw_rounds(rounds); i++) {
        uint32_t state = (kind << 24 | optional << 18) + i;
        const int drawn = kind | (optional & draw_bits(&state));
        Clip c = { .content = i % CONTENTS, .seed = i };
        char options[CLIP_OPTIONS];

        clip_draw(&c, options, state, drawn);
        clip_round_trip(&c, "%s", options);
    }
}

Test(codec_round_trip, lossless)             { run(240, 0, 0); }
Test(codec_round_trip, lossless_floats)      { run(120, FLOATS, 0); }
Test(codec_round_trip, bounded)              { run(240, BOUNDED, 0); }
Test(codec_round_trip, bounded_floats)       { run(160, BOUNDED | FLOATS, 0); }
Test(codec_round_trip, lossy)                { run(120, LOSSY, 0); }
Test(codec_round_trip, lossy_floats)         { run(64,  LOSSY | FLOATS, 0); }
Test(codec_round_trip, lossy_bounded)        { run(96,  LOSSY | BOUNDED, 0); }
Test(codec_round_trip, lossy_bounded_floats) { run(64,  LOSSY | BOUNDED | FLOATS, 0); }
Test(codec_round_trip, relative)             { run(240, RELATIVE, BOUNDED | FLOATS | PREDICTED); }
Test(codec_round_trip, lossy_relative)       { run(96,  RELATIVE | LOSSY, BOUNDED | FLOATS | PREDICTED); }
Test(codec_round_trip, predicted_exact)      { run(120, PREDICTED, BOUNDED | FLOATS); }
Test(codec_round_trip, predicted_lossy)      { run(64,  PREDICTED | LOSSY, BOUNDED | FLOATS); }
Test(codec_round_trip, guided)               { run(40,  GUIDED | LOSSY, BOUNDED | FLOATS | PREDICTED); }
#if CONFIG_LIBX265_ENCODER
Test(codec_round_trip, embedded_exact)       { run(32,  EMBEDDED, BOUNDED | FLOATS | PREDICTED); }
Test(codec_round_trip, embedded_lossy)       { run(40,  EMBEDDED | LOSSY, BOUNDED | FLOATS | PREDICTED); }
#endif

Test(codec_round_trip, every_16_bit_value)
{
    static const char *const modes[] = {
        "preset=ultrafast", "preset=medium", "preset=slow", "max_error=1", "max_error=50:holes=32768",
        "preset=ultrafast:qp=70:max_error=900", "max_relative_error=0.01", "max_relative_error=0.003:holes=1000:preset=slow",
    };

    for (int i = 0; i < FF_ARRAY_ELEMS(modes); i++) {
        Clip c = { AV_PIX_FMT_GRAY16, 256, 256, 1, CONTENT_EVERY };
        clip_round_trip(&c, "%s", modes[i]);
    }
}

Test(codec_round_trip, more_floats_than_a_table_holds)
{
    for (int preset = 0; preset < 3; preset++) {
        Clip c = { AV_PIX_FMT_GRAYF32, 300, 230, 1, CONTENT_NOISE };
        clip_round_trip(&c, "preset=%s", clip_presets[preset]);
    }
}

Test(codec_round_trip, the_longest_sides)
{
    static const char *const modes[] = {
        "preset=ultrafast", "g=2", "preset=slow:slices=64", "preset=ultrafast:qp=40:g=2:slices=64",
    };

    for (int i = 0; i < 2 * FF_ARRAY_ELEMS(modes); i++) {
        Clip c = { AV_PIX_FMT_GRAY16, i & 1 ? 16384 : 1, i & 1 ? 1 : 16384, 2 };
        clip_round_trip(&c, "%s", modes[i / 2]);
    }
}

Test(codec_round_trip, each_tool_off)
{
    cr_assert_not_null(clip_tool_name(0));
    for (int i = 0; clip_tool_name(i); i++) {
        Clip c = { i & 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAY16, 70, 45, 2, .colour = COLOUR_MATCHING, .seed = i };
        clip_round_trip(&c, "qp=30:g=2:tools=-%s:texture=%s", clip_tool_name(i), CONFIG_LIBX265_ENCODER ? "embed" : "guide");
    }
}

Test(codec_round_trip, the_most_views)
{
    Clip c = { AV_PIX_FMT_GRAY16, 24, 20, 36 };

    clip_round_trip(&c, "g=100:views=16:scene_cut=0");
    clip_round_trip(&c, "g=100:views=16:scene_cut=0:qp=30");
}

Test(codec_round_trip, every_input_format)
{
    static const char *const modes[] = { "", "max_error=2", "qp=34:preset=ultrafast:g=2" };
    const enum AVPixelFormat *formats;
    int count;

    cr_assert_eq(avcodec_get_supported_config(NULL, avcodec_find_encoder_by_name("depthintra"),
                                              AV_CODEC_CONFIG_PIX_FORMAT, 0, (const void **)&formats, &count), 0);
    cr_assert_gt(count, 100);
    for (int i = 0; i < 3 * count; i++) {
        const AVPixFmtDescriptor *in = av_pix_fmt_desc_get(formats[i / 3]);
        Clip c = { formats[i / 3], i % 3 ? 19 : 261, 7, 2, i % 3 ? CONTENT_STEPS : CONTENT_NOISE,
                   .seed = i, .padding = i % 4 * 4, .upside_down = i & 1 };

        /* It is listed only to be refused. */
        if (av_strstart(in->name, "gray32", NULL))
            continue;
        clip_encode(&c, "%s", modes[i % 3]);
        clip_verify(&c);
        if ((av_strstart(in->name, "gray", NULL) && !av_strstart(in->name, "grayf16", NULL)) ||
            (av_strstart(in->name, "yuv", NULL) && !(in->flags & AV_PIX_FMT_FLAG_ALPHA) && !in->comp[0].shift))
            cr_assert_eq(c.decoded[0]->format, c.format, "%s", c.about);
        clip_free(&c);
    }
}
