/*
 * depthintra mixture method: predictors that are fitted to the samples so far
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

#include "libavutil/common.h"

#include "fits.h"

#define USUAL_BITS  8   ///< an observation is scaled so that its usual error is 2^this,
#define SPREAD_BITS 8   ///< but no part of it over 2^this times that
#define MOST_COEF   (8 << DI_FIT_BITS)

/** As DIMixtureDSP.correlate has them. */
static int count_terms(int taps)
{
    int terms = 0;

    for (; taps; taps--)
        terms += FFALIGN(taps + 1, 4);
    return terms;
}

size_t ff_di_fit_size(const DIFitShape *shape, int width)
{
    return (AV_CEIL_RSHIFT(width, shape->tile_shift) + 2) * sizeof(int64_t) * count_terms(shape->taps);
}

void ff_di_fit_init(DIFit *f, const DIFitShape *shape, int64_t *sums)
{
    *f = (DIFit){ *shape, count_terms(shape->taps), -1, sums + count_terms(shape->taps) };
}

static void enter_tile(DIFit *f, int tile)
{
    const int n = f->shape.taps, terms = f->terms, fade = f->shape.fade_shift;
    int64_t *sum = f->sums + (ptrdiff_t)tile * terms;
    DILsq lsq;

    lsq.n = n;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j <= n - i; j++) {
            lsq.sum[i][i + j] = sum[j - terms] + 2 * sum[j] + sum[j + terms];
            sum[j]           -= sum[j] >> fade;
        }
        sum += FFALIGN(n - i + 1, 4);
        lsq.sum[i][i] += 1 << f->shape.ridge_shift;
    }
    ff_di_lsq_solve(&lsq, f->coef, DI_FIT_BITS, MOST_COEF);
    f->tile = tile;
}

int32_t ff_di_fit_predict(DIFit *f, int x, const int32_t *taps)
{
    int64_t sum = 1 << (DI_FIT_BITS - 1);

    if (f->tile != x >> f->shape.tile_shift)
        enter_tile(f, x >> f->shape.tile_shift);
    for (int i = 0; i < f->shape.taps; i++)
        sum += (int64_t)f->coef[i] * taps[i];
    return av_clipl_int32(sum >> DI_FIT_BITS);
}

void ff_di_fit_learn(DIFit *f, const DIMixtureDSP *dsp, const int32_t *taps, int32_t target, int64_t usual)
{
    const int n = f->shape.taps;
    int32_t v[DI_LSQ_MAX + 4];
    int64_t gain;
    uint32_t spread = FFABSU(target);

    for (int i = 0; i < n; i++)
        spread = FFMAX(spread, FFABSU(taps[i]));
    gain = (INT64_C(1) << (24 + USUAL_BITS)) / (usual + (spread >> SPREAD_BITS));
    for (int i = 0; i < n; i++)
        v[i] = taps[i] * gain >> 24;
    v[n]     = target * gain >> 24;
    v[n + 1] = v[n + 2] = v[n + 3] = 0;
    dsp->correlate(f->sums + (ptrdiff_t)f->tile * f->terms, v, n);
}
