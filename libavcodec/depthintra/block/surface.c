/*
 * depthintra block engine: prediction by surfaces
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

#include "libavcodec/mathops.h"

#include "shape.h"
#include "surface.h"

/** step / sqrt(energy), with DI_PLANE_BITS. */
static int spread_step(int step, unsigned energy)
{
    return FFMAX(16 * (int64_t)step / ff_sqrt(256 * FFMIN(energy + !energy, 1 << 23)), 1);
}

void ff_di_region_extent(DIExtent *e, const DISlice *s, const uint64_t *rows, int height)
{
    int64_t n = 0, sx = 0, sy = 0, sxx = 0, syy = 0;
    int count = 0, row_x = 0, row_xx = 0;

    for (int y = 0; y < height; y++) {
        if (!y || rows[y] != rows[y - 1]) {
            count = row_x = row_xx = 0;
            /* Each run adds its sums up to its end, less those up to its start. */
            for (uint64_t ends = rows[y] ^ rows[y] << 1, sign = 0; ends || sign; ends &= ends - 1) {
                const int x = ends ? ff_ctzll(ends) : 64, weight = sign ? 1 : -1;

                count  += weight * x;
                row_x  += weight * x * (x - 1);
                row_xx += weight * x * (x - 1) * (2 * x - 1);
                sign    = !sign;
            }
        }
        n   += count;
        sx  += row_x;
        sxx += row_xx;
        sy  += count * y;
        syy += count * y * y;
    }
    *e = (DIExtent){ n };
    if (!n)
        return;
    sx  /= 2;
    sxx /= 6;
    e->x             = sx * DI_PLANE_ONE / n;
    e->y             = sy * DI_PLANE_ONE / n;
    e->offset_step   = spread_step(s->step, n);
    e->slope_step[0] = spread_step(s->step, sxx - sx * sx / n);
    e->slope_step[1] = spread_step(s->step, syy - sy * sy / n);
}

void ff_di_region_surface(DISurface *p, const DISlice *s, const DISite *site, const DIRegion *region,
                          const DIExtent *e)
{
    int64_t centre = (int64_t)region->offset * e->offset_step;

    *p = (DISurface){ 0 };
    if (region->origin == DI_ORIGIN_CLUSTER && !region->flat) {
        *p      = site->clusters[region->cluster].surface;
        centre += di_surface_at(p, e->x, e->y);
    } else if (region->origin != DI_ORIGIN_PREDICTED) {
        centre += DI_PLANE_ONE * (region->origin == DI_ORIGIN_CLUSTER ? site->clusters[region->cluster].level :
                                  region->origin == DI_ORIGIN_FLOOR   ? 0 :
                                  site->nb_clusters ? site->clusters[0].level : site->base);
        if (s->params.perspective)
            p->pivot = av_clip64(centre >> DI_PLANE_BITS, 0, UINT16_MAX);
    }
    for (int i = 0; i < 2; i++)
        p->slope[i] = av_clip64(p->slope[i] + (int64_t)region->slope[i] * e->slope_step[i],
                                -DI_MAX_SLOPE, DI_MAX_SLOPE);
    di_surface_anchor(p, centre, e->x, e->y);
}

/** Samples between two points of a row at which the reciprocal is worked out. */
#define KNOT 4

static av_always_inline unsigned between(unsigned here, unsigned next, int i)
{
    return (here * (KNOT - i) + next * i + KNOT / 2) / KNOT;
}

static void draw_perspective(uint16_t *dst, const DISurface *p, const uint64_t *mask,
                             int width, int height)
{
    for (int y = 0; y < height; y++, dst += width) {
        const int start = p->value + y * p->slope[1];
        int next = mask[y] ? di_unwarp(start, p->pivot) : 0;

        for (int x = 0; x < width && mask[y] >> x; x += KNOT) {
            const int here = next;

            next = di_unwarp(start + (x + KNOT) * p->slope[0], p->pivot);
            if (av_zero_extend(~mask[y] >> x, KNOT)) {
                for (unsigned left = av_zero_extend(mask[y] >> x, KNOT); left; left &= left - 1)
                    dst[x + ff_ctz(left)] = between(here, next, ff_ctz(left));
            } else {
                for (int i = 0; i < KNOT; i++)
                    dst[x + i] = between(here, next, i);
            }
        }
    }
}

void ff_di_draw_surface(uint16_t *dst, const DISlice *s, const DISurface *p, const uint64_t *mask,
                        int width, int height)
{
    /* Over the block, u moves by at most reach from the pivot, and a sample by reach^2 / pivot more. */
    const int64_t reach = (FFABS(di_surface_at(p, width << (DI_PLANE_BITS - 1), height << (DI_PLANE_BITS - 1)) -
                                 p->pivot * DI_PLANE_ONE) +
                           (FFABS(p->slope[0]) * width + FFABS(p->slope[1]) * height) / 2) >> DI_PLANE_BITS;
    uint64_t whole[DI_CTU];

    if (!mask) {
        for (int y = 0; y < height; y++)
            whole[y] = di_low_bits(width);
        mask = whole;
    }
    if (p->pivot && reach * reach > (int64_t)p->pivot * (s->step >> (DI_STEP_BITS + 6)))
        draw_perspective(dst, p, mask, width, height);
    else
        s->dsp.plane(dst, mask, width, height,
                     (const int32_t[]){ p->value + DI_PLANE_ONE / 2, p->slope[0], p->slope[1] });
}

void ff_di_predict_surfaces(uint16_t *dst, const DISlice *s, DISite *site, const DIBlock *b)
{
    const int width = site->rect.width, height = site->rect.height;
    uint64_t rows[DI_MAX_REGIONS][DI_CTU];

    ff_di_site_find_clusters(site, s);
    ff_di_region_rows(rows, site, b);
    for (int i = 0; i < b->nb_regions; i++) {
        DIExtent extent;
        DISurface surface;

        ff_di_region_extent(&extent, s, rows[i], height);
        ff_di_region_surface(&surface, s, site, b->regions + i, &extent);
        ff_di_draw_surface(dst, s, &surface, i ? b->masks[i - 1] : NULL, width, height);
    }
}

void ff_di_adjust_prediction(uint16_t *dst, const DISlice *s, const DISite *site, const DIRegion *region)
{
    const int width = site->rect.width, height = site->rect.height;
    uint16_t change[DI_AREA + DI_SLACK];
    DIExtent extent;
    DISurface p;

    if (!region->offset && !region->slope[0] && !region->slope[1])
        return;
    ff_di_region_extent(&extent, s, site->valid, height);
    ff_di_region_surface(&p, s, site, region, &extent);
    p.value += -INT16_MIN * DI_PLANE_ONE;
    ff_di_draw_surface(change, s, &p, NULL, width, height);
    for (int i = 0; i < width * height; i += 4)
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): every row has been drawn
        AV_WN64(change + i, AV_RN64(change + i) ^ UINT64_C(0x8000800080008000));
    s->dsp.add(dst, dst, (const int16_t *)change, width * height);
}
