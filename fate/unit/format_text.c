/*
 * depthintra tests: numbers as text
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

/* What is printed reads back, also where the decimal point is a comma. */

#include <locale.h>

#include <criterion/criterion.h>

#include "libavcodec/depthintra/format/text.h"
#include "libavutil/intfloat.h"

#include "clip.h"
#include "texture_log.h"

/* The harness compiles the locale, and points LOCPATH at it. */
static void speak_german(void)
{
    start_log();
    cr_assert_not_null(setlocale(LC_NUMERIC, "de_DE"));
    cr_assert_str_eq(localeconv()->decimal_point, ",");
}

TestSuite(format_text, .init = speak_german);

Test(format_text, numbers_have_a_point)
{
    double value;

    cr_expect_str_eq(di_print_sample(-0.5).text, "-0.5");
    cr_expect_str_eq(di_print_sample(1e10).text, "1e+10");
    cr_expect_str_eq(di_print_sample(FLT_MAX).text, "3.40282347e+38");
    cr_expect_str_eq(di_print_decimals(INFINITY, 4).text, "inf");
    cr_expect_str_eq(di_print_decimals(12.5, 2).text, "12.50");
    cr_expect_str_eq(di_print_bound(0).text, "0");
    cr_expect_str_eq(di_print_bound(65535).text, "65535");
    cr_expect_str_eq(di_print_bound(di_round_bound(0.001)).text, "0.001");
    cr_expect(di_read_number(&value, "319.5,239.5", 5) && value == 319.5);
    cr_expect(!di_read_number(&value, "319,5", 5));
    cr_expect(!di_read_number(&value, "1.2.3", 5));
}

Test(format_text, any_float_reads_back_as_a_hole_and_as_a_bound)
{
    uint32_t state = 1;

    for (int i = 0; i < 5000; i++) {
        const float size = i ? av_int2float(draw(&state, 0, 0x7F7F) << 16 | draw(&state, 0, 0xFFFF)) : FLT_MAX;
        const DIText bound = di_print_bound(size);
        double number;
        float hole;

        cr_assert(di_read_holes(&hole, di_print_sample(-size).text, 0, 32, NULL) >= 0 && hole == -size);
        cr_assert(di_read_number(&number, bound.text, strlen(bound.text)) && di_round_bound(number) == size, "%s", bound.text);
    }
}

Test(format_text, the_codec_reads_and_prints_with_a_point)
{
    Clip c = { AV_PIX_FMT_GRAYF32, 16, 8, 1 };

    clip_encode(&c, "intrinsics=525,525.25,319.5,239:holes=-1.5:qp=60");
    clip_decode(&c, "syntax_stats=1");
    cr_assert_str_eq(av_dict_get(c.decoded[0]->metadata, "intrinsics", NULL, 0)->value, "525,525.25,319.5,239");
    for (const AVDictionaryEntry *e = NULL; (e = av_dict_get(c.decoded[0]->metadata, "lavc.", e, AV_DICT_IGNORE_SUFFIX)); )
        cr_assert_null(strchr(e->value, ','), "%s", e->value);
    clip_free(&c);
}
