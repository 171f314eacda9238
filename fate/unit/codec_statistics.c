/*
 * The decoder's -syntax_stats, and through them that -tools and -inherit do as they say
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

#include "clip.h"
#include "texture_log.h"

TestSuite(codec_statistics, .init = start_log);

static double total(const Clip *c, int frame, const char *group)
{
    double sum = 0;

    for (const AVDictionaryEntry *e = NULL; (e = av_dict_iterate(c->decoded[frame]->metadata, e)); ) {
        if (av_strstart(e->key, group, NULL)) {
            cr_assert_geq(strtod(e->value, NULL), 0, "%s: %s is %s", c->about, e->key, e->value);
            sum += strtod(e->value, NULL);
        }
    }
    return sum;
}

static void measure(Clip *c, const char *options)
{
    clip_encode(c, "%s", options);
    clip_decode(c, "syntax_stats=1:threads=2");
}

Test(codec_statistics, bits_and_areas_add_up)
{
    static const char *const modes[] = { "g=2", "g=2:qp=28", "g=2:qp=40:max_error=5", "g=2:qp=28:slices=2" };
    Clip c = { AV_PIX_FMT_GRAY16, 100, 70, 2 };

    for (int i = 0; i < FF_ARRAY_ELEMS(modes); i++) {
        /* The header is what the other kinds leave, so it must be small. A value table would count too. */
        clip_encode(&c, "%s:tools=-lut", modes[i]);
        clip_decode(&c, "syntax_stats=1:threads=2");
        for (int t = 0; t < c.count; t++) {
            const double header = clip_statistic(&c, t, "bits.header");

            cr_assert_eq(total(&c, t, "lavc.depthintra.bits."), 8 * c.packets[t]->size, "%s", c.about);
            cr_assert(header >= 8 * 6 && header <= 8 * 48, "%s: a header of %g bits", c.about, header);
            cr_assert_eq(clip_statistic(&c, t, "bits.line") > 0, !i, "%s", c.about);
            cr_assert_eq(clip_statistic(&c, t, "bits.holes") > 0, !!i, "%s", c.about);
            cr_assert_eq(clip_statistic(&c, t, "bits.bound") > 0, i == 2, "%s", c.about);
            if (i)
                cr_assert_float_eq(total(&c, t, "lavc.depthintra.area."), 100, 0.1, "%s", c.about);
        }
        cr_assert_eq(clip_statistic(&c, 0, "bits.motion"), 0);
    }
    clip_free(&c);
}

Test(codec_statistics, a_mode_that_is_off_is_not_used)
{
    static const char *const modes[] = { "wedge", "palette", "copy" };
    Clip c = { AV_PIX_FMT_GRAY8, 128, 96, 1 };

    for (int i = 0; i < FF_ARRAY_ELEMS(modes); i++) {
        char key[32], options[64];

        snprintf(key, sizeof(key), "area.%s", modes[i]);
        for (int on = 0; on < 2; on++) {
            snprintf(options, sizeof(options), "qp=30:holes=0:tools=-wedge-palette-copy%s%s", on ? "+" : "-", modes[i]);
            measure(&c, options);
            cr_assert_eq(clip_statistic(&c, 0, key) > 0, on, "%s", c.about);
            cr_assert_eq(clip_statistic(&c, 0, "frame.qp"), 30);
        }
    }
    clip_free(&c);
}

#if CONFIG_LIBX265_ENCODER
static double inheritance(Clip *c, const char *criterion)
{
    char options[128];

    snprintf(options, sizeof(options), "qp=24:holes=0:texture=embed:tools=-wedge-palette-contour:inherit=%s", criterion);
    measure(c, options);
    cr_assert_gt(clip_statistic(c, 0, "inherit.blocks"), 0, "%s", c->about);
    cr_assert_leq(clip_statistic(c, 0, "inherit.selection"), clip_statistic(c, 0, "inherit.match"));
    return clip_statistic(c, 0, "inherit.inheritance");
}

Test(codec_statistics, inheritance_follows_the_criterion)
{
    Clip c = { AV_PIX_FMT_GRAY8, 128, 96, 1, CONTENT_SCENE, COLOUR_MATCHING };

    cr_assert_eq(inheritance(&c, "off"), 0);
    cr_assert_eq(inheritance(&c, "always"), 100);
    cr_assert_gt(inheritance(&c, "gradientmax"), 0);
    cr_assert_eq(inheritance(&c, "gradientmax:inherit_thresholds=2000"), 0);
    cr_assert_eq(inheritance(&c, "dominantangle:inherit_thresholds=0"), 100);
    c.colour = COLOUR_BLACK;
    cr_assert_eq(inheritance(&c, "gradientmax"), 0);
    clip_free(&c);
}
#endif
