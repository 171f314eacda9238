/*
 * depthintra block engine: planes and their fit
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

#ifndef AVCODEC_DEPTHINTRA_BLOCK_FIT_H
#define AVCODEC_DEPTHINTRA_BLOCK_FIT_H

#include <stdint.h>

#include "libavutil/common.h"

#include "dsp.h"

#define DI_PLANE_ONE (1 << DI_PLANE_BITS)
#define DI_MAX_VALUE (1 << 27)      ///< of a plane at a block's corner
#define DI_MAX_SLOPE (1 << 21)

/**
 * A plane u = value + x * slope[0] + y * slope[1] over a block, with DI_PLANE_BITS.
 *
 * Without a pivot, u is the sample. With one, the sample is the distance
 * pivot^2 / (2 * pivot - u). Its reciprocal is then linear in x and y, as that
 * of a flat surface is ("Intra Prediction of Depth Picture with Plane
 * Modeling", equation 10), while near the pivot u still counts in samples.
 */
typedef struct DISurface {
    int32_t value;
    int32_t slope[2];
    int     pivot;
} DISurface;

/** u at a point; x, y and the result have DI_PLANE_BITS. */
static inline int64_t di_surface_at(const DISurface *p, int x, int y)
{
    return p->value + (((int64_t)p->slope[0] * x + (int64_t)p->slope[1] * y) >> DI_PLANE_BITS);
}

/** Move a plane so that it has the given u at that point. */
static inline void di_surface_anchor(DISurface *p, int64_t u, int x, int y)
{
    p->value = 0;
    p->value = av_clip64(u - di_surface_at(p, x, y), -DI_MAX_VALUE, DI_MAX_VALUE);
}

/** From a sample to u, both with DI_PLANE_BITS. */
static inline int64_t di_warp(int64_t sample, int pivot)
{
    const int64_t away = sample - pivot * DI_PLANE_ONE;
    return pivot ? sample - away * away / FFMAX(sample, pivot * DI_PLANE_ONE / 4) : sample;
}

/** From u, with DI_PLANE_BITS, to a sample. */
static inline int di_unwarp(int64_t u, int pivot)
{
    int64_t rest;

    if (!pivot)
        return av_clip64((u + DI_PLANE_ONE / 2) >> DI_PLANE_BITS, 0, UINT16_MAX);
    rest = FFMAX(2 * pivot * DI_PLANE_ONE - u, 1);
    return FFMIN(((int64_t)pivot * pivot * DI_PLANE_ONE + rest / 2) / rest, UINT16_MAX);
}

/** Sums over weighted points (x, y, v). Weights add up to at most 2^18, and |v| is below 2^18. */
typedef struct DIMoments {
    int64_t n, x, y, v, xx, xy, yy, xv, yv;
} DIMoments;

/** The same about their centre. */
typedef struct DISpread {
    int     x, y;               ///< the centre, with DI_PLANE_BITS
    int64_t mean;               ///< the same
    int64_t n, xx, xy, yy, xv, yv;
} DISpread;

static av_always_inline void di_moments_add(DIMoments *m, int x, int y, int v)
{
    m->n++;
    m->x  += x;
    m->y  += y;
    m->v  += v;
    m->xx += x * x;
    m->xy += x * y;
    m->yy += y * y;
    m->xv += x * v;
    m->yv += y * v;
}

/** @param m of at least one point */
void ff_di_spread(DISpread *s, const DIMoments *m);

/** Least squares. @param ridge at least 1; pulls the slopes toward 0 */
void ff_di_fit_surface(DISurface *p, const DISpread *s, int ridge);

#endif /* AVCODEC_DEPTHINTRA_BLOCK_FIT_H */
