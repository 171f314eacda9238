/*
 * depthintra block search: choice of the loop filters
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

#include "libavcodec/depthintra/block/polish.h"
#include "libavcodec/depthintra/line/common/lsq.h"
#include "libavcodec/depthintra/line/mixture/dsp.h"
#include "libavcodec/depthintra/search/thresholds.h"
#include "passes.h"

#define USUAL_DEBLOCK 4

static int64_t row_distortion(const DISearch *e, const uint16_t *samples, ptrdiff_t at, int width)
{
    return e->dsp.sse(e->source + at, samples, e->weights + at, width, e->slice.params.shift, e->error_limit);
}

static int64_t try_deblock(DISearch *e, int strength)
{
    DISlice *s = &e->slice;
    uint16_t *const samples = s->samples;
    int64_t sum = 0;

    s->samples = memcpy(e->spare, samples, FFALIGN(s->height, DI_CTU) * s->stride * sizeof(*samples));
    ff_di_deblock(s, strength);
    for (int y = 0; y < s->height; y++)
        sum += row_distortion(e, s->samples + y * s->stride, y * s->stride, FFALIGN(s->width, 16));
    s->samples = samples;
    return sum;
}

static int choose_deblock(DISearch *e)
{
    int best = USUAL_DEBLOCK, trials = e->effort.deblock_trials;
    int64_t least = trials ? try_deblock(e, best) : 0;

    for (int step = 1; step >= -1 && best == USUAL_DEBLOCK; step -= 2) {
        for (int next = best + step; next >= 0 && next < DI_DEBLOCK_STRENGTHS && trials-- > 0; next += step) {
            const int64_t distortion = try_deblock(e, next);

            if (distortion >= least)
                break;
            least = distortion;
            best  = next;
        }
    }
    return best;
}

/** The strength that some rows ask for, by least squares. */
static int choose_polish(const DISearch *e)
{
    const DISlice *s = &e->slice;
    int64_t along = 0, squares = 1;
    DIPolishKernel kernel;

    ff_di_polish_kernel(&kernel, s, DI_POLISH_USUAL);
    for (int tree = 0, columns = di_trees(s->width); tree < columns * di_trees(s->height); tree++) {
        const int x = tree % columns * DI_CTU, top = tree / columns * DI_CTU, width = FFMIN(s->width - x, DI_CTU);
        const int end = ff_di_polishes_tree(s, x, top) ? FFMIN(top + DI_CTU, s->height) : 0;

        for (int y = top + tree % POLISH_ROWS; y < end; y += POLISH_ROWS) {
            const ptrdiff_t at = y * s->stride + x;
            uint16_t filtered[DI_CTU];

            s->dsp.polish(filtered, s->samples + at, s->stride, FFALIGN(width, 16), &kernel);
            for (int i = 0; i < width; i++) {
                const int64_t change = filtered[i] - s->samples[at + i], weighed = change * e->weights[at + i] >> 8;

                along   += weighed * (e->source[at + i] - s->samples[at + i]);
                squares += weighed * change;
            }
        }
    }
    return av_clip64((DI_POLISH_USUAL * along + squares / 2) / FFMAX(squares, 1), 0, DI_POLISH_STRENGTHS - 1);
}

typedef struct Tree {
    ptrdiff_t at;
    int       width, height;
    int64_t   plain, distortion;    ///< without a filter, and with its choice
    int64_t   trial, best_trial;
} Tree;

static int64_t tree_distortion(const DISearch *e, const Tree *t, const int16_t *kernel)
{
    const DISlice *s = &e->slice;
    uint16_t filtered[DI_CTU];
    int64_t sum = 0;

    for (ptrdiff_t at = t->at; at < t->at + t->height * s->stride; at += s->stride) {
        if (kernel)
            s->dsp.wiener(filtered, s->samples + at, s->stride, t->width, kernel);
        sum += row_distortion(e, kernel ? filtered : s->samples + at, at, t->width);
    }
    return sum;
}

static void add_tree(int64_t *sums, const DIMixtureDSP *dsp, const DISearch *e, const Tree *t, int limit)
{
    const DISlice *s = &e->slice;
    ptrdiff_t offsets[DI_WIENER_TAPS];
    int32_t v[DI_WIENER_TAPS + 4] = { 0 };

    for (int i = 0; i < DI_WIENER_TAPS; i++)
        offsets[i] = ff_di_wiener_taps[i][1] * s->stride + ff_di_wiener_taps[i][0];
    for (int y = 0; y < t->height; y++) {
        for (int x = y * 5 % e->effort.wiener_step; x < t->width; x += e->effort.wiener_step) {
            const ptrdiff_t at = t->at + y * s->stride + x;
            const uint16_t *p = s->samples + at;

            if (!e->weights[at] || FFABS(p[3] + p[-3] + p[3 * s->stride] + p[-3 * s->stride] - 4 * p[0]) <= limit >> 6)
                continue;
            for (int i = 0; i < DI_WIENER_TAPS; i++)
                v[i] = av_clip(p[offsets[i]] - p[0], -limit, limit) + av_clip(p[-offsets[i]] - p[0], -limit, limit);
            v[DI_WIENER_TAPS] = av_clip_int16(e->source[at] - p[0]);
            dsp->correlate(sums, v, DI_WIENER_TAPS);
        }
    }
}

/** Fit filter index on the trees that have a choice, then see what it does for all. @return its gain */
static int64_t try_filter(const DISearch *e, DIFilters *f, Tree *trees, int count, int index, int choice)
{
    const DISlice *s = &e->slice;
    int16_t kernel[DI_WIENER_TAPS + 1];
    int64_t sums[DI_LSQ_TERMS(DI_WIENER_TAPS)] = { 0 };
    DILsq lsq = { 0 };
    DIMixtureDSP dsp;
    int64_t gain = 0;
    int bits = 4;

    ff_di_mixture_dsp_init(&dsp);
    for (int i = 0; i < count; i++)
        if (f->choices[i] == choice && !di_worth_at_most(e, trees[i].plain, GOOD_FOR_FITTING_BITS))
            add_tree(sums, &dsp, e, trees + i, ff_di_wiener_limit(s, f->limit[index]));
    ff_di_lsq_load(&lsq, sums, DI_WIENER_TAPS);
    for (int t = 0; t < DI_WIENER_TAPS; t++)
        lsq.sum[t][t] += lsq.sum[t][t] >> 8;
    ff_di_lsq_solve(&lsq, f->coef[index], DI_WIENER_BITS - av_log2(DI_WIENER_STEP), DI_WIENER_MAX / DI_WIENER_STEP);
    for (int t = 0; t < DI_WIENER_TAPS; t++) {
        bits += 2 * av_log2(FFABS(f->coef[index][t]) + 2) + !!f->coef[index][t];
        f->coef[index][t] *= DI_WIENER_STEP;
    }
    ff_di_wiener_kernel(kernel, s, f, index);
    for (Tree *t = trees; t < trees + count; t++) {
        t->trial = di_worth_at_most(e, t->plain, GOOD_FOR_WIENER_BITS) ? t->plain : tree_distortion(e, t, kernel);
        gain    += FFMAX(t->distortion - t->trial, 0);
        bits    += t->trial < t->distortion;
    }
    return gain - (e->lambda * (bits + count / 3) * DI_BIT >> DI_COST_SHIFT);
}

/** Add the filter that helps most, if any pays. */
static int add_filter(const DISearch *e, DIFilters *f, Tree *trees, int count)
{
    const int index = f->count, thorough = e->effort.wiener_filters > 1;
    const int choice = index > 1;
    int64_t best = 0;
    DIFilters kept = *f;

    for (int limit = thorough ? 1 : 3; limit < (thorough ? DI_WIENER_LIMITS : 4); limit += 2) {
        int64_t gain;

        f->limit[index] = limit;
        if ((gain = try_filter(e, f, trees, count, index, choice)) > best) {
            best = gain;
            kept = *f;
            for (int i = 0; i < count; i++)
                trees[i].best_trial = trees[i].trial;
        }
    }
    *f = kept;
    if (best <= 0)
        return 0;
    f->count++;
    for (int i = 0; i < count; i++) {
        if (!di_worth_at_most(e, 2 * (trees[i].distortion - trees[i].best_trial), 1)) {
            f->choices[i]       = f->count;
            trees[i].distortion = trees[i].best_trial;
        }
    }
    return 1;
}

int ff_di_choose_filters(DISearch *e, DIFilters *f)
{
    DISlice *s = &e->slice;
    const int columns = di_trees(s->width), count = columns * di_trees(s->height);
    Tree *trees;

    f->deblock = s->tools & DI_TOOL_DEBLOCK && !e->effort.top_down ? choose_deblock(e) : 0;
    ff_di_deblock(s, f->deblock);
    ff_di_extend_samples(s);
    f->polish = s->tools & DI_TOOL_SMOOTH ? choose_polish(e) : 0;
    ff_di_polish(s, f->polish);
    if (!(s->tools & DI_TOOL_WIENER) || !e->effort.wiener_filters)
        return 0;

    if (!(trees = av_malloc_array(count, sizeof(*trees))))
        return AVERROR(ENOMEM);
    for (int i = 0; i < count; i++) {
        const int x = i % columns * DI_CTU, y = i / columns * DI_CTU;

        trees[i] = (Tree){ y * s->stride + x, FFMIN(FFALIGN(s->width, 16) - x, DI_CTU), FFMIN(s->height - y, DI_CTU) };
        trees[i].plain = trees[i].distortion = tree_distortion(e, trees + i, NULL);
    }
    while (f->count < e->effort.wiener_filters && add_filter(e, f, trees, count))
        ;
    av_free(trees);
    return 0;
}
