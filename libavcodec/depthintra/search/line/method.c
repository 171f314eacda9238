/*
 * depthintra line search: the method and its parameters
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

#include "libavcodec/depthintra/line/adaptive/context.h"
#include "libavcodec/depthintra/line/common/lsq.h"

#include "libavcodec/depthintra/search/thresholds.h"
#include "search.h"

#define BORDER 4    ///< the taps reach this far

/** Whether a linear predictor is likely to do better than repeating neighbours. */
static int is_smooth(const DIPlane *p)
{
    int repeats = 0, count = 0;

    for (int y = 1; y < p->height; y += 7) {
        for (int x = 1 + y % 5; x < p->width; x += 5) {
            const uint32_t level = di_plane_get(p, x, y), w = di_plane_get(p, x - 1, y);
            const uint32_t n = di_plane_get(p, x, y - 1), nw = di_plane_get(p, x - 1, y - 1);

            if (level && w && n && (w != nw || n != nw)) {
                repeats += level == w || level == n;
                count++;
            }
        }
    }
    return 100 * repeats < SMOOTH_REPEAT_PERCENT * count;
}

/** The predictor's inputs at a sample, then its target. @return 0 if any is a hole */
static int gather(int32_t *v, int taps, const DIPlane *p, const DIPlane *previous, int x, int y)
{
    const uint32_t w = di_plane_get(p, x - 1, y), level = di_plane_get(p, x, y);
    int valid = w && level;

    for (int i = 0; i < taps && valid; i++) {
        const uint32_t tap = di_plane_get(p, x + ff_di_line_taps[i][0], y + ff_di_line_taps[i][1]);
        valid = !!tap;
        *v++  = di_diff(tap, w);
    }
    for (int i = 0; i < DI_LINE_PREVIOUS_TAPS && previous->data && valid; i++) {
        const uint32_t left = di_plane_get(previous, x - 1, y);
        const uint32_t tap  = di_plane_get(previous, x + ff_di_line_previous_taps[i][0],
                                                     y + ff_di_line_previous_taps[i][1]);
        valid = tap && left;
        *v++  = di_diff(tap, left);
    }
    *v = di_diff(level, w);
    return valid;
}

/* Bits grow with the logarithm of an error, so each sample is scaled by how large
 * its error is likely to be. Edges would rule the fit otherwise. */
static void add_sample(DILsq *lsq, int32_t *v, const int *coef, int round)
{
    int64_t miss = (int64_t)v[lsq->n] * (1 << DI_LINE_COEF_BITS), scale;
    uint32_t spread = 0;

    for (int i = 0; i <= lsq->n; i++)
        spread = FFMAX(spread, FFABSU(v[i]));
    if (spread >> 24 || !spread)
        return;
    for (int i = 0; i < lsq->n; i++)
        miss -= (int64_t)coef[i] * v[i];
    miss  = FFABS(miss) >> DI_LINE_COEF_BITS;
    scale = (1 << 30) / (round ? miss + (spread >> 5) + 2 : (spread >> 2) + 2);
    for (int i = 0; i <= lsq->n; i++)
        v[i] = v[i] * scale >> 18;
    di_lsq_add(lsq, v);
}

static void fit_taps(DILineParams *params, const DIPlane *p, const DILineAids *aids, int samples)
{
    const int width = p->width - 2 * BORDER, height = p->height - BORDER - 1;
    const int area  = FFMAX(width, 0) * FFMAX(height, 0), step = area / samples | 1;
    const int n = params->taps + (aids->previous.data ? DI_LINE_PREVIOUS_TAPS : 0);
    int coef[DI_LSQ_MAX] = { 0 };

    for (int round = 0; round < 3; round++) {
        DILsq lsq = { n };

        for (int at = round; at < area; at += round ? step : 2 * step + 1) {
            int32_t v[DI_LSQ_MAX + 1];

            if (gather(v, params->taps, p, &aids->previous, BORDER + at % width, BORDER + at / width))
                add_sample(&lsq, v, coef, round);
        }
        /* With little to go by, stay close to the mean of W and N. */
        for (int i = 0; i < n; i++)
            lsq.sum[i][i] += 1 << 26;
        lsq.sum[0][n] += 1 << 25;
        ff_di_lsq_solve(&lsq, coef, DI_LINE_COEF_BITS, DI_LINE_COEF_MAX);
    }
    memcpy(params->coef, coef, params->taps * sizeof(*coef));
    memcpy(params->previous_coef, coef + params->taps, sizeof(params->previous_coef));
}

static int has_zero(const DIPlane *p)
{
    const uint64_t ones = UINT64_C(0x0001000100010001);

    for (int y = 0; y < p->height; y++) {
        const uint16_t *row = di_plane_row(p, y);
        int x = 0;

        while (!p->wide && x + 4 <= p->width && !((AV_RN64(row + x) - ones) & ~AV_RN64(row + x) & ones << 15))
            x += 4;
        for (; x < p->width; x++)
            if (!di_plane_get(p, x, y))
                return 1;
    }
    return 0;
}

/**
 * Choose the other parameters for params->method.
 * @param taps    of the linear predictor, should the slice be smooth
 * @param samples about how many to fit it on
 */
static void prepare_params(DILineParams *params, const DIPlane *levels, const DILineAids *aids,
                           int taps, int samples)
{
    const int lanes = params->method == DI_LINE_LANES;

    *params = (DILineParams){ params->method, !lanes && has_zero(levels), .rate = 1 };
    if (is_smooth(levels)) {
        params->taps = taps;
        fit_taps(params, levels, lanes ? &(DILineAids){ 0 } : aids, samples);
    }
}

typedef struct Trials {
    DILine            *line;
    const DIPlane     *levels;
    const DILineAids *aids;
    uint8_t           *buf;
    size_t             size;
    DILineParams       best;
    int                best_size;   ///< or the last error
    int                in_buf;      ///< buf holds the best
} Trials;

static void try_params(Trials *t, const DILineParams *params)
{
    const int size = ff_di_line_encode(t->line, params, t->levels, t->aids, t->buf, t->size);

    if (t->best_size == AVERROR(ENOMEM))
        return;
    t->in_buf = t->best_size < 0 || size == AVERROR(ENOMEM) || (size >= 0 && size < t->best_size);
    if (t->in_buf) {
        t->best      = *params;
        t->best_size = size;
    }
}

static void try_adaptive(Trials *t, const DILineEffort *effort)
{
    DILineParams p;

    if (effort->mixture[t->aids->bounded] && t->aids->guesses) {
        try_params(t, &(DILineParams){ DI_LINE_MIXTURE, has_zero(t->levels), .rate = effort->mixture[t->aids->bounded] - 1 });
        return;
    }
    p.method = effort->network ? DI_LINE_NETWORK : t->levels->wide ? DI_LINE_TABLES : DI_LINE_LANES;
    prepare_params(&p, t->levels, t->aids, effort->taps, effort->fit_samples);
    if (p.method == DI_LINE_LANES)
        p.rate = effort->rates[t->aids->previous.data || t->aids->luma];
    try_params(t, &p);
    if (!effort->trials)
        return;

    p.taps = p.taps ? 0 : effort->taps;
    if (p.taps)
        fit_taps(&p, t->levels, t->aids, effort->fit_samples);
    try_params(t, &p);

    p = t->best;
    for (p.rate = 0; p.rate < DI_LINE_RATES && p.rate <= t->best.rate + 1; p.rate++)
        if (p.rate != 1)
            try_params(t, &p);
}

int ff_di_line_search(DILine *line, const DILineEffort *effort, const DIPlane *levels, const DILineAids *aids,
                      uint8_t *buf, size_t size)
{
    Trials t = { line, levels, aids, buf, FFMIN(size, di_line_raw_size(levels)),
                 .best_size = AVERROR(ERANGE) };

    try_params(&t, &(DILineParams){ DI_LINE_REPEAT });
    if (t.best_size == AVERROR(ERANGE) && effort->packed)
        try_params(&t, &(DILineParams){ DI_LINE_PACKED });
    if (t.best_size == AVERROR(ERANGE))
        try_adaptive(&t, effort);
    if (t.best_size == AVERROR_BUFFER_TOO_SMALL)
        try_params(&t, &(DILineParams){ DI_LINE_RAW });
    return t.in_buf ? t.best_size : ff_di_line_encode(line, &t.best, levels, aids, buf, t.size);
}
