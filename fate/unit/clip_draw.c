/*
 * depthintra tests: drawn clips and options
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

#include "libavutil/avstring.h"
#include "libavutil/intfloat.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

#include "clip.h"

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

const char *clip_tool_name(int index)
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
    static const char *const rates[]    = { "b=1", "b=50k", "b=20k:maxrate=20k:bufsize=1k", "b=1G" };
    static const char *const fast[]     = { "had", "bayes", "skip", "0", "had+bayes+skip+gates" };
    static const char *const vso[]      = { "pixel", "block", "switch" };
    static const char *const shifts[]   = { "0.001", "0.25", "-1", "256" };
    static const char *const criteria[] = { "off", "always", "gradientmax", "dominantangle", "adaptive" };

    if (draw(state, 0, 7))
        ADD(":qp=%d", DRAW_FROM(state, qps));
    else
        ADD(":%s", DRAW_FROM(state, rates));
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
    static const char *const shares[] = { "1e-7", "3e-5", "0.002", "0.01", "0.01", "0.125", "0.5", "0.999" };
    static const int presets[] = { 0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4 };

    ADD("preset=%s", clip_presets[DRAW_FROM(state, presets)]);
    draw_holes(c, options, state);
    if (kind & BOUNDED)
        ADD(":max_error=%s", DRAW_FROM(state, bounds[!!(kind & FLOATS)]));
    if (kind & RELATIVE)
        ADD(":max_relative_error=%s", DRAW_FROM(state, shares));
    if (kind & LOSSY)
        draw_lossy(options, state, kind);
    if (kind & PREDICTED) {
        const int ahead = kind & LOSSY && !(kind & EMBEDDED) && draw(state, 0, 1);

        ADD(":g=%d", draw(state, 2, 6));
        ADD(ahead ? ":bf=%d" : ":views=%d", draw(state, 1, 3));
        ADD(":scene_cut=%d", !draw(state, 0, 3));
    }
    if (kind & (GUIDED | EMBEDDED))
        ADD(":texture=%s", kind & EMBEDDED ? "embed" : "guide");
    if (!draw(state, 0, 2))
        ADD(":slices=%d", draw(state, 0, 1) ? draw(state, 2, 5) : 64);
    if (!draw(state, 0, 3)) {
        ADD(":tools=-lut");
        for (int i = 0; clip_tool_name(i); i++)
            ADD("%s%s", draw(state, 0, 1) ? "-" : "+", clip_tool_name(i));
    }
}

void clip_draw(Clip *c, char *options, uint32_t state, int kind)
{
    static const enum AVPixelFormat floats[] = { AV_PIX_FMT_GRAYF32LE, AV_PIX_FMT_GRAYF32LE, AV_PIX_FMT_GRAYF32BE };
    static const enum AVPixelFormat integers[] = {
        AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY10LE,
        AV_PIX_FMT_GRAY16LE, AV_PIX_FMT_GRAY16LE, AV_PIX_FMT_GRAY16BE,
    };
    static const int paddings[] = { 0, 0, 0, 1, 4, 6, 64 };
    static const AVRegionOfInterest region = { sizeof(region), 0, 20, 0, 20, { -1, 3 } };

    c->format      = kind & FLOATS ? DRAW_FROM(&state, floats) : DRAW_FROM(&state, integers);
    c->width       = draw_side(&state);
    c->height      = (draw_side(&state) - 1) % (c->width > 64 && kind & LOSSY ? 33 : 129) + 1;
    c->count       = kind & PREDICTED ? draw(&state, 3, 5) : 1 + !draw(&state, 0, 4);
    c->padding     = DRAW_FROM(&state, paddings);
    c->upside_down = !draw(&state, 0, 2);
    c->colour      = kind & (GUIDED | EMBEDDED) ? draw(&state, COLOUR_MATCHING, COLOURS - 1) : COLOUR_NONE;
    c->region      = draw(&state, 0, 7) ? NULL : &region;
    options[0]     = 0;
    draw_options(c, options, &state, kind);
}
