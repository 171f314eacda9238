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

#include "libavcodec/depthintra/search/thresholds.h"
#include "engines.h"

#define MOST_LINE_TRIALS 4
#define TRIAL_AIM        0.95   ///< of the bound that should just do: lower costs bits, higher costs trials

typedef struct Errors {
    double most;        ///< of an error, as a share of its sample's tolerance
    double tightest;    ///< the least tolerance that is exceeded
    double squares;
} Errors;

/** @param decoded receives the samples, with the source's in place of each that keeps the bound */
static int measure(Errors *errors, DIPlane *decoded, const DIAttempt *a, DIPreview *preview)
{
    const DIPlane *source = &a->input->source->samples;
    const int ret = ff_di_attempt_samples(decoded, preview, a);

    *errors = (Errors){ .tightest = INFINITY };
    for (int y = 0; y < decoded->height && ret >= 0; y++) {
        for (int x = 0; x < decoded->width; x++) {
            const uint32_t before = di_plane_get(source, x, y), after = di_plane_get(decoded, x, y);
            double error, tolerance;

            if (before == after)
                continue;
            error            = fabs(di_sample_value(source, before) - di_sample_value(source, after));
            tolerance        = di_tolerance(a->header.stream.bound, di_sample_value(source, before));
            errors->squares += error * error;
            if (error > errors->most * tolerance)
                errors->most = error / tolerance;
            if (error > tolerance)
                errors->tightest = FFMIN(errors->tightest, tolerance);
            else
                di_plane_set(decoded, x, y, before);
        }
    }
    return ret;
}

static int keeps_bound(const Errors *errors)
{
    return errors->tightest == INFINITY;
}

/** How far a level may be from its code for the sample to keep a tolerance; negative if levels are too coarse. */
static int level_bound(const DIHeader *h, double tolerance)
{
    const DIMapping *m = &h->mapping;

    if (m->is_float)
        return (int)FFMIN(tolerance / (2 * av_int2float(m->grid.shape.error)), DI_LEVELS) - 1;
    /* Codes on the two sides of the hole's value are one further apart than they look. */
    return FFMAX(FFMIN(tolerance, DI_LEVELS - 1) - (m->hole_value && m->hole_value < h->params.last_level), 0);
}

/**
 * Moving a level to the nearest value in use can double its error, and large floats are further apart
 * than small ones. So the bound is checked on the samples, and halved until it holds.
 * @param spared as measure() left it
 * @return the size, 0 if no corrections will do, or an error
 */
static int64_t correct_blocks(DIBlockEncoder *e, DIPreview *preview, const Errors *uncapped, const DIPlane *spared)
{
    for (int bound = level_bound(&e->attempt.header, uncapped->tightest); bound >= 0; bound = bound ? bound / 2 : -1) {
        Errors errors;
        int ret;

        if ((ret = ff_di_blocks_correct(e, bound, spared)) < 0 ||
            (ret = measure(&errors, &(DIPlane){ 0 }, &e->attempt, preview)) < 0)
            return ret == AVERROR_BUFFER_TOO_SMALL ? 0 : ret;
        if (keeps_bound(&errors) && errors.squares <= uncapped->squares)
            return e->attempt.size;
    }
    return 0;
}

/**
 * The line engine spreads its errors over the whole bound, so it gets the share of it that gives those squares.
 * @return 0, or AVERROR_BUFFER_TOO_SMALL if there is no such frame within the limit
 */
static int bound_lines(DILineEncoder *e, DIPreview *preview, double squares, size_t limit)
{
    const int floats = e->attempt.input->source->samples.wide;
    const DIBound whole = e->attempt.input->stream->bound;
    double share = 1;

    for (int i = 0; i < MOST_LINE_TRIALS; i++) {
        DIBound bound = { share * whole.error, share * whole.share };
        Errors errors;
        int ret;

        if (bound.error < 4 * FLT_MIN)
            bound.error = 0;
        if (di_tolerance(bound, UINT16_MAX) < (floats ? FLT_MIN : 1))
            break;
        if ((ret = ff_di_lines_attempt(e, bound, limit)) < 0 ||
            (ret = measure(&errors, &(DIPlane){ 0 }, &e->attempt, preview)) < 0)
            return ret;
        if (errors.squares <= squares)
            return 0;
        share = TRIAL_AIM * errors.most * sqrt(squares / errors.squares);
    }
    return AVERROR_BUFFER_TOO_SMALL;
}

int ff_di_apply_cap(const DIAttempt **chosen, DIBlockEncoder *blocks, DILineEncoder *lines, DIPreview *preview)
{
    const DIPlane *source = &blocks->attempt.input->source->samples;
    Errors uncapped;
    DIPlane spared;
    int64_t corrected;
    size_t limit;
    int exact, ret;

    if ((ret = di_plane_alloc(&spared, &blocks->spared_store, source->width, source->height, source->wide)) < 0 ||
        (ret = measure(&uncapped, &spared, &blocks->attempt, preview)) < 0 || keeps_bound(&uncapped))
        return ret;
    if ((corrected = correct_blocks(blocks, preview, &uncapped, blocks->attempt.header.stream.bound.share ? &spared : NULL)) < 0)
        return corrected;

    limit = corrected ? corrected : SIZE_MAX;
    if ((exact = ff_di_lines_attempt(lines, DI_EXACT, limit)) >= 0)
        limit = lines->attempt.size;
    else if (exact != AVERROR_BUFFER_TOO_SMALL)
        return exact;
    ret = bound_lines(lines, preview, uncapped.squares, limit);
    if (ret == AVERROR_BUFFER_TOO_SMALL && exact < 0 && corrected)
        return 0;
    *chosen = &lines->attempt;
    return ret == AVERROR_BUFFER_TOO_SMALL ? ff_di_lines_attempt(lines, DI_EXACT, SIZE_MAX) : ret;
}

/** @return the size of the block engine's frame, INT64_MAX if it is over the limit or the bound, or an error */
static int64_t bound_blocks(DIBlockEncoder *e, DIPreview *preview, int coarser, size_t limit)
{
    Errors errors;
    int ret;

    if ((ret = ff_di_blocks_bounded(e, coarser, limit)) < 0 ||
        (ret = measure(&errors, &(DIPlane){ 0 }, &e->attempt, preview)) < 0)
        return ret == AVERROR_BUFFER_TOO_SMALL ? INT64_MAX : ret;
    return keeps_bound(&errors) ? e->attempt.size : INT64_MAX;
}

/** Try QPs on both sides of the usual one, and leave the best attempt. @return as bound_blocks() */
static int64_t search_bound_qp(DIBlockEncoder *e, DIPreview *preview)
{
    const int trials = ff_di_block_efforts[e->attempt.input->options->preset].bound_trials;
    int64_t least = INT64_MAX;
    int best = 0, coarser = 0;

    for (int i = trials - 1; i >= 0; i--) {
        const int64_t size = bound_blocks(e, preview, coarser = (i + 1) / 2 * (i & 1 ? BOUND_QP_STEP : -BOUND_QP_STEP), least);

        if (size < 0)
            return size;
        if (size < least) {
            least = size;
            best  = coarser;
        }
    }
    return best == coarser ? least : bound_blocks(e, preview, best, SIZE_MAX);
}

int ff_di_code_bounded(const DIAttempt **chosen, DIBlockEncoder *blocks, DILineEncoder *lines, DIPreview *preview)
{
    const int64_t size = search_bound_qp(blocks, preview);
    int ret;

    if (size < 0)
        return size;
    ret     = ff_di_lines_attempt(lines, lines->attempt.input->stream->bound, size == INT64_MAX ? SIZE_MAX : size);
    *chosen = ret >= 0 ? &lines->attempt : &blocks->attempt;
    return ret == AVERROR_BUFFER_TOO_SMALL && size < INT64_MAX ? 0 : ret;
}
