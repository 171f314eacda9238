/*
 * depthintra encoder: the linear predictor of a slice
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
#include "libavcodec/depthintra/line/mixture/dsp.h"

#include "search.h"

#define BORDER 4    ///< the taps reach this far

typedef struct Fit {
    const DIPlane *levels, *previous;
    int            taps, count;     ///< in the slice, and with those of the forecast
    ptrdiff_t      offsets[DI_LINE_MAX_TAPS];   ///< in bytes
    int            coef[DI_LSQ_MAX];
} Fit;

static av_always_inline uint32_t level_at(const uint8_t *at, int wide)
{
    return wide ? *(const uint32_t *)at : *(const uint16_t *)at;
}

/** The predictor's inputs at a sample, then its target. @return 0 if any is a hole */
static av_always_inline int gather(int32_t *v, const Fit *f, int x, int y, int wide)
{
    const uint8_t *at = (const uint8_t *)di_plane_row(f->levels, y) + (x << (1 + wide));
    const uint32_t w = level_at(at - (2 << wide), wide), level = level_at(at, wide);
    uint32_t least = FFMIN(w, level);

    for (int i = 0; i < f->taps && least; i++) {
        const uint32_t tap = level_at(at + f->offsets[i], wide);

        least = tap;
        *v++  = di_diff(tap, w);
    }
    for (int i = 0; i < f->count - f->taps && least; i++) {
        const uint32_t left = di_plane_get(f->previous, x - 1, y);
        const uint32_t tap  = di_plane_get(f->previous, x + ff_di_line_previous_taps[i][0], y + ff_di_line_previous_taps[i][1]);

        least = FFMIN(tap, left);
        *v++  = di_diff(tap, left);
    }
    *v = di_diff(level, w);
    return !!least;
}

/**
 * Bits grow with the logarithm of an error, so each sample is scaled by how large
 * its error is likely to be. Edges would rule the fit otherwise.
 * @return 0 if it is of no use
 */
static int scale_sample(int32_t *v, const Fit *f, int round)
{
    int64_t miss = (int64_t)v[f->count] * (1 << DI_LINE_COEF_BITS), scale;
    uint32_t spread = FFABSU(v[f->count]);

    for (int i = 0; i < f->count; i++) {
        spread = FFMAX(spread, FFABSU(v[i]));
        miss  -= (int64_t)f->coef[i] * v[i];
    }
    if (spread >> 24 || !spread)
        return 0;
    miss  = FFABS(miss) >> DI_LINE_COEF_BITS;
    scale = (1 << 30) / (round ? miss + (spread >> 5) + 2 : (spread >> 2) + 2);
    for (int i = 0; i <= f->count; i++)
        v[i] = v[i] * scale >> 18;
    return 1;
}

static void fit_round(Fit *f, int round, int step)
{
    const int width = f->levels->width - 2 * BORDER, end = width > 0 ? f->levels->height - 1 : 0, n = f->count;
    int64_t sums[DI_LSQ_TERMS(DI_LSQ_MAX)] = { 0 };
    int32_t v[DI_LSQ_MAX + 4] = { 0 };
    DIMixtureDSP dsp;
    DILsq lsq = { 0 };

    ff_di_mixture_dsp_init(&dsp);
    for (int y = BORDER, x = round; y < end; y++, x -= width)
        for (; x < width; x += step)
            if ((f->levels->wide ? gather(v, f, BORDER + x, y, 1) : gather(v, f, BORDER + x, y, 0)) && scale_sample(v, f, round))
                dsp.correlate(sums, v, n);

    /* With little to go by, stay close to the mean of W and N. */
    ff_di_lsq_load(&lsq, sums, n);
    for (int i = 0; i < n; i++)
        lsq.sum[i][i] += 1 << 26;
    lsq.sum[0][n] += 1 << 25;
    ff_di_lsq_solve(&lsq, f->coef, DI_LINE_COEF_BITS, DI_LINE_COEF_MAX);
}

void ff_di_fit_taps(DILineParams *params, const DIPlane *levels, const DIPlane *previous, int samples)
{
    const int step = FFMAX(levels->width - 2 * BORDER, 0) * FFMAX(levels->height - BORDER - 1, 0) / samples | 1;
    Fit f = { levels, previous, params->taps, params->taps + (previous ? DI_LINE_PREVIOUS_TAPS : 0) };

    for (int i = 0; i < f.taps; i++)
        f.offsets[i] = ff_di_line_taps[i][1] * levels->linesize + ff_di_line_taps[i][0] * (2 << levels->wide);
    for (int round = 0; round < 3; round++)
        fit_round(&f, round, (3 - round) * step | 1);
    memcpy(params->coef, f.coef, f.taps * sizeof(*f.coef));
    memcpy(params->previous_coef, f.coef + f.taps, sizeof(params->previous_coef));
}
