/*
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

/* Exactness, bounds and holes, over drawn pictures and options. */

#include "config_components.h"

#include "libavutil/avstring.h"
#include "libavutil/intfloat.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_round_trip, .init = start_log);

enum { BOUNDED = 1, LOSSY = 2, FLOATS = 4, PREDICTED = 8, GUIDED = 16, EMBEDDED = 32 };

#define ADD(...) av_strlcatf(options, CLIP_OPTIONS, __VA_ARGS__)

static int draw_side(uint32_t *state)
{
    static const int edges[] = { 1, 2, 3, 4, 15, 16, 17, 31, 32, 33, 63, 64, 65, 129 };
    return draw(state, 0, 1) ? DRAW_FROM(state, edges) : draw(state, 1, 80);
}

static void draw_holes(Clip *c, char *options, uint32_t *state)
{
    static const float floats[] = { 0, 0, 1, -1, 1.04f, 65.535f, 1e-40f, 3.4028235e38f };
    const int bits = av_pix_fmt_desc_get(c->format)->comp[0].depth, most = (1 << FFMIN(bits, 16)) - 1;
    const int values[] = { 0, 1, 2, 132, most / 2, most - 1, most };
    const int way = draw(state, 0, 3);

    if (way < 2) {
        c->hole = bits == 32 ? 0x7FC00000 : 0;
        ADD(":holes=%s", way ? "none" : "auto");
    } else {
        c->hole = bits == 32 ? av_float2int(DRAW_FROM(state, floats)) : DRAW_FROM(state, values);
        ADD(":holes=%.9g", bits == 32 ? av_int2float(c->hole) : c->hole);
    }
}

/** @return the name of a coding tool, or NULL after the last */
static const char *tool_name(int index)
{
    const AVClass *class = avcodec_find_encoder_by_name("depthintra")->priv_class;

    for (const AVOption *o = NULL; (o = av_opt_next(&class, o)); )
        if (o->type == AV_OPT_TYPE_CONST && !strcmp(o->unit, "tools") && !index--)
            return o->name;
    return NULL;
}

static void draw_lossy(char *options, uint32_t *state, int kind)
{
    static const int qps[] = { 0, 4, 10, 22, 28, 34, 34, 40, 46, 52, 64, 80, 99 };
    static const char *const fast[]     = { "had", "bayes", "skip", "0", "had+bayes+skip" };
    static const char *const vso[]      = { "pixel", "block", "switch" };
    static const char *const shifts[]   = { "0.001", "0.25", "-1", "256" };
    static const char *const criteria[] = { "off", "always", "gradientmax", "dominantangle", "adaptive" };

    ADD(":qp=%d", DRAW_FROM(state, qps));
    ADD(":depth_kind=%d", draw(state, 0, 2));
    if (!draw(state, 0, 3))
        ADD(":fast=%s", DRAW_FROM(state, fast));
    if (kind & EMBEDDED)
        ADD(":inherit=%s", DRAW_FROM(state, criteria));
    if (kind & (GUIDED | EMBEDDED) && draw(state, 0, 1)) {
        ADD(":vso=%s", DRAW_FROM(state, vso));
        ADD(":vso_shift=%s", DRAW_FROM(state, shifts));
    }
}

static void draw_options(Clip *c, char *options, uint32_t *state, int kind)
{
    static const char *const bounds[2][8] = {
        { "1", "1", "2", "3.9", "10", "127", "1000", "70000" },
        { "1e-30", "1e-6", "0.001", "0.001", "0.0625", "0.3", "100", "3e38" },
    };
    static const int presets[] = { 0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4 };

    ADD("preset=%s", clip_presets[DRAW_FROM(state, presets)]);
    draw_holes(c, options, state);
    if (kind & BOUNDED)
        ADD(":max_error=%s", DRAW_FROM(state, bounds[!!(kind & FLOATS)]));
    if (kind & LOSSY)
        draw_lossy(options, state, kind);
    if (kind & PREDICTED) {
        ADD(":g=%d", draw(state, 2, 6));
        ADD(":views=%d", draw(state, 1, 3));
        ADD(":scene_cut=%d", !draw(state, 0, 3));
    }
    if (kind & (GUIDED | EMBEDDED))
        ADD(":texture=%s", kind & EMBEDDED ? "embed" : "guide");
    if (!draw(state, 0, 2))
        ADD(":slices=%d", draw(state, 0, 1) ? draw(state, 2, 5) : 64);
    if (!draw(state, 0, 3)) {
        ADD(":tools=-lut");
        for (int i = 0; tool_name(i); i++)
            ADD("%s%s", draw(state, 0, 1) ? "-" : "+", tool_name(i));
    }
}

/** DEPTH_ROUNDS=N in the environment runs N times as many. */
static void run(int rounds, int kind, int optional)
{
    static const enum AVPixelFormat floats[] = { AV_PIX_FMT_GRAYF32LE, AV_PIX_FMT_GRAYF32LE, AV_PIX_FMT_GRAYF32BE };
    static const enum AVPixelFormat integers[] = {
        AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY10LE,
        AV_PIX_FMT_GRAY16LE, AV_PIX_FMT_GRAY16LE, AV_PIX_FMT_GRAY16BE,
    };
    static const int paddings[] = { 0, 0, 0, 1, 4, 6, 64 };
    const char *more = getenv("DEPTH_ROUNDS");

    for (int i = 0; i < rounds * (more ? strtol(more, NULL, 10) : 1); i++) {
        uint32_t state = kind << 24 | optional << 18 | i;
        const int drawn = kind | (optional & draw_bits(&state));
        Clip c = { drawn & FLOATS ? DRAW_FROM(&state, floats) : DRAW_FROM(&state, integers),
                   .content = i % CONTENTS, .seed = i };
        char options[CLIP_OPTIONS] = "";

        c.width       = draw_side(&state);
        c.height      = (draw_side(&state) - 1) % (c.width > 64 && drawn & LOSSY ? 33 : 129) + 1;
        c.count       = drawn & PREDICTED ? draw(&state, 3, 5) : 1 + (i % 5 == 0);
        c.padding     = DRAW_FROM(&state, paddings);
        c.upside_down = !draw(&state, 0, 2);
        c.colour      = drawn & (GUIDED | EMBEDDED) ? draw(&state, COLOUR_MATCHING, COLOURS - 1) : COLOUR_NONE;
        draw_options(&c, options, &state, drawn);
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
        "preset=ultrafast:qp=70:max_error=900",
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
    cr_assert_not_null(tool_name(0));
    for (int i = 0; tool_name(i); i++) {
        Clip c = { i & 1 ? AV_PIX_FMT_GRAY8 : AV_PIX_FMT_GRAY16, 70, 45, 2, .colour = COLOUR_MATCHING, .seed = i };
        clip_round_trip(&c, "qp=30:g=2:tools=-%s:texture=%s", tool_name(i), CONFIG_LIBX265_ENCODER ? "embed" : "guide");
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

        clip_encode(&c, "%s", modes[i % 3]);
        clip_verify(&c);
        if (av_strstart(in->name, "gray", NULL) ||
            (av_strstart(in->name, "yuv", NULL) && !(in->flags & AV_PIX_FMT_FLAG_ALPHA)))
            cr_assert_eq(c.decoded[0]->format, c.format, "%s", c.about);
        clip_free(&c);
    }
}
