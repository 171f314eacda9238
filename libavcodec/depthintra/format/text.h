/*
 * depthintra: numbers as text, whatever the locale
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

/**
 * @file
 * The C library reads and writes the decimal point of the application's locale.
 * Ours is always '.', since a comma parts the intrinsics and metadata travels.
 * The filters share these functions, so they are inline.
 */

#ifndef AVCODEC_DEPTHINTRA_FORMAT_TEXT_H
#define AVCODEC_DEPTHINTRA_FORMAT_TEXT_H

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "libavutil/common.h"
#include "libavutil/eval.h"
#include "libavutil/log.h"

typedef struct DIText {
    char text[64];
} DIText;

/** @param printed by printf()'s %f or %g */
static inline DIText di_with_point(DIText printed)
{
    char *point = printed.text + strspn(printed.text, "-0123456789");
    const char *fraction = point + strcspn(point, "0123456789");

    if (*fraction && *point != 'e') {
        *point = '.';
        memmove(point + 1, fraction, strlen(fraction) + 1);
    }
    return printed;
}

/** As "%.*g". */
static inline DIText di_print_digits(double value, int digits)
{
    DIText t;

    snprintf(t.text, sizeof(t.text), "%.*g", digits, value);
    return di_with_point(t);
}

/** As "%.*f". */
static inline DIText di_print_decimals(double value, int decimals)
{
    DIText t;

    snprintf(t.text, sizeof(t.text), "%.*f", decimals, value);
    return di_with_point(t);
}

/** Nine digits tell any two floats apart. */
static inline DIText di_print_sample(double value)
{
    return di_print_digits(value, 9);
}

/** @return whether the first length bytes of the text are one number, as av_strtod() reads them */
static inline int di_read_number(double *value, const char *text, size_t length)
{
    const char *point = memchr(text, '.', length);
    const int whole = point ? point - text : length;
    char half[16], local[128], *end;

    if (!length || length > sizeof(local) - sizeof(half) || memchr(text, ',', length))
        return 0;
    /* The locale's point stands between the two digits of a half. */
    snprintf(half, sizeof(half), "%.1f", 0.5);
    snprintf(local, sizeof(local), "%.*s%.*s%.*s", whole, text, point ? (int)strlen(half) - 2 : 0, half + 1,
             point ? (int)length - whole - 1 : 0, point ? point + 1 : "");
    *value = av_strtod(local, &end);
    return end != local && !*end;
}

/**
 * Read the holes option of the encoder or a filter.
 * @param value     receives the sample that is a hole, or NaN if only NaN and the infinities are
 * @param automatic the value for "auto"
 * @param bits      of a sample; 32 for floats
 */
static inline int di_read_holes(float *value, const char *text, float automatic, int bits, void *log)
{
    double number = NAN;

    if (!text || !strcmp(text, "auto")) {
        *value = automatic;
        return 0;
    }
    if (strcmp(text, "none") && !di_read_number(&number, text, strlen(text))) {
        av_log(log, AV_LOG_ERROR, "The option holes takes auto, none or a value, not '%s'.\n", text);
        return AVERROR(EINVAL);
    }
    /* FLT_MAX is a common mark, and is printed a little too high. */
    if (isfinite(number) && (bits <= 16 ? number < 0 || number >= 1 << bits || number != floor(number) :
                                          fabs(number) >= FLT_MAX * (1 + 0x1p-25))) {
        av_log(log, AV_LOG_ERROR, "The hole %s is not a value that %d-bit samples can have.\n", text, bits);
        return AVERROR(EINVAL);
    }
    *value = isfinite(number) ? av_clipd(number, -FLT_MAX, FLT_MAX) : NAN;
    return 0;
}

/** The float for an error bound, which may be tighter than asked but never looser. */
static inline float di_round_bound(double bound)
{
    const float nearest = bound;
    return nearest > bound ? nextafterf(nearest, 0) : nearest;
}

/** The fewest digits that read back as the same bound. */
static inline DIText di_print_bound(float bound)
{
    /* The decimals that round to a bound lie above it, up to the next float. */
    const double middle = bound > 0 && bound < FLT_MAX ? ((double)bound + nextafterf(bound, FLT_MAX)) / 2 : bound;

    for (int digits = 6; ; digits++) {
        const DIText t = di_print_digits(middle, digits);
        double back;

        if (digits == 17 || (di_read_number(&back, t.text, strlen(t.text)) && back <= FLT_MAX &&
                             di_round_bound(back) == bound))
            return t;
    }
}

#endif /* AVCODEC_DEPTHINTRA_FORMAT_TEXT_H */
