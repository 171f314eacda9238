/*
 * depthintra encoder: -max_error as a cap on lossy coding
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

#include <float.h>
#include <math.h>

#include "libavutil/intfloat.h"

#include "engines.h"

#define MOST_LINE_TRIALS 4
#define TRIAL_AIM        0.95   ///< of the bound that should just do: lower costs bits, higher costs trials

typedef struct Errors {
    double most, squares;
} Errors;

static int measure(Errors *errors, const DIAttempt *a, DIPreview *preview)
{
    const DIPlane *source = &a->input->source->samples;
    DIPlane decoded = { NULL };
    const int ret = ff_di_attempt_samples(&decoded, preview, a);

    if (ret < 0)
        return ret;
    *errors = (Errors){ 0 };
    for (int y = 0; y < decoded.height; y++) {
        for (int x = 0; x < decoded.width; x++) {
            const uint32_t before = di_plane_get(source, x, y), after = di_plane_get(&decoded, x, y);
            const double error = before == after ? 0 :
                                 fabs(di_sample_value(source, before) - di_sample_value(source, after));

            errors->most     = FFMAX(errors->most, error);
            errors->squares += error * error;
        }
    }
    return 0;
}

/** How far a level may be from its code for the sample to keep the bound; negative if levels are too coarse. */
static int level_bound(const DIHeader *h)
{
    const DIMapping *m = &h->mapping;

    if (m->is_float)
        return (int)FFMIN(h->stream.max_error / (2 * av_int2float(m->grid_error)), DI_LEVELS) - 1;
    /* Codes on the two sides of the hole's value are one further apart than they look. */
    return FFMAX(FFMIN(h->stream.max_error, DI_LEVELS - 1) - (m->hole_value && m->hole_value < h->params.last_level), 0);
}

/**
 * Moving a level to the nearest value in use can double its error, and large floats are further apart
 * than small ones. So the bound is checked on the samples, and halved until it holds.
 * @return the size, 0 if no corrections will do, or an error
 */
static int64_t correct_blocks(DIBlockEncoder *e, DIPreview *preview, double squares)
{
    for (int bound = level_bound(&e->attempt.header); bound >= 0; bound = bound ? bound / 2 : -1) {
        Errors errors;
        int ret;

        if ((ret = ff_di_blocks_correct(e, bound)) < 0 || (ret = measure(&errors, &e->attempt, preview)) < 0)
            return ret == AVERROR_BUFFER_TOO_SMALL ? 0 : ret;
        if (errors.most <= e->attempt.header.stream.max_error && errors.squares <= squares)
            return e->attempt.size;
    }
    return 0;
}

/**
 * The line engine spreads its errors over the whole bound, so it gets the bound that gives those squares.
 * @return 0, or AVERROR_BUFFER_TOO_SMALL if there is no such frame within the limit
 */
static int bound_lines(DILineEncoder *e, DIPreview *preview, double squares, size_t limit)
{
    const int floats = e->attempt.input->source->samples.wide;
    double bound = e->attempt.input->stream->max_error;

    for (int i = 0; i < MOST_LINE_TRIALS && bound >= (floats ? 4 * FLT_MIN : 1); i++) {
        Errors errors;
        int ret;

        if ((ret = ff_di_lines_attempt(e, bound, limit)) < 0 || (ret = measure(&errors, &e->attempt, preview)) < 0)
            return ret;
        if (errors.squares <= squares)
            return 0;
        bound = TRIAL_AIM * errors.most * sqrt(squares / errors.squares);
    }
    return AVERROR_BUFFER_TOO_SMALL;
}

int ff_di_apply_cap(const DIAttempt **chosen, DIBlockEncoder *blocks, DILineEncoder *lines, DIPreview *preview)
{
    Errors uncapped;
    int64_t corrected;
    size_t limit;
    int exact, ret;

    if ((ret = measure(&uncapped, &blocks->attempt, preview)) < 0 || uncapped.most <= blocks->attempt.header.stream.max_error)
        return ret;
    if ((corrected = correct_blocks(blocks, preview, uncapped.squares)) < 0)
        return corrected;

    limit = corrected ? corrected : SIZE_MAX;
    if ((exact = ff_di_lines_attempt(lines, 0, limit)) >= 0)
        limit = lines->attempt.size;
    else if (exact != AVERROR_BUFFER_TOO_SMALL)
        return exact;
    ret = bound_lines(lines, preview, uncapped.squares, limit);
    if (ret == AVERROR_BUFFER_TOO_SMALL && exact < 0 && corrected)
        return 0;
    *chosen = &lines->attempt;
    return ret == AVERROR_BUFFER_TOO_SMALL ? ff_di_lines_attempt(lines, 0, SIZE_MAX) : ret;
}
