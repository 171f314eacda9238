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

#include "fit.h"

void ff_di_spread(DISpread *s, const DIMoments *m)
{
    s->n    = m->n;
    s->x    = m->x * DI_PLANE_ONE / m->n;
    s->y    = m->y * DI_PLANE_ONE / m->n;
    s->mean = m->v * DI_PLANE_ONE / m->n;
    s->xx   = m->xx - m->x * m->x / m->n;
    s->xy   = m->xy - m->x * m->y / m->n;
    s->yy   = m->yy - m->y * m->y / m->n;
    s->xv   = m->xv - m->x * m->v / m->n;
    s->yv   = m->yv - m->y * m->v / m->n;
}

void ff_di_fit_surface(DISurface *p, const DISpread *s, int ridge)
{
    const int64_t xx    = s->xx + ridge;
    const int64_t ratio = s->xy * 65536 / xx;
    const int64_t yy    = FFMAX(s->yy - (ratio * s->xy >> 16), 0) + ridge;
    const int64_t yv    = s->yv - (ratio * s->xv >> 16);

    p->slope[1] = av_clip64(yv * DI_PLANE_ONE / yy, -DI_MAX_SLOPE, DI_MAX_SLOPE);
    p->slope[0] = av_clip64((s->xv * DI_PLANE_ONE - p->slope[1] * s->xy) / xx, -DI_MAX_SLOPE, DI_MAX_SLOPE);
    di_surface_anchor(p, s->mean, s->x, s->y);
}
