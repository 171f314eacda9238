/*
 * depthintra least squares in integers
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

#include "libavutil/common.h"

#include "lsq.h"

#define PRECISION 30
#define SHARE_BITS 24
#define RIDGE      4    ///< keeps pivots positive in spite of rounding

static void normalize(DILsq *s)
{
    int64_t top = 1;
    int shift = 0;

    for (int i = 0; i < s->n; i++)
        top = FFMAX3(top, s->sum[i][i], FFABS(s->sum[i][s->n]));
    while (top >> shift >= 1 << PRECISION)
        shift++;
    for (int i = 0; i < s->n; i++) {
        for (int j = i; j <= s->n; j++)
            s->sum[i][j] = (s->sum[i][j] >> shift) * ((1 << PRECISION) / (top >> shift));
        s->sum[i][i] += RIDGE;
    }
}

void ff_di_lsq_load(DILsq *s, const int64_t *rows, int n)
{
    s->n = n;
    for (int i = 0; i < n; rows += FFALIGN(n - i + 1, 4), i++)
        memcpy(s->sum[i] + i, rows, (n - i + 1) * sizeof(*rows));
}

void ff_di_lsq_solve(DILsq *s, int *coef, int frac, int limit)
{
    const int n = s->n;

    normalize(s);
    for (int i = 0; i < n; i++) {
        const int64_t pivot = s->sum[i][i] = FFMAX(s->sum[i][i], RIDGE);

        for (int j = i + 1; j < n; j++) {
            const int64_t share = av_clipl_int32(s->sum[i][j] * (1 << SHARE_BITS) / pivot);

            for (int k = j; k <= n; k++)
                s->sum[j][k] = av_clipl_int32(s->sum[j][k] - (share * s->sum[i][k] >> SHARE_BITS));
        }
    }
    for (int i = n - 1; i >= 0; i--) {
        int64_t rest = s->sum[i][n] * (1 << frac);

        for (int j = i + 1; j < n; j++)
            rest -= s->sum[i][j] * coef[j];
        coef[i] = av_clip64(ROUNDED_DIV(rest, s->sum[i][i]), -limit, limit);
    }
}
